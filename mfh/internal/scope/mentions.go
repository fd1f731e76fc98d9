package scope

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
)

// mentionAll notes each feature that a declaration uses, and each value that it tests for.
// Codes are handed out only once all are known, since a symbol also matches every string that spells it.
func (s *Scope) mentionAll(decl syntax.Decl) {
	switch decl := decl.(type) {
	case *syntax.FormDecl:
		s.mentionPieces(decl.Pieces, false)
		if decl.Allomorph != nil && decl.Allomorph.Own.Given() {
			s.mentionAllomorph(decl.Allomorph.Own)
		}
		for _, rule := range decl.Rules.Own {
			s.mentionRule(rule)
		}
	case *syntax.AllomorphDecl:
		s.mentionAllomorph(decl.Feature)
	case *syntax.RuleDecl:
		s.mentionRule(decl.Rule)
	case *syntax.GlobalRuleDecl:
		s.mentionRule(decl.Rule)
	case *syntax.LookupDecl:
		s.mentionRule(&syntax.Rule{Clauses: decl.Clauses})
	case *syntax.FeatureDecl:
		for _, guess := range decl.Guesses {
			s.mentionPieces(guess.When, true)
		}
	case *syntax.CompoundDecl:
		s.mentionPieces(decl.When, true)
	case *syntax.CaseDecl:
		s.mentionPieces(decl.Lexical, true)
	case *syntax.WeightsDecl:
		syntax.EachPiece(decl, s.mentionWeighted)
	case *syntax.TagsDecl:
		syntax.EachPiece(decl, s.mentionLemmas)
	case *syntax.TagDecl:
		for _, setting := range decl.Settings {
			s.mention(setting.Feature)
		}
	}
}

// mentionLemmas gives a code to each lemma that a tag set tests for, since the tagger knows a reading by its codes.
func (s *Scope) mentionLemmas(piece *syntax.Piece) {
	if f := s.features[piece.Feature.Text]; f != nil && f.index == 0 && piece.Kind != syntax.Matches {
		for _, value := range piece.Values {
			s.addValue(f, value)
		}
	}
}

// mentionWeighted notes a piece that bears on no form, so that it changes no paradigm.
func (s *Scope) mentionWeighted(piece *syntax.Piece) {
	f := s.mention(piece.Feature)
	inRules := s.definition(f).InRules
	s.mentionPieces([]syntax.Piece{*piece}, true)
	s.definition(f).InRules = inRules
}

func (s *Scope) mentionInRule(name syntax.Name) *feature {
	f := s.mention(name)
	s.definition(f).InRules = true
	return f
}

func (s *Scope) mentionAllomorph(name syntax.Name) {
	if f := s.mentionInRule(name); !f.declared {
		s.definition(f).Kind = inventory.Text
	}
}

func (s *Scope) mentionPieces(pieces []syntax.Piece, inRule bool) {
	for _, piece := range pieces {
		f := s.mention(piece.Feature)
		definition := s.definition(f)
		if piece.Kind == syntax.Matches {
			definition.InRules = true
			s.matches = append(s.matches, matchPiece{piece, inRule})
			continue
		}
		s.warnOfPatterns(f, piece)
		definition.InRules = definition.InRules || inRule
		definition.InHierarchy = definition.InHierarchy || !inRule
		if definition.Kind != inventory.Closed {
			for _, value := range piece.Values {
				s.addValue(f, value)
			}
		}
	}
}

func (s *Scope) mentionRule(rule *syntax.Rule) {
	if rule.Optional.Given() {
		s.definition(s.mentionInRule(rule.Optional)).Optional = true
	}
	for _, clause := range rule.Clauses {
		s.mentionPieces(clause.When, true)
		for _, op := range clause.Ops {
			s.mentionNested(op)
			for _, part := range slices.Concat(op.Removed, op.Parts) {
				if part.Kind == syntax.FeaturePart {
					s.written = append(s.written, s.mentionInRule(syntax.Name{Text: part.Text, Pos: part.Pos}))
				}
			}
		}
	}
}
