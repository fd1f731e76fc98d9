package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/pattern"
)

// A Guess gives a feature a value where its tests hold, and the base form matches a pattern.
type Guess struct {
	Pos     diag.Pos
	Pattern *pattern.Pattern
	Subject int // the feature whose text is matched: the base, except for a hidden feature
	When    []Test
	Value   string
	Parts   []Part // in place of Value, where some of the text comes from a group
}

// A Compound says what may stand around a listed head.
type Compound struct {
	Front, Back *pattern.Pattern // Back may be nil
	When        []Test
	Inherits    bool // what a compound's own row leaves empty comes from its head
	AddsBack    bool // the head's text features get the back, as well as the front
}

// Case says how capitals are taken off a lemma, and put on its form.
type Case struct {
	Pairs        []Pair // a capital and its small letter, the longest first
	Feature      int    // with the values lower, title and upper; 0 if there is none
	Lexical      []Test // where these hold, a capital belongs to the lemma
	Abbreviation *pattern.Pattern
}

// StepsAfterListed returns the steps of a state that still run on a listed form: all from the first optional rule.
func (p *Program) StepsAfterListed(state *State) []*Step {
	first := slices.IndexFunc(state.Steps, func(s *Step) bool { return s.Rule.IsOptional() })
	if first < 0 || !p.HasWords {
		return nil
	}
	return state.Steps[first:]
}
