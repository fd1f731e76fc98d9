package scope

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareCaseFeature adds the feature that morph-case names. Its values are in the order of the runtime's.
func (s *Scope) declareCaseFeature(decls []*syntax.CaseDecl) {
	if len(decls) == 0 || !decls[0].Feature.Given() {
		return
	}
	name := decls[0].Feature
	if other := s.features[name.Text]; other != nil {
		s.Errorf(name.Pos, "morph-case declares its own feature, but %s is one already; choose another name", diag.Clip(name.Text)).
			Note(s.program.FeaturePos[other.index], "the other")
		return
	}
	s.declareFeature(&syntax.FeatureDecl{Name: name, Lexical: true, Values: []syntax.Value{{Text: "lower"}, {Text: "title"}, {Text: "upper"}}})
	s.definition(s.features[name.Text]).Guessed = true
}

func (s *Scope) declareCase(decls []*syntax.CaseDecl) {
	decl, ok := only(s, "morph-case", decls)
	if !ok {
		return
	}
	c := &program.Case{Pairs: pairs(decl.Pairs), Lexical: s.Tests(decl.Lexical)}
	for _, pair := range decl.Pairs {
		if pair.From.Text == "" || pair.To.Text == "" || strings.ContainsAny(pair.From.Text+pair.To.Text, " -_") {
			s.Errorf(pair.From.Pos, "a capital and its small letter are not empty, and have no space, hyphen or underscore")
		} else if pair.From.Text == strings.ToLower(pair.From.Text) && pair.To.Text != strings.ToLower(pair.To.Text) {
			s.Errorf(pair.From.Pos, "the capital comes first: write (%s %s)", diag.Quote(pair.To.Text), diag.Quote(pair.From.Text))
		}
	}
	slices.SortStableFunc(c.Pairs, func(a, b program.Pair) int { return len([]rune(b.From+b.To)) - len([]rune(a.From+a.To)) })
	if decl.Feature.Given() {
		c.Feature = s.Feature(decl.Feature.Text)
	}
	if decl.Abbreviation != nil {
		c.Abbreviation = s.Pattern(*decl.Abbreviation)
	}
	s.program.Case = c
}
