package rules

// This file gives a form the capitals of its lemma. The words of the two are paired from the left; where one has more
// words, each is paired with the one that starts most like it. A word that starts like another of the lemma, and not like its
// own, has been moved. Within a pair, capitals are copied letter by letter.
// The time goes with the length of the form, times the number of words that the rules added or removed.

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// A capitaliser is the working space for this.
type capitaliser struct {
	model, folded, listed []byte // the spelling to follow, the same in lower case, and the row's
	letter, result        []byte
}

// capitalise returns a form of the outer script as its lemma is spelt. It is valid until the machine is used again.
func (m *machine) capitalise(form []byte) []byte {
	if m.spelling.isPlain && (m.word.listed == nil || m.word.listed.formSpelling() == "") {
		return form
	}
	c := &m.capitaliser
	c.model, c.listed = append(c.model[:0], m.spelling.text...), c.listed[:0]
	if m.row != nil {
		c.listed = append(c.listed, m.row.spelling()...)
	}
	kind, capitals := caseOf(c.model)
	if m.word.listed != nil && (capitals == 0 || bytes.Equal(c.model, c.listed)) {
		// A listed form has capitals of its own, or none: I, me.
		c.model = append(c.model[:0], m.word.listed.formSpelling()...)
		c.listed = append(c.listed[:0], c.model...)
		kind, capitals = caseOf(c.model)
	}
	c.result = append(c.result[:0], m.spelling.lead...)
	extra := countWords(form) - countWords(c.model)
	isOwn := len(c.listed) > 0 || len(m.casing.lexical) > 0 && firstFailure(m.casing.lexical, m.word.codes) < 0
	switch {
	case capitals == 0:
		c.result = append(c.result, form...)
	case capitals == 1 && kind == titleCase && extra != 0 && !isOwn:
		// The capital is that of a sentence, and stays in front: Beautiful, More beautiful.
		c.result = m.appendCapitalised(c.result, form)
	default:
		m.capitaliseWords(form, extra, kind == upperCase)
	}
	return c.result
}

func countWords(text []byte) (count int) {
	for ; len(text) > 0; count++ {
		_, _, text = cutWord(text)
	}
	return count
}

// capitaliseWords takes a form with so many words more than the model, or fewer.
func (m *machine) capitaliseWords(form []byte, extra int, allCapitals bool) {
	c := &m.capitaliser
	c.folded = m.appendLower(c.folded[:0], c.model)
	model, folded := c.model, c.folded
	for number := 0; len(form) > 0; {
		text, separator, rest := cutWord(form)
		modelWord, _, modelRest := cutWord(model)
		foldedWord, _, foldedRest := cutWord(folded)
		switch {
		case extra < 0 && hasBetterPartner(text, folded, -extra):
			model, folded, extra, number = modelRest, foldedRest, extra+1, number+1
			continue
		case extra > 0 && (len(model) == 0 || hasBetterPartner(foldedWord, form, extra)):
			m.addInCase(text, allCapitals)
			extra--
		default:
			if !bytes.Equal(text, foldedWord) {
				modelWord, foldedWord = c.movedWord(text, modelWord, foldedWord)
			}
			isAbbreviation := m.isAbbreviation(number) || bytes.Contains(c.listed, modelWord)
			m.capitaliseWord(text, modelWord, foldedWord, isAbbreviation)
			model, folded, number = modelRest, foldedRest, number+1
		}
		c.result, form = append(c.result, separator...), rest
	}
}

// movedWord returns the word of the model that a word of the form has come from, if the rules have moved it: Rad fahren,
// fährt Rad. Otherwise it returns the word in the same place.
func (c *capitaliser) movedWord(text, inPlace, foldedInPlace []byte) (model, folded []byte) {
	model, folded = inPlace, foldedInPlace
	for models, foldeds := c.model, c.folded; len(models) > 0; {
		var other, foldedOther []byte
		other, _, models = cutWord(models)
		foldedOther, _, foldeds = cutWord(foldeds)
		if sharedStart(text, foldedInPlace) == 0 && sharedStart(text, foldedOther) > sharedStart(text, folded) {
			model, folded = other, foldedOther
		}
	}
	return model, folded
}

// isAbbreviation reports whether a word of the lemma takes small endings. One that is listed in small letters is a word.
func (m *machine) isAbbreviation(number int) bool {
	isWord := m.route == AsTyped && m.row != nil && m.row.letterCase() == lowerCase && len(m.spelling.lead) == 0
	return m.spelling.abbreviations>>number&1 != 0 && !isWord
}

// hasBetterPartner reports whether one of so many words after the first of a text starts more like single.
func hasBetterPartner(single, text []byte, count int) bool {
	first, _, rest := cutWord(text)
	shared := sharedStart(single, first)
	for range count {
		var next []byte
		next, _, rest = cutWord(rest)
		if sharedStart(single, next) > shared {
			return true
		}
	}
	return false
}

func sharedStart(a, b []byte) (size int) {
	for size < min(len(a), len(b)) && a[size] == b[size] {
		size++
	}
	return size
}

// capitaliseWord adds one word of the form. What the rules added is in capitals only if all the model is, and that is
// no abbreviation.
func (m *machine) capitaliseWord(form, model, folded []byte, isAbbreviation bool) {
	c := &m.capitaliser
	kind, capitals := caseOf(model)
	inCapitals := kind == upperCase && !isAbbreviation
	if at := bytes.Index(form, folded); at > 0 && (capitals > 1 || kind == lowerCase) {
		m.addInCase(form[:at], inCapitals)
		form = form[at:]
	}
	for i := 0; i < len(model) && len(form) > 0; {
		var next int
		c.letter, next = m.appendSmall(c.letter[:0], model, i)
		first, _ := utf8.DecodeRune(model[i:])
		switch size := charAfter(form, 0); {
		case bytes.HasPrefix(form, c.letter):
			c.result, form = append(c.result, model[i:next]...), form[len(c.letter):]
		case kind == upperCase:
			c.result, form = m.appendCapital(c.result, form, unicode.ToUpper)
		case isCapital(first):
			c.result, form = m.appendCapital(c.result, form, unicode.ToTitle)
		default:
			c.result, form = append(c.result, form[:size]...), form[size:]
		}
		i = next
	}
	m.addInCase(form, inCapitals)
}

func (m *machine) addInCase(text []byte, inCapitals bool) {
	c := &m.capitaliser
	if inCapitals {
		c.result = m.appendUpper(c.result, text)
	} else {
		c.result = append(c.result, text...)
	}
}
