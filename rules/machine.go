package rules

import (
	"bytes"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A machine answers one request at a time. It uses its buffers again, so a request allocates nothing.
type machine struct {
	*language
	inflect   func(*word)       // walks the hierarchy, sets the node, and runs that node's steps
	lookupKey func(*word)       // runs the lookup rules; nil if there are none
	observe   func(form []byte) // is told of each derivation among all variants; may be nil
	unlisted  bool              // it ignores the lexicon

	word *word
	match
	nesting
	typed, lemma []byte // in the outer script, and in the inner; both in lower case, if the description declares case
	spelling     spelling
	capitaliser  capitaliser
	given        []inventory.Code
	givenTexts   [][]byte

	// These tell the interpreter when a derivation may start as the last one did.
	requests, completions uint64
	repeats               bool

	variants variants
	cells    cellCache
	scratch  []byte
	costs    []float32

	searches      *searches                // of the outermost machine; nil until a choose runs
	observeChoice func(*chooser, *outcome) // may be nil
}

func newMachine(l *language, inflect, lookupKey func(*word)) *machine {
	return &machine{
		language: l, inflect: inflect, lookupKey: lookupKey, word: newWord(l),
		typed: newBuffer(), lemma: newBuffer(), scratch: newBuffer(), match: match{rows: make([]row, 0, 8)},
		given: make([]inventory.Code, len(l.Features)), givenTexts: make([][]byte, len(l.Features)),
	}
}

// generate returns the main form. The result is valid until the machine is used again.
func (m *machine) generate(lemma string, r *inventory.Request) ([]byte, error) {
	if err := m.begin(lemma, r); err != nil {
		return nil, err
	}
	m.complete(&m.rows[0])
	return m.derive()
}

// begin takes a request into the inner script, and finds its rows.
func (m *machine) begin(lemma string, r *inventory.Request) error {
	m.word.reset()
	m.requests++
	m.repeats = false
	m.forgetMatch()
	copy(m.given, r.Codes)
	for _, feature := range m.loose {
		if value := r.Texts[feature]; value != "" {
			if err := m.give(feature, value); err != nil {
				return err
			}
		}
	}
	if m.unlisted || !m.findSpelt(lemma) {
		if err := m.takeLemma(lemma); err != nil {
			return err
		}
		return m.findRows()
	}
	if m.casing != nil && m.rows[0].spelling() == "" {
		m.keepPlainSpelling()
	} else if m.casing != nil {
		m.keepSpelling(lemma, 0)
	}
	return m.finishMatch()
}

// takeLemma puts a lemma into m.lemma or, of an identifier that is not listed whole, its last part.
func (m *machine) takeLemma(lemma string) error {
	inner, err := m.inner("the lemma", lemma)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(inner)) == 0 {
		return rejected("the lemma is empty")
	}
	if m.casing != nil {
		start := lastPart(lemma)
		if start > 0 && (m.unlisted || len(m.appendRows(m.rows[:0], inner)) == 0) {
			inner, err = m.inner("the lemma", lemma[start:])
		} else {
			start = 0
		}
		m.keepSpelling(lemma, start)
	}
	m.lemma = append(m.lemma[:0], inner...)
	return err
}

// give takes the value of a feature that is not closed.
func (m *machine) give(feature int, value string) (err error) {
	f, text := &m.Features[feature], m.givenTexts[feature][:0]
	if f.Kind == inventory.Text {
		text, err = m.appendValue(text, f.Name, value)
	} else {
		var checked []byte
		checked, err = m.check(f.Name, value)
		text = append(text, checked...)
	}
	m.givenTexts[feature], m.given[feature] = text, f.Code(text)
	return err
}

// check copies typed text, which messages call what, unless it is too long or not UTF-8.
func (m *machine) check(what, text string) ([]byte, error) {
	if len(text) > maxBytes {
		return nil, pastLimit("%s %s is longer than the limit of %d bytes", what, failure.Quote(text), maxBytes)
	}
	if !utf8.ValidString(text) {
		return nil, rejected("%s %s is not valid UTF-8", what, failure.Quote(text))
	}
	m.typed = append(m.typed[:0], text...)
	return m.typed, nil
}

// inner checks typed text, and maps it to lower case and the inner script, where the description declares them.
// The result is valid until the machine is used again.
func (m *machine) inner(what, text string) ([]byte, error) {
	typed, err := m.check(what, text)
	if err == nil && m.casing != nil {
		m.scratch = m.appendLower(m.scratch[:0], typed)
		typed = append(typed[:0], m.scratch...)
		m.typed = typed
	}
	switch {
	case len(typed) > maxBytes:
		return nil, errLongForm
	case err != nil || m.toInner == nil:
		return typed, err
	}
	inner, taken := m.toInner.apply(m.scratch[:0], typed)
	switch {
	case len(inner) > maxBytes:
		return nil, errLongForm
	case taken < len(typed):
		letter, _ := utf8.DecodeRune(typed[taken:])
		return nil, rejected("%s %s is in the wrong script: %q belongs to the transliteration that the rules use",
			what, failure.Quote(text), letter)
	}
	return inner, nil
}

// derive runs the completed request through the hierarchy, and returns its form in the outer script.
func (m *machine) derive() ([]byte, error) {
	w := m.word
	w.cost = 0
	m.runSteps()
	switch {
	case m.Strict && len(m.nodes[w.node].ways) > 0 && w.listed == nil:
		return nil, m.stoppedEarly()
	case w.err != nil:
		return nil, w.err
	case m.toOuter == nil && m.casing == nil:
		return w.form, nil
	}
	return m.spell(w.form)
}

// spell returns a form in the outer script, with the lemma's capitals.
func (m *machine) spell(form []byte) ([]byte, error) {
	if m.toOuter != nil {
		form, _ = m.toOuter.apply(m.scratch[:0], form)
	}
	if m.casing != nil && len(form) <= maxBytes {
		form = m.capitalise(form)
	}
	if len(form) > maxBytes {
		return nil, errLongForm
	}
	return form, nil
}
