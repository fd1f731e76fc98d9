package lsp

// This file runs a description's tests. Those of analysis are run apart, since they have to index the lexicon, which
// can take seconds.

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

const maxFailures = 1000

func (s *snapshot) testFiles(extensions ...string) (names []string) {
	_ = fs.WalkDir(s.overlay, s.testsFolder(), func(name string, _ fs.DirEntry, err error) error {
		isHidden := strings.Contains(strings.TrimPrefix(name, s.testsFolder()), "/.")
		if err == nil && !isHidden && slices.ContainsFunc(extensions, func(e string) bool { return strings.HasSuffix(strings.ToLower(path.Base(name)), e) }) {
			names = append(names, name)
		}
		return nil // there need be no tests
	})
	return names
}

func (s *snapshot) analysisFiles() []string { return s.testFiles(".ana.yaml", ".ana.yml") }

func (s *snapshot) generationFiles() []string {
	others := s.analysisFiles()
	return slices.DeleteFunc(s.testFiles(".tsv", ".csv", ".conllu", ".yaml", ".yml"), func(name string) bool { return slices.Contains(others, name) })
}

// runTests gives an empty report if there are no rows, or if the description does not compile as it is written.
func (s *snapshot) runTests(paths []string) (*testsuite.Report, error) {
	if len(paths) == 0 || len(s.source().omitted) > 0 || s.whole().description == nil {
		return &testsuite.Report{}, nil
	}
	report, err := testsuite.Run(s.whole().description, testsuite.Input{FS: s.overlay, Paths: paths, Encoding: s.files.Encoding}, testsuite.Options{})
	if errors.Is(err, testsuite.ErrNoRows) {
		return &testsuite.Report{}, nil
	}
	return report, err
}

func (s *snapshot) testProblems() []mfh.Diagnostic { return s.failures(s.tests()) }

func (s *snapshot) analysisProblems() []mfh.Diagnostic {
	return s.failures(s.runTests(s.analysisFiles()))
}

// analysisMentions reports whether a file that tests analysis has a name in it.
func (s *snapshot) analysisMentions(name string) bool {
	return slices.ContainsFunc(s.analysisFiles(), func(file string) bool {
		content, _ := s.files.ReadText(file) // a file that cannot be read mentions nothing
		words := wordsOf(content)
		return !slices.ContainsFunc(wordsOf(name), func(word string) bool { return !slices.Contains(words, word) })
	})
}

func (s *snapshot) failures(report *testsuite.Report, err error) []mfh.Diagnostic {
	if err != nil {
		return []mfh.Diagnostic{fileError(s.main, fmt.Errorf("the tests cannot run: %w", err))}
	}
	found, shown := slices.Clone(report.Warnings), 0
	for _, result := range report.Results {
		if result.Status == testsuite.Passed {
			continue
		}
		d := mfh.Diagnostic{Position: mfh.Position{File: result.File, Line: result.Line, Column: 1}, Severity: mfh.SeverityError}
		d.Message = strings.TrimSpace(result.Lemma+" "+result.Features) + ": " + result.Message
		shown++
		if shown == maxFailures && report.Failed > shown {
			d.Message += fmt.Sprintf(" (and %d more rows fail, which morphe test lists)", report.Failed-shown)
			return append(found, d)
		}
		found = append(found, d)
	}
	return found
}
