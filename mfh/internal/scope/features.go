package scope

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

const (
	maxValues   = math.MaxUint16 - 2
	maxFeatures = 4096
)

type feature struct {
	index    int
	declared bool
	decl     *syntax.FeatureDecl // nil unless a morph-feature made it
	byFold   map[string][]inventory.Code
}

func (s *Scope) definition(f *feature) *inventory.Feature { return &s.program.Features[f.index] }

func (s *Scope) addFeature(name syntax.Name, kind inventory.Kind) *feature {
	if len(s.features) == maxFeatures {
		s.Errorf(name.Pos, "the description has more features than the limit of %d", maxFeatures)
	}
	f := &feature{index: len(s.features), byFold: map[string][]inventory.Code{}}
	s.features[name.Text] = f
	s.program.Features = append(s.program.Features, inventory.Feature{Name: name.Text, Kind: kind})
	s.program.FeaturePos, s.program.Guesses = append(s.program.FeaturePos, name.Pos), append(s.program.Guesses, nil)
	return f
}

func (s *Scope) declareFeatures(decls []syntax.Decl, base syntax.Name) {
	s.addFeature(base, inventory.Text).declared = true
	for _, decl := range syntax.All[*syntax.FeatureDecl](decls) {
		s.declareFeature(decl)
	}
	s.declareCaseFeature(syntax.All[*syntax.CaseDecl](decls))
	for _, decl := range decls {
		s.mentionAll(decl)
	}
	// An undeclared feature that is written into words, and never compared, is text.
	for _, f := range s.written {
		if definition := s.definition(f); !f.declared && len(definition.Values) == 0 {
			definition.Kind = inventory.Text
		}
	}
	s.declareMatches()
}

func (s *Scope) declareFeature(decl *syntax.FeatureDecl) {
	name := diag.Clip(decl.Name.Text)
	switch first := s.features[decl.Name.Text]; {
	case first != nil && first.index > 0:
		s.Errorf(decl.Name.Pos, "feature %s is declared twice", name).Note(s.program.FeaturePos[first.index], "the first")
		return
	case first != nil:
		if !decl.Text || len(decl.Guesses) > 0 || decl.Default != nil {
			s.Errorf(decl.Name.Pos, "%s is the base feature, which is always text and always given", name)
		}
		return
	}
	f := s.addFeature(decl.Name, inventory.Closed)
	f.declared, f.decl = true, decl
	definition := s.definition(f)
	definition.Lexical, definition.Guessed = decl.Lexical, len(decl.Guesses) > 0
	if decl.Text {
		definition.Kind = inventory.Text
	}
	definition.Varies = decl.Vary
	if decl.Vary && decl.Text {
		s.Errorf(decl.Name.Pos, "feature %s is text, so it has no values for :vary to try", name)
	}
	for _, value := range decl.Values {
		if !s.addValue(f, value) {
			s.Errorf(value.Pos, "value %s of feature %s is listed twice", diag.Clip(value.Text), name)
		}
	}
	if decl.Default != nil {
		s.checkValue(f, *decl.Default)
		definition.Default = decl.Default.Text
		if _, isRegister := registerOf(*decl.Default); isRegister && decl.Text {
			s.Warnf(decl.Default.Pos, "a default has no pattern, so %s is taken as text; use :guess, or put it in quotes",
				diag.Clip(decl.Default.Text))
		}
	}
}

// addValue gives a value a code of its own, and reports whether it is new.
func (s *Scope) addValue(f *feature, value syntax.Value) bool {
	definition, key := s.definition(f), fold(value.Text)
	for _, code := range f.byFold[key] {
		if known := definition.Values[code-1]; known.Exact == value.Exact && (!known.Exact || known.Text == value.Text) {
			return false
		}
	}
	switch {
	case value.Text == "":
		s.Errorf(value.Pos, "a value cannot be empty; *undefined* tests for an absent feature")
	case len(definition.Values) == maxValues:
		s.Errorf(value.Pos, "feature %s has more values than the limit of %d", diag.Clip(definition.Name), maxValues)
	default:
		definition.Values = append(definition.Values, inventory.Value{Text: value.Text, Exact: value.Exact})
		f.byFold[key] = append(f.byFold[key], inventory.Code(len(definition.Values)))
	}
	return true
}

// fold returns the same key for strings that strings.EqualFold takes as equal.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		least := r
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
		return least
	}, text)
}

// checkValue checks a value that the description gives a feature.
func (s *Scope) checkValue(f *feature, value syntax.Value) {
	switch definition := s.definition(f); {
	case definition.Kind == inventory.Closed && definition.Code([]byte(value.Text)) == 0:
		s.unknownValue(f, value)
	case len(value.Text) > program.MaxBytes:
		s.Errorf(value.Pos, "the value %s is longer than the limit of %d bytes", diag.Quote(value.Text), program.MaxBytes)
	}
}

func (s *Scope) unknownValue(f *feature, value syntax.Value) {
	if s.Full() {
		return
	}
	definition := s.definition(f)
	s.Errorf(value.Pos, "%s is not a value of feature %s%s", diag.Clip(value.Text), diag.Clip(definition.Name),
		diag.Suggest(value.Text, slices.Values(definition.ValueNames()))).
		Note(s.program.FeaturePos[f.index], "its values are declared here")
}

// mention returns a feature that the description uses, declared or not.
func (s *Scope) mention(name syntax.Name) *feature {
	f := s.features[name.Text]
	if f == nil {
		if s.program.Strict && !s.Full() {
			s.Errorf(name.Pos, "feature %s is not declared, and the description is strict%s",
				diag.Clip(name.Text), diag.Suggest(name.Text, maps.Keys(s.features)))
		}
		f = s.addFeature(name, inventory.Open)
	}
	return f
}

// Feature returns the index of a feature that the description mentions.
func (s *Scope) Feature(name string) int { return s.features[name].index }

// Tests compiles pieces.
func (s *Scope) Tests(pieces []syntax.Piece) []program.Test {
	tests := make([]program.Test, len(pieces))
	for i := range pieces {
		if pieces[i].Kind == syntax.Matches {
			tests[i] = program.NewTest(&pieces[i], s.hidden[keyOfMatch(pieces[i])], nil)
			continue
		}
		f := s.features[pieces[i].Feature.Text]
		var codes []inventory.Code
		for _, value := range pieces[i].Values {
			count := len(codes)
			for _, code := range f.byFold[fold(value.Text)] {
				// Where values are not declared, a symbol's code stands for spellings that no string names.
				known := s.definition(f).Values[code-1]
				if !value.Exact || known.Text == value.Text && (known.Exact || s.definition(f).Kind == inventory.Closed) {
					codes = append(codes, code)
				}
			}
			if len(codes) == count && s.definition(f).Kind == inventory.Closed {
				s.unknownValue(f, value)
			}
		}
		slices.Sort(codes)
		tests[i] = program.NewTest(&pieces[i], f.index, slices.Compact(codes))
	}
	return tests
}
