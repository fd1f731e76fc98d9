package lsp

// This file completes a word by asking the parser. It writes a made-up word at the cursor, closes what is open, and
// parses that. Where a keyword belongs, the parser's complaint lists the ones that it knows; where a name belongs, the
// table of names says what kind it took the word for. So completion has no grammar of its own to keep in step. It
// costs four parses, of one declaration or of one YAML file.

import (
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/text"
)

// probe is the made-up word. It starts as a declaration does, so that it is taken for one wherever it is indented.
const probe = "morph-probe"

var completionKinds = map[symbols.Kind]protocol.CompletionItemKind{
	symbols.Node: protocol.CompletionItemKindClass, symbols.Rule: protocol.CompletionItemKindFunction,
	symbols.Class: protocol.CompletionItemKindConstant, symbols.Feature: protocol.CompletionItemKindEnum,
	symbols.Value: protocol.CompletionItemKindEnumMember, symbols.Set: protocol.CompletionItemKindEnumMember,
}

func (s *server) completion(_ *glsp.Context, params *protocol.CompletionParams) (any, error) {
	items := []protocol.CompletionItem{}
	snap, name := s.snapshotOf(params.TextDocument)
	if snap == nil {
		return items, nil
	}
	l := snap.layout(name)
	cursor := l.offset(params.Position)
	isInWord := func(r rune) bool { return !isDelimiter(r) && (r != ':' || !syntax.IsYAML(name)) }
	before, after := strings.TrimRightFunc(l.text[:cursor], isInWord), strings.TrimLeftFunc(l.text[cursor:], isInWord)
	typed := protocol.Range{Start: params.Position, End: params.Position}
	typed.Start.Character -= min(uint32(utf16Length(l.text[len(before):cursor])), typed.Start.Character)
	seen := map[string]bool{}
	add := func(word string, kind protocol.CompletionItemKind, detail string) {
		if !seen[word] && word != probe {
			seen[word] = true
			items = append(items, protocol.CompletionItem{Label: word, Kind: &kind, Detail: &detail, TextEdit: protocol.TextEdit{Range: typed, NewText: word}})
		}
	}
	keywords, uses := snap.probe(name, before, after)
	for _, use := range uses {
		for _, symbol := range snap.names().Candidates(use) {
			add(symbol.Name, completionKinds[symbol.Kind], symbol.String())
		}
	}
	for _, keyword := range keywords {
		add(keyword, protocol.CompletionItemKindKeyword, syntax.Usage(keyword))
	}
	return items, nil
}

// probe returns the keywords that fit between two texts, and the uses of a name that a word there would be.
func (s *snapshot) probe(name, before, after string) (keywords []string, uses []symbols.Occurrence) {
	before, _ = text.Decode([]byte(before), "") // text that cannot be decoded has nothing to complete
	after, _ = text.Decode([]byte(after), "")
	collect := func(table *symbols.Table) {
		for _, o := range table.Occurrences {
			if o.Name == probe && !o.Defines {
				uses = append(uses, o)
			}
		}
	}
	if s.source().isLexicon(name) {
		table := symbols.New(s.source().Decls)
		if file := (&diag.File{Name: name, Text: before + probe + after}); slices.Contains(s.source().words, name) {
			table.AddWords(file)
		} else {
			table.AddLexicon(file)
		}
		collect(table)
		return nil, uses
	}
	if s.source().file(name) == nil {
		return nil, nil
	}
	if strings.HasSuffix(before, "%{") {
		return nil, []symbols.Occurrence{{Symbol: symbols.Symbol{Kind: symbols.Class}}}
	}
	probes := morphProbes
	if syntax.IsYAML(name) {
		probes = yamlProbes
	}
	for _, source := range probes(name, before, after) {
		diags := new(diag.List)
		collect(symbols.New(syntax.Parse(&diag.File{Name: name, Text: source}, diags).Decls))
		for _, d := range diags.Sorted() {
			if strings.HasPrefix(strings.TrimPrefix(d.Pos.Rest(), ":"), probe) {
				keywords = append(keywords, d.Expected...)
			}
		}
	}
	return keywords, uses
}

// morphProbes returns the declaration at the cursor with a name and with a slot there, both whole and cut off after it.
func morphProbes(name, before, after string) (sources []string) {
	line := strings.Count(before, "\n")
	lines := strings.Split(before+"\x00"+after, "\n")
	from, to := syntax.DeclarationLines(name, lines, line)
	before, after, _ = strings.Cut(strings.Join(lines[from:to], "\n"), "\x00")
	for _, word := range []string{probe, ":" + probe} {
		sources = append(sources, closeLists(before+word+after), closeLists(before+word))
	}
	return sources
}

func closeLists(source string) string {
	scanner, depth := sexpr.Scanner{Text: source}, 0
	for token := scanner.Next(); token.Kind != sexpr.End; token = scanner.Next() {
		switch token.Kind {
		case sexpr.List:
			depth++
		case sexpr.Close:
			depth = max(depth-1, 0)
		}
	}
	return source + "\n" + strings.Repeat(")", depth)
}

// yamlProbes returns the file with a name and with a key at the cursor, both whole and with that line cut off and closed.
func yamlProbes(_, before, after string) (sources []string) {
	var closers string
	for _, r := range before[strings.LastIndexByte(before, '\n')+1:] {
		switch {
		case r == '[':
			closers = "]" + closers
		case r == '{':
			closers = "}" + closers
		case closers != "" && r == rune(closers[0]):
			closers = closers[1:]
		}
	}
	_, below, _ := strings.Cut(after, "\n")
	for _, word := range []string{probe, probe + ": x"} {
		sources = append(sources, before+word+after, before+word+closers+"\n"+below)
	}
	return sources
}
