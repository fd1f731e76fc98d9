package syntax

import (
	"fmt"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/diag"
)

// Each file includes the next, and starts with a fault. That none of those is reported shows that none was parsed.
func TestManyFilesPastALimitAreRefusedUnparsed(t *testing.T) {
	for _, c := range []struct{ extension, content, want string }{
		{"morph", `(morph-x) (morph-include "NEXT") (morph-grule r (""` + strings.Repeat("(gap)", 700_000) + "))", "limit of 2 GiB"},
		{"yaml", "x: y\ninclude:\n  - NEXT # more\nrules: [" + strings.Repeat("{set: a},", 600_000) + "]", "limit of 2 GiB"},
		{"yaml", "x: y\ninclude: NEXT\nforms:\n" + strings.Repeat("- name: a\n", 200_000), "limit of 2 GiB"},
		{"morph", `(morph-x) (morph-x ` + strings.Repeat("()", 5_000_001) + ")", "limit of 10,000,000"},
		{"morph", `(morph-x) (morph-include "NEXT") ;` + strings.Repeat("(", 7<<20), "limit of 64 MiB"},
	} {
		files := map[string]string{"main.morph": `(morph-include "0.` + c.extension + `")`}
		for i := range 10 {
			files[fmt.Sprint(i, ".", c.extension)] = strings.Replace(c.content, "NEXT", fmt.Sprint(i+1, ".", c.extension), 1)
		}
		var diags diag.List
		_, err := Load(memoryFiles(files), "main.morph", &diags)
		if faults := diags.Sorted(); err != nil || len(faults) != 1 || !strings.Contains(faults[0].Message, c.want) {
			t.Errorf("%.40s: got %v and %d faults, want one with %q", c.content, err, len(faults), c.want)
		}
	}
}

func TestCommentsAndStringsWeighNoMoreForTheirContent(t *testing.T) {
	plain := scanMorph(`(morph-class c "a")`)
	wordy := scanMorph(`; (morph-include "a.morph")` + "\n" + `(morph-class c #| (gap) |# "(gap) (gap)")`)
	if plain.memory == 0 || wordy.memory != plain.memory || wordy.includes != nil {
		t.Errorf("got %v, want %v", wordy, plain)
	}
}
