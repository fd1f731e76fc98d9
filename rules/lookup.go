package rules

// This file finds the rows of the lexicon that fit a request. It tries each route in turn, until some row fits. Each
// takes one lookup, but for compounds: those take one for each suffix of the lemma or, where something may follow the
// head, for each substring.

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A Route says how a lemma was found in the lexicon.
type Route uint8

// The routes, in the order in which they are tried.
const (
	NotListed Route = iota
	AsTyped
	ByKey
	AsCompound
	Leniently
)

// A match is what the lexicon has for a request.
type match struct {
	route  Route
	rows   []row  // those that fit; one without a lemma for a word that is not listed
	row    *row   // the one that completed the request last
	prefix []byte // what stands before the head of a compound
}

// findSpelt is the fast path, for a lemma that is typed as it is listed. It needs no checking, and its row has it in
// the inner script.
func (m *machine) findSpelt(lemma string) bool {
	m.route, m.prefix = AsTyped, nil
	return m.keepFitting(appendListed(m.rows[:0], m.lexicon, bySpelling, lemma))
}

// findRows tries the other routes, for the lemma in m.lemma.
func (m *machine) findRows() error {
	switch {
	case m.toInner != nil && m.keepFitting(m.listed(m.lemma)):
		m.route = AsTyped
	case m.lookupKey != nil && m.findKeyed():
		m.route = ByKey
	case m.front != nil && m.findCompound():
		m.route = AsCompound
	case m.incomplete != nil && m.word.findIn(m.lemma, m.incomplete):
		m.route = Leniently
		m.word.fail(m.findLenient())
	default:
		m.route, m.rows = NotListed, append(m.rows[:0], row{data: noSettings})
	}
	return m.word.err
}

// listed returns the rows of a lemma in the inner script.
func (m *machine) listed(lemma []byte) []row {
	if m.toInner == nil {
		return appendListed(m.rows[:0], m.lexicon, bySpelling, lemma)
	}
	return appendListed(m.rows[:0], m.lexicon, byInner, lemma)
}

// keepFitting makes those of the rows that fit the match, and reports whether there are any.
func (m *machine) keepFitting(rows []row) bool {
	kept := 0
	for i := range rows {
		if m.fits(&rows[i]) {
			rows[kept] = rows[i]
			kept++
		}
	}
	m.rows = rows[:kept]
	return len(m.rows) > 0
}

// fits reports whether a row and the request give no feature different values.
func (m *machine) fits(r *row) bool {
	for in := r.settings(false); in.codes != ""; {
		s := in.next()
		given := m.given[s.Feature]
		switch {
		case given == 0:
		case m.Features[s.Feature].Kind == inventory.Text:
			if rest, ok := bytes.CutPrefix(m.givenTexts[s.Feature], m.prefix); !ok || string(rest) != s.Text {
				return false
			}
		case given != s.Code, s.Text != "" && !bytes.EqualFold(m.givenTexts[s.Feature], []byte(s.Text)):
			return false
		}
	}
	return true
}

// inOrder sorts the rows of several lemmas as the files have them.
func inOrder(rows []row) []row {
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(a.file()-b.file(), a.line()-b.line()) })
	return rows
}

func (m *machine) findKeyed() bool {
	key, ok := m.keyOf(m.lemma)
	return ok && m.keepFitting(inOrder(appendListed(m.rows[:0], m.lexicon, byLookupKey, key)))
}

// keyOf runs the lookup rules. A lemma on which they fail has no key.
func (m *machine) keyOf(lemma []byte) ([]byte, bool) {
	w := m.word
	w.load(lemma)
	m.lookupKey(w)
	ok := w.err == nil
	w.reset()
	return w.form, ok
}

// findCompound finds the longest listed word inside the lemma that has an allowed front and back.
func (m *machine) findCompound() bool {
	lemma, w := m.lemma, m.word
	for size := min(len(lemma)-1, m.lexicon.longest()); size > 0; size-- {
		start := 0
		if m.back == nil {
			start = len(lemma) - size
		}
		for ; start+size <= len(lemma); start++ {
			if !utf8.RuneStart(lemma[start]) {
				continue
			}
			rows := m.listed(lemma[start : start+size])
			if len(rows) == 0 || !w.findIn(lemma[:start], m.front) || m.back != nil && !w.findIn(lemma[start+size:], m.back) {
				continue
			}
			m.prefix = lemma[:start]
			if m.keepFitting(rows) {
				return true
			}
		}
	}
	m.prefix = nil
	return false
}

// findLenient finds the one listed lemma that an incompletely spelt one can stand for.
func (m *machine) findLenient() error {
	m.scratch = m.appendSkeleton(m.scratch[:0], m.typed)
	m.keepFitting(slices.DeleteFunc(inOrder(appendListed(m.rows[:0], m.lexicon, bySkeleton, m.scratch)), func(r row) bool {
		m.lemma = append(m.lemma[:0], r.lemma...)
		m.scratch = m.appendOuter(m.scratch[:0], m.lemma)
		return !m.agrees(m.scratch, m.typed)
	}))
	if len(m.rows) == 0 {
		return failure.Errorf(failure.ErrAmbiguous,
			"%s is not spelt in full, and no word in the lexicon fits it; type it in full, with all its marks", failure.Quote(string(m.typed)))
	}
	if !slices.ContainsFunc(m.rows, func(r row) bool { return r.lemma != m.rows[0].lemma }) {
		return nil
	}
	var lemmas []string
	for _, r := range m.rows {
		if lemma := m.outer(r.lemma); !slices.Contains(lemmas, lemma) {
			lemmas = append(lemmas, lemma)
		}
	}
	return failure.Errorf(failure.ErrAmbiguous, "%s is not spelt in full, and fits several words; type one of %s",
		failure.Quote(string(m.typed)), failure.List(lemmas))
}
