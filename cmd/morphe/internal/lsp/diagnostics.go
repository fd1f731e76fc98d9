package lsp

// This file works out the diagnostics of a snapshot, in stages that are each published as they end. Of the rules
// and the lexicons, what was edited comes first (lexicons.go), and the whole waits until the typing pauses. The tests
// wait for a save. What a later stage said before stays in place until then.

import (
	"cmp"
	"context"
	"math"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	protocol "github.com/tliron/glsp/protocol_3_16"
	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh"
)

type stage int

const (
	rulesStage stage = iota
	lexiconStage
	testStage
	analysisStage
	stages
)

const typingPause = 150 * time.Millisecond

// A trigger is why a description is checked.
type trigger struct {
	edited string // a path
	saved  bool
}

// check gives a project a new snapshot, and cancels the work on the one before.
func (s *server) check(p *project, t trigger) {
	p.cancel()
	ctx, cancel := context.WithCancel(context.Background())
	snap := newSnapshot(newOverlay(ctx, s.documents), p.main, s.Encoding)
	p.snapshot, p.cancel = snap, cancel
	// An edit to a test file moves the rows that its failures are on, so it counts as a save.
	testsDue := new(atomic.Bool)
	testsDue.Store(t.saved || p.testsDue.Load() || strings.HasPrefix(t.edited, snap.testsFolder()+"/"))
	p.testsDue = testsDue
	run := func(st stage, find func() []mfh.Diagnostic) {
		select {
		case p.running[st] <- struct{}{}:
			defer func() { <-p.running[st] }()
		case <-ctx.Done():
		}
		if ctx.Err() == nil {
			s.board.post(ctx, p.main, st, snap.convert(s.guarded(p.main, find)))
		}
	}
	pause := func() {
		if t.edited != "" {
			select {
			case <-time.After(typingPause):
			case <-ctx.Done():
			}
		}
	}
	// Only the order depends on this, so the extension is enough to go by.
	inLexicon := t.edited != "" && path.Ext(t.edited) != ".morph" && !syntax.IsYAML(t.edited)
	s.work.Go(func() {
		switch earlier := p.checked.Load(); {
		case !inLexicon:
			run(rulesStage, snap.ruleProblems)
			pause()
		case earlier != nil:
			run(lexiconStage, func() []mfh.Diagnostic { return snap.changedRowProblems(earlier) })
			pause()
		}
		run(lexiconStage, func() []mfh.Diagnostic {
			found := snap.lexiconProblems()
			snap.readLexicons()
			if ctx.Err() == nil {
				p.checked.Store(snap)
			}
			return found
		})
		if inLexicon {
			run(rulesStage, snap.ruleProblems)
		}
		if testsDue.Load() {
			run(testStage, snap.testProblems)
			run(analysisStage, snap.analysisProblems)
			testsDue.Store(ctx.Err() != nil)
		}
	})
}

// guarded turns a panic into a diagnostic.
func (s *server) guarded(main string, find func() []mfh.Diagnostic) (found []mfh.Diagnostic) {
	defer func() {
		if fault := recover(); fault != nil {
			s.log.Print(internalError(fault))
			found = []mfh.Diagnostic{fileError(main, internalError(fault))}
		}
	}()
	return find()
}

// ruleProblems returns what is wrong in the description's own files.
func (s *snapshot) ruleProblems() []mfh.Diagnostic {
	var found []mfh.Diagnostic
	for _, fault := range s.source().faults {
		d := diagnosticAt(fault.Pos, mfh.SeverityError, fault.Message)
		for _, note := range fault.Notes {
			d.Notes = append(d.Notes, diagnosticAt(note.Pos, mfh.SeverityNote, note.Message))
		}
		found = append(found, d)
	}
	for _, d := range s.withoutConsequences(s.rules().diagnostics) {
		isRepeat := slices.ContainsFunc(found, func(e mfh.Diagnostic) bool { return e.Position == d.Position && e.Message == d.Message })
		if !isRepeat && !s.source().isLexicon(d.File) {
			found = append(found, d)
		}
	}
	return found
}

func diagnosticAt(pos diag.Pos, severity mfh.Severity, message string) mfh.Diagnostic {
	d := mfh.Diagnostic{Severity: severity, Message: message}
	if pos.IsValid() {
		d.Position = mfh.Position{File: pos.File.Name, Line: max(pos.Line, 1), Column: max(pos.Column, 1)}
		d.EndColumn = pos.End().Column
	}
	return d
}

// withoutConsequences drops what may only follow from leaving the broken declarations out: the warnings, which are
// mostly of things unused, and each error about a word that those declarations have.
func (s *snapshot) withoutConsequences(diagnostics []mfh.Diagnostic) []mfh.Diagnostic {
	if len(s.source().omitted) == 0 {
		return slices.Clone(diagnostics)
	}
	lost := map[string]bool{}
	for _, line := range s.source().omitted {
		for _, word := range wordsOf(line) {
			lost[word] = true
		}
	}
	if lost["morph-include"] || lost["include"] {
		return nil // any name could be declared in the files that are missing
	}
	return slices.DeleteFunc(slices.Clone(diagnostics), func(d mfh.Diagnostic) bool {
		named := wordsOf(d.Message)
		return d.Severity != mfh.SeverityError ||
			slices.ContainsFunc(wordsOf(s.textOf(d)), func(word string) bool { return lost[word] && slices.Contains(named, word) })
	})
}

// wordsOf returns the words of some text in lower case. The name of a table's cell is several.
func wordsOf(text string) []string {
	return strings.FieldsFunc(strings.ToLower(norm.NFC.String(text)), func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && r != '-' && r != '_'
	})
}

// rangeOf gives a diagnostic without an end the rest of its line.
func (s *snapshot) rangeOf(d mfh.Diagnostic) protocol.Range {
	return s.layout(d.File).span(d.Line, d.Column, cmp.Or(d.EndColumn, math.MaxInt))
}

func (s *snapshot) textOf(d mfh.Diagnostic) string {
	l, r := s.layout(d.File), s.rangeOf(d)
	return l.text[l.offset(r.Start):max(l.offset(r.End), l.offset(r.Start))]
}

func (s *snapshot) convert(diagnostics []mfh.Diagnostic) findings {
	found := findings{}
	for _, d := range diagnostics {
		d.File = cmp.Or(d.File, s.main)
		found[d.File] = fileFindings{s.uri(d.File), append(found[d.File].diagnostics, s.diagnostic(d))}
	}
	return found
}

func (s *snapshot) diagnostic(d mfh.Diagnostic) protocol.Diagnostic {
	severity := protocol.DiagnosticSeverityError
	if d.Severity == mfh.SeverityWarning {
		severity = protocol.DiagnosticSeverityWarning
	}
	converted := protocol.Diagnostic{Range: s.rangeOf(d), Severity: &severity, Source: new("morphe"), Message: d.Message}
	for _, note := range d.Notes {
		if note.File != "" {
			converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{
				Location: protocol.Location{URI: s.uri(note.File), Range: s.rangeOf(note)}, Message: note.Message,
			})
		}
	}
	return converted
}
