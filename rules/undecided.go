package rules

// A guess may test a feature that makes cells. In a paradigm the guessed feature is then undecided until a cell is
// chosen, so the request is completed anew for each candidate. Lemmas that match the same guesses still share a list.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// findDeciders works out, for each guessed feature, those that make cells and that its value can depend on.
func (l *language) findDeciders() {
	for _, g := range l.guessed {
		tested := []int{g.subject}
		for _, each := range g.guesses {
			for _, test := range each.when {
				tested = append(tested, test.Feature)
			}
		}
		var deciders []int
		for _, feature := range tested {
			if l.Features[feature].MakesCells() {
				deciders = append(deciders, feature)
			}
			deciders = append(deciders, l.deciders[feature]...)
		}
		if len(deciders) == 0 {
			continue
		}
		if l.deciders == nil {
			l.deciders = map[int][]int{}
		}
		slices.Sort(deciders)
		l.deciders[g.otherwise.Feature] = slices.Compact(deciders)
	}
}

// isFree reports whether the cells of a paradigm choose a feature's value.
func (m *machine) isFree(feature int, r *row) bool {
	return m.Features[feature].MakesCells() && m.given[feature] == 0 && !r.lists(feature)
}

// isUndecided reports whether a feature is left to a guess that depends on the cell.
func (m *machine) isUndecided(feature int, r *row) bool {
	return m.deciders != nil && m.given[feature] == 0 && !r.lists(feature) &&
		slices.ContainsFunc(m.deciders[feature], func(decider int) bool { return m.isFree(decider, r) })
}

// findUndecided notes the features that are undecided with a row.
func (m *machine) findUndecided(r *row) {
	c := &m.cells
	c.undecided = c.undecided[:0]
	for i := 0; m.deciders != nil && i < len(m.guessed); i++ {
		if feature := m.guessed[i].otherwise.Feature; m.isUndecided(feature, r) {
			c.undecided = append(c.undecided, feature)
		}
	}
}

// appendGuessKey appends all that undecided features can depend on, besides the cell.
func (m *machine) appendGuessKey(key []byte) []byte {
	w := m.word
	for feature, code := range w.codes {
		key = append(key, byte(code), byte(code>>8))
		if m.row.lists(feature) {
			key = append(key, 0xFE)
		}
	}
	w.load(w.texts[0])
	for _, g := range m.guessed {
		if g.subject > 0 || !slices.Contains(m.cells.undecided, g.otherwise.Feature) {
			continue
		}
		for _, each := range g.guesses {
			if w.find(each.finder) {
				key = append(key, 1)
				if each.parts != nil {
					key = append(key, w.form...)
				}
			}
			key = append(key, 0xFF)
		}
	}
	return key
}

// codesWith returns the completed request for the values that a path chose. Unless some feature is undecided, that is
// the one at hand.
func (m *machine) codesWith(chosen []inventory.Setting, atHand []inventory.Code) []inventory.Code {
	if len(m.cells.undecided) == 0 {
		return atHand
	}
	m.giveCell(chosen)
	m.word.reset()
	m.complete(m.row)
	m.giveCell(nil)
	return m.word.codes
}
