// Package testsuite compares a description with files of expected forms, and fits a lexicon to attested ones.
//
// A file is a UniMorph table (lemma, form and features, with tabs between), GiellaLT's morph-test YAML, or a treebank
// in CoNLL-U.
// [Check] runs a description's tests from go test, and [Run] returns the results as data.
package testsuite

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// Input says which files of forms to read.
type Input struct {
	// FS holds the files. If it is nil, they are the operating system's.
	FS fs.FS
	// Paths names files, and folders of .tsv, .csv, .conllu, .yaml and .yml files. If it is empty, it is the
	// folder tests beside the description's main file.
	Paths []string
	// Encoding names the code page, such as windows-1256, of files that are neither UTF-8 nor UTF-16.
	Encoding string
	// Stdin, if set, is read as a table for the path "-".
	Stdin io.Reader
	// Defaults are for the features that a row lacks. [Update] does not use them.
	Defaults mfh.Features
	// Progress, if set, is told from time to time how many of the rows are done.
	Progress func(done, total int)
}

// Options says how much a run demands. With the zero value, a row passes if its form is among those generated.
type Options struct {
	// Exact also fails each generated form that the rows of its cell do not list.
	Exact bool
	// Exhaustive also fails each cell of a tested lemma's paradigm that has no row.
	Exhaustive bool
	// Coverage fills in [Report.Coverage], and makes [Check] fail unless every leaf is reached and every clause run.
	Coverage bool
	// BothDirections also tests analysis with each of GiellaLT's files, unless its name ends in .gen.yaml.
	BothDirections bool
}

// ErrNoRows means that the input has no rows, so that nothing would be checked.
var ErrNoRows = errors.New("there are no rows of forms")

// TB is the part of testing.TB that [Check] uses.
type TB interface {
	Helper()
	Errorf(format string, args ...any)
	Logf(format string, args ...any)
}

// Check loads the description at a path and runs the files in its tests folder. It reports each failure to t, and logs
// warnings. If fsys is nil, the path is the operating system's.
func Check(t TB, fsys fs.FS, path string, o Options) {
	t.Helper()
	d, err := mfh.LoadFS(fsys, path)
	if err != nil {
		t.Errorf("%v", err)
		return
	}
	report, err := Run(d, Input{FS: fsys}, o)
	if err != nil {
		t.Errorf("%v", err)
		return
	}
	for _, warning := range slices.Concat(d.Warnings(), report.Warnings) {
		t.Logf("%v", warning)
	}
	for _, result := range report.Results {
		if result.Status != Passed {
			t.Errorf("%v", result)
		}
	}
	if c := report.Coverage; c != nil {
		for _, leaf := range c.Unreached {
			t.Errorf("%v: no test reaches the leaf %s", leaf.Position, leaf.Name)
		}
		for _, clause := range c.Unrun {
			t.Errorf("%v: no test runs %s", clause.Position, clause.Name)
		}
	}
	t.Logf("%d passed, %d failed", report.Passed, report.Failed)
}

// A reading is the content of an Input.
type reading struct {
	files    []*expect.File
	lemmas   []*expect.Lemma
	rows     int
	warnings []mfh.Diagnostic
}

func (in Input) read(p *program.Program) (*reading, error) {
	r := new(reading)
	if err := r.add(p, in); err != nil {
		return nil, err
	}
	defaults := p.NewRequest()
	for _, name := range p.FeatureNames() {
		if err := p.Set(defaults, name, in.Defaults.Get(name)); err != nil {
			return nil, err
		}
	}
	r.lemmas = expect.Group(p, r.files, defaults)
	return r, nil
}

// add reads files. They are added even if they have no rows, which is an error.
func (r *reading) add(p *program.Program, in Input) error {
	if err := text.CheckEncoding(in.Encoding); err != nil {
		return err
	}
	source := expect.NewSource(p)
	source.Files, source.Stdin = text.Files{FS: in.FS, Encoding: in.Encoding}, in.Stdin
	source.Warn = func(file string, line int, message string) {
		r.warnings = append(r.warnings, warning(file, line, message))
	}
	paths := in.Paths
	if len(paths) == 0 {
		paths = []string{source.Files.Beside(p.Sources[0].Name, "tests")}
		if _, err := source.Files.Stat(paths[0]); errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%w: the folder %s does not exist; make it, or name a file", ErrNoRows, paths[0])
		}
	}
	files, err := source.Read(paths)
	if err != nil {
		return err
	}
	before := r.rows
	for _, file := range files {
		r.files, r.rows = append(r.files, file), r.rows+len(file.Rows)
	}
	if r.rows == before {
		return fmt.Errorf("%w in %s; a row is lemma⇥form⇥features, in a .tsv file", ErrNoRows, strings.Join(paths, ", "))
	}
	return nil
}

func warning(file string, line int, message string) mfh.Diagnostic {
	return mfh.Diagnostic{Position: mfh.Position{File: file, Line: max(line, 1), Column: 1}, Severity: mfh.SeverityWarning, Message: message}
}
