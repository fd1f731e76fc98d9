package analysis

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// typing compares forms with a word as it was typed: leniently, and with capitals standing for small letters.
type typing struct {
	inflector Inflector
	cased     bool // the description declares letter case

	word         string
	typed, small []byte
	exact        bool
	isCapitals   bool // the word starts with a capital, or is all capitals
	smallForm    []byte
}

// A spelling says how well a word matches a form.
type spelling struct {
	weight float32
	rank   int

	hasNeedlessCapital bool
}

// Among readings with equal scores, these come after any number of clitics.
const (
	lenientRank   = 1 << 8
	otherCaseRank = 1 << 9
	guessRank     = 1 << 10
)

// The weights of a small letter where the form has a capital, and of the opposite where some lemmas have one.
const (
	missingCapital  = -2
	needlessCapital = -1
)

func (t *typing) begin(word string, exact bool) {
	t.word, t.typed, t.exact = word, append(t.typed[:0], word...), exact
	t.small = t.inflector.Lower(t.small[:0], t.typed)
	t.isCapitals = !bytes.Equal(t.small, t.typed)
	// Where case is not declared, a capital inside a word may be another letter, as in a transliteration.
	if t.isCapitals && !t.cased {
		_, first := utf8.DecodeRune(t.typed)
		t.isCapitals = !bytes.ContainsFunc(t.typed, unicode.IsLower) || !bytes.ContainsFunc(t.typed[first:], unicode.IsUpper)
	}
}

// compare reports whether the word is a way of typing a form.
func (t *typing) compare(form []byte) (spelling, bool) {
	if s, ok := t.agrees(form, t.typed); ok {
		return s, true
	}
	if !t.isCapitals && (!t.cased || t.exact) {
		return spelling{}, false
	}
	t.smallForm = t.inflector.Lower(t.smallForm[:0], form)
	hasCapital := !bytes.Equal(t.smallForm, form)
	lacksCapital := hasCapital && bytes.ContainsFunc(t.typed, unicode.IsLower)
	if !hasCapital && !t.isCapitals || lacksCapital && (!t.cased || t.exact) {
		return spelling{}, false
	}
	s, ok := t.agrees(t.smallForm, t.small)
	s.rank, s.hasNeedlessCapital = s.rank+otherCaseRank, !hasCapital && bytes.ContainsFunc(t.typed, unicode.IsLower)
	if lacksCapital {
		s.weight += missingCapital
	}
	return s, ok
}

func (t *typing) agrees(form, typed []byte) (spelling, bool) {
	if bytes.Equal(form, typed) {
		return spelling{}, true
	}
	if t.exact {
		return spelling{}, false
	}
	weight, ok := t.inflector.Agrees(form, typed)
	return spelling{weight: weight, rank: lenientRank}, ok
}
