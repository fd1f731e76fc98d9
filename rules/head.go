package rules

// This file says whether the head of a compound applies to a request, and what it then gives it.

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// applies reports whether a head's row fits the request and the rows around it, and its declaration's tests hold.
// While the cells of a paradigm are still to be chosen, it may be unsure.
func (m *machine) applies(c *constituent) (may, sure bool) {
	sure = true
	for in := c.row.settings(false); in.codes != ""; {
		s := in.next()
		f, outer := &m.Features[s.Feature], c.of.listedCode(s.Feature)
		switch {
		case outer != 0:
			// The compound's own row overrides its head's, but a noun is no compound of a verb.
			if f.MakesCells() && outer != s.Code {
				return false, true
			}
		case m.given[s.Feature] == 0:
			if m.listsCells && f.MakesCells() && c.of.row.lemma != "" {
				sure = false
			}
		case f.Kind == inventory.Text:
			m.tree.text = m.appendHeadText(m.tree.text[:0], m.word, c, s.Text)
			if !bytes.Equal(m.tree.text, m.givenTexts[s.Feature]) {
				return false, true
			}
		case !m.isGiven(s):
			return false, true
		}
	}
	if len(c.compound.when) == 0 {
		return true, sure
	}
	trial := &m.tree.trial
	*trial = c.asRow()
	m.tryCompleting(trial)
	for _, test := range c.compound.when {
		if m.listsCells && (m.isFree(test.Feature, trial) || m.isUndecided(test.Feature, trial)) {
			sure = false
		} else if !test.Allows(m.word.codes[test.Feature]) {
			return false, true
		}
	}
	return true, sure
}

// tryCompleting completes the request even after a derivation has failed, when no pattern would otherwise match.
func (m *machine) tryCompleting(r *row) {
	w := m.word
	earlier := w.err
	w.err = nil
	m.complete(r)
	w.fail(earlier)
}

// listedCode returns the value that a constituent's row, or one around it, gives a feature.
func (c *constituent) listedCode(feature int) (code inventory.Code) {
	for ; c != nil; c = c.of {
		for in := c.row.settings(false); in.codes != ""; {
			if s := in.next(); s.Feature == feature {
				code = s.Code
			}
		}
	}
	return code
}

// isTaken reports whether the request, as it now is, comes to this leaf among the constituents.
func (m *machine) isTaken(leaf *constituent) bool {
	if m.headDependsOnCell && m.firstRank(leaf) >= 0 {
		return false
	}
	c := leaf
	for ; c.of != nil; c = c.of {
		if may, _ := m.applies(c); !may || m.headDependsOnCell && m.firstRank(c.of) != c.rank {
			return false
		}
	}
	return m.fits(&c.row)
}

// firstRank returns the rank of the first of a constituent's heads that applies, or -1.
func (m *machine) firstRank(whole *constituent) int {
	for _, c := range m.tree.all[:m.tree.count] {
		if c.of != whole {
			continue
		}
		if may, _ := m.applies(c); may {
			return c.rank
		}
	}
	return -1
}

// assignHeads fills in features from the rows around a constituent, the outermost first, and then from its own.
func (m *machine) assignHeads(c *constituent) {
	w := m.word
	if c.of != nil {
		m.assignHeads(c.of)
	}
	for in := c.row.settings(false); in.codes != ""; {
		switch s := in.next(); {
		case w.has(s.Feature):
		case c.of != nil && m.Features[s.Feature].Kind == inventory.Text:
			w.texts[s.Feature] = m.appendHeadText(w.texts[s.Feature][:0], w, c, s.Text)
			w.codes[s.Feature] = m.Features[s.Feature].Code(w.texts[s.Feature])
		default:
			w.assign(s)
		}
	}
}

// appendHeadText appends a text feature of a head as the whole word has it. It may overwrite the form of w.
func (m *machine) appendHeadText(dst []byte, w *word, c *constituent, text string) []byte {
	dst = m.appendRespelt(append(dst, c.base[:c.start]...), w, text, c.row.lemma, c.base[c.start:c.end])
	if c.compound.addsBack {
		return append(dst, c.base[c.end:]...)
	}
	return dst
}

// appendRespelt appends a text feature of a listed lemma, changed as that lemma is where it was found by its key.
func (m *machine) appendRespelt(dst []byte, w *word, text, listed string, found []byte) []byte {
	for listed != "" && len(found) > 0 {
		a, size := utf8.DecodeLastRuneInString(listed)
		if b, _ := utf8.DecodeLastRune(found); a != b {
			break
		}
		listed, found = listed[:len(listed)-size], found[:len(found)-size]
	}
	if rest, ok := strings.CutPrefix(text, listed); ok {
		return append(append(dst, found...), rest...) // Häuser, as Haus is haus
	}
	start := len(dst)
	dst = append(dst, text...)
	a, _ := utf8.DecodeRuneInString(listed)
	if b, _ := utf8.DecodeRune(found); a != b && m.loadKey(w, dst[start:]) {
		return append(dst[:start], w.form...) // Ärzte, as Arzt is arzt
	}
	return dst
}
