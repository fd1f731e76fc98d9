package testkit

import (
	"embed"
	"io/fs"
	"path"
	"strings"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
)

//go:embed cases/*.txt
var caseFiles embed.FS

// A Case is a description with what must come of it. In its archive, a section whose name has a dot is a file, where
// a line that ends in "; ERROR word" or "; WARNING word" must draw that diagnostic. The other sections are tables:
//
//	-- forms --      lemma | features | form      "-" for none; a feature structure may stand for the lemma
//	-- all --        lemma | features | a, b      the variants, in order
//	-- paradigm --   lemma | form, form, ...      in order
//	-- cells --      lemma | features | label, label, ...
//	-- failures --   lemma | features | gap, rejected, ambiguous or limit | a part of the message
type Case struct {
	Name   string
	Files  fstest.MapFS // main.morph and the rest
	Tables map[string][][]string
}

// Cases returns the conformance cases, and the project's further ones.
func Cases() []Case {
	names, _ := fs.Glob(caseFiles, "cases/*.txt")
	cases := make([]Case, len(names))
	for i, name := range names {
		archive, _ := caseFiles.ReadFile(name)
		cases[i] = ParseCase(strings.TrimSuffix(path.Base(name), ".txt"), string(archive))
	}
	return cases
}

// ParseCase reads one archive.
func ParseCase(name, archive string) Case {
	c := Case{Name: name, Files: fstest.MapFS{}, Tables: map[string][][]string{}}
	for _, section := range txtar.Parse([]byte(archive)).Files {
		if strings.Contains(section.Name, ".") {
			c.Files[section.Name] = &fstest.MapFile{Data: section.Data}
			continue
		}
		for line := range strings.Lines(string(section.Data)) {
			cells := strings.Split(line, "|")
			for i := range cells {
				cells[i] = strings.TrimSpace(cells[i])
			}
			if len(cells) > 1 {
				c.Tables[section.Name] = append(c.Tables[section.Name], cells)
			}
		}
	}
	return c
}

// Compiles reports whether the description is meant to be free of errors.
func (c Case) Compiles() bool {
	for _, file := range c.Files {
		if strings.Contains(string(file.Data), "; ERROR") {
			return false
		}
	}
	return true
}
