package rules

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// addGuesses makes those of a row's guesses that are the same for every request, and returns a bit for each.
func (b *LexiconBuilder) addGuesses(r Row) (settled int) {
	m, w := b.machine, b.machine.word
	lists := func(feature int) bool {
		return slices.ContainsFunc(r.Settings, func(s inventory.Setting) bool { return s.Feature == feature })
	}
	clear(w.codes)
	w.texts[0] = append(w.texts[0][:0], r.Lemma...)
	if base := &m.Features[0]; len(base.Values) > 0 {
		b.settings = append(b.settings, inventory.Setting{Code: base.Code(w.texts[0])})
	}
	for _, s := range r.Settings {
		w.assign(s)
	}
	for i := range m.guessed[:min(len(m.guessed), 31)] {
		g := &m.guessed[i]
		feature := g.otherwise.Feature
		if lists(feature) {
			settled |= 1 << i
			continue
		}
		w.reset()
		if b.isTestedEarly[i] || g.subject > 0 || g.dependsOnRequest(w, lists) {
			continue
		}
		g.assign(w, g.firstMatch(w))
		if w.err != nil {
			continue // a request will run into the limit itself
		}
		settled |= 1 << i
		if w.has(feature) {
			b.settings = append(b.settings, inventory.Setting{Feature: feature, Code: w.codes[feature], Text: w.value(feature)})
		}
	}
	return settled
}

// dependsOnRequest reports whether the first guess that can hold for a row tests a feature that the row leaves open.
func (g *guessedFeature) dependsOnRequest(w *word, lists func(feature int) bool) bool {
	isOpen := func(t inventory.Test) bool { return !lists(t.Feature) }
	fails := func(t inventory.Test) bool { return !isOpen(t) && !t.Allows(w.codes[t.Feature]) }
	if !slices.ContainsFunc(g.guesses, func(each guess) bool { return len(each.when) > 0 }) {
		return false
	}
	for _, each := range g.guesses {
		if !slices.ContainsFunc(each.when, fails) && w.findIn(w.texts[0], each.finder) {
			return slices.ContainsFunc(each.when, isOpen)
		}
	}
	return false
}

// testedEarly marks the guessed features that are tested before their turn, and so must not be known before it.
func (l *language) testedEarly() []bool {
	early, tested := make([]bool, len(l.guessed)), map[int]bool{}
	for i, g := range l.guessed {
		tested[g.subject] = true
		for _, each := range g.guesses {
			for _, test := range each.when {
				tested[test.Feature] = true
			}
		}
		early[i] = tested[g.otherwise.Feature]
	}
	return early
}
