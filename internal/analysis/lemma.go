package analysis

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// Lemma returns the lemma of a word's best reading, guesses included, or else the word.
func (a *Analyzer) Lemma(word string) string {
	lemma, found := word, false
	a.Analyze(word, Mode{Guess: true, BestOnly: true}, func(r *Reading) {
		if !found {
			lemma, found = r.Lemma, true
		}
	})
	return lemma
}

// Lemmatize turns a request for a word in any form into one for its lemma. It takes the best reading that has the
// request's part of speech and that form. If none has, it takes the best listed reading, or else the word as it is.
func (a *Analyzer) Lemmatize(word string, r *inventory.Request) (string, *inventory.Request) {
	// Of an identifier such as user_accounts, the last word is read.
	before, last := a.cutIdentifier(word)
	s := a.acquire()
	defer a.searches.Put(s)
	lemma, request, isListed := word, r, false
	// The best reading nearly always serves, and is much quicker to find than all.
	for _, bestOnly := range [...]bool{true, false} {
		readings := s.readingsOf(last, Mode{Guess: true, BestOnly: bestOnly, category: a.CategoryIn(r)})
		s.typing.begin(last, false)
		for i := range readings {
			// A known word that lacks the form is not read as an unknown one that has it.
			reading := &readings[i]
			if isListed && reading.IsGuess {
				continue
			}
			candidate, withClass := before+s.withCapitalsOf(last, reading.Lemma), a.withClassOf(reading.Request, r)
			if s.inflector.HasForm(candidate, withClass) {
				return candidate, withClass
			}
			if !isListed && !reading.IsGuess {
				lemma, request, isListed = candidate, withClass, true
			}
		}
	}
	return lemma, request
}

// CategoryIn returns the part of speech that a request gives, or 0.
func (l *Language) CategoryIn(r *inventory.Request) inventory.Code {
	return l.Inventory.Setting(l.Tables.Category, l.Inventory.ValueIn(r, l.Tables.Category)).Code
}

// cutIdentifier cuts a word before its last part, which follows an underscore or starts with a capital.
func (a *Analyzer) cutIdentifier(word string) (before, last string) {
	cut, previous := 0, ' '
	for i, r := range word {
		if r == ' ' || !a.Tables.Cased {
			return "", word
		}
		if previous == '_' && r != '_' || unicode.IsLower(previous) && unicode.IsUpper(r) {
			cut = i
		}
		previous = r
	}
	return word[:cut], word[cut:]
}

// withClassOf adds to a request what it lacks of a reading's part of speech and class.
func (a *Analyzer) withClassOf(reading, r *inventory.Request) *inventory.Request {
	withClass := r
	for i := range a.Inventory.Features {
		if (a.Inventory.Features[i].Lexical || i == a.Tables.Category) && a.Inventory.ValueIn(reading, i) != "" && a.Inventory.ValueIn(r, i) == "" {
			withClass = withClass.Clone()
			withClass.Codes[i], withClass.Texts[i] = reading.Codes[i], reading.Texts[i]
		}
	}
	return withClass
}

// withCapitalsOf gives a lemma the capitals of the word, where the description would pass them on to the form.
func (s *search) withCapitalsOf(word, lemma string) string {
	switch {
	case !s.Tables.Cased || !s.isCapitals && !strings.ContainsFunc(lemma, unicode.IsUpper):
		return lemma
	case !s.isCapitals:
		return string(s.inflector.Lower(nil, []byte(lemma)))
	}
	isAllCapitals := !strings.ContainsFunc(word, unicode.IsLower) && utf8.RuneCountInString(word) > 1
	model, result := []rune(word), []byte{}
	for i, r := range []rune(lemma) {
		letter := utf8.AppendRune(nil, r)
		if isAllCapitals || i < len(model) && unicode.IsUpper(model[i]) && (i == 0 || unicode.ToLower(model[i]) == r) {
			letter = s.inflector.Capitalise(nil, letter)
		}
		result = append(result, letter...)
	}
	return string(result)
}
