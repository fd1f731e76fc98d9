package descriptions_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

// TestTagsetsReadBack prints every cell of some lemmas in each tag set, and asks for its form again. In UD it also asks
// with UPOS and FEATS alone, which is all that a treebank has. Every description has to declare UD and UniMorph.
func TestTagsetsReadBack(t *testing.T) {
	folders, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		t.Run(folder.Name(), func(t *testing.T) {
			t.Parallel()
			d, err := mfh.LoadFS(descriptions.FS, folder.Name())
			if err != nil {
				t.Fatal(err)
			}
			sets := []string{"ud", "unimorph"}
			for _, set := range d.Tagsets() {
				if len(set.Tags) > 0 && !slices.Contains(sets, set.Name) {
					sets = append(sets, set.Name)
				}
			}
			checkReadingsBack(t, d, sets, sampleCells(t, d))
		})
	}
}

// sampleCells returns every cell of some lemmas that are spread over the lexicon, and each cell of any other lemma that
// no earlier one has with the same features.
func sampleCells(t *testing.T, d *mfh.Description) (readings []mfh.Reading) {
	const wholeParadigms, mostForms = 3, 60_000
	lemmas, seen, g, forms := d.Lemmas(), map[string]bool{}, d.NewGenerator(), 0
	// A prime stride visits the lemmas out of order, so that a large lexicon is sampled evenly before the budget ends.
	const stride = 7919
	for i := 0; i < len(lemmas) && forms < mostForms; i++ {
		lemma := lemmas[i*stride%len(lemmas)]
		err := g.Paradigm(lemma, mfh.Features{}, false, func(cell mfh.Features, _ int, form []byte) {
			if forms++; i < wholeParadigms || !seen[cell.String()] {
				seen[cell.String()] = true
				readings = append(readings, mfh.Reading{Lemma: lemma, Features: cell, Form: string(form)})
			}
		})
		if err != nil {
			t.Errorf("%s: %v", lemma, err)
		}
	}
	t.Logf("%d cells, with %d different bundles", len(readings), len(seen))
	return readings
}

func checkReadingsBack(t *testing.T, d *mfh.Description, sets []string, readings []mfh.Reading) {
	a, faults := d.NewAnnotator(), 0
	for _, r := range readings {
		var bundles []string
		for _, set := range sets {
			printed, err := a.Format(r, set)
			if err != nil {
				t.Fatal(err)
			}
			bundles = append(bundles, printed)
		}
		words, err := a.Words(r)
		if err != nil {
			t.Fatalf("%s %v: %v", r.Lemma, r.Features, err)
		}
		if len(words[0]) == 1 {
			bundles = append(bundles, words[0][0].UPOS+"|"+cmp.Or(words[0][0].Feats, "_"))
		}
		for _, bundle := range bundles {
			got := ""
			features, err := d.ParseFeatures(bundle)
			if err == nil {
				got, err = d.Generate(r.Lemma, features)
			}
			if got != r.Form {
				t.Errorf("%s %v is %s, but %s gives %q, %v", r.Lemma, r.Features, r.Form, bundle, got, err)
				faults++
			}
		}
		if faults > 10 {
			return
		}
	}
}
