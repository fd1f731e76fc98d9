package analysis_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/cache"
	"github.com/imorphe/morphe/mfh"
)

// analyzeCached reports a word's readings, and whether an index had to be built for them.
func analyzeCached(t *testing.T, d *mfh.Description, dir, word string) (readings string, built bool) {
	t.Helper()
	a := newAnalyzer(t, d, mfh.AnalyzerOptions{CacheDir: dir, Progress: func(int, int) { built = true }})
	return show(a.Analyze(word)), built
}

func TestCacheIsKeyedByDescriptionAndLexicon(t *testing.T) {
	dir := t.TempDir()
	for i, c := range []struct {
		d     *mfh.Description
		want  string
		built bool
	}{
		{describe(t, nouns, "cat"), "cat num=pl;with=and u-cats", true},
		{describe(t, nouns, "cat"), "cat num=pl;with=and u-cats", false},
		{describe(t, nouns, "cats"), "cats num=sg;with=and u-cats", true},
		{describe(t, strings.ReplaceAll(nouns, `"s"`, `"z"`), "cat"), "", true},
	} {
		if got, built := analyzeCached(t, c.d, dir, "u-cats"); got != c.want || built != c.built {
			t.Errorf("run %d: got %q, built %t; want %q, built %t", i, got, built, c.want, c.built)
		}
	}
}

func TestDamagedCacheIsRebuilt(t *testing.T) {
	d, dir := describe(t, nouns, "cat"), t.TempDir()
	analyzeCached(t, d, dir, "cat")
	files, _ := filepath.Glob(filepath.Join(dir, "*"))
	whole, err := os.ReadFile(files[0])
	if err != nil || len(files) != 1 {
		t.Fatal(files, err)
	}
	damages := [][]byte{nil, whole[:10], whole[:len(whole)/2], whole[:len(whole)-1], append(slices.Clone(whole), 0)}
	for at := 0; at < len(whole); at += len(whole)/20 + 1 {
		damages = append(damages, slices.Clone(whole))
		damages[len(damages)-1][at] ^= 1
	}
	for i, damaged := range damages {
		if err := os.WriteFile(files[0], damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, wantBuilt := range []bool{true, false} {
			if got, built := analyzeCached(t, d, dir, "cats"); got != "cat num=pl cats" || built != wantBuilt {
				t.Errorf("damage %d: got %q, built %t", i, got, built)
			}
		}
	}
}

func TestUnwritableCacheOnlyWarns(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	a := newAnalyzer(t, describe(t, nouns, "cat"), mfh.AnalyzerOptions{CacheDir: filepath.Join(file, "cache")})
	if got := fmt.Sprint(show(a.Analyze("cats")), a.Warnings()); !strings.HasPrefix(got, "cat num=pl") || !strings.Contains(got, "cannot be cached") {
		t.Error(got)
	}
}

func TestCacheIsBounded(t *testing.T) {
	dir := t.TempDir()
	other := filepath.Join(dir, "notes.txt")
	if err := os.WriteFile(other, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for i := range cache.MaxFiles + 3 {
		analyzeCached(t, describe(t, nouns, fmt.Sprint("cat", i)), dir, "cat")
	}
	if files, _ := filepath.Glob(filepath.Join(dir, "*")); len(files) != cache.MaxFiles+1 || !slices.Contains(files, other) {
		t.Errorf("the folder has %q", files)
	}
}

func TestWarningsAreCached(t *testing.T) {
	d := describe(t, nouns+`(morph-feature loud text) (morph-rule * :name loud :optional loud ("" (+s (feature loud))))`, "cat")
	options := mfh.AnalyzerOptions{CacheDir: t.TempDir()}
	first, second := newAnalyzer(t, d, options).Warnings(), newAnalyzer(t, d, options).Warnings()
	if len(first) != 1 || fmt.Sprint(first) != fmt.Sprint(second) {
		t.Errorf("built: %v\ncached: %v", first, second)
	}
}
