package rules

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/inventory"
)

// A guessedFeature takes the value of the first guess that matches the base form, or else its default.
type guessedFeature struct {
	guesses   []guess
	otherwise inventory.Setting
}

type guess struct {
	finder  *finder
	setting inventory.Setting
}

// complete fills in what the request leaves unsaid: from a row, then by defaults and guesses.
func (m *machine) complete(r *row) {
	w := m.word
	m.row = r
	m.completions++
	copy(w.codes, m.given)
	for _, feature := range m.loose {
		if m.given[feature] != 0 {
			w.texts[feature] = append(w.texts[feature][:0], m.givenTexts[feature]...)
		}
	}
	// What a row has guessed holds for its own lemma, not for a compound of it.
	isOwn, settled := r.lemma != "" && m.route != AsCompound, uint32(0)
	if isOwn {
		w.texts[0], settled = append(w.texts[0][:0], r.lemma...), r.settled()
	} else {
		w.texts[0] = append(w.texts[0][:0], m.lemma...)
	}
	for in := r.settings(isOwn); in.codes != ""; {
		if s := in.next(); !w.has(s.Feature) {
			w.assign(s, m.prefix)
		}
	}
	if !w.has(0) {
		w.codes[0] = m.Features[0].Code(w.texts[0])
	}
	for i := range m.defaults {
		if s := &m.defaults[i]; !w.has(s.Feature) {
			w.assign(*s, nil)
		}
	}
	for i := bits.TrailingZeros32(^settled); i < len(m.guessed); i++ {
		if g := &m.guessed[i]; settled>>i&1 == 0 && !w.has(g.otherwise.Feature) {
			w.assign(g.choose(w), nil)
		}
	}
}

// choose returns the value that a word gets.
func (g *guessedFeature) choose(w *word) inventory.Setting {
	if i := g.firstMatch(w); i >= 0 {
		return g.guesses[i].setting
	}
	return g.otherwise
}

// firstMatch returns the index of the guess that holds for a word, or -1. It overwrites the form.
func (g *guessedFeature) firstMatch(w *word) int {
	if string(w.form) != string(w.texts[0]) {
		w.load(w.texts[0])
	}
	for i := range g.guesses {
		if w.find(g.guesses[i].finder) {
			return i
		}
	}
	return -1
}

// assign gives a feature a value. A piece of a word gets the front of its compound.
func (w *word) assign(s inventory.Setting, prefix []byte) {
	w.codes[s.Feature] = s.Code
	if s.Text != "" {
		w.assignText(s, prefix)
	}
}

func (w *word) assignText(s inventory.Setting, prefix []byte) {
	switch f := &w.features[s.Feature]; {
	case f.Kind == inventory.Text && len(prefix) > 0:
		w.texts[s.Feature] = append(append(w.texts[s.Feature][:0], prefix...), s.Text...)
		w.codes[s.Feature] = f.Code(w.texts[s.Feature])
	case f.Kind != inventory.Closed:
		w.texts[s.Feature] = append(w.texts[s.Feature][:0], s.Text...)
	}
}
