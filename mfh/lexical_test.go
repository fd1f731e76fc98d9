package mfh_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

func eachRandomLexical(t *testing.T, check func(seed uint64, d *mfh.Description, lemma string, f mfh.Features)) {
	for seed := range uint64(200) {
		random := testkit.RandomLexical(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, r := range random.Requests {
			f, err := d.ParseFeatures(r.Features)
			if err != nil {
				t.Fatal(err)
			}
			check(seed, d, r.Lemma, f)
		}
	}
}

func TestLexicalCellsGenerateTheirForms(t *testing.T) {
	compared := 0
	eachRandomLexical(t, func(seed uint64, d *mfh.Description, lemma string, _ mfh.Features) {
		cells, _ := d.Paradigm(lemma, mfh.Features{})
		for _, cell := range cells {
			compared++
			if forms, err := d.Variants(lemma, cell.Features); !slices.Contains(forms, cell.Form) {
				t.Fatalf("seed %d: %s has %v, but that generates %q, %v", seed, lemma, cell, forms, err)
			}
		}
	})
	if compared < 10000 {
		t.Errorf("only %d cells were compared", compared)
	}
}

func TestLexicalExplanationsHaveTheForms(t *testing.T) {
	compared := 0
	eachRandomLexical(t, func(seed uint64, d *mfh.Description, lemma string, f mfh.Features) {
		want, _ := d.Variants(lemma, f)
		derivations, _ := d.ExplainVariants(lemma, f)
		var got []string
		for _, derivation := range derivations {
			got = append(got, derivation.Form)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: %s %v is explained as %q, but generates %q", seed, lemma, f, got, want)
		}
		compared += len(got)
	})
	if compared < 5000 {
		t.Errorf("only %d forms were compared", compared)
	}
}

func loadCase(t *testing.T, name string) (testkit.Case, *mfh.Description) {
	t.Helper()
	cases := testkit.Cases()
	c := cases[slices.IndexFunc(cases, func(c testkit.Case) bool { return c.Name == name })]
	d, err := mfh.LoadFS(c.Files, ".")
	if err != nil {
		t.Fatal(err)
	}
	return c, d
}

func TestLexicalConstructsAllocateNothing(t *testing.T) {
	for _, name := range []string{"letter-case", "letter-case-pairs", "compound-declarations", "compound-keys", "words", "guess-when", "matches", "markers"} {
		c, d := loadCase(t, name)
		g, buffer := d.NewGenerator(), make([]byte, 0, 64)
		for _, row := range c.Tables["forms"] {
			f, _ := d.ParseFeatures(row[1])
			if n := testing.AllocsPerRun(3, func() { _, _ = g.Append(buffer, row[0], f) }); n > 0 {
				t.Errorf("%s: %v allocates %v times", name, row, n)
			}
		}
	}
}

func TestLexicalFindings(t *testing.T) {
	for _, c := range []struct{ name, lemma, features, want string }{
		{"letter-case", "NodeChild", "noun", "root=child lexicon: the last part of NodeChild; listed"},
		{"letter-case", "Kennedy", "noun", "capitals=title request: as the lemma is typed"},
		{"letter-case", "Category", "noun", "capitals=lower lexicon: as category is listed"},
		{"compound-declarations", "misunderstand", "verb", "irregular=misunderstood lexicon: from the head stand"},
		{"words", "can", "AUX;past", "root=can lexicon: listed, with the form could"},
		{"guess-when", "leben", "verb", `class=weak guess: matches "en$" when pos=verb`},
		{"markers", "kitap", "acc", "stem=kita{B} lexicon: "},
	} {
		_, d := loadCase(t, c.name)
		f, _ := d.ParseFeatures(c.features)
		derivation, _ := d.Explain(c.lemma, f)
		var got []string
		for _, finding := range derivation.Features {
			got = append(got, fmt.Sprintf("%s=%s %s: %s", finding.Feature, finding.Value, finding.Source, finding.Reason))
		}
		if !slices.Contains(got, c.want) {
			t.Errorf("%s: want %s among:\n%s", c.lemma, c.want, strings.Join(got, "\n"))
		}
	}
}

func TestLemmasAndFilesHaveWords(t *testing.T) {
	_, d := loadCase(t, "words")
	if diff := cmp.Diff([]string{"can", "be", "I", "de"}, d.Lemmas()); diff != "" {
		t.Error(diff)
	}
	if !slices.ContainsFunc(d.Files(), func(f mfh.File) bool { return f.Name == "words.tsv" }) {
		t.Errorf("the files are %v", d.Files())
	}
}

func TestHiddenFeaturesAreNotListed(t *testing.T) {
	if _, d := loadCase(t, "matches"); len(d.Features()) != 3 {
		t.Errorf("the features are %v", d.Features())
	}
}

func TestWeightsOfRows(t *testing.T) {
	const withFeature = "(morph-feature weight (light heavy))"
	for _, c := range []struct {
		source, table string
		want          []float32
	}{
		{"", "lemma\tweight\na\t100\nb\nc\t0.1\n", []float32{2, 0, -1}},
		{withFeature, "lemma\tweight\t*weight*\na\theavy\t1e3\n", []float32{3}},
		{withFeature, "lemma\tweight\na\theavy\n", []float32{0}},
	} {
		files := fstest.MapFS{"main.morph": {Data: []byte(c.source + `(morph-lexicon "l.tsv")`)}, "l.tsv": {Data: []byte(c.table)}}
		d, err := mfh.LoadFS(files, ".")
		if err != nil || len(d.Warnings()) > 0 {
			t.Fatalf("%q: %v", c.table, err)
		}
		var got []float32
		for row := range loaded.Engine(d).Rows() {
			got = append(got, row.Weight)
		}
		if has := loaded.Engine(d).HasWeights(); !slices.Equal(got, c.want) || has != (c.want[0] != 0) {
			t.Errorf("%q: got %v, and HasWeights is %v", c.table, got, has)
		}
	}
}

func TestSkeletonsStaySelective(t *testing.T) {
	const source = `(morph-lenient ("ß" "ss" :weight 0.1) ("ئ" "يء") ("ё" "е") ("" "'"))`
	d, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, ".")
	if err != nil {
		t.Fatal(err)
	}
	engine := loaded.Engine(d)
	for spelling, want := range map[string]string{"maße": "masse", "masse": "masse", "mase": "mase", "شئ": "شيء", "شي": "شي", "ё'ж": "еж"} {
		if got := engine.Skeleton(spelling); got != want {
			t.Errorf("the skeleton of %s is %s, want %s", spelling, got, want)
		}
	}
	if got := engine.Program.LenientWeights; !slices.Equal(got, []float32{-1, 0, 0, 0}) {
		t.Errorf("the weights are %v", got)
	}
}
