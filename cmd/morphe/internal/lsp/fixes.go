package lsp

// This file turns each "did you mean" into a quick fix.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"
	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh"
)

func (s *server) codeAction(_ *glsp.Context, params *protocol.CodeActionParams) (any, error) {
	actions := []protocol.CodeAction{}
	snap, name := s.snapshotOf(params.TextDocument)
	if snap == nil {
		return actions, nil
	}
	problems := snap.ruleProblems
	if snap.source().isLexicon(name) {
		problems = snap.lexiconProblems
	}
	for _, d := range problems() {
		if line := uint32(d.Line - 1); d.File != name || line < params.Range.Start.Line || line > params.Range.End.Line {
			continue
		}
		if edit, ok := snap.fix(d); ok {
			actions = append(actions, protocol.CodeAction{
				Title: "Change to " + edit.NewText, Kind: new(protocol.CodeActionKindQuickFix), IsPreferred: new(true),
				Diagnostics: []protocol.Diagnostic{snap.diagnostic(d)},
				Edit:        &protocol.WorkspaceEdit{Changes: map[string][]protocol.TextEdit{snap.uri(name): {edit}}},
			})
		}
	}
	return actions, nil
}

// fix finds the misspelt word in a diagnostic's range, which may be a whole pattern, list or cell. It is the one that
// the message names, and that is near to the suggestion or else alone in the range.
func (s *snapshot) fix(d mfh.Diagnostic) (protocol.TextEdit, bool) {
	complaint, suggestion, found := strings.Cut(d.Message, "; did you mean ")
	if !found {
		return protocol.TextEdit{}, false
	}
	suggestion = strings.TrimSuffix(suggestion, "?")
	item, start := s.textOf(d), s.rangeOf(d).Start
	words := strings.FieldsFunc(item, isDelimiter)
	if whole := strings.Trim(item, `"'`); len(words) > 1 && !strings.ContainsFunc(whole, func(r rune) bool { return r != ' ' && isDelimiter(r) }) {
		words = []string{whole} // a header may have spaces in it
	}
	offset := 0
	for _, word := range words {
		offset += strings.Index(item[offset:], word)
		folded := strings.ToLower(norm.NFC.String(word))
		isNear := diag.Suggest(folded, slices.Values([]string{strings.ToLower(suggestion)})) != ""
		// A pattern has letters that may pass for the name of a class.
		isLiteral := strings.Contains(complaint, "unknown class") && !strings.HasSuffix(item[:offset], "%{")
		if (isNear || len(words) == 1) && !isLiteral && strings.Contains(strings.ToLower(complaint), folded) {
			start.Character += uint32(utf16Length(item[:offset]))
			end := protocol.Position{Line: start.Line, Character: start.Character + uint32(utf16Length(word))}
			return protocol.TextEdit{Range: protocol.Range{Start: start, End: end}, NewText: spell(d.File, word, suggestion)}, true
		}
		offset += len(word)
	}
	return protocol.TextEdit{}, false
}

// spell drops the asterisks of a register where YAML was written without them.
func spell(file, replaced, suggestion string) string {
	if syntax.IsYAML(file) && !strings.HasPrefix(replaced, "*") {
		return strings.Trim(suggestion, "*")
	}
	return suggestion
}

// isDelimiter reports whether a character ends a name in any kind of file.
func isDelimiter(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`()[]{}"',;=`, r) }
