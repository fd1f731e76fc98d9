package mfh_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/mfh"
)

func TestCachedLexicon(t *testing.T) {
	dir := t.TempDir()
	load := func(suffix, stem string) (summary string, fromCache bool) {
		t.Helper()
		rows := "lemma\tstem\tnote\ngo\t" + stem + "\n"
		for i := range 3000 {
			rows += fmt.Sprintf("word%d\n", i)
		}
		d, err := mfh.LoadFS(fstest.MapFS{
			"main.morph":  {Data: []byte(`(morph-lexicon "lexicon.tsv") (morph-allomorph * stem) (morph-rule * ("" (+s "` + suffix + `")))`)},
			"lexicon.tsv": {Data: []byte(rows)},
		}, ".", mfh.WithCacheDir(dir))
		if err != nil {
			t.Fatal(err)
		}
		derivation, err := d.Explain("go", mfh.Features{})
		return fmt.Sprint(derivation.Form, " ", derivation.Features[1].At, " ", err, d.Warnings()), d.Files()[1].Text == ""
	}
	first, fromCache := load("t", "wen")
	if fromCache || !strings.HasPrefix(first, "went lexicon.tsv:2:1") || !strings.Contains(first, "lemma\tstem\tnote") {
		t.Fatalf("at first: %s, from the cache: %t", first, fromCache)
	}
	if again, fromCache := load("t", "wen"); again != first || !fromCache {
		t.Errorf("again: %s, from the cache: %t", again, fromCache)
	}
	files, _ := filepath.Glob(filepath.Join(dir, "*"))
	content, _ := os.ReadFile(files[0])
	content[len(content)/2] ^= 1
	if err := os.WriteFile(files[0], content, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ why, suffix, stem, want string }{
		{"damage", "t", "wen", "went "}, {"another row", "t", "wan", "want "}, {"another rule", "d", "wen", "wend "},
	} {
		if got, fromCache := load(c.suffix, c.stem); fromCache || !strings.HasPrefix(got, c.want) {
			t.Errorf("after %s: %s, from the cache: %t", c.why, got, fromCache)
		}
	}
}
