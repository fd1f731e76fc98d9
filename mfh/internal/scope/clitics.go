package scope

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

func (s *Scope) declareClitics(decl *syntax.CliticsDecl) {
	if s.featureOf(syntax.Piece{Feature: decl.Feature}) == nil {
		return
	}
	shared := s.splitTags(decl.Tags, inventory.TagsetUD)
	for _, word := range decl.Words {
		value := syntax.Piece{Feature: decl.Feature, Values: []syntax.Value{word.Value}}
		clitic := program.Clitic{
			Feature: s.Feature(decl.Feature.Text), When: s.valueTests(append([]syntax.Piece{value}, word.When...)),
			Before: decl.Side.Text == syntax.SideBefore, Lemma: word.Lemma.Text, Form: word.Form.Text, Gloss: word.Gloss.Text,
		}
		clitic.UPOS, clitic.Feats = inventory.UDColumns(slices.Concat(s.splitTags(word.Tags, inventory.TagsetUD), shared))
		if clitic.UPOS == "" {
			s.Errorf(word.Pos, "clitic %s needs a universal part of speech, such as PRON, among its tags", diag.Clip(word.Value.Text))
		}
		s.program.Clitics = append(s.program.Clitics, clitic)
	}
}
