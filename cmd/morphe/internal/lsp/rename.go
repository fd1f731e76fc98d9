package lsp

// This file renames a symbol. The edits come from the table of names. Before they are handed over, the description is
// compiled and tested with them, so that a use that the table cannot reach is a refusal and not a broken description.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/mfh"
)

var errNoName = errors.New("there is no node, rule, class, feature, value or set here to rename")

func (s *server) prepareRename(_ *glsp.Context, params *protocol.PrepareRenameParams) (any, error) {
	snap, o := s.occurrenceAt(params.TextDocumentPositionParams)
	if snap == nil {
		return nil, errNoName
	}
	if _, err := snap.renamed(o.Symbol); err != nil {
		return nil, fmt.Errorf("cannot rename %s: %w", o.Symbol, err)
	}
	return snap.location(o.Pos, o.End).Range, nil
}

func (s *server) rename(_ *glsp.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	snap, o := s.occurrenceAt(params.TextDocumentPositionParams)
	if snap == nil {
		return nil, errNoName
	}
	// A file on disk may have changed since the last edit.
	snap = newSnapshot(newOverlay(context.Background(), s.documents), snap.main, s.Encoding)
	edits, err := snap.rename(o.Symbol, params.NewName)
	if err != nil {
		return nil, fmt.Errorf("cannot rename %s: %w", o.Symbol, err)
	}
	changes := map[string][]protocol.TextEdit{}
	for name, list := range edits {
		changes[snap.uri(name)] = list
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

// rename returns the edits to each file, in order.
func (s *snapshot) rename(symbol symbols.Symbol, name string) (map[string][]protocol.TextEdit, error) {
	if err := s.checkNewName(symbol, name); err != nil {
		return nil, err
	}
	occurrences, err := s.renamed(symbol)
	if err != nil {
		return nil, err
	}
	edits := s.edits(occurrences, func(string) string { return name })
	after := s.edited(edits)
	err = s.checkNoWorse(after, (*snapshot).allProblems)
	if isInRequests := symbol.Kind == symbols.Feature || symbol.Kind == symbols.Value; err == nil && isInRequests && s.analysisMentions(symbol.Name) {
		err = s.checkNoWorse(after, (*snapshot).analysisProblems)
	}
	return edits, err
}

func (s *snapshot) edits(occurrences []symbols.Occurrence, newName func(old string) string) map[string][]protocol.TextEdit {
	edits := map[string][]protocol.TextEdit{}
	slices.SortFunc(occurrences, func(a, b symbols.Occurrence) int { return diag.Compare(a.Pos, b.Pos) })
	for _, o := range slices.CompactFunc(occurrences, func(a, b symbols.Occurrence) bool { return a.Pos == b.Pos }) {
		edits[o.Pos.File.Name] = append(edits[o.Pos.File.Name], protocol.TextEdit{Range: s.location(o.Pos, o.End).Range, NewText: newName(o.Name)})
	}
	return edits
}

func (s *snapshot) checkNewName(symbol symbols.Symbol, name string) error {
	isPlain := func(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.N) }
	if strings.IndexFunc(name, isPlain) != 0 || strings.ContainsFunc(name, func(r rune) bool { return !isPlain(r) && !strings.ContainsRune("-_.+", r) }) {
		return fmt.Errorf("%s would not be a name in every kind of file; start with a letter or a digit, and add only - _ . and +", diag.Quote(name))
	}
	folded := strings.ToLower(norm.NFC.String(name))
	isValue := func(s symbols.Symbol) bool { return s.Kind == symbols.Value || s.Kind == symbols.Set }
	for _, o := range s.namesOf(symbol).Occurrences {
		// A set hides a value of its name, of whatever feature.
		clashes := o.Kind == symbol.Kind && o.Feature == symbol.Feature || o.Kind != symbol.Kind && isValue(o.Symbol) && isValue(symbol)
		if clashes && o.Name == folded && o.Symbol != symbol {
			return fmt.Errorf("%s is at %s already", o.Symbol, brief(o.Pos))
		}
	}
	return nil
}

// renamed returns the occurrences of a symbol, or says why they cannot all be changed.
func (s *snapshot) renamed(symbol symbols.Symbol) ([]symbols.Occurrence, error) {
	for _, d := range slices.Concat(s.ruleProblems(), s.lexiconProblems()) {
		if d.Severity == mfh.SeverityError {
			return nil, fmt.Errorf("an error may hide some of its uses; first mend %s:%d: %s", path.Base(d.File), d.Line, d.Message)
		}
	}
	table := s.namesOf(symbol)
	if reason := table.WhySpelt(symbol.Feature); symbol.Feature != "" && reason != "" {
		return nil, fmt.Errorf("the spelling of the values of %s matters, since %s", symbol.Feature, reason)
	}
	occurrences, ends := table.Of(symbol), map[diag.Pos]diag.Pos{}
	for _, o := range occurrences {
		if o.Fixed != "" {
			return nil, fmt.Errorf("at %s, %s", brief(o.Pos), o.Fixed)
		}
		if !o.Derived {
			ends[o.Pos] = o.End
		}
	}
	for _, o := range table.Occurrences {
		if ends[o.Pos] == o.End && o.Symbol != symbol && o.Fixed == "" && !o.Derived {
			return nil, fmt.Errorf("the word at %s is also %s; write it out for each of them first", brief(o.Pos), o.Symbol)
		}
	}
	isBase := symbol.Kind == symbols.Feature && s.whole().description != nil && symbol.Name == loaded.Engine(s.whole().description).Program.Features[0].Name
	if isBase && !table.NamesBase() {
		return nil, errors.New("it is the base feature by default; first name it in the description's base")
	}
	return occurrences, nil
}

func brief(pos diag.Pos) string { return fmt.Sprintf("%s:%d", path.Base(pos.File.Name), pos.Line) }

// edited returns the snapshot as it would be after some edits, which are in order.
func (s *snapshot) edited(edits map[string][]protocol.TextEdit) *snapshot {
	documents := map[string]document{}
	maps.Copy(documents, s.overlay.documents)
	for name, list := range edits {
		var edited strings.Builder
		l, done := s.layout(name), 0
		for _, edit := range list {
			edited.WriteString(l.text[done:l.offset(edit.Range.Start)] + edit.NewText)
			done = l.offset(edit.Range.End)
		}
		documents[name] = document{s.uri(name), edited.String() + l.text[done:]}
	}
	return newSnapshot(newOverlay(context.Background(), documents), s.main, s.files.Encoding)
}

// checkNoWorse fails if another snapshot has a diagnostic or a failing test on a line where this one has none.
func (s *snapshot) checkNoWorse(after *snapshot, problems func(*snapshot) []mfh.Diagnostic) error {
	type place struct {
		file     string
		line     int
		severity mfh.Severity
	}
	known := map[place]bool{}
	for _, d := range problems(s) {
		known[place{d.File, d.Line, d.Severity}] = true
	}
	for _, d := range problems(after) {
		if !known[place{d.File, d.Line, d.Severity}] {
			return fmt.Errorf("it would break %s:%d: %s", path.Base(cmp.Or(d.File, s.main)), d.Line, d.Message)
		}
	}
	return nil
}

func (s *snapshot) allProblems() []mfh.Diagnostic {
	return slices.Concat(s.ruleProblems(), s.lexiconProblems(), s.testProblems())
}
