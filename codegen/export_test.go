package codegen_test

import (
	"bytes"
	"errors"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

const awkwardForms = `
(morph-lexicon "lexicon.tsv")
(morph-tag "SG" (num sg)) (morph-tag "P:L0" (num pl)) (morph-tag "S" (num du))
(morph-form sg * (num sg))
(morph-form du * (num du))
(morph-form pl * (num pl))
(morph-form few * (num few))
(morph-rule du ("" (+p "two ") (+s "0")))
(morph-rule pl ("^b" :variant t (+s "!")) ("bad" (reject "no")) ("" (+s "s")))
(morph-rule sg ("bad" (reject "no")))
(morph-rule few ("^ox$" (set "y")) ("" (gap)))`

func loadForExport(t *testing.T, forms string, lemmas ...string) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph":  {Data: []byte(forms)},
		"lexicon.tsv": {Data: []byte("lemma\n" + strings.Join(lemmas, "\n") + "\n")},
	}, "main.morph")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// generatedPairs returns lemma+TAG+TAG⇥form, and the left sides alone.
func generatedPairs(t *testing.T, d *mfh.Description) (pairs, analyses []string) {
	t.Helper()
	for _, lemma := range d.Lemmas() {
		cells, err := d.Paradigm(lemma, mfh.Features{})
		if err != nil {
			t.Fatal(err)
		}
		for _, cell := range cells {
			forms, err := d.Variants(lemma, cell.Features)
			if err != nil {
				t.Fatal(err)
			}
			analysis := lemma + "+" + strings.ReplaceAll(cell.Features.String(), ";", "+")
			analyses = append(analyses, analysis)
			for _, form := range forms {
				pairs = append(pairs, analysis+"\t"+form)
			}
		}
	}
	return pairs, analyses
}

// An exportTool compiles the file "in", and then answers in each direction, with a question and an answer a line.
type exportTool struct {
	write                      func(io.Writer, *mfh.Description) error
	needs                      string
	compile, generate, analyse string
}

func exportTools() map[string]exportTool {
	att := func(dialect codegen.Dialect) func(io.Writer, *mfh.Description) error {
		return func(w io.Writer, d *mfh.Description) error { return codegen.WriteATT(w, d, dialect) }
	}
	const optimise = " -o raw && hfst-fst2fst -O raw -o down && hfst-invert raw | hfst-fst2fst -O -o up"
	return map[string]exportTool{
		"foma lexc": {codegen.WriteLexc, "foma", "foma -e 'read lexc in' -e 'save stack net' -s", "flookup -i net", "flookup net"},
		"foma att":  {att(codegen.Foma), "foma", "foma -e 'read att in' -e 'save stack net' -s", "flookup -i net", "flookup net"},
		"hfst lexc": {codegen.WriteLexc, "hfst-lexc", "hfst-lexc -q in" + optimise, "hfst-lookup -q down", "hfst-lookup -q up"},
		"hfst att":  {att(codegen.HFST), "hfst-txt2fst", "hfst-txt2fst in" + optimise, "hfst-lookup -q down", "hfst-lookup -q up"},
	}
}

func runExportTool(t *testing.T, dir, command string, questions []string) (answers [][2]string) {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, strings.NewReader(strings.Join(questions, "\n")+"\n"), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", command, err, &stderr)
	}
	for line := range strings.Lines(string(out)) {
		if cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t"); len(cells) > 1 {
			answers = append(answers, [2]string{cells[0], cells[1]})
		}
	}
	return answers
}

func compareWithTool(t *testing.T, tool exportTool, d *mfh.Description) {
	if _, err := exec.LookPath(tool.needs); err != nil {
		t.Skipf("%s is not installed", tool.needs)
	}
	var source bytes.Buffer
	dir := t.TempDir()
	if err := errors.Join(tool.write(&source, d), os.WriteFile(filepath.Join(dir, "in"), source.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	runExportTool(t, dir, tool.compile, nil)
	pairs, analyses := generatedPairs(t, d)
	want, down, up := map[string]bool{}, map[string]bool{}, map[string]bool{}
	var forms []string
	for _, pair := range pairs {
		_, form, _ := strings.Cut(pair, "\t")
		want[pair], forms = true, append(forms, form)
	}
	for _, answer := range runExportTool(t, dir, tool.generate, analyses) {
		down[answer[0]+"\t"+answer[1]] = true
	}
	for _, answer := range runExportTool(t, dir, tool.analyse, forms) {
		up[answer[1]+"\t"+answer[0]] = true
	}
	for _, pair := range slices.Sorted(maps.Keys(down)) {
		if !want[pair] {
			t.Errorf("the tool generates %q, and morphe does not", pair)
		}
	}
	for _, pair := range pairs {
		if !down[pair] || !up[pair] {
			t.Fatalf("%q: the tool generates it: %t; analyses it: %t", pair, down[pair], up[pair])
		}
	}
}

func TestExportedSymbolsSurviveTheTools(t *testing.T) {
	d := loadForExport(t, awkwardForms, "ox", "ice cream", "b!", `a"b`, "100%", "a:b", "a;b", "<a>", "c#", "0", "END", "LEXICON",
		"Lexicon", "Definitions", "a?", "a@b", "a+b", "{a}", `a\b`, "q\u0323\u0307at", "كَتَبَ", "שָׁמַר", "猫")
	for name, tool := range exportTools() {
		t.Run(name, func(t *testing.T) { compareWithTool(t, tool, d) })
	}
}

func TestExportedDescriptionsAgreeWithGenerate(t *testing.T) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		d, err := mfh.LoadFS(testkit.SampleLexicons(t, descriptions.FS, entry.Name(), 3), entry.Name())
		if err != nil {
			t.Fatal(err)
		}
		if len(d.Lemmas()) == 0 {
			continue // only a lexicon can be exported
		}
		for name, tool := range exportTools() {
			t.Run(entry.Name()+" "+name, func(t *testing.T) {
				t.Parallel()
				compareWithTool(t, tool, d)
			})
		}
	}
}

func TestExportSharesStemsAndEndings(t *testing.T) {
	d := loadForExport(t, `(morph-lexicon "lexicon.tsv") (morph-tag "PL" (num pl))
		(morph-form pl * (num pl)) (morph-rule pl ("y$" (rs "y" "ies")))`, "fly", "spy")
	var lexc, att strings.Builder
	if err := errors.Join(codegen.WriteLexc(&lexc, d), codegen.WriteATT(&att, d, codegen.Foma)); err != nil {
		t.Fatal(err)
	}
	if want := "LEXICON Root\nfl Endings1 ;\nsp Endings1 ;\n\nLEXICON Endings1\n"; !strings.Contains(lexc.String(), want) {
		t.Errorf("got\n%swant in it\n%s", &lexc, want)
	}
	if arcs := strings.Count(att.String(), "\t") / 3; arcs > 9 || strings.Count(att.String(), "+PL") != 1 {
		t.Errorf("the ending is not shared:\n%s", &att)
	}
}

func TestExportNamesWhatItLeavesOut(t *testing.T) {
	forms := `(morph-lexicon "lexicon.tsv") (morph-form sg * (num sg))
		(morph-rule sg ("bad" (reject "no such word")) ("tab" (+s "\u{9}")))`
	var out strings.Builder
	err := codegen.WriteLexc(&out, loadForExport(t, forms, "bad", "tab", "good"))
	if !errors.Is(err, codegen.ErrSkipped) || !strings.Contains(err.Error(), "no such word") ||
		!strings.Contains(err.Error(), "tab is left out") || !strings.Contains(out.String(), "good") {
		t.Errorf("got %v with\n%s", err, &out)
	}
	if err := codegen.WriteLexc(&out, loadForExport(t, forms, "bad")); err == nil || errors.Is(err, codegen.ErrSkipped) {
		t.Errorf("an export with no forms gave %v", err)
	}
}
