package rules

// A paradigm is one request for each cell of each row that fits. Lemmas that the hierarchy treats alike share their
// list of cells, so most take time only by their number of forms.

import (
	"errors"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A Cell is one place in a paradigm, without its forms. It is shared between lemmas, and must not be changed.
type Cell struct {
	Request *inventory.Request
	Label   string

	settings []inventory.Setting // the values that the path chose
	visited  *uint64             // the last request in which a cell with this label counted
}

// paradigm calls visit for each cell of a lemma, with its main form or, if all is set, with each variant in turn.
// The form is valid during the call, and the machine must not be used in it.
func (m *machine) paradigm(lemma string, r *inventory.Request, all bool, visit func(cell *Cell, variant int, form []byte)) error {
	m.listsCells = true
	err := m.begin(lemma, r)
	m.listsCells = false
	if err != nil {
		return err
	}
	m.cells.begin(m.given)
	found, reason, budget := false, failure.ErrGap, paradigmBudget
	// try returns only an error that ends the paradigm.
	try := func(cell *Cell, rows []row) error {
		if *cell.visited == m.requests {
			return nil
		}
		err := m.visitWithDerived(cell, rows, all, visit)
		budget -= matchingBudget - m.word.budget
		switch {
		case budget < 0:
			return errBudget
		case err == nil:
			found, *cell.visited = true, m.requests
		case errors.Is(err, failure.ErrLimit):
			return err
		case !found && errors.Is(reason, failure.ErrGap):
			reason = err
		}
		return nil
	}
	for i := range m.rows {
		cells, err := m.cellsOf(&m.rows[i], r)
		if err != nil {
			return err
		}
		// Cells that are completed differently share no steps.
		m.repeats = len(m.cells.undecided) == 0
		for _, cell := range cells {
			if err := try(cell, m.rows[i:]); err != nil {
				return err
			}
		}
	}
	for i := range m.listedForms {
		if err := try(m.cellOfForm(&m.listedForms[i], r), nil); err != nil {
			return err
		}
	}
	switch {
	case found:
		return nil
	case errors.Is(reason, failure.ErrGap):
		return rejected("%s has no forms with these features", failure.Quote(lemma))
	}
	return rejected("%s has no forms: %v", failure.Quote(lemma), reason)
}

// giveCell makes the request that for one cell.
func (m *machine) giveCell(settings []inventory.Setting) {
	copy(m.given, m.cells.asked)
	for _, s := range settings {
		m.given[s.Feature] = s.Code
		if s.Code != 0 && m.Features[s.Feature].Kind != inventory.Closed {
			m.givenTexts[s.Feature] = append(m.givenTexts[s.Feature][:0], s.Text...)
		}
	}
}

func (m *machine) visitCell(cell *Cell, rows []row, all bool, visit func(*Cell, int, []byte)) error {
	m.giveCell(cell.settings)
	m.word.reset()
	if m.headDependsOnCell && len(rows) > 0 && !m.fits(&rows[0]) {
		return failure.ErrGap // the cell is another row's
	}
	if m.observe != nil && len(rows) > 0 && len(rows) < len(m.rows) {
		// Analysis wants all that the cell's request generates, which an earlier row may add to.
		for rows = m.rows; len(rows) > 1 && !m.fits(&rows[0]); {
			rows = rows[1:]
		}
	}
	if len(m.listedForms) > 0 {
		rows = m.answering(rows)
	}
	if len(rows) == 0 {
		return failure.ErrGap
	}
	if all {
		forms, err := m.formsFrom(rows)
		for i, form := range forms {
			visit(cell, m.variants.first()+i, form)
		}
		return err
	}
	m.complete(&rows[0])
	form, err := m.derive()
	if err == nil {
		visit(cell, 0, form)
	}
	return err
}

// A cellCache keeps lists of cells, which depend on a lemma only through the features that the hierarchy tests.
type cellCache struct {
	asked     []inventory.Code // what the request gave
	undecided []int            // the guessed features that depend on the cell, with the row at hand
	key       []byte
	lists     map[string][]*Cell
	cells     map[string]*Cell
	visited   map[string]*uint64 // by label
	size      int
}

// begin starts a paradigm, and empties the cache if it has grown large.
func (c *cellCache) begin(given []inventory.Code) {
	const mostKept = 200_000
	c.asked = append(c.asked[:0], given...)
	if c.lists == nil || c.size > mostKept || len(c.cells) > mostKept/10 {
		c.lists, c.cells, c.visited, c.size = map[string][]*Cell{}, map[string]*Cell{}, map[string]*uint64{}, 0
	}
}

// cellsOf returns the cells that a request has with one row.
func (m *machine) cellsOf(listed *row, r *inventory.Request) ([]*Cell, error) {
	c, w := &m.cells, m.word
	copy(m.given, c.asked)
	w.reset()
	m.complete(listed)
	if w.err != nil {
		return nil, w.err
	}
	c.key = c.key[:0]
	for i := range m.Features {
		c.key = append(append(c.key, m.ValueIn(r, i)...), 0xFF)
		if f := &m.Features[i]; f.InHierarchy {
			c.key = append(c.key, byte(w.codes[i]), byte(w.codes[i]>>8))
			if f.MakesCells() && listed.lists(i) {
				c.key = append(c.key, w.value(i)...)
			}
			c.key = append(c.key, 0xFF)
		}
	}
	m.findUndecided(listed)
	if len(c.undecided) > 0 {
		c.key = m.appendGuessKey(c.key)
	}
	if cells, ok := c.lists[string(c.key)]; ok {
		return cells, nil
	}
	lister := cellLister{machine: m, request: r, codes: slices.Clone(w.codes)}
	cells, err := lister.list()
	if err == nil {
		c.lists[string(c.key)] = cells
		c.size += len(cells) + 10
	}
	return cells, err
}
