package syntax

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/imorphe/morphe/internal/diag"
)

var ignorePlaces = cmpopts.IgnoreTypes(diag.Pos{})

func readFile(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func parseText(name, text string) (*File, []*diag.Diagnostic) {
	var diags diag.List
	file := Parse(&diag.File{Name: name, Text: text}, &diags)
	return file, diags.Sorted()
}

func mustParse(t *testing.T, name, text string) *File {
	t.Helper()
	file, faults := parseText(name, text)
	for _, d := range faults {
		t.Errorf("%s: %s", d.Pos, d.Message)
	}
	return file
}

func TestTree(t *testing.T) {
	got := mustParse(t, "a.morph", `#| a #| nested |# comment |#
		(MORPH-FORM Past * (Agr ((Num (*not* Du "Pl")))) :rules (:cancel (*all*)))
		(morph-rule past ("(a)\1\\\"e\u{301}" (ri *1* "x" *Stem* (feature F))) (:after *allomorph*))`)
	want := []Decl{
		&FormDecl{
			Node: Name{Text: "past"}, Parent: Name{Text: "*"}, Rules: RuleSlots{CancelAll: true},
			Pieces: []Piece{{Name{Text: "agr.num"}, NoneOf, []Value{{Text: "du"}, {Text: "Pl", Exact: true}}}},
		},
		&RuleDecl{Node: Name{Text: "past"}, Rule: &Rule{
			Position: Position{Kind: After, Anchor: Name{Text: AllomorphStep}},
			Clauses: []*Clause{{Pattern: String{Text: "(a)\\1\\\"e\u0301"}, Ops: []*Op{{
				Operator: ReplaceGroup, Register: Name{Text: "1"},
				Parts: []Part{{Text: "x"}, {Kind: RegisterPart, Text: "stem"}, {Kind: FeaturePart, Text: "f"}},
			}}}},
		}},
	}
	if diff := cmp.Diff(want, got.Decls, ignorePlaces); diff != "" {
		t.Error(diff)
	}
}

func TestBothSyntaxesBuildOneTree(t *testing.T) {
	morph := mustParse(t, "a.morph", readFile(t, "testdata/everything.morph"))
	yaml := mustParse(t, "a.yaml", readFile(t, "testdata/everything.yaml"))
	if diff := cmp.Diff(morph.Decls, yaml.Decls, ignorePlaces); diff != "" {
		t.Error(diff)
	}
}

func TestSameMeaning(t *testing.T) {
	for _, c := range []struct{ name, text, morph string }{
		{"a.yaml", "", ""},
		{"a.yaml", "# nothing\n---\n", ""},
		{"a.yaml", "forms: [{name: a}]\n---\nforms: [{name: b}]", "(morph-form a *) (morph-form b *)"},
		{"a.yaml", "forms: [{name: a, when: &w {f: x}}, {name: b, when: *w}]", "(morph-form a * (f x)) (morph-form b * (f x))"},
		{"a.yaml", "forms: [&a {name: a, when: {f: x}}, {<<: *a, name: b}]", "(morph-form a * (f x)) (morph-form b * (f x))"},
		{"a.yaml", "forms: [{name: a, when: {f: '*defined*', g: 'null'}}]", "(morph-form a * (f *defined*) (g null))"},
		{"a.morph", "(morph-form a *\n(morph-class strong))", "(morph-form a * (morph-class strong))"},
		{"a.morph", "(morph-equivalence a b c)", "(morph-equivalence a (b c))"},
	} {
		if diff := cmp.Diff(mustParse(t, "a.morph", c.morph).Decls, mustParse(t, c.name, c.text).Decls, ignorePlaces); diff != "" {
			t.Errorf("%q: %s", c.text, diff)
		}
	}
}

func TestFaults(t *testing.T) {
	mark := regexp.MustCompile(` +[;#] ERROR (\d+) (.*)`)
	for _, file := range txtar.Parse([]byte(readFile(t, "testdata/faults.txt"))).Files {
		t.Run(file.Name, func(t *testing.T) {
			_, faults := parseText(file.Name, mark.ReplaceAllString(string(file.Data), ""))
			for i, line := range strings.Split(string(file.Data), "\n") {
				want := mark.FindStringSubmatch(line)
				if want == nil {
					continue
				}
				found := slices.IndexFunc(faults, func(d *diag.Diagnostic) bool {
					return d.Pos.Line == i+1 && strconv.Itoa(d.Pos.Column) == want[1] && strings.Contains(d.Message, want[2])
				})
				if found < 0 {
					t.Errorf("line %d drew no%s", i+1, want[0])
					continue
				}
				faults = slices.Delete(faults, found, found+1)
			}
			for _, d := range faults {
				t.Errorf("unexpected %s: %s", d.Pos, d.Message)
			}
		})
	}
}

func TestLimits(t *testing.T) {
	nested := func(open, closing string, depth int) string {
		return strings.Repeat(open, depth) + "x" + strings.Repeat(closing, depth)
	}
	for _, c := range []struct{ name, text, want string }{
		{"a.morph", "(morph-form a * " + nested("(f (", "))", 100) + ")", "limit of 200"},
		{"a.morph", strings.Repeat("(", 1<<20), "limit of 200"},
		{"a.morph", "(morph-form a * (" + strings.Repeat("f", 2000) + " ((g x))))", "limit of 1024"},
		{"a.morph", "(morph-table a (f) :across (g" + strings.Repeat(" x", 257) + ") (x" + strings.Repeat(" -", 257) + "))", "limit of 256"},
		{"a.morph", "(morph-table " + strings.Repeat("a", 1<<20) + " (f)" + strings.Repeat(`(x "")`, 100) + ")", "limit of 64 MiB"},
		{"a.yaml", nested("[", "]", 201), "limit of 200"},
		{"a.yaml", nested("[", "]", 20_000), "limit of 200"},
		{"a.yaml", "a: &a " + nested("[", "]", 150) + "\nb: " + strings.Replace(nested("[", "]", 150), "x", "*a", 1), "limit of 200"},
		{"a.yaml", "[" + strings.Repeat("a,", 4_000_000) + "]", "limit of 4000000"},
		{"a.yaml", "name: a\nbase: b\x7f", "does not allow this character"},
	} {
		if _, faults := parseText(c.name, c.text); len(faults) != 1 || !strings.Contains(faults[0].Message, c.want) {
			t.Errorf("%s: got %d faults, want one about %q", diag.Clip(c.text), len(faults), c.want)
		}
	}
	mustParse(t, "a.morph", "(morph-form a * "+strings.Replace(nested("(f (", "))", 99), "x", "(g x)", 1)+")")
}

func TestLimitsOfSets(t *testing.T) {
	for want, members := range map[string]string{"limit of 200": "s%[2]d", "limit of 4000000": "v%[1]d s%[3]d"} {
		var text strings.Builder
		for i := range 3000 {
			fmt.Fprintf(&text, "(morph-values s%[1]d "+members+")", i+1, i+2, i)
		}
		var diags diag.List
		Expand(mustParse(t, "a.morph", text.String()).Decls, &diags)
		if faults := diags.Sorted(); len(faults) == 0 || !strings.Contains(faults[0].Message, want) {
			t.Errorf("got %d faults, want one about the %s", len(faults), want)
		}
	}
}

func TestYAMLComments(t *testing.T) {
	file := mustParse(t, "a.yaml", "# one\nname: a#b # two\ncompound:\n  front: &x 'it''s # not'  # three\n  back: |- # four\n    # not\n# five\n")
	want := []Comment{{Text: "# one"}, {Text: "# two", Trailing: true}, {Text: "# three", Trailing: true}, {Text: "# four", Trailing: true}, {Text: "# five"}}
	if diff := cmp.Diff(want, file.Comments(), ignorePlaces); diff != "" {
		t.Error(diff)
	}
}

func fuzzReader(f *testing.F, extension string) {
	f.Add(readFile(f, "testdata/everything"+extension))
	for _, file := range txtar.Parse([]byte(readFile(f, "testdata/faults.txt"))).Files {
		if strings.HasSuffix(file.Name, extension) {
			f.Add(string(file.Data))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, faults := parseText("a"+extension, text)
		for _, d := range faults {
			if !d.Pos.IsValid() || d.Pos.Line < 1 || d.Pos.Column < 1 {
				t.Errorf("no place for %q", d.Message)
			}
		}
	})
}

func FuzzMorph(f *testing.F) { fuzzReader(f, ".morph") }

func FuzzYAML(f *testing.F) { fuzzReader(f, ".yaml") }
