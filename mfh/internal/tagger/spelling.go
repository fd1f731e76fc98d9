package tagger

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/analysis"
)

// Spelling returns a token in the full spelling of its reading, with the capitals and the marks that it was typed with.
func (t *Tagger) Spelling(token Token) string {
	c, alphabet := token.Chosen, t.analyzer.Alphabet()
	if c.Request == nil {
		return token.Text
	}
	form := t.formWithMarks(c)
	if form == token.word.text {
		return token.Text
	}
	typed, before := alphabet.AppendUnits(nil, token.word.text)
	full, beforeFull := alphabet.AppendUnits(nil, form)
	isMarked, _ := analysis.Marking(full)
	switch {
	case c.IsGuess && !isMarked:
		return token.Text // a guess does not know better than the writer which letters have accents
	case !slices.EqualFunc(typed, full, func(a, b analysis.Unit) bool { return a.Key == b.Key }):
		return form
	}
	var spelt strings.Builder
	spelt.WriteString(union(beforeFull, before))
	for i, unit := range typed {
		spelt.WriteString(t.letterFor(unit, full[i], isMarked) + union(full[i].Marks, unit.Marks))
	}
	return norm.NFC.String(spelt.String())
}

// WithoutMarks returns text less the combining marks that people may leave out.
func (t *Tagger) WithoutMarks(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) && len(t.analyzer.Alphabet().Key(string(r))) == 0 {
			return -1
		}
		return r
	}, text)
}

// Capitalised returns text with a first capital.
func (t *Tagger) Capitalised(text string) string {
	return string(t.inflector.Capitalise(nil, []byte(text)))
}

// letterFor takes the full spelling's letter only if that is the typed one with an accent.
func (t *Tagger) letterFor(typed, full analysis.Unit, isMarked bool) string {
	plain := string(t.inflector.Lower(nil, []byte(typed.Letter)))
	accented := string(t.inflector.Lower(nil, []byte(full.Letter)))
	switch {
	case isMarked || plain == "" || plain == accented || !strings.HasPrefix(norm.NFD.String(accented), norm.NFD.String(plain)):
		return typed.Letter
	case strings.ContainsFunc(typed.Letter, unicode.IsUpper):
		return t.Capitalised(accented)
	}
	return accented
}

// union returns the full spelling's marks, and any others that were typed.
func union(full, typed string) string {
	for _, mark := range typed {
		if !strings.ContainsRune(full, mark) {
			full += string(mark)
		}
	}
	return full
}

// formWithMarks returns a candidate's form or, if a setting has left out its marks, the form without that setting.
func (t *Tagger) formWithMarks(c *Candidate) string {
	isMarked := func(form string) bool {
		units, _ := t.analyzer.Alphabet().AppendUnits(nil, form)
		marked, _ := analysis.Marking(units)
		return marked
	}
	form, request := c.Form, c.Request
	for _, k := range t.analyzer.Tables.Clitics {
		if k.IsSetting && request.Codes[k.Feature] != 0 {
			request = request.Clone()
			request.Codes[k.Feature] = 0
		}
	}
	if request != c.Request && !isMarked(form) {
		t.inflector.Derive(c.Lemma, request, func(d *analysis.Derivation) {
			if form == c.Form && d.Form != nil && isMarked(string(d.Form)) {
				form = string(d.Form)
			}
		})
	}
	return form
}
