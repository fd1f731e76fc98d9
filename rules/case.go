package rules

// This file takes the capitals off a lemma, and chooses among rows that differ in theirs. It takes a few passes over
// the lemma. capitals.go puts them on the form.

import (
	"bytes"
	"slices"
	"unicode"

	"github.com/imorphe/morphe/internal/inventory"
)

// casing is what morph-case declares, its pairs aside.
type casing struct {
	feature      int              // 0 if there is none
	lexical      []inventory.Test // where there are some and all hold, a capital belongs to the lemma
	abbreviation *finder
}

// A spelling is a lemma as it was typed, where the description declares its case.
type spelling struct {
	lead          []byte // the first parts of an identifier, which are not inflected
	text          []byte // the rest
	kind          letterCase
	isPlain       bool   // the lemma has no capital and no lead
	abbreviations uint64 // a bit for each word that matches the pattern for them
}

// keepSpelling notes a lemma for its capitals. What stands before start is not inflected.
func (m *machine) keepSpelling(lemma string, start int) {
	s := &m.spelling
	s.lead, s.text, s.abbreviations = append(s.lead[:0], lemma[:start]...), append(s.text[:0], lemma[start:]...), 0
	kind, capitals := caseOf(s.text)
	s.kind, s.isPlain = kind, capitals == 0 && start == 0
	if start > 0 && s.kind == titleCase {
		s.kind = lowerCase // the capital only says where the part starts
	}
	if start > 0 && s.kind == upperCase && lemma[start-1] != '_' {
		s.abbreviations = 1 // userID: an ending in capitals would read as more of the same
	}
	if m.casing.abbreviation == nil || capitals == 0 {
		return
	}
	for i, rest := 0, s.text; len(rest) > 0; i++ {
		var text []byte
		text, _, rest = cutWord(rest)
		if kind, _ := caseOf(text); kind == upperCase && m.word.findIn(text, m.casing.abbreviation) {
			s.abbreviations |= 1 << i
		}
	}
	if s.kind == upperCase && bytes.IndexByte(s.text, ' ') < 0 && m.word.findIn(s.text, m.casing.abbreviation) {
		s.abbreviations = ^uint64(0)
	}
}

// keepPlainSpelling is keepSpelling for a lemma that is known to have no capital.
func (m *machine) keepPlainSpelling() {
	s := &m.spelling
	s.lead, s.text, s.kind, s.isPlain, s.abbreviations = s.lead[:0], s.text[:0], lowerCase, true, 0
}

// cutWord returns the first word of a text, the separator after it if there is one, and the rest.
func cutWord(text []byte) (first, separator, rest []byte) {
	for i, c := range text {
		if c == ' ' || c == '-' || c == '_' {
			return text[:i], text[i : i+1], text[i+1:]
		}
	}
	return text, nil, nil
}

// lastPart returns where the last part of an identifier starts: child in user_child, Child in NodeChild and XMLChild.
// It is 0 for any other lemma.
func lastPart(lemma string) (start int) {
	var before [4]rune // the nearest first
	var places [2]int  // of the first two of them
	for i, r := range lemma {
		switch {
		case r == ' ':
			return 0
		case before[0] == '_' && unicode.IsLetter(r), isCapital(r) && unicode.IsLower(before[0]):
			start = i
		case isSmall(r) && isSmall(before[0]) && isCapital(before[1]):
			if unicode.IsDigit(before[2]) || isCapital(before[2]) && isCapital(before[3]) {
				start = places[1]
			}
		}
		before, places = [4]rune{r, before[0], before[1], before[2]}, [2]int{i, places[0]}
	}
	return start
}

// How far a row's spelling is from the lemma's. Of the rows that fit, only the closest count.
const (
	sameCase = iota
	withoutCapitals
	otherCase
)

func (m *machine) caseDistance(r *row) int {
	switch r.letterCase() {
	case m.spelling.kind:
		return sameCase
	case lowerCase:
		return withoutCapitals
	}
	return otherCase
}

// keepClosest drops the rows whose case is further from the lemma's than another's.
func (m *machine) keepClosest(rows []row) []row {
	least := otherCase
	for i := range rows {
		least = min(least, m.caseDistance(&rows[i]))
	}
	return slices.DeleteFunc(rows, func(r row) bool { return m.caseDistance(&r) > least })
}

// assignCase gives the case feature its value. The lexicon knows best whether a capital is the word's own.
func (m *machine) assignCase(r *row) {
	kind := m.spelling.kind
	if r.lemma != "" {
		kind = r.letterCase()
	}
	if feature := m.casing.feature; feature > 0 && !m.word.has(feature) {
		m.word.codes[feature] = inventory.Code(kind) + 1
	}
}
