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
	inflect   func(*word) // walks the hierarchy, sets the node, and runs that node's steps
	lookupKey func(*word) // runs the lookup rules; nil if there are none
	unlisted  bool        // it ignores the lexicon

	word *word
	match
	nesting
	typed, lemma []byte // in the outer script, and in the inner
	given        []inventory.Code
	givenTexts   [][]byte

	// These tell the interpreter when a derivation may start as the last one did.
	requests, completions uint64
	repeats               bool

	variants variants
	cells    cellCache
	scratch  []byte
	reached  []bool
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
	m.repeats, m.rows, m.row = false, m.rows[:0], nil
	copy(m.given, r.Codes)
	for _, feature := range m.loose {
		if value := r.Texts[feature]; value != "" {
			if err := m.give(feature, value); err != nil {
				return err
			}
		}
	}
	if !m.unlisted && m.findSpelt(lemma) {
		return nil
	}
	inner, err := m.inner("the lemma", lemma)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(inner)) == 0 {
		return rejected("the lemma is empty")
	}
	m.lemma = append(m.lemma[:0], inner...)
	if m.unlisted {
		m.route, m.rows = NotListed, append(m.rows, row{data: noSettings})
		return nil
	}
	return m.findRows()
}

// give takes the value of a feature that is not closed.
func (m *machine) give(feature int, value string) error {
	f := &m.Features[feature]
	read := m.check
	if f.Kind == inventory.Text {
		read = m.inner
	}
	text, err := read(f.Name, value)
	m.givenTexts[feature] = append(m.givenTexts[feature][:0], text...)
	m.given[feature] = f.Code(text)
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

// inner checks typed text, and maps it to the inner script. The result is valid until the machine is used again.
func (m *machine) inner(what, text string) ([]byte, error) {
	typed, err := m.check(what, text)
	if err != nil || m.toInner == nil {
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
	m.runSteps()
	switch {
	case m.Strict && len(m.nodes[w.node].ways) > 0:
		return nil, m.stoppedEarly()
	case w.err != nil:
		return nil, w.err
	case m.toOuter == nil:
		return w.form, nil
	}
	outer, _ := m.toOuter.apply(m.scratch[:0], w.form)
	if len(outer) > maxBytes {
		return nil, errLongForm
	}
	return outer, nil
}
