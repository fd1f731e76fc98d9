package rules

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/inventory"
)

// A guessedFeature takes the value of the first guess that holds, or else its default.
type guessedFeature struct {
	guesses   []guess
	otherwise inventory.Setting
	subject   int // the feature whose text the patterns are matched in; the base, except for a hidden feature
}

type guess struct {
	finder  *finder
	when    []inventory.Test
	setting inventory.Setting
	parts   []guessPart // in place of the setting's value
}

// A guessPart is some text or, if that is empty, a group of the guess's match.
type guessPart struct {
	text  string
	group int
}

// complete fills in what the request leaves unsaid: from a row and its heads, then by defaults and guesses.
func (m *machine) complete(r *row) {
	w := m.word
	m.row, w.listed = r, nil
	m.completions++
	copy(w.codes, m.given)
	for _, feature := range m.loose {
		if m.given[feature] != 0 {
			w.texts[feature] = append(w.texts[feature][:0], m.givenTexts[feature]...)
		}
	}
	settled := uint32(0)
	if r.head != nil {
		w.texts[0] = append(w.texts[0][:0], r.head.base...)
		m.assignHeads(r.head)
	} else {
		// What a row has guessed holds only for its own lemma.
		isOwn := m.givesBase(r)
		if isOwn {
			settled = r.settled()
		}
		w.texts[0] = m.appendBase(w.texts[0][:0], r)
		for in := r.settings(isOwn); in.codes != ""; {
			if s := in.next(); !w.has(s.Feature) {
				w.assign(s)
			}
		}
		if r.isForm() {
			w.listed = r
		}
	}
	if !w.has(0) {
		w.codes[0] = m.Features[0].Code(w.texts[0])
	}
	if m.casing != nil {
		m.assignCase(r)
	}
	for i := range m.defaults {
		if s := &m.defaults[i]; !w.has(s.Feature) {
			w.assign(*s)
		}
	}
	for i := bits.TrailingZeros32(^settled); i < len(m.guessed); i++ {
		if g := &m.guessed[i]; settled>>i&1 == 0 && !w.has(g.otherwise.Feature) {
			g.assign(w, g.firstMatch(w))
		}
	}
}

// givesBase reports whether the base form is a row's lemma, not the one that was typed.
func (m *machine) givesBase(r *row) bool { return r.lemma != "" && (m.route != ByKey || !m.keepsLemma) }

func (m *machine) appendBase(dst []byte, r *row) []byte {
	if m.givesBase(r) {
		return append(dst, r.lemma...)
	}
	return append(dst, m.lemma...)
}

// firstMatch returns the index of the guess that holds for a word, or -1. It overwrites the form.
func (g *guessedFeature) firstMatch(w *word) int {
	if g.subject > 0 && !w.has(g.subject) {
		return -1
	}
	if text := w.texts[g.subject]; string(w.form) != string(text) {
		w.load(text[:min(len(text), maxBytes)])
	}
	for i := range g.guesses {
		if each := &g.guesses[i]; firstFailure(each.when, w.codes) < 0 && w.find(each.finder) {
			return i
		}
	}
	return -1
}

// assign gives the feature the value of the guess that has just matched or, for -1, its default.
func (g *guessedFeature) assign(w *word, matched int) {
	if matched < 0 {
		w.assign(g.otherwise)
		return
	}
	chosen, feature := &g.guesses[matched], g.otherwise.Feature
	if chosen.parts == nil {
		w.assign(chosen.setting)
		return
	}
	for _, p := range chosen.parts {
		if p.text != "" {
			w.put(p.text)
		} else {
			w.piece = appendWithin(w, w.piece, groupText(w.form, w.slots, p.group))
		}
	}
	w.texts[feature], w.piece = append(w.texts[feature][:0], w.piece...), w.piece[:0]
	w.codes[feature] = w.features[feature].Code(w.texts[feature])
}

// assign gives a feature a value.
func (w *word) assign(s inventory.Setting) {
	w.codes[s.Feature] = s.Code
	if s.Text != "" && w.features[s.Feature].Kind != inventory.Closed {
		w.texts[s.Feature] = append(w.texts[s.Feature][:0], s.Text...)
	}
}
