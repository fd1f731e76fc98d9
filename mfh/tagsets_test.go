package mfh_test

import (
	"errors"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

// FuzzTagsets checks that features in any tag set are either rejected, or have a few meanings that can be printed.
func FuzzTagsets(f *testing.F) {
	for _, seed := range []string{"V;IMP;ACC(3,PL);NOM(FORM,2,SG)", "AUX|Gender=Fem,Masc|Number[psor]=Sing", "N;{SG/PL};A(B(C;D))", "V|PST+PRS"} {
		f.Add(seed)
	}
	d, err := mfh.LoadFS(descriptions.FS, "spanish")
	if err != nil {
		f.Fatal(err)
	}
	a := d.NewAnnotator()
	f.Fuzz(func(t *testing.T, typed string) {
		meanings, err := d.ParseAlternatives(typed, mfh.ParseOptions{})
		if err != nil {
			if !errors.Is(err, mfh.ErrRejected) || len(err.Error()) > 2000 {
				t.Fatalf("%q fails with %v", typed, err)
			}
			return
		}
		if len(meanings) == 0 || len(meanings) > 32 {
			t.Fatalf("%q has %d meanings", typed, len(meanings))
		}
		for _, set := range d.Tagsets() {
			if _, err := a.Format(mfh.Reading{Lemma: "dar", Features: meanings[0]}, set.Name); err != nil {
				t.Fatalf("%q in %s: %v", typed, set.Name, err)
			}
		}
	})
}
