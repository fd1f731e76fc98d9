package analysis_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

func loadArabicVerbs(b *testing.B) *mfh.Description {
	data := os.Getenv("MORPHE_DATA")
	if data == "" {
		b.Skip("set MORPHE_DATA to the absolute path of the folder with arabic-verbs.lexicon.tsv")
	}
	return load(b, descriptions.FS, "arabic", mfh.WithLexicon(filepath.Join(data, "arabic-verbs.lexicon.tsv")))
}

func newAnalyzer(t testing.TB, d *mfh.Description, o mfh.AnalyzerOptions) *mfh.Analyzer {
	t.Helper()
	a, err := d.NewAnalyzer(o)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func BenchmarkBuild(b *testing.B) {
	d := loadArabicVerbs(b)
	for b.Loop() {
		newAnalyzer(b, d, mfh.AnalyzerOptions{})
	}
}

func BenchmarkLoadFromCache(b *testing.B) {
	d, cached := loadArabicVerbs(b), mfh.AnalyzerOptions{CacheDir: b.TempDir()}
	newAnalyzer(b, d, cached)
	for b.Loop() {
		newAnalyzer(b, d, cached)
	}
}

func BenchmarkAnalyze(b *testing.B) {
	d := loadArabicVerbs(b)
	rt := newRoundTrip(b, d, 1)
	var vocalised, unvocalised, withClitics []string
	for _, lemma := range d.Lemmas() {
		cells, _ := d.Paradigm(lemma, mfh.Features{})
		for range min(len(cells), 8) {
			cell := cells[rt.r.IntN(len(cells))]
			if _, err := d.Generate(lemma, cell.Features); err != nil {
				continue // an earlier row of the lemma rejects this cell of a later one
			}
			vocalised, unvocalised = append(vocalised, cell.Form), append(unvocalised, rt.typed(cell.Form, 1))
			f, _ := d.ParseFeatures(cell.Features.String() + ";conjunction=wa;pronoun=3fs")
			if form, err := d.Generate(lemma, f); err == nil {
				withClitics = append(withClitics, form)
			}
		}
	}
	for _, kind := range []struct {
		name  string
		words []string
	}{{"vocalised", vocalised}, {"unvocalised", unvocalised}, {"clitics", withClitics}} {
		words := kind.words
		rt.r.Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
		b.Run(kind.name, func(b *testing.B) {
			var readings []mfh.Reading
			for i := 0; b.Loop(); i++ {
				if readings = rt.analyzer.Append(readings[:0], words[i%len(words)]); len(readings) == 0 {
					b.Fatalf("%s has no reading", words[i%len(words)])
				}
			}
		})
	}
}
