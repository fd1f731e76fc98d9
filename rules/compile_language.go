package rules

// This file compiles what a request needs before its steps: spelling, compounds and guesses.

import (
	"github.com/imorphe/morphe/internal/program"
)

func (c *compiler) addSpelling(p *program.Program) {
	l := c.language
	l.script, l.markers, l.incomplete = pairsOf(p.Script), p.Markers, c.unfiltered(p.Incomplete)
	for i, written := range pairsOf(p.Lenient) {
		l.lenient = append(l.lenient, lenientPair{written, p.LenientWeights[i]})
	}
	if len(p.Skeleton) > 0 {
		l.skeleton = newMapping(pairsOf(p.Skeleton))
	}
	if p.Case != nil {
		l.capitals = pairsOf(p.Case.Pairs)
		l.casing = &casing{p.Case.Feature, testsOf(p.Case.Lexical), c.unfiltered(p.Case.Abbreviation)}
	}
}

func (c *compiler) addLookup(p *program.Program) {
	l := c.language
	l.keepsLemma, l.lookupIf = p.KeepsLemma, c.unfiltered(p.LookupIf)
	for _, k := range p.Compounds {
		l.compounds = append(l.compounds, compound{c.unfiltered(k.Front), c.unfiltered(k.Back), testsOf(k.When), k.Inherits, k.AddsBack})
	}
}

// addGuesses puts the guessed features in order. Hidden ones come first, so that any guess can test them, and once more
// after the feature that they match, if that is guessed itself.
func (c *compiler) addGuesses(p *program.Program) {
	l := c.language
	hidden := map[int][]guessedFeature{} // by subject
	for feature := range p.Guesses {
		if p.Features[feature].Hidden {
			g := c.guessedFeature(p, feature)
			l.guessed, hidden[g.subject] = append(l.guessed, g), append(hidden[g.subject], g)
		}
	}
	for feature, guesses := range p.Guesses {
		if len(guesses) > 0 && !p.Features[feature].Hidden {
			l.guessed = append(append(l.guessed, c.guessedFeature(p, feature)), hidden[feature]...)
		}
	}
	c.placeFilters()
}

func (c *compiler) guessedFeature(p *program.Program, feature int) guessedFeature {
	l := c.language
	g := guessedFeature{otherwise: l.terse(feature, p.Features[feature].Default), subject: p.Guesses[feature][0].Subject}
	for _, written := range p.Guesses[feature] {
		each := guess{finder: c.finder(written.Pattern), when: testsOf(written.When), setting: l.terse(feature, written.Value)}
		for _, part := range written.Parts {
			if part.Source == program.FromGroup || part.Text != "" {
				each.parts = append(each.parts, guessPart{part.Text, part.Index})
			}
		}
		g.guesses = append(g.guesses, each)
	}
	return g
}
