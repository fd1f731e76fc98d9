package yamldoc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/diag"
)

func TestWhatYAML12Added(t *testing.T) {
	for source, want := range map[string]string{
		"%YAML 1.2\n---\n[a]":                                "a@2",
		"# note\n%YAML 1.2 # now\n\n# more\n--- [a]":         "a@6",
		"%YAML 1.1\n--- [a]\n...\n%YAML 1.2\n--- [b]":        "a@6 b@6",
		`["\/", "a\\/b", "\\\/", x]`:                         `/@2 a\/b@8 \/@17 x@25`,
		`['\/', a\/b, "\uFDD0\/"]`:                           "\\/@2 a\\/b@8 \uFDD0/@14",
		`["\ud808\udc2d\/\uD808\uDC2Da", '\ud808\udc2d', x]`: `𒀭/𒀭a@2 \ud808\udc2d@33 x@49`,
		"- |\n  \"\\/\"":                                     `"\/"@3`,
		`["\/", "\q"]`:                                       "1:9 YAML knows no such escape",
		`["\ud808"]`:                                         "1:5 YAML knows no such escape",
		"[\"\\/\\/\", \x7F]":                                 "1:10 YAML does not allow this character",
		"%YAML 2.0\n--- [a]":                                 "1:1 this directive is not understood",
		"%FOO bar\n--- [a]":                                  "1:1 this directive is not understood",
	} {
		var diags diag.List
		var got []string
		for _, document := range Read(&diag.File{Text: source}, &diags).Documents {
			for _, item := range document.Content {
				got = append(got, fmt.Sprint(item.Value, "@", item.Column))
			}
		}
		for _, fault := range diags.Sorted() {
			start, _, _ := strings.Cut(strings.Replace(fault.Message, " in double", ";", 1), ";")
			got = append(got, fmt.Sprint(fault.Pos.Line, ":", fault.Pos.Column, " ", start))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", source, got, want)
		}
	}
}
