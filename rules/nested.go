package rules

// The operations inflect and derive put a request of their own to the description. A nested machine answers it, in the
// inner script, by the same lookup, completion, walk and steps as any other. It borrows the budget and the choices of
// the derivation that it serves, so the limits hold for the whole, and replay finds its variants too. Nested machines
// are made at first use and kept, so a request still allocates nothing. Each costs about as much as a request does.

import (
	"bytes"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A nestedRequest is what an inflect or a derive says of the request that it makes.
type nestedRequest struct {
	with []inventory.Setting // the code 0 takes a feature away
	keep []int               // features

	isFirst    bool // no inflect comes before it in its clause
	derives    bool
	isLemma    bool // the derived word is a lemma in its own right
	listsCells bool
}

// sets reports whether the operation itself gives a feature its value, or takes it away.
func (r *nestedRequest) sets(feature int) bool {
	return slices.ContainsFunc(r.with, func(s inventory.Setting) bool { return s.Feature == feature })
}

// passes reports whether what the outer request gave a feature goes on to this one. Clitics attach to the whole of a
// phrase, but to the word that is derived.
func (r *nestedRequest) passes(f *inventory.Feature) bool {
	if f.Optional {
		return r.derives && !f.Lexical
	}
	return !f.Lexical && f.Kind != inventory.Text
}

// nesting links a machine to those inside it, and to the one that it serves.
type nesting struct {
	newNested func() *machine // nil where a nested machine can have the same functions as this one

	part, derived *machine // for inflect, and for derive
	hasDerived    bool     // derived holds the word that the last derivation went on to
	head          featureValues
	hasHead       bool // head holds the features of the first part that a clause inflected

	parent  *machine // nil for the outermost
	request *nestedRequest
	depth   int
	isBare  bool // the request named no form of the derived word

	listing derivedListing // of the outermost
}

// featureValues has a code for each feature, and a text where that is not closed.
type featureValues struct {
	codes []inventory.Code
	texts [][]byte
}

func (v featureValues) set(feature int, code inventory.Code, text []byte) {
	v.codes[feature], v.texts[feature] = code, append(v.texts[feature][:0], text...)
}

// A skipping says which of a node's remaining steps are passed over.
type skipping uint8

const (
	skipNone       skipping = iota
	skipToOptional          // those before the next optional rule
	skipAll
)

// reachOrdinary reports whether the step that is next may run.
func (w *word) reachOrdinary() bool { return w.skipped == skipNone }

// reachOptional is reachOrdinary for an optional rule, whether or not the request has its feature.
func (w *word) reachOptional() bool {
	if w.skipped == skipToOptional {
		w.skipped = skipNone
	}
	return w.skipped == skipNone
}

// runSteps takes the completed request through the hierarchy, and leaves its form in the word.
func (m *machine) runSteps() {
	w := m.word
	w.owner, w.skipped, w.hasHost, m.hasDerived, m.hasHead = m, skipNone, false, false, false
	if w.listed == nil {
		w.load(w.texts[0])
	} else {
		w.load(append(m.scratch[:0], w.listed.form()...))
	}
	m.inflect(w)
}

// putInflected adds the form that the description gives what a group took. An empty group stays empty.
func (w *word) putInflected(group int, r *nestedRequest) *word {
	m := w.owner
	w.skipped, m.hasHead = skipToOptional, m.hasHead && !r.isFirst
	lemma := groupText(w.form, w.slots, group)
	if len(lemma) == 0 || !m.enter(&m.part, lemma, r) {
		return w
	}
	m.part.answer()
	if m.part.leave() {
		w.piece = appendWithin(w, w.piece, m.part.word.form)
		m.noteHead()
	}
	return w
}

// deriveWord makes the form a lemma, and gives that the rest of the request.
func (w *word) deriveWord(r *nestedRequest) {
	m := w.owner
	if !m.enter(&m.derived, w.form, r) {
		return
	}
	m.derived.noteCells()
	m.hasDerived = m.derived.answer()
	if m.derived.leave() && !m.derived.isBare {
		w.load(m.derived.word.form)
		w.skipped = skipAll
	}
}

// enter gives the nested machine in a slot its request, and finds its rows. It reports whether the derivation goes on.
func (m *machine) enter(slot **machine, lemma []byte, r *nestedRequest) bool {
	w := m.word
	switch {
	case w.err != nil:
	case m.depth == maxDepth:
		w.fail(errDepth)
	case w.budget < costOfNesting:
		w.fail(errNested)
	case len(bytes.TrimSpace(lemma)) == 0:
		w.fail(errBlankNested)
	}
	if w.err != nil {
		return false
	}
	if *slot == nil {
		*slot = m.makeNested()
	}
	n := *slot
	n.request, n.isBare = r, false
	n.takeFeatures()
	n.word.err, n.word.budget = nil, w.budget
	// To ignore the lexicon is to take one lemma as unlisted. Its parts are other words.
	n.unlisted = m.unlisted && bytes.Equal(lemma, m.lemma)
	w.fail(n.beginInner(lemma))
	w.budget = min(w.budget, n.word.budget) - costOfNesting
	return w.err == nil
}

func (m *machine) makeNested() *machine {
	var n *machine
	if m.newNested != nil {
		n = m.newNested()
	} else {
		n = newMachine(m.language, m.inflect, m.lookupKey)
	}
	n.parent, n.depth = m, m.depth+1
	return n
}

// takeFeatures fills in what a nested request gives.
func (m *machine) takeFeatures() {
	parent, r, given := m.parent, m.request, featureValues{m.given, m.givenTexts}
	clear(m.given)
	for feature, code := range parent.given {
		if code != 0 && r.passes(&m.Features[feature]) && parent.listing.cellGives(feature) {
			given.set(feature, code, parent.givenTexts[feature])
		}
	}
	for _, feature := range r.keep {
		code, text := parent.kept(feature)
		given.set(feature, code, text)
	}
	for _, s := range r.with {
		m.given[s.Feature], m.givenTexts[s.Feature] = s.Code, append(m.givenTexts[s.Feature][:0], s.Text...)
	}
}

// kept returns the value that a phrase has for its parts to agree with. What is known of its head goes before a guess
// from the look of the whole.
func (m *machine) kept(feature int) (inventory.Code, []byte) {
	if m.hasHead && m.head.codes[feature] != 0 && m.given[feature] == 0 && !m.row.lists(feature) {
		return m.head.codes[feature], m.head.texts[feature]
	}
	return m.word.codes[feature], m.word.texts[feature]
}

// noteHead records the part that has just been inflected, if it is the first of its clause.
func (m *machine) noteHead() {
	if m.hasHead {
		return
	}
	if m.head.codes == nil {
		m.head = featureValues{make([]inventory.Code, len(m.Features)), make([][]byte, len(m.Features))}
	}
	for feature := range m.Features {
		code, text := m.part.kept(feature)
		m.head.set(feature, code, text)
	}
	m.hasHead = true
}

// beginInner is begin for a lemma in the inner script, whose features have been given.
func (m *machine) beginInner(lemma []byte) error {
	m.requests++
	m.lemma, m.typed = append(m.lemma[:0], lemma...), m.appendOuter(m.typed[:0], lemma)
	m.forgetMatch()
	if !m.unlisted && !m.mapsLemmas() && m.keepFitting(m.appendRows(m.rows[:0], m.lemma)) {
		m.route = AsTyped
		return m.finishMatch()
	}
	return m.findRows()
}

// answer runs a nested request, and reports whether it got as far as the walk.
func (m *machine) answer() bool {
	w, outer := m.word, m.parent.word
	w.err, w.budget, w.choices = outer.err, outer.budget, outer.choices
	m.complete(&m.rows[w.chooseRow(len(m.rows))])
	if w.err != nil {
		return false
	}
	m.runSteps()
	if m.Strict && len(m.nodes[w.node].ways) > 0 && w.listed == nil {
		m.isBare = m.request.derives && !m.namesForm()
		if !m.isBare {
			w.fail(rejected("in %s, %v", failure.Quote(m.outer(string(m.lemma))), m.stoppedEarly()))
		}
	}
	return true
}

// leave hands back the budget, the choices and any failure, and reports whether the derivation goes on.
func (m *machine) leave() bool {
	w, outer := m.word, m.parent.word
	outer.budget, outer.choices = w.budget, w.choices
	outer.fail(w.err)
	return outer.err == nil
}

// namesForm reports whether a derived word got a feature that makes cells, beyond those that led to its derivation.
func (m *machine) namesForm() bool {
	for feature, code := range m.given {
		f := &m.Features[feature]
		if code != 0 && f.MakesCells() && !f.Optional && !m.request.sets(feature) && !m.parent.pathTests(feature) {
			return true
		}
	}
	return false
}

// pathTests reports whether the walk took a way that tests a feature.
func (m *machine) pathTests(feature int) bool {
	w := m.word
	for at := 0; at != w.node; {
		ways := m.nodes[at].ways
		taken := ways[slices.IndexFunc(ways, func(next way) bool { return firstFailure(next.tests, w.codes) < 0 })]
		if slices.ContainsFunc(taken.tests, func(t inventory.Test) bool { return t.Feature == feature }) {
			return true
		}
		at = taken.to
	}
	return false
}
