package scope

import (
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// declareGuesses compiles the guesses, once every feature that they may test is known.
func (s *Scope) declareGuesses(decls []*syntax.FeatureDecl) {
	for _, decl := range decls {
		f := s.features[decl.Name.Text]
		if f.decl != decl {
			continue
		}
		for _, written := range decl.Guesses {
			guess := program.Guess{Pos: written.Pattern.Pos, Pattern: s.Pattern(written.Pattern), When: s.Tests(written.When)}
			s.warnOfLaterGuesses(f, written.When)
			if decl.Text {
				s.guessText(f, &guess, written.Values)
			} else {
				s.guessValue(f, &guess, written.Values)
			}
			s.program.Guesses[f.index] = append(s.program.Guesses[f.index], guess)
		}
	}
}

func (s *Scope) warnOfLaterGuesses(f *feature, pieces []syntax.Piece) {
	for _, piece := range pieces {
		if tested := s.features[piece.Feature.Text]; tested.index >= f.index && tested.decl != nil && len(tested.decl.Guesses) > 0 {
			s.Warnf(piece.Feature.Pos, "%s is not guessed yet when this is tested; features are guessed in the order of their declarations",
				diag.Clip(piece.Feature.Text)).Note(s.program.FeaturePos[tested.index], "its declaration")
		}
	}
}

func (s *Scope) guessValue(f *feature, guess *program.Guess, values []syntax.Value) {
	if len(values) > 1 {
		s.Errorf(values[1].Pos, "a guess gives one value; only those of a text feature are joined from several parts")
	}
	s.checkValue(f, values[0])
	guess.Value = values[0].Text
}

// guessText joins the parts of a guess, and keeps them apart only if one is a register.
func (s *Scope) guessText(f *feature, guess *program.Guess, values []syntax.Value) {
	var parts []program.Part
	var joined strings.Builder
	for _, value := range values {
		joined.WriteString(value.Text)
		part := program.Part{Source: program.FromText, Text: value.Text}
		if register, ok := registerOf(value); ok && guess.Pattern != nil {
			if group := guess.Pattern.GroupNamed(register); group >= 0 {
				part = program.Part{Source: program.FromGroup, Index: group}
			} else {
				s.Warnf(value.Pos, "register %s is not in the pattern %s, so it is taken as text; if that is meant, put it in quotes",
					diag.Clip(value.Text), diag.Quote(guess.Pattern.Source))
			}
		}
		parts = append(parts, part)
	}
	s.checkValue(f, syntax.Value{Text: joined.String(), Pos: values[0].Pos})
	for _, part := range parts {
		if part.Source == program.FromGroup {
			guess.Parts = parts
			return
		}
	}
	guess.Value = joined.String()
}

// registerOf returns the name in a symbol such as *1*.
func registerOf(value syntax.Value) (name string, ok bool) {
	text := value.Text
	if value.Exact || len(text) < 3 || text[0] != '*' || text[len(text)-1] != '*' {
		return "", false
	}
	return text[1 : len(text)-1], true
}
