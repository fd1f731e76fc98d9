package testsuite_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

// withTypos replaces one letter in a tenth of a table's forms.
func withTypos(table string) string {
	random := rand.New(rand.NewPCG(1, 1))
	var out strings.Builder
	for line := range strings.Lines(table) {
		cells := strings.Split(line, "\t")
		if len(cells) == 3 && cells[1] != "" && random.IntN(10) == 0 {
			form := []rune(cells[1])
			form[random.IntN(len(form))] = 'a' + random.Int32N(26)
			cells[1] = string(form)
		}
		out.WriteString(strings.Join(cells, "\t"))
	}
	return out.String()
}

// BenchmarkLearnTypos reports how many times as long a table takes to learn when a tenth of its rows have a typo.
func BenchmarkLearnTypos(b *testing.B) {
	folder := os.Getenv("MORPHE_DATA")
	if folder == "" {
		b.Skip("MORPHE_DATA does not name the folder of public tables")
	}
	content, err := os.ReadFile(filepath.Join(folder, "spanish.tsv"))
	if err != nil {
		b.Fatal(err)
	}
	d, err := mfh.LoadFS(descriptions.FS, "spanish")
	if err != nil {
		b.Fatal(err)
	}
	timeToLearn := func(table string) time.Duration {
		start := time.Now()
		if _, err := testsuite.Learn(d, testsuite.Input{Paths: []string{"-"}, Stdin: strings.NewReader(table)}); err != nil {
			b.Fatal(err)
		}
		return time.Since(start)
	}
	clean, typos := string(content), withTypos(string(content))
	var onClean, onTypos time.Duration
	for b.Loop() {
		onClean += timeToLearn(clean)
		onTypos += timeToLearn(typos)
	}
	b.ReportMetric(float64(onTypos)/float64(onClean), "typos/clean")
}
