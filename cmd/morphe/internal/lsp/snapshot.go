package lsp

import (
	"errors"
	"slices"
	"strings"
	"sync"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

// A snapshot is a description at one moment. Each part of it is worked out once, when it is first asked for.
type snapshot struct {
	overlay *overlay
	files   text.Files
	main    string

	source   func() *source
	rules    func() compilation // without the rows of the lexicons
	whole    func() compilation
	tests    func() (*testsuite.Report, error) // of generation
	names    func() *symbols.Table             // of the description's own files
	allNames func() *symbols.Table             // also of its lexicons and tests

	layouts sync.Map // by path
}

// A source is a description as it is written, less the declarations that have syntax errors.
type source struct {
	syntax.Description
	faults          []*diag.Diagnostic
	omitted         []string // lines
	lexicons, words []string // paths
}

// A compilation has a description unless there are errors.
type compilation struct {
	description *mfh.Description
	diagnostics []mfh.Diagnostic
}

func newSnapshot(o *overlay, main, encoding string) *snapshot {
	s := &snapshot{overlay: o, files: text.Files{FS: o, Encoding: encoding}, main: main}
	s.source = sync.OnceValue(s.parse)
	s.rules = sync.OnceValue(func() compilation { return s.compile(s.lexiconHeads()) })
	s.whole = sync.OnceValue(func() compilation { return s.compile(map[string]string{}) })
	s.tests = sync.OnceValues(func() (*testsuite.Report, error) { return s.runTests(s.generationFiles()) })
	s.names = sync.OnceValue(func() *symbols.Table { return symbols.New(s.source().Decls) })
	s.allNames = sync.OnceValue(s.indexRows)
	return s
}

func (s *snapshot) parse() *source {
	diags := new(diag.List)
	tree, omitted, err := syntax.LoadIntact(s.files, s.main, diags)
	if err != nil {
		return &source{} // compiling reports it
	}
	parsed := &source{Description: *tree, faults: diags.Sorted(), omitted: omitted}
	paths := func(entries []syntax.String) (names []string) {
		for _, entry := range entries {
			names = append(names, s.files.Beside(entry.Pos.File.Name, entry.Text))
		}
		return names
	}
	for _, d := range syntax.All[*syntax.LexiconDecl](tree.Decls) {
		parsed.lexicons = append(parsed.lexicons, paths(d.Files)...)
	}
	for _, d := range syntax.All[*syntax.WordsDecl](tree.Decls) {
		parsed.words = append(parsed.words, paths(d.Files)...)
	}
	return parsed
}

// file returns one of the description's own files, or nil.
func (s *source) file(name string) *syntax.File {
	for _, file := range s.Files {
		if file.Source.Name == name {
			return file
		}
	}
	return nil
}

func (s *source) isLexicon(name string) bool {
	return slices.Contains(s.lexicons, name) || slices.Contains(s.words, name)
}

func (s *snapshot) testsFolder() string { return s.files.Beside(s.main, "tests") }

// reads reports whether a file is part of the description, one of its lexicons or one of its tests.
func (s *snapshot) reads(name string) bool {
	source := s.source()
	return source.file(name) != nil || source.isLexicon(name) || source.Files != nil && strings.HasPrefix(name, s.testsFolder()+"/")
}

// compile leaves out the broken declarations, and takes the texts given in place of their files.
func (s *snapshot) compile(texts map[string]string) compilation {
	for _, file := range s.source().Files {
		texts[file.Source.Name] = file.Source.Text
	}
	d, err := mfh.LoadFS(substitution{s.overlay, texts}, s.main, mfh.WithEncoding(s.files.Encoding))
	if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
		return compilation{diagnostics: failure.Diagnostics}
	}
	if err != nil {
		return compilation{diagnostics: []mfh.Diagnostic{fileError(s.main, err)}}
	}
	return compilation{d, d.Warnings()}
}

// fileError puts an error on the line that it names, or else on the first line of a file.
func fileError(name string, err error) mfh.Diagnostic {
	d := mfh.Diagnostic{Position: mfh.Position{File: name, Line: 1, Column: 1}, Severity: mfh.SeverityError, Message: err.Error()}
	if fault, ok := errors.AsType[*text.Error](err); ok && fault.Name != "" {
		d.File, d.Line, d.Message = fault.Name, max(fault.Line, 1), fault.Message
	}
	return d
}

func (s *snapshot) indexRows() *symbols.Table {
	table := symbols.New(s.source().Decls)
	add := func(record func(*diag.File), names ...string) {
		for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
			if content, err := s.files.ReadText(name); err == nil {
				record(&diag.File{Name: name, Text: content})
			}
		}
	}
	add(table.AddLexicon, s.source().lexicons...)
	add(table.AddWords, s.source().words...)
	add(table.AddTests, s.testFiles(".tsv")...)
	return table
}

// namesIn returns the smallest table that has the names in a file.
func (s *snapshot) namesIn(name string) *symbols.Table {
	if s.source().file(name) != nil {
		return s.names()
	}
	return s.allNames()
}

// namesOf returns the smallest table that has every use of a symbol.
func (s *snapshot) namesOf(symbol symbols.Symbol) *symbols.Table {
	if symbol.Kind == symbols.Feature || symbol.Kind == symbols.Value {
		return s.allNames()
	}
	return s.names()
}

func (s *snapshot) layout(name string) *layout {
	found, ok := s.layouts.Load(name)
	if !ok {
		found, _ = s.layouts.LoadOrStore(name, newLayout(editorText(s.overlay, name, s.files.Encoding)))
	}
	return found.(*layout)
}

func (s *snapshot) uri(name string) string {
	if d, isOpen := s.overlay.documents[name]; isOpen {
		return d.uri
	}
	return fileURI(name)
}

func (s *snapshot) location(start, end diag.Pos) protocol.Location {
	return protocol.Location{URI: s.uri(start.File.Name), Range: s.layout(start.File.Name).span(start.Line, start.Column, end.Column)}
}
