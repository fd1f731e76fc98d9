package testkit

import (
	"io/fs"
	"path"
	"strings"
	"testing"
	"testing/fstest"
)

// SampleLexicons copies a description's folder, keeping about so many evenly spread rows of each of its lexicons.
func SampleLexicons(t testing.TB, fsys fs.FS, folder string, rows int) fs.FS {
	t.Helper()
	sample := fstest.MapFS{}
	err := fs.WalkDir(fsys, folder, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		if path.Ext(name) == ".tsv" {
			data = sampleRows(string(data), rows)
		}
		sample[name] = &fstest.MapFile{Data: data}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return sample
}

func sampleRows(table string, rows int) (kept []byte) {
	step, count := strings.Count(table, "\n")/rows+1, 0
	for line := range strings.Lines(table) {
		if strings.HasPrefix(line, "#") || strings.TrimSpace(line) == "" {
			continue
		}
		if count%step == 0 { // the header first
			kept = append(kept, line...)
		}
		count++
	}
	return kept
}

// LemmasToTry returns the listed lemmas or, for a description without a lexicon, those in the tables of its tests.
func LemmasToTry(t testing.TB, listed []string, fsys fs.FS, folder string) []string {
	t.Helper()
	if len(listed) > 0 {
		return listed
	}
	var lemmas []string
	tables, _ := fs.Glob(fsys, path.Join(folder, "tests", "*.tsv"))
	for _, name := range tables {
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if cells := strings.Split(line, "\t"); len(cells) > 2 && cells[1] != "" {
				lemmas = append(lemmas, cells[0])
			}
		}
	}
	return lemmas
}
