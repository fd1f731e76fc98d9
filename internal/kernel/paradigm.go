package kernel

import (
	"errors"
	"slices"
)

// A Cell is one place in a paradigm. It is shared between lemmas, and must not be changed.
type Cell struct {
	Request *Request
	Label   string

	settings []Setting // the values that the path chose
	visited  *uint64   // the last paradigm in which a cell with this label counted
}

// Paradigm calls visit for each cell of a lemma, with its main form or, if all is set, with each variant in turn.
// The form is valid during the call, and the word must not be used in it.
func (w *Word) Paradigm(lemma string, r *Request, all bool, visit func(cell *Cell, variant int, form []byte)) error {
	if err := w.begin(lemma, r); err != nil {
		return err
	}
	w.cells.asked = append(w.cells.asked[:0], w.given...)
	w.cells.beginParadigm()
	found, reason, budget := false, ErrGap, paradigmBudget
	for i, row := range w.Match.Rows {
		cells, err := w.cellsOf(row, r)
		if err != nil {
			return err
		}
		for _, cell := range cells {
			if *cell.visited == w.cells.paradigms {
				continue
			}
			err := w.visitCell(cell, w.Match.Rows[i:], all, visit)
			switch budget -= matchingBudget - w.budget; {
			case budget < 0:
				return errBudget
			case err == nil:
				found, *cell.visited = true, w.cells.paradigms
			case errors.Is(err, ErrLimit):
				return err
			case !found && errors.Is(reason, ErrGap):
				reason = err
			}
		}
	}
	switch {
	case found:
		return nil
	case errors.Is(reason, ErrGap):
		return failf(ErrRejected, "%s has no forms with these features", quote(lemma))
	}
	return failf(ErrRejected, "%s has no forms: %v", quote(lemma), reason)
}

func (w *Word) visitCell(cell *Cell, rows []*Row, all bool, visit func(*Cell, int, []byte)) error {
	copy(w.given, w.cells.asked)
	for _, s := range cell.settings {
		if w.given[s.Feature] = s.Code; w.language.kinds[s.Feature] != Closed {
			w.givenTexts[s.Feature] = append(w.givenTexts[s.Feature][:0], s.Text...)
		}
	}
	if all {
		forms, err := w.allForms(rows)
		for i, form := range forms {
			visit(cell, w.FirstVariant()+i, form)
		}
		return err
	}
	w.Reset()
	w.complete(rows[0])
	form, err := w.derive()
	if err == nil {
		visit(cell, 0, form)
	}
	return err
}

// A cellCache keeps lists of cells, which depend on a lemma only through the features that the hierarchy tests.
type cellCache struct {
	asked []Code
	key   []byte
	lists map[string][]*Cell
	cells map[string]*Cell
	size  int

	paradigms uint64
	visited   map[string]*uint64 // by label
}

func (c *cellCache) beginParadigm() {
	const mostKept = 200_000
	if c.paradigms++; c.lists == nil || c.size > mostKept || len(c.cells) > mostKept/10 {
		c.lists, c.cells, c.visited, c.size = map[string][]*Cell{}, map[string]*Cell{}, map[string]*uint64{}, 0
	}
}

func (w *Word) cellsOf(row *Row, r *Request) ([]*Cell, error) {
	l, c := w.language, &w.cells
	copy(w.given, c.asked)
	w.Reset()
	if w.complete(row); w.Err != nil {
		return nil, w.Err
	}
	c.key = c.key[:0]
	for i := range l.Features {
		c.key = append(append(c.key, l.ValueIn(r, i)...), 0xFF)
		if f := &l.Features[i]; f.tested {
			c.key = append(c.key, byte(w.Codes[i]), byte(w.Codes[i]>>8))
			if f.MakesCells() && row.has(i) {
				c.key = append(c.key, w.Value(i)...)
			}
			c.key = append(c.key, 0xFF)
		}
	}
	if cells, ok := c.lists[string(c.key)]; ok {
		return cells, nil
	}
	search := cellSearch{word: w, row: row, request: r, codes: slices.Clone(w.Codes), seen: map[*Cell]bool{}}
	// A first search only counts, so that too large a paradigm is refused before it takes any memory.
	if search.descend(0); search.isOver() {
		return nil, errCells
	}
	search.keeps, search.tried, search.effort = true, 0, 0
	search.descend(0)
	c.lists[string(c.key)] = search.cells
	c.size += len(search.cells) + 10
	return search.cells, nil
}
