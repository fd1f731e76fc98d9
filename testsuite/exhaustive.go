package testsuite

import (
	"errors"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// An untestedCell is a cell of a paradigm that no row speaks of.
type untestedCell struct {
	*outcome
	demand *expect.Row // the first row of the paradigm
	label  string
}

func (u untestedCell) result() Result {
	r := u.outcome.result(u.demand, Untested, "no row tests this cell, which gives "+u.String())
	r.Features, r.Expected = u.label, ""
	return r
}

// untested lists the cells that lack a row, in each paradigm that a demanding row belongs to.
func (c *checker) untested(lemma *expect.Lemma, outcomes []*outcome, demands func(*expect.Row) bool) []untestedCell {
	l := c.program
	tested, paradigms := map[string]bool{}, map[string]bool{}
	for _, cell := range lemma.Cells {
		if statesOutcome(cell) {
			tested[expect.Key(l, cell.Request)] = true
		}
	}
	var missing []untestedCell
	for _, cell := range lemma.Cells {
		first := slices.IndexFunc(cell.Rows, func(row *expect.Row) bool { return row.Kind != expect.Rejection && demands(row) })
		if cell.Err != nil || first < 0 || c.hasOptional(cell.Request) {
			continue
		}
		word := expect.WordFeatures(l, cell.Request, c.pos, c.optional)
		if paradigms[expect.Key(l, word)] {
			continue
		}
		paradigms[expect.Key(l, word)] = true
		var cells []*rules.Cell
		err := c.interpreter.Paradigm(lemma.Text, word, true, func(cell *rules.Cell, _ int, _ []byte) { cells = append(cells, cell) })
		if errors.Is(err, failure.ErrLimit) {
			missing = append(missing, untestedCell{&outcome{forms: []string{}, err: err}, cell.Rows[first], l.Format(word)})
		}
		for _, wanted := range cells {
			if key := expect.Key(l, wanted.Request); !tested[key] {
				tested[key] = true
				if out := c.generate(lemma.Text, wanted.Request, false); !c.isTestedOtherwise(wanted.Request, out, lemma, outcomes) {
					missing = append(missing, untestedCell{out, cell.Rows[first], wanted.Label})
				}
			}
		}
	}
	return missing
}

// statesOutcome is false for a cell whose rows only rule forms out.
func statesOutcome(cell *expect.Cell) bool {
	return cell.Err == nil && slices.ContainsFunc(cell.Rows, func(row *expect.Row) bool { return row.Kind != expect.NotForm })
}

func (c *checker) hasOptional(r *inventory.Request) bool {
	l := c.program
	return slices.ContainsFunc(c.optional, func(f int) bool { return l.ValueIn(r, f) != "" })
}

// isTestedOtherwise looks for a row that leaves one of the cell's features to its default, or says more than the cell
// does to no effect: it has the cell's values, reaches the same leaf and gives the same forms.
func (c *checker) isTestedOtherwise(wanted *inventory.Request, out *outcome, lemma *expect.Lemma, outcomes []*outcome) bool {
	l := c.program
	agrees := func(r *inventory.Request, other *outcome) bool {
		for i := range l.Features {
			value, f := l.ValueIn(wanted, i), &l.Features[i]
			if value != l.ValueIn(r, i) && (f.Lexical || f.Kind == inventory.Text || value != "" && out.codes[i] != other.codes[i]) {
				return false
			}
		}
		return true
	}
	for i, cell := range lemma.Cells {
		other := outcomes[i]
		if out.node != nil && other.node == out.node && slices.Equal(other.forms, out.forms) &&
			statesOutcome(cell) && !c.hasOptional(cell.Request) && agrees(cell.Request, other) {
			return true
		}
	}
	return false
}
