package syntax

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/text"
)

func memoryFiles(contents map[string]string) text.Files {
	files := fstest.MapFS{}
	for name, content := range contents {
		files[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return text.Files{FS: files}
}

func TestIncludesAreReadOnceInPlace(t *testing.T) {
	var diags diag.List
	d, err := Load(memoryFiles(map[string]string{
		"d/main.yaml":     "forms: [{name: a}]\ninclude: [parts/b.morph, parts/c.yaml]\n---\nforms: [{name: e}]",
		"d/parts/b.morph": `(morph-form b *) (morph-include "./c.yaml" "../main.yaml") (morph-form d *)`,
		"d/parts/c.yaml":  "forms: [{name: c}]",
	}), "d", &diags)
	if err != nil || diags.HasErrors() {
		t.Fatal(err, diags.Sorted())
	}
	var nodes []string
	for _, decl := range d.Decls {
		nodes = append(nodes, decl.(*FormDecl).Node.Text)
	}
	if want := []string{"a", "b", "c", "d", "e"}; !slices.Equal(nodes, want) || len(d.Files) != 3 || d.Files[0].Source.Name != "d/main.yaml" {
		t.Errorf("got nodes %v in %d files, want %v in 3", nodes, len(d.Files), want)
	}
}

func TestNoDescription(t *testing.T) {
	for _, path := range []string{"missing", "d"} {
		if _, err := Load(memoryFiles(map[string]string{"d/other.morph": ""}), path, new(diag.List)); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestSizeIsLimitedOverAllFiles(t *testing.T) {
	half := ";" + strings.Repeat("x", MaxSize/2)
	var diags diag.List
	_, err := Load(memoryFiles(map[string]string{"main.morph": `(morph-include "a" "b" "c")`, "a": half, "b": half, "c": half}), ".", &diags)
	if got := diags.Sorted(); err != nil || len(got) != 1 || !strings.Contains(got[0].Message, "limit of 64 MiB") {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestParseRequest(t *testing.T) {
	got, err := ParseRequest(` ((Root "a\"b") (AGR ((Num Sg) (x ((y 3))))) (cat V)) ; comment`)
	want := []Setting{
		{Name{Text: "root"}, Value{Text: `a"b`, Exact: true}},
		{Name{Text: "agr.num"}, Value{Text: "Sg"}},
		{Name{Text: "agr.x.y"}, Value{Text: "3"}},
		{Name{Text: "cat"}, Value{Text: "V"}},
	}
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Error(err, diff)
	}
	for structure, want := range map[string]string{
		`((root "a")`:                     "found the end",
		`((root "a))`:                     "is not closed",
		`((root “a”))`:                    "curly quotes",
		`(root "a")`:                      "expected (FEATURE VALUE)",
		`((num))`:                         "a value for num",
		`((num sg pl))`:                   "after the value of num",
		`((num sg)) x`:                    "nothing after",
		`((root "\u{x}"))`:                "is no character",
		"(" + strings.Repeat("(a (", 500): "limit of 200",
	} {
		if _, err := ParseRequest(structure); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", diag.Clip(structure), err, want)
		}
	}
}
