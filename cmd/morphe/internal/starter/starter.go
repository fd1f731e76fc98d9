// Package starter writes the small description that a new one starts from.
package starter

import (
	"embed"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

//go:embed files
var templates embed.FS

// generateFile is not among the embedded files, since go generate would then run its directive in this repository.
const generateFile = "// Package NAME inflects words. Its code is generated from the description in this folder.\npackage NAME\n\n" +
	"//go:generate go tool morphe compile . -o morphology.go\n"

// Write puts a description into a folder and returns the names of its files. If one is there already, it writes none.
func Write(folder string, asYAML bool) ([]string, error) {
	if main, err := syntax.MainFile(text.Files{}, folder); err == nil {
		return nil, exists(main)
	}
	entries := []string{"main.morph", "lexicon.tsv", "tests/nouns.tsv", "generate.go"}
	if asYAML {
		entries[0] = "main.yaml"
	}
	name := packageName(folder)
	var written []string
	for _, entry := range entries {
		content, err := templates.ReadFile("files/" + entry)
		if err != nil {
			content = []byte(generateFile)
		}
		file := filepath.Join(folder, filepath.FromSlash(entry))
		if err := create(file, strings.ReplaceAll(string(content), "NAME", name)); err != nil {
			for _, file := range written {
				_ = os.Remove(file)
			}
			return nil, err
		}
		written = append(written, file)
	}
	return written, nil
}

func exists(name string) error {
	return fmt.Errorf("%s already exists, and init never overwrites; name a new folder", name)
}

func create(name, content string) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return exists(name)
	}
	if err != nil {
		return err
	}
	_, err = file.WriteString(content)
	err = errors.Join(err, file.Close())
	if err != nil {
		_ = os.Remove(name)
	}
	return err
}

// packageName is that of the Go files in the folder, or else is made from the folder's own.
func packageName(folder string) string {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			if file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(folder, name), nil, parser.PackageClauseOnly); err == nil {
				return file.Name.Name
			}
		}
	}
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, filepath.Base(folder))
	if !token.IsIdentifier(name) || name == "main" || name == "init" {
		return "morphology"
	}
	return name
}
