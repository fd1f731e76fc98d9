package convert

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/text"
)

func oneFile(to Syntax, content string) fstest.MapFS {
	return fstest.MapFS{"main." + string(to): {Data: []byte(content)}}
}

func unpack(archive *txtar.Archive) fstest.MapFS {
	files := fstest.MapFS{}
	for _, file := range archive.Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	return files
}

func load(files fs.FS, path string) (*syntax.Description, error) {
	var diags diag.List
	d, err := syntax.Load(text.Files{FS: files}, path, &diags)
	for _, fault := range diags.Sorted() {
		if !fault.Warning {
			return nil, fmt.Errorf("%s: %s\n%s", fault.Pos, fault.Message, fault.Pos.File.Text)
		}
	}
	return d, err
}

func mustLoad(t *testing.T, files fs.FS, path string) *syntax.Description {
	t.Helper()
	d, err := load(files, path)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// TestOutput reads cases with a description in the folder in, and under the names whole.yaml, whole.morph and
// out/... what it has to become.
func TestOutput(t *testing.T) {
	cases, err := os.ReadDir("testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range cases {
		archive, err := txtar.ParseFile("testdata/" + entry.Name())
		if err != nil {
			continue // the fuzzer's folder
		}
		d := mustLoad(t, unpack(archive), "in")
		got := map[string]string{}
		for _, to := range []Syntax{Morph, YAML} {
			got["whole."+string(to)], _ = Whole(d, to)
			for _, file := range Files(d, to) {
				got["out/"+file.Name] = file.Text
				if file.CopyOf != "" {
					got["out/"+file.Name] = "copy of " + file.CopyOf + "\n"
				}
			}
		}
		for _, want := range archive.Files {
			if strings.HasPrefix(want.Name, "whole.") || strings.HasPrefix(want.Name, "out/") {
				if diff := cmp.Diff(string(want.Data), got[want.Name]); diff != "" {
					t.Errorf("%s: %s: %s", entry.Name(), want.Name, diff)
				}
			}
		}
	}
}

// meaning sorts declarations into the sequences whose order matters.
func meaning(decls []syntax.Decl) map[string][]any {
	sequences := map[string][]any{}
	add := func(key string, item any) { sequences[key] = append(sequences[key], item) }
	for _, decl := range decls {
		for _, d := range formsOf(decl) {
			form := *d
			form.Rules.Own, form.Allomorph = nil, nil
			add("children of "+d.Parent.Text, d.Node)
			add("ways into "+d.Node.Text, form)
			for _, rule := range d.Rules.Own {
				add("rules of "+d.Node.Text, rule)
			}
			if d.Allomorph != nil {
				add("allomorphs of "+d.Node.Text, *d.Allomorph)
			}
		}
	}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.FormDecl:
		case *syntax.TableDecl:
			add("tables of "+d.Parent.Text, d)
		case *syntax.RuleDecl:
			add("rules of "+d.Node.Text, d.Rule)
		case *syntax.AllomorphDecl:
			add("allomorphs of "+d.Node.Text, syntax.AllomorphSlots{Own: d.Feature, Position: d.Position})
		case *syntax.EquivalenceDecl:
			for _, node := range d.Nodes {
				add("equivalent to "+d.Common.Text, node)
			}
		case *syntax.LexiconDecl, *syntax.WordsDecl:
			sequences[fmt.Sprintf("%T", d)] = []any{true} // their names are cleaned, and their declarations merged
		default:
			add(fmt.Sprintf("%T", d), d)
		}
	}
	return sequences
}

func FuzzRoundTrip(f *testing.F) {
	for _, from := range []Syntax{Morph, YAML} {
		content, err := os.ReadFile("../testdata/everything." + string(from))
		if err != nil {
			f.Fatal(err)
		}
		var plain, commented string
		for i, line := range strings.Split(string(content), "\n") {
			if mark := map[Syntax]string{Morph: ";", YAML: "#"}[from]; !strings.Contains(line, "include") {
				plain += line + "\n"
				commented += fmt.Sprintf("%s above%d.\n%s %s behind%d.\n", mark, i, line, mark, i)
			}
		}
		f.Add(plain, from == YAML)
		f.Add(commented, from == YAML)
	}
	f.Add(`(morph-form <<  * (not (*or* *defined*)) (not "\u{651}\u{64E}\u{A}'#") (~ 1e3)) (morph-tag "T" (silent true)) (morph-tag "T")`, false)
	f.Add(`(morph-script ("`+strings.Repeat("x", 2000)+`" "")) (morph-script) (morph-lenient) (morph-lookup) (morph-rule a)`, false)
	f.Add(`(morph-table a (f) (x -)) (morph-table * (g) (x (gap)) (y (:op a b c)) (z (:inherited)) ((*or* *) ("")) ((*matches* "a") "gap"))`, false)
	f.Fuzz(func(t *testing.T, content string, isYAML bool) {
		original, err := load(oneFile(map[bool]Syntax{false: Morph, true: YAML}[isYAML], content), ".")
		if err != nil {
			return
		}
		d := original
		for _, to := range []Syntax{YAML, Morph} {
			converted, _ := Whole(d, to)
			d = mustLoad(t, oneFile(to, converted), ".")
			if diff := cmp.Diff(meaning(original.Decls), meaning(d.Decls), cmpopts.IgnoreTypes(diag.Pos{})); diff != "" {
				t.Fatalf("as %s: %s\n%s", to, diff, converted)
			}
			for _, comment := range original.Files[0].Comments() {
				for _, line := range commentLines(comment.Text) {
					if !strings.Contains(converted, strings.Trim(line, "#; \t")) {
						t.Fatalf("as %s, the comment %q is lost:\n%s", to, line, converted)
					}
				}
			}
			if to == Morph && sexpr.Format(d.Files[0].Source, new(diag.List)) != converted {
				t.Fatalf("not formatted:\n%s", converted)
			}
		}
	})
}
