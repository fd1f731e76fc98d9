package rules

import (
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// A language is all that a request needs of a description besides its steps. It never changes once it is prepared.
type language struct {
	inventory.Inventory
	nodes   []node // the root first
	guessed []guessedFeature
	slots   int // the most positions that any matcher records

	script      []pair   // outer to inner
	lenient     []pair   // written to typed
	skeleton    *mapping // gives a spelling the key that it shares with every way of typing it
	incomplete  *finder  // marks a lemma that only the lexicon can complete
	front, back *finder  // match the whole of what may stand around the head of a compound

	lexicon lexicon `source:"-"`

	// These follow from the rest.
	loose            []int               `source:"-"` // the features without declared values, the base aside
	defaults         []inventory.Setting `source:"-"` // of the features without guesses
	toInner, toOuter *mapping            `source:"-"`
}

// prepare works out the tables that follow from the others.
func (l *language) prepare() {
	l.Index()
	for i, f := range l.Features {
		if i > 0 && f.Kind != inventory.Closed {
			l.loose = append(l.loose, i)
		}
		if f.Default != "" && !f.Guessed {
			l.defaults = append(l.defaults, l.terse(i, f.Default))
		}
	}
	if len(l.script) == 0 {
		return
	}
	l.toInner, l.toOuter = newMapping(l.script), newMapping(nil)
	for _, p := range l.script {
		l.toOuter.add(replacement{pair: pair{p.to, p.from}})
		// Typed as it is, such a letter could not come back as it was.
		if utf8.RuneCountInString(p.to) == 1 {
			l.toInner.add(replacement{pair: pair{from: p.to}, refused: true})
		}
	}
}

// terse returns a setting that has no text if its code says all.
func (l *language) terse(feature int, value string) inventory.Setting {
	s := l.Setting(feature, value)
	if l.Features[feature].Kind == inventory.Closed {
		s.Text = ""
	}
	return s
}

// appendOuter appends text of the inner script in the outer one.
func (l *language) appendOuter(dst, inner []byte) []byte {
	if l.toOuter == nil {
		return append(dst, inner...)
	}
	dst, _ = l.toOuter.apply(dst, inner)
	return dst
}

// outer is appendOuter for a string.
func (l *language) outer(inner string) string { return string(l.appendOuter(nil, []byte(inner))) }
