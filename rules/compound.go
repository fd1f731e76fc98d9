package rules

// This file finds the heads of compounds. The search takes one lookup for each suffix of the word or, where something
// may follow the head, for each substring; only if that fails is it done again by lookup keys. A head that inherits
// is searched in its turn, and a head may have several rows, so the constituents of a word form a tree. Each leaf
// stands for one way to complete the request.
//
// In a paradigm, whether a head applies may depend on the cell. The search then keeps it and goes on, and each cell
// takes the first head that applies to it.

import (
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// A compound says what may stand around a head.
type compound struct {
	front, back *finder // each matches the whole of its text; back may be nil
	when        []inventory.Test
	inherits    bool // it also applies to a word with a row of its own
	addsBack    bool // to the head's text features
}

// A constituent is a whole word, or the head of another constituent.
type constituent struct {
	row        row // one without a lemma for a whole word that is not listed
	base       []byte
	start, end int          // in base
	compound   *compound    // that made it a head
	of         *constituent // what it is the head of
	rank       int          // the same for the rows of one head, and higher for a head that is tried later
}

// constituents are used again from one request to the next.
type constituents struct {
	all   []*constituent
	count int
	found []row
	trial row
	text  []byte
}

func (t *constituents) add(c constituent) *constituent {
	if t.count == len(t.all) {
		t.all = append(t.all, new(constituent))
	}
	added := t.all[t.count]
	*added = c
	t.count++
	return added
}

// asRow returns the outermost row of a constituent, with the way to the others.
func (c *constituent) asRow() row {
	r := c.row
	for outer := c.of; outer != nil && outer.row.lemma != ""; outer = outer.of {
		r = outer.row
	}
	r.head = c
	return r
}

// findCompound finds the heads of a lemma that has no row.
func (m *machine) findCompound() bool {
	m.rows = m.rows[:0]
	m.addRows(m.tree.add(constituent{row: row{data: noSettings}, base: m.lemma, end: len(m.lemma)}))
	last := len(m.rows) - 1
	if last > 0 && m.rows[last].lemma == "" && m.incomplete != nil && m.word.findIn(m.lemma, m.incomplete) {
		m.rows = m.rows[:last] // such a lemma has no forms but those that the lexicon gives it
	}
	return m.rows[0].lemma != ""
}

// addHeads gives the rows that fit the heads that they inherit from.
func (m *machine) addHeads() {
	t := &m.tree
	t.count, m.bases = 0, m.bases[:0]
	for _, r := range m.rows {
		start := len(m.bases)
		m.bases = m.appendBase(m.bases, &r)
		t.add(constituent{row: r, base: m.bases[start:], end: len(m.bases) - start})
	}
	m.rows = m.rows[:0]
	for i := range t.count {
		m.addRows(t.all[i])
	}
}

// addRows adds a row to the match for each leaf below a constituent.
func (m *machine) addRows(c *constituent) {
	t := &m.tree
	first, isSure := t.count, false
	if c.row.lemma == "" || m.inherits && t.count < maxConstituents {
		isSure = m.findHeads(c, m.headsAsSpelt) || m.lookupKey != nil && m.findHeadsByKey(c)
	}
	last := t.count
	for i := first; i < last; i++ {
		m.addRows(t.all[i])
	}
	switch {
	case isSure:
	case c.of == nil && first == last:
		m.rows = append(m.rows, c.row)
	default:
		m.rows = append(m.rows, c.asRow())
	}
}

// findHeadsByKey gives up, and leaves the word without a head, if the lookup rules run out of budget.
func (m *machine) findHeadsByKey(c *constituent) bool {
	w := m.word
	err, budget := w.err, w.budget
	found := m.findHeads(c, m.headsByKey)
	w.err, w.budget = err, budget
	return found
}

func (m *machine) headsAsSpelt(text []byte) []row { return m.appendRows(m.tree.found[:0], text) }

func (m *machine) headsByKey(text []byte) []row {
	if !m.isSoughtByKey(text) || !m.loadKey(m.word, text) {
		return nil
	}
	return inOrder(appendListed(m.tree.found[:0], m.lexicon, byLookupKey, m.word.form))
}

// loadKey makes the key of a text the form, if it has one. It spends the budget of the request.
func (m *machine) loadKey(w *word, text []byte) bool {
	err := w.err
	w.load(text)
	m.lookupKey(w)
	hasKey := w.err == nil
	w.err = err
	return hasKey
}

// findHeads adds the heads of a constituent, the longest first, until one is sure to apply.
func (m *machine) findHeads(c *constituent, rowsOf func([]byte) []row) bool {
	longest := m.lexicon.longest()
	if m.lookupKey != nil {
		longest *= 2 // a word may be longer than the one whose key it shares
	}
	for size := min(c.end-c.start-1, longest); size > 0; size-- {
		start := c.start
		if !m.hasBacks {
			start = c.end - size
		}
		for end := start + size; end <= c.end && m.word.budget > 0; start, end = start+1, end+1 {
			if !utf8.RuneStart(c.base[start]) || end < c.end && !utf8.RuneStart(c.base[end]) {
				continue
			}
			rows := rowsOf(c.base[start:end])
			if len(rows) == 0 {
				continue
			}
			m.tree.found = rows
			if m.tryCompounds(constituent{base: c.base, start: start, end: end, of: c}, rows) {
				return true
			}
		}
	}
	return false
}

// tryCompounds adds a head under each declaration that allows it, until one is sure to apply.
func (m *machine) tryCompounds(head constituent, rows []row) bool {
	w, whole := m.word, head.of
	front, back := head.base[whole.start:head.start], head.base[head.end:whole.end]
	for i := range m.compounds {
		k := &m.compounds[i]
		if whole.row.lemma != "" && !k.inherits || k.back == nil && len(back) > 0 {
			continue
		}
		head.compound = k
		if w.findIn(front, k.front) && (k.back == nil || w.findIn(back, k.back)) && m.addHead(head, rows) {
			return true
		}
	}
	return false
}

// addHead adds a constituent for each row that may apply, the closest in case first, until one is sure to.
func (m *machine) addHead(head constituent, rows []row) (isSure bool) {
	t := &m.tree
	for distance := 0; distance <= otherCase && !isSure; distance++ {
		head.rank = t.count
		for i := range rows {
			if rows[i].isForm() || m.caseDistance(&rows[i]) != distance {
				continue
			}
			head.row = rows[i]
			may, sure := m.applies(t.add(head))
			if !may {
				t.count--
				continue
			}
			isSure, m.headDependsOnCell = isSure || sure, m.headDependsOnCell || !sure
		}
	}
	return isSure
}
