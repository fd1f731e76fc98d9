package convert

import (
	"flag"
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/internal/testkit/ask"
	"github.com/imorphe/morphe/mfh"
)

// converted returns a description in another syntax, as the folder out: file by file, or as one file.
func converted(t *testing.T, files fs.FS, folder string, to Syntax, whole bool) fstest.MapFS {
	t.Helper()
	d, out := mustLoad(t, files, folder), fstest.MapFS{}
	for _, file := range Files(d, to) {
		content := []byte(file.Text)
		if file.CopyOf != "" {
			var err error
			content, err = fs.ReadFile(files, path.Join(folder, file.CopyOf))
			if err != nil {
				t.Fatal(err)
			}
		}
		if file.CopyOf != "" || !whole {
			out["out/"+file.Name] = &fstest.MapFile{Data: content}
		}
	}
	if whole {
		text, _ := Whole(d, to)
		out["out/main."+string(to)] = &fstest.MapFile{Data: []byte(text)}
	}
	return out
}

// checkSameForms converts to YAML and back in both ways, and compares what forms gives at each stage with the original.
func checkSameForms(t *testing.T, files fs.FS, folder string, forms func(*mfh.Description) []string) (compared int) {
	t.Helper()
	compile := func(files fs.FS, folder string) []string {
		d, err := mfh.LoadFS(files, folder)
		if err != nil {
			t.Fatal(err)
		}
		return forms(d)
	}
	want := compile(files, folder)
	for _, whole := range []bool{false, true} {
		asYAML := converted(t, files, folder, YAML, whole)
		for _, stage := range []fstest.MapFS{asYAML, converted(t, asYAML, "out", Morph, whole)} {
			got := compile(stage, "out")
			if len(got) != len(want) {
				t.Fatalf("%d results became %d", len(want), len(got))
			}
			for i := range want {
				if got[i] != want[i] {
					t.Fatalf("%s became %s", want[i], got[i])
				}
			}
		}
	}
	return len(want)
}

func paradigms(d *mfh.Description, lemmas ...string) (results []string) {
	for _, lemma := range lemmas {
		cells, err := d.Paradigm(lemma, mfh.Features{})
		if err != nil {
			results = append(results, fmt.Sprint(lemma, ": ", err))
		}
		for _, cell := range cells {
			forms, err := d.Variants(lemma, cell.Features)
			results = append(results, fmt.Sprint(lemma, cell, forms, err))
		}
	}
	return results
}

var everyLemma = flag.Bool("every-lemma", false, "compare the whole of each bundled lexicon, which takes minutes")

// sample returns lemmas from all over a lexicon.
func sample(lemmas []string) (some []string) {
	const size = 25
	if *everyLemma {
		return lemmas
	}
	for chunk := range slices.Chunk(lemmas, len(lemmas)/size+1) {
		some = append(some, chunk[0])
	}
	return some
}

func TestBundledDescriptionsKeepTheirForms(t *testing.T) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			compared := checkSameForms(t, descriptions.FS, entry.Name(), func(d *mfh.Description) []string {
				return paradigms(d, sample(testkit.LemmasToTry(t, d.Lemmas(), descriptions.FS, entry.Name()))...)
			})
			t.Logf("%d cells", compared)
			if compared == 0 {
				t.Error("nothing was compared")
			}
		})
	}
}

// The rule mentions pl first, so moving it into its form, or behind the forms, would turn the paradigm round.
func TestUndeclaredValuesKeepTheirOrder(t *testing.T) {
	for _, description := range []string{
		`(morph-rule a ("" :when ((num pl)) (+s "s"))) (morph-form a * (num (*or* sg pl)))`,
		`(morph-form b * (f b) :rules (:use (g))) (morph-grule g ("" :when ((num pl)) (+s "s"))) (morph-form a b (num (*or* sg pl)))`,
	} {
		checkSameForms(t, oneFile(Morph, description), ".", func(d *mfh.Description) []string { return paradigms(d, "cat") })
	}
}

// No form tests num, but a cell's label has it, and has the features in the order of their first mention.
func TestUndeclaredFeaturesOfTagsKeepTheirOrder(t *testing.T) {
	const description = `(morph-form a * (f a)) (morph-tag "ONE" (num sg) :silent t) (morph-form b a (g b))
		(morph-rule b ("" :when ((num pl)) (+s "s")))`
	checkSameForms(t, oneFile(Morph, description), ".", func(d *mfh.Description) []string {
		return []string{answer(d, testkit.Question{Ask: "paradigm", Lemma: "cat", Features: "one"})}
	})
}

func answer(d *mfh.Description, q testkit.Question) string {
	a := ask.Engine(d, q)
	return fmt.Sprint(q, a.Forms, a.Labels, a.Failure)
}

func TestCasesKeepTheirForms(t *testing.T) {
	cases := slices.DeleteFunc(testkit.Cases(), func(c testkit.Case) bool { return !c.Compiles() })
	compared := 0
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			compared += checkSameForms(t, c.Files, ".", func(d *mfh.Description) (results []string) {
				for _, want := range c.Expectations() {
					if fault := want.Check(ask.Engine(d, want.Question)); fault != "" {
						t.Error(fault)
					}
					results = append(results, answer(d, want.Question), answer(d, testkit.Question{Ask: "paradigm", Lemma: want.Lemma}))
				}
				return append(results, fmt.Sprint(len(d.Warnings()), " warnings"))
			})
		})
	}
	t.Logf("%d cases, %d answers", len(cases), compared)
	if compared == 0 {
		t.Error("nothing was compared")
	}
}

var (
	seeds        = flag.Uint64("seeds", 60, "the number of random descriptions")
	cellFeatures = regexp.MustCompile(`\(morph-feature (num|cas) \([^()]*\)[^()]*\)| :strict t`)
)

func TestRandomDescriptionsKeepTheirForms(t *testing.T) {
	compiled, compared := uint64(0), 0
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := testkit.RandomDescription(seed)
			if main := random.Files["main.morph"]; seed%2 == 1 { // undeclared values make the reading order matter more
				main.Data = cellFeatures.ReplaceAll(main.Data, nil)
			}
			if _, err := mfh.LoadFS(random.Files, "."); err != nil {
				if _, err := mfh.LoadFS(converted(t, random.Files, ".", YAML, true), "out"); err == nil {
					t.Error("conversion has lost an error")
				}
				return
			}
			compiled++
			compared += checkSameForms(t, random.Files, ".", func(d *mfh.Description) (results []string) {
				for _, r := range random.Requests {
					for _, kind := range []string{"variants", "paradigm"} {
						results = append(results, answer(d, testkit.Question{Ask: kind, Lemma: r.Lemma, Features: r.Features}))
					}
				}
				return results
			})
		})
	}
	t.Logf("%d descriptions compile, %d answers", compiled, compared)
	if compiled < *seeds/2 {
		t.Error("too few descriptions compile")
	}
}
