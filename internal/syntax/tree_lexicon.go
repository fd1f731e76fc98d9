package syntax

// This file is the part of the tree that says how words are listed, looked up and spelt.

// A LexiconDecl is morph-lexicon. Its files are relative to the file that it stands in.
type LexiconDecl struct {
	At
	Files []String
}

// A LookupDecl is morph-lookup: one rule of those that turn a lemma into a key.
type LookupDecl struct {
	At
	Clauses []*Clause
	Keep    bool    // the base form stays as it was typed
	If      *String // only a lemma that matches is looked up by its key
}

// A CompoundDecl is morph-compound. Back is empty if it was left out.
type CompoundDecl struct {
	At
	Front, Back String
	When        []Piece
	Inherit     bool // what a listed compound leaves unsaid comes from its head
}

// A ScriptDecl is morph-script.
type ScriptDecl struct {
	At
	Pairs []Pair
}

// A LenientDecl is morph-lenient.
type LenientDecl struct {
	At
	Incomplete *String
	Pairs      []Pair
	Weights    []Weight // beside Pairs
}

// A CaseDecl is morph-case. Its pairs are a capital and its small letter, where Unicode's own are wrong.
type CaseDecl struct {
	At
	Feature      Name
	Lexical      []Piece
	Abbreviation *String
	Pairs        []Pair
}

// A WordsDecl is morph-words. Its files are relative to the file that it stands in.
type WordsDecl struct {
	At
	Files []String
}

// A MarkersDecl is morph-markers.
type MarkersDecl struct {
	At
	Characters String
}

// A WeightsDecl is morph-weights.
type WeightsDecl struct {
	At
	Entries []WeightedPieces
}

// WeightedPieces gives a weight to each reading for which all the pieces hold.
type WeightedPieces struct {
	Weight Weight
	Pieces []Piece
}
