package lsp

// This file answers the requests that only read the table of names.

import (
	"slices"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/internal/syntax"
)

// occurrenceAt returns the name at a place in a document, and nil for the snapshot if there is none.
func (s *server) occurrenceAt(at protocol.TextDocumentPositionParams) (*snapshot, symbols.Occurrence) {
	if snap, pos := s.locate(at); snap != nil {
		if o, ok := snap.namesIn(pos.File.Name).At(pos); ok {
			return snap, o
		}
	}
	return nil, symbols.Occurrence{}
}

func (s *snapshot) locations(occurrences []symbols.Occurrence) []protocol.Location {
	locations, seen := []protocol.Location{}, map[protocol.Location]bool{}
	for _, o := range occurrences {
		if location := s.location(o.Pos, o.End); !seen[location] {
			seen[location], locations = true, append(locations, location)
		}
	}
	return locations
}

func (s *server) definition(_ *glsp.Context, params *protocol.DefinitionParams) (any, error) {
	snap, use := s.occurrenceAt(params.TextDocumentPositionParams)
	if snap == nil {
		return nil, nil
	}
	definitions := snap.names().Definitions(use)
	if len(definitions) == 0 && use.Kind == symbols.Node { // a virtual node is declared by being named
		all := snap.names().Of(use.Symbol)
		definitions = all[:min(len(all), 1)]
	}
	return snap.locations(definitions), nil
}

func (s *server) references(_ *glsp.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	snap, use := s.occurrenceAt(params.TextDocumentPositionParams)
	if snap == nil {
		return nil, nil
	}
	return snap.locations(slices.DeleteFunc(snap.namesOf(use.Symbol).Of(use.Symbol), func(o symbols.Occurrence) bool {
		return o.Defines && !params.Context.IncludeDeclaration
	})), nil
}

var symbolKinds = map[symbols.Kind]protocol.SymbolKind{
	symbols.Node: protocol.SymbolKindClass, symbols.Rule: protocol.SymbolKindFunction, symbols.Class: protocol.SymbolKindConstant,
	symbols.Feature: protocol.SymbolKindEnum, symbols.Value: protocol.SymbolKindEnumMember, symbols.Set: protocol.SymbolKindArray,
}

// documentSymbols lists what a file defines: a node under its first parent, a rule under its node and a value under its
// feature, if the file defines those too.
func (s *server) documentSymbols(_ *glsp.Context, params *protocol.DocumentSymbolParams) (any, error) {
	snap, name := s.snapshotOf(params.TextDocument)
	if snap == nil {
		return nil, nil
	}
	parents := map[string]string{}
	for _, form := range slices.Backward(snap.names().Forms) {
		if form.Parent.Given() {
			parents[form.Node.Text] = form.Parent.Text
		}
	}
	var defined []symbols.Occurrence
	isHere := map[symbols.Symbol]bool{}
	for _, o := range snap.names().Occurrences {
		if o.Defines && o.Pos.File.Name == name && (o.Kind == symbols.Rule || !isHere[o.Symbol]) {
			isHere[o.Symbol], defined = true, append(defined, o)
		}
	}
	var top []symbols.Occurrence
	below := map[symbols.Symbol][]symbols.Occurrence{}
	for _, o := range defined {
		above := symbols.Symbol{Kind: symbols.Node, Name: o.Holder}
		switch o.Kind {
		case symbols.Node:
			above.Name = parents[o.Name]
		case symbols.Value:
			above = symbols.Symbol{Kind: symbols.Feature, Name: o.Feature}
		}
		if isHere[above] {
			below[above] = append(below[above], o)
		} else {
			top = append(top, o)
		}
	}
	return snap.outline(top, below), nil
}

// outline ends, since each symbol is below at most one other: a cycle of parents is not reached from the top.
func (s *snapshot) outline(level []symbols.Occurrence, below map[symbols.Symbol][]symbols.Occurrence) []protocol.DocumentSymbol {
	outline := []protocol.DocumentSymbol{}
	for _, o := range level {
		at := s.location(o.Pos, o.End).Range
		symbol := protocol.DocumentSymbol{Name: o.Name, Kind: symbolKinds[o.Kind], Range: at, SelectionRange: at}
		if o.Kind == symbols.Rule && o.Holder != syntax.GlobalSource {
			symbol.Detail = new("of " + o.Holder)
		}
		symbol.Children = s.outline(below[o.Symbol], below)
		outline = append(outline, symbol)
	}
	return outline
}
