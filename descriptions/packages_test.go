package descriptions_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/descriptions/akkadian"
	"github.com/imorphe/morphe/descriptions/arabic"
	"github.com/imorphe/morphe/descriptions/egyptian"
	"github.com/imorphe/morphe/descriptions/english"
	"github.com/imorphe/morphe/descriptions/french"
	"github.com/imorphe/morphe/descriptions/german"
	"github.com/imorphe/morphe/descriptions/hebrew"
	"github.com/imorphe/morphe/descriptions/italian"
	"github.com/imorphe/morphe/descriptions/portuguese"
	"github.com/imorphe/morphe/descriptions/russian"
	"github.com/imorphe/morphe/descriptions/spanish"
	"github.com/imorphe/morphe/descriptions/syriac"
	"github.com/imorphe/morphe/mfh"
)

var packages = map[string]func() *mfh.Description{
	"akkadian":   akkadian.Description,
	"arabic":     arabic.Description,
	"egyptian":   egyptian.Description,
	"english":    english.Description,
	"french":     french.Description,
	"german":     german.Description,
	"hebrew":     hebrew.Description,
	"italian":    italian.Description,
	"portuguese": portuguese.Description,
	"russian":    russian.Description,
	"spanish":    spanish.Description,
	"syriac":     syriac.Description,
}

func TestEachFolderIsAPackage(t *testing.T) {
	folders, err := fs.ReadDir(descriptions.FS, ".")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		name := folder.Name()
		description, ok := packages[name]
		if !ok {
			t.Errorf("%s has no package in this test", name)
			continue
		}
		d := description()
		if d.Name() != name || !slices.Equal(d.Lemmas(), load(t, name).Lemmas()) {
			t.Errorf("package %s has the description %s, or other lemmas than its folder", name, d.Name())
		}
		if description() != d {
			t.Errorf("package %s loads its description twice", name)
		}
	}
}

// A program may copy a folder of FS into its own module, where a Go file would not compile.
func TestFSHasEveryFileButGo(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		_, err = fs.Stat(descriptions.FS, path)
		if isEmbedded, isGo := err == nil, filepath.Ext(path) == ".go"; isEmbedded == isGo {
			t.Errorf("%s: embedded is %v", path, isEmbedded)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
