package rules

// This file finds the rows of the lexicon that fit a request. It tries each route in turn, until some row fits. Each
// takes one lookup, but for compounds (compound.go).

import (
	"bytes"
	"cmp"
	"slices"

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
	route Route
	rows  []row // those that fit; one without a lemma for a word that is not listed
	row   *row  // the one that completed the request last

	listsCells           bool  // the request is for a paradigm, whose cells will say more
	listedForms, answers []row // all that the lemma has, and those for the request

	tree              constituents
	bases             []byte // behind the constituents
	headDependsOnCell bool
}

func (m *match) forgetMatch() {
	m.rows, m.row, m.listedForms = m.rows[:0], nil, m.listedForms[:0]
	m.tree.count, m.headDependsOnCell = 0, false
}

// findSpelt is the fast path, for a lemma that is typed as it is listed. It needs no checking, and its row has it in
// the inner script.
func (m *machine) findSpelt(lemma string) bool {
	m.route = AsTyped
	return m.keepFitting(appendListed(m.rows[:0], m.lexicon, bySpelling, lemma))
}

// findRows tries the other routes, for the lemma in m.lemma.
func (m *machine) findRows() error {
	switch {
	case m.unlisted:
		m.route, m.rows = NotListed, append(m.rows[:0], row{data: noSettings})
	case m.mapsLemmas() && m.keepFitting(inOrder(m.appendRows(m.rows[:0], m.lemma))):
		m.route = AsTyped
	case m.isSoughtByKey(m.lemma) && m.findKeyed():
		m.route = ByKey
	case len(m.compounds) > 0 && m.findCompound():
		m.route = AsCompound
	case m.incomplete != nil && m.word.findIn(m.lemma, m.incomplete):
		m.route = Leniently
		m.word.fail(m.findLenient())
	default:
		m.route, m.rows = NotListed, append(m.rows[:0], row{data: noSettings})
	}
	if m.word.err != nil || m.route == NotListed || m.route == AsCompound {
		return m.word.err
	}
	return m.finishMatch()
}

// finishMatch takes the lemma's own rows to their heads, and lets listed forms answer in their place.
func (m *machine) finishMatch() error {
	hasForms := m.lexicon.has(someForms)
	if hasForms {
		m.separateForms()
	}
	if m.inherits {
		m.addHeads()
	}
	if hasForms && !m.listsCells {
		m.rows = append(m.rows[:0], m.answering(m.rows)...)
	}
	return m.word.err
}

// mapsLemmas reports whether rules may see a lemma otherwise than it is typed.
func (l *language) mapsLemmas() bool { return l.toInner != nil || l.casing != nil }

// appendRows appends the rows of a lemma in the inner script.
func (l *language) appendRows(rows []row, lemma []byte) []row {
	if l.mapsLemmas() {
		return appendListed(rows, l.lexicon, byInner, lemma)
	}
	return appendListed(rows, l.lexicon, bySpelling, lemma)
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
	if m.casing != nil && kept > 1 {
		m.rows = m.keepClosest(m.rows)
	}
	return kept > 0
}

// fits reports whether a row and the request give no feature different values.
func (m *machine) fits(r *row) bool {
	if r.head != nil {
		return m.isTaken(r.head)
	}
	for in := r.settings(false); in.codes != ""; {
		if s := in.next(); m.given[s.Feature] != 0 && !m.isGiven(s) {
			return false
		}
	}
	return !r.isForm() || m.listsCells || m.hasClitics(r)
}

// isGiven reports whether the request has a row's value for a feature.
func (m *machine) isGiven(s inventory.Setting) bool {
	if m.Features[s.Feature].Kind == inventory.Text {
		return string(m.givenTexts[s.Feature]) == s.Text
	}
	return m.given[s.Feature] == s.Code && (s.Text == "" || bytes.EqualFold(m.givenTexts[s.Feature], []byte(s.Text)))
}

// inOrder sorts the rows of several lemmas as the files have them.
func inOrder(rows []row) []row {
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(a.file()-b.file(), a.line()-b.line()) })
	return rows
}

func (m *machine) isSoughtByKey(lemma []byte) bool {
	return m.lookupKey != nil && (m.lookupIf == nil || m.word.findIn(lemma, m.lookupIf))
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
