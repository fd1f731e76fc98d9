package rules

import (
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// A language is all that a request needs of a description besides its steps. It never changes once it is prepared.
type language struct {
	inventory.Inventory
	nodes   []node // the root first
	guessed []guessedFeature
	slots   int // the most positions that any matcher records

	casing     *casing // nil if rules see capitals as they are
	capitals   []pair  // a capital and its small letter, where Unicode's will not do; the longest first
	markers    string
	script     []pair // outer to inner
	lenient    []lenientPair
	skeleton   *mapping // gives a spelling the key that it shares with every way of typing it
	incomplete *finder  // marks a lemma that only the lexicon can complete
	lookupIf   *finder  // if set, marks a lemma that is sought by its key
	keepsLemma bool     // a row that is found by its key does not give the base form
	compounds  []compound

	lexicon lexicon `source:"-"`

	// These follow from the rest.
	loose              []int               `source:"-"` // the features without declared values that a request can give
	defaults           []inventory.Setting `source:"-"` // of the features without guesses
	deciders           map[int][]int       `source:"-"` // of a guessed feature: those that make cells, and that it depends on
	inherits, hasBacks bool                `source:"-"` // some compound does
	lenientByStart     [][]lenientPair     `source:"-"` // by the bucket of the first character written
	lenientAdditions   []lenientPair       `source:"-"` // those with nothing written
	toInner, toOuter   *mapping            `source:"-"`
}

// prepare works out the tables that follow from the others.
func (l *language) prepare() {
	l.Index()
	for i, f := range l.Features {
		if i > 0 && f.Kind != inventory.Closed && !f.Hidden {
			l.loose = append(l.loose, i)
		}
		if f.Default != "" && !f.Guessed {
			l.defaults = append(l.defaults, l.terse(i, f.Default))
		}
	}
	for _, k := range l.compounds {
		l.inherits, l.hasBacks = l.inherits || k.inherits, l.hasBacks || k.back != nil
	}
	l.findDeciders()
	if len(l.lenient) > 0 {
		l.indexLenientPairs()
	}
	if len(l.script) > 0 || l.markers != "" {
		l.prepareScript()
	}
}

func (l *language) prepareScript() {
	pairs := slices.Concat(l.script, l.markerPairs())
	l.toInner, l.toOuter = newMapping(pairs), newMapping(nil)
	for _, marker := range l.markers {
		l.toOuter.add(replacement{pair: pair{from: string(marker)}})
	}
	for _, p := range pairs {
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
