package analysis_test

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/blevesearch/vellum"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/mfh/internal/analysis"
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

// BenchmarkIndex compares ways from a key to its forms, with the keys in random order. The forms would lie beside
// any of them, so their bytes are reported apart.
func BenchmarkIndex(b *testing.B) {
	a, err := analysis.New(loaded.Engine(loadArabicVerbs(b)), analysis.Options{})
	if err != nil {
		b.Fatal(err)
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(a.Keys())))
	keys := slices.Clone(sorted)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	whole, directory := a.Sizes(len(keys))
	lookUp := func(b *testing.B, size int, has func(string) bool) {
		for i := 0; b.Loop(); i++ {
			if !has(keys[i%len(keys)]) {
				b.Fatal("a key is missing")
			}
		}
		b.ReportMetric(float64(size)/1e6, "MB-keys")
		b.ReportMetric(float64(whole-directory)/1e6, "MB-forms")
	}
	b.Run("hash", func(b *testing.B) { lookUp(b, directory, a.Has) })
	b.Run("vellum", func(b *testing.B) {
		data := buildVellum(b, sorted)
		fst, err := vellum.Load(data)
		if err != nil {
			b.Fatal(err)
		}
		reader, _ := fst.Reader()
		var buffer []byte
		lookUp(b, len(data), func(key string) bool {
			buffer = append(buffer[:0], key...)
			_, found, _ := reader.Get(buffer)
			return found
		})
	})
	b.Run("vellum-build", func(b *testing.B) {
		for b.Loop() {
			buildVellum(b, slices.Sorted(slices.Values(keys)))
		}
	})
}

// buildVellum maps each key to its number, which would lead to its forms.
func buildVellum(b *testing.B, sorted []string) []byte {
	var data bytes.Buffer
	builder, err := vellum.New(&data, nil)
	for i := 0; i < len(sorted) && err == nil; i++ {
		err = builder.Insert([]byte(sorted[i]), uint64(i))
	}
	if err != nil || builder.Close() != nil {
		b.Fatal("cannot build the transducer: ", err)
	}
	return data.Bytes()
}
