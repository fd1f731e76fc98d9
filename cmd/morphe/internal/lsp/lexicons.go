package lsp

// This file shortens lexicons for the first answer to an edit, since their rows take most of a compilation. The rules
// need only a lexicon's header. A row is checked by itself, so after an edit to a lexicon the rows that were sound before
// can be left empty. Either way, a compilation of the whole follows when the typing pauses.

import (
	"bytes"
	"io"
	"slices"
	"strings"

	"github.com/imorphe/morphe/mfh"
)

// headSize is the bytes at the start of a lexicon that are always kept, for its header.
const headSize = 4 << 10

// lexiconHeads cuts each lexicon short. The rules need only its header, and its rows take most of a compilation.
func (s *snapshot) lexiconHeads() map[string]string {
	heads := map[string]string{}
	for _, name := range slices.Concat(s.source().lexicons, s.source().words) {
		file, err := s.overlay.Open(name)
		if err != nil {
			continue // compiling reports it
		}
		head, _ := io.ReadAll(io.LimitReader(file, headSize))
		file.Close()
		// A file in UTF-16 has zero bytes, and cannot be cut at the byte for a line end.
		if end := bytes.LastIndexByte(head, '\n'); len(head) == headSize && end > 0 && bytes.IndexByte(head, 0) < 0 {
			heads[name] = string(head[:end])
		}
	}
	return heads
}

// changedRowProblems is lexiconProblems for the rows that an earlier snapshot did not have, or found fault with.
func (s *snapshot) changedRowProblems(earlier *snapshot) []mfh.Diagnostic {
	texts := map[string]string{}
	for _, name := range slices.Concat(s.source().lexicons, s.source().words) {
		before, now := earlier.layout(name), s.layout(name)
		isSound := make(map[string]bool, len(before.starts))
		for line := range before.starts {
			isSound[before.line(line)] = true
		}
		for _, d := range earlier.whole().diagnostics {
			if d.File == name {
				delete(isSound, before.line(d.Line-1))
			}
		}
		var kept strings.Builder
		for line, start := range now.starts {
			if row := now.line(line); start < headSize || !isSound[row] {
				kept.WriteString(row)
			}
			kept.WriteByte('\n')
		}
		texts[name] = kept.String()
	}
	return s.inLexicons(s.compile(texts))
}

// readLexicons keeps the text of each lexicon, which cannot be read once the snapshot has been cancelled.
func (s *snapshot) readLexicons() {
	for _, name := range slices.Concat(s.source().lexicons, s.source().words) {
		s.layout(name)
	}
}

func (s *snapshot) lexiconProblems() []mfh.Diagnostic { return s.inLexicons(s.whole()) }

func (s *snapshot) inLexicons(c compilation) []mfh.Diagnostic {
	return slices.DeleteFunc(s.withoutConsequences(c.diagnostics), func(d mfh.Diagnostic) bool { return !s.source().isLexicon(d.File) })
}
