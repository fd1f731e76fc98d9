package mfh_test

import (
	"math/rand/v2"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

func eachBundled(b *testing.B, run func(b *testing.B, d *mfh.Description)) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		b.Fatal(err)
	}
	for _, entry := range entries {
		b.Run(entry.Name(), func(b *testing.B) {
			d, err := mfh.LoadFS(descriptions.FS, entry.Name())
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			run(b, d)
		})
	}
}

func BenchmarkLoad(b *testing.B) {
	eachBundled(b, func(b *testing.B, d *mfh.Description) {
		for b.Loop() {
			if _, err := mfh.LoadFS(descriptions.FS, d.Name()); err != nil {
				b.Fatal(err)
			}
		}
	})
}

// BenchmarkAppend asks for the lexicon's cells in a shuffled order, so that nothing is predictable.
func BenchmarkAppend(b *testing.B) {
	eachBundled(b, func(b *testing.B, d *mfh.Description) {
		type request struct {
			lemma    string
			features mfh.Features
		}
		var requests []request
		for _, lemma := range testkit.LemmasToTry(b, d.Lemmas(), descriptions.FS, d.Name()) {
			cells, _ := d.Paradigm(lemma, mfh.Features{})
			for _, cell := range cells {
				requests = append(requests, request{lemma, cell.Features})
			}
		}
		rand.New(rand.NewPCG(1, 1)).Shuffle(len(requests), func(i, j int) { requests[i], requests[j] = requests[j], requests[i] })
		var form []byte
		for i := 0; b.Loop(); i++ {
			r := requests[i%len(requests)]
			form, _ = d.Append(form[:0], r.lemma, r.features)
		}
	})
}

func BenchmarkParadigm(b *testing.B) {
	eachBundled(b, func(b *testing.B, d *mfh.Description) {
		g, lemmas, forms := d.NewGenerator(), testkit.LemmasToTry(b, d.Lemmas(), descriptions.FS, d.Name()), 0
		for b.Loop() {
			for _, lemma := range lemmas {
				_ = g.Paradigm(lemma, mfh.Features{}, false, func(mfh.Features, int, []byte) { forms++ })
			}
		}
		b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(forms), "ns/form")
	})
}
