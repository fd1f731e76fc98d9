package diag_test

import (
	"testing"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

func TestItem(t *testing.T) {
	for _, test := range []struct{ name, before, item, after string }{
		{"a.morph", "(é ", "plural", ")"},
		{"a.morph", "(", `"a \" b"`, " c)"},
		{"a.morph", "", "(a (b) c)", " d"},
		{"a.morph", "", "(a (b)", " ; c\n d)"},
		{"a.yaml", "- ", "name", ": a"},
		{"a.yaml", "a: {b: ", "𓀀 c", ", d: e}"},
		{"a.yaml", "a: ", "'it''s'", " # b"},
		{"a.yaml", "a: ", "{b: [c, '}']}", " # d"},
		{"a.tsv", "lemma\tb\tc\nx\t", "two words", "\tz"},
		{"a.csv", "lemma,b,c\nx,", `"a,b"`, ",z"},
	} {
		file := &diag.File{Name: test.name, Text: test.before + test.item + test.after}
		if test.name == "a.morph" || test.name == "a.yaml" {
			syntax.Parse(file, new(diag.List))
		} else {
			text.ParseTable(file, "lemma", new(diag.List))
		}
		if got := (diag.Pos{File: file, Line: 1, Column: 1}).After(test.before).Item(); got != test.item {
			t.Errorf("in %q, the item is %q, want %q", file.Text, got, test.item)
		}
	}
}
