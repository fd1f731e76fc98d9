package lsp

// This file follows the open documents, and finds the description that each belongs to.

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"sync/atomic"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

// A project is a description of which some file is open.
type project struct {
	main     string
	snapshot *snapshot
	cancel   context.CancelFunc
	running  [stages]chan struct{}    // each holds a token while its stage runs, so that work does not pile up
	checked  atomic.Pointer[snapshot] // the latest whose lexicons were checked whole
	testsDue *atomic.Bool             // the latest check has yet to finish a run of the tests
}

func (s *server) didOpen(_ *glsp.Context, params *protocol.DidOpenTextDocumentParams) error {
	s.setDocument(document{params.TextDocument.URI, params.TextDocument.Text})
	s.checkAll(false)
	return nil
}

func (s *server) didClose(_ *glsp.Context, params *protocol.DidCloseTextDocumentParams) error {
	s.documents = maps.Clone(s.documents)
	delete(s.documents, pathOf(params.TextDocument.URI))
	s.checkAll(false)
	return nil
}

func (s *server) didSave(*glsp.Context, *protocol.DidSaveTextDocumentParams) error {
	s.checkAll(true)
	return nil
}

func (s *server) didChangeFiles(*glsp.Context, *protocol.DidChangeWatchedFilesParams) error {
	s.checkAll(true)
	return nil
}

func (s *server) didChange(_ *glsp.Context, params *protocol.DidChangeTextDocumentParams) error {
	name := pathOf(params.TextDocument.URI)
	d, isOpen := s.documents[name]
	if !isOpen {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEvent:
			d.text = newLayout(d.text).replace(*change.Range, change.Text)
		case protocol.TextDocumentContentChangeEventWhole:
			d.text = change.Text
		}
	}
	s.setDocument(d)
	if s.owners[name] == nil && syntax.IsYAML(name) { // it may have become a description
		s.checkAll(false)
		return nil
	}
	// Any description may include the file, or have lost it to a syntax error for the moment.
	for _, p := range s.projects {
		s.check(p, trigger{edited: name})
	}
	return nil
}

func (s *server) setDocument(d document) {
	documents := map[string]document{}
	maps.Copy(documents, s.documents)
	documents[pathOf(d.uri)] = d
	s.documents = documents
}

// checkAll finds the description of each open document anew, and checks those descriptions.
func (s *server) checkAll(saved bool) {
	finder := mainFinder{newOverlay(context.Background(), s.documents), s.Encoding, map[string]*snapshot{}}
	projects, owners := map[string]*project{}, map[string]*project{}
	for name := range s.documents {
		main := finder.mainOf(name)
		if earlier := s.owners[name]; earlier != nil && (main == "" || main == name) && len(finder.snapshot(earlier.main).source().omitted) > 0 {
			main = earlier.main // the declaration that names the file may be the broken one
		}
		if main == "" {
			continue
		}
		if projects[main] == nil {
			projects[main] = s.project(main)
		}
		owners[name] = projects[main]
	}
	for main, p := range s.projects {
		if projects[main] == nil {
			p.cancel()
			s.board.remove(main)
		}
	}
	s.projects, s.owners = projects, owners
	for _, p := range projects {
		s.check(p, trigger{saved: saved})
	}
}

func (s *server) project(main string) *project {
	if p := s.projects[main]; p != nil {
		return p
	}
	p := &project{main: main, cancel: func() {}, testsDue: new(atomic.Bool)}
	for i := range p.running {
		p.running[i] = make(chan struct{}, 1)
	}
	return p
}

// A mainFinder parses each file that might be a main file at most once.
type mainFinder struct {
	files     *overlay
	encoding  string
	snapshots map[string]*snapshot
}

func (f mainFinder) snapshot(main string) *snapshot {
	if f.snapshots[main] == nil {
		f.snapshots[main] = newSnapshot(f.files, main, f.encoding)
	}
	return f.snapshots[main]
}

// mainOf returns the main file of a document's description, or "" if it is part of none. That is the nearest main.morph
// or main.yaml above that reads it; or else the file in its folder or the one above that reads it and most others.
func (f mainFinder) mainOf(name string) string {
	for below, folder := name, path.Dir(name); folder != below; below, folder = folder, path.Dir(folder) {
		for _, entry := range syntax.MainFiles() {
			if main := path.Join(folder, entry); f.snapshot(main).reads(name) {
				return main
			}
		}
	}
	best, mostFiles := "", 0
	for _, main := range slices.Concat([]string{name}, filesIn(path.Dir(name)), filesIn(path.Dir(path.Dir(name)))) {
		if path.Ext(main) != ".morph" && !syntax.IsYAML(main) {
			continue
		}
		// Most YAML files are no descriptions.
		candidate := f.snapshot(main)
		if files := len(candidate.source().Files); candidate.reads(name) && files > mostFiles &&
			(!syntax.IsYAML(main) || files > 1 || len(candidate.source().Decls) > 0) {
			best, mostFiles = main, files
		}
	}
	return best
}

func filesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder) // a folder that cannot be read holds no description
	for _, entry := range entries {
		names = append(names, path.Join(folder, entry.Name()))
	}
	return names
}

// snapshotOf returns the description that a document is part of, or nil, and the document's path.
func (s *server) snapshotOf(id protocol.TextDocumentIdentifier) (*snapshot, string) {
	name := pathOf(id.URI)
	if p := s.owners[name]; p != nil {
		return p.snapshot, name
	}
	return nil, name
}

// locate is snapshotOf for a place in a document.
func (s *server) locate(at protocol.TextDocumentPositionParams) (*snapshot, diag.Pos) {
	snap, name := s.snapshotOf(at.TextDocument)
	if snap == nil {
		return nil, diag.Pos{}
	}
	return snap, diag.Pos{File: &diag.File{Name: name}, Line: int(at.Position.Line) + 1, Column: snap.layout(name).column(at.Position)}
}
