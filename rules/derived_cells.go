package rules

// This file lists the cells of derived words. While a paradigm makes the form of a cell, each derive that runs notes
// the cells of its lemma. Each of those is joined to the outer cell, and the joined features are put to the outermost
// machine as a request. It counts if it comes to the same derive, so its printed features regenerate its form, and it
// is expanded in turn. A derived cell costs one request, and joined lists are kept from one lemma to the next.

import (
	"errors"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A lineage says how a nested request came about: the operations that led to it, from the outermost in.
type lineage [maxDepth]nestedAt

type nestedAt struct {
	node    int
	request *nestedRequest
}

// sets reports whether one of the operations fixes a feature, so that no outer request can choose it.
func (l *lineage) sets(feature int) bool {
	return slices.ContainsFunc(l[:], func(at nestedAt) bool { return at.request != nil && at.request.sets(feature) })
}

// lastDerived returns the lineage of the nearest derived word outside the request at a depth.
func (l lineage) lastDerived(depth int) lineage {
	l[depth-1] = nestedAt{}
	for i := depth - 2; i >= 0 && !l[i].request.derives; i-- {
		l[i] = nestedAt{}
	}
	return l
}

// lineage also returns the outermost machine.
func (m *machine) lineage() (l lineage, outermost *machine) {
	for ; m.parent != nil; m = m.parent {
		l[m.depth-1] = nestedAt{m.parent.word.node, m.request}
	}
	return l, m
}

// A derivedListing is the state of a paradigm that may have derived cells.
type derivedListing struct {
	listsAll bool // as if each derive had :cells

	cell    *Cell   // whose forms are being made; nil outside a paradigm
	of      lineage // of the derived word that the cell belongs to; zero for a cell of the lemma itself
	arrived bool    // some derivation of the cell came to that word
	pending []derivedCells

	paradigm     uint64 // the request for which these two count
	tried, spent int

	joined map[joinKey][]*Cell
	size   int // of joined
}

// derivedCells are those of one derived word, joined to the cell that derived it.
type derivedCells struct {
	of    lineage
	cells []*Cell
}

type joinKey struct {
	of    lineage
	outer *Cell
	inner **Cell // the start of a list
}

// cellGives is false for a feature that narrows a paradigm but is not printed with the current cell. Such a feature
// must not reach a nested request, or the printed features would give another form.
func (l *derivedListing) cellGives(feature int) bool {
	return l.cell == nil || l.cell.Request.Codes[feature] != 0 || l.cell.Request.Texts[feature] != ""
}

// visitWithDerived is visitCell, followed by the cells of the words that the cell derives.
func (m *machine) visitWithDerived(cell *Cell, rows []row, all bool, visit func(*Cell, int, []byte)) error {
	l := &m.listing
	l.cell, l.pending = cell, l.pending[:0]
	err := m.visitCell(cell, rows, all, visit)
	l.cell = nil
	if len(l.pending) == 0 || errors.Is(err, failure.ErrLimit) {
		return err
	}
	if err == nil {
		*cell.visited = m.requests
	}
	if l.paradigm != m.requests {
		l.paradigm, l.tried, l.spent = m.requests, 0, 0
	}
	budget := m.word.budget + l.spent
	found, limit := m.visitDerived(0, rows, all, visit)
	// The paradigm reads from the word what this cell has cost.
	m.word.budget, l.of = budget-l.spent, lineage{}
	if found || limit != nil {
		return limit
	}
	return err
}

// visitDerived visits the pending lists from the so-manieth on, depth first. It fails only at a limit.
func (m *machine) visitDerived(start int, rows []row, all bool, visit func(*Cell, int, []byte)) (found bool, err error) {
	l, end, counts := &m.listing, len(m.listing.pending), false
	visitIfNew := func(cell *Cell, variant int, form []byte) {
		counts = l.arrived && *cell.visited != m.requests && (len(rows) == 0 || m.fits(&rows[0]))
		if counts {
			visit(cell, variant, form)
		}
	}
	for i := start; i < end; i++ {
		for _, cell := range l.pending[i].cells {
			l.cell, l.of, l.arrived, counts = cell, l.pending[i].of, false, false
			err := m.visitCell(cell, rows, all, visitIfNew)
			l.cell, l.tried, l.spent = nil, l.tried+1, l.spent+matchingBudget-m.word.budget
			switch {
			case errors.Is(err, failure.ErrLimit):
				return found, err
			case l.tried > maxCells:
				return found, errCells
			case l.spent > paradigmBudget:
				return found, errBudget
			case counts:
				found, *cell.visited = true, m.requests
			}
			foundBelow, err := m.visitDerived(end, rows, all, visit)
			if err != nil {
				return found, err
			}
			found, l.pending = found || foundBelow, l.pending[:end]
		}
	}
	return found, nil
}

// noteCells tells a paradigm, if one is being made, that a derive has given this machine its lemma.
func (m *machine) noteCells() {
	of, outermost := m.lineage()
	l := &outermost.listing
	switch {
	case l.cell == nil:
	case of == l.of:
		l.arrived = true
	case (m.request.listsCells || l.listsAll) && of.lastDerived(m.depth) == l.of:
		m.parent.word.fail(m.listDerived(&of, outermost))
		m.takeFeatures()
	}
}

// listDerived adds the cells of each row of a derived word to those pending. It changes the features given.
func (m *machine) listDerived(of *lineage, outermost *machine) error {
	r := m.narrowedRequest(of, outermost)
	m.cells.begin(m.given)
	for i := range m.rows {
		if !m.fits(&m.rows[i]) {
			continue
		}
		cells, err := m.cellsOf(&m.rows[i], r)
		if err != nil {
			return err
		}
		if len(cells) > 0 {
			outermost.addPending(of, cells)
		}
	}
	return nil
}

// narrowedRequest adds the features that narrow the paradigm to those given, and returns them all as a request.
func (m *machine) narrowedRequest(of *lineage, outermost *machine) *inventory.Request {
	r := m.NewRequest()
	for feature := range m.Features {
		f, asked := &m.Features[feature], outermost.cells.asked[feature]
		if m.given[feature] == 0 && asked != 0 && f.MakesCells() && !of.sets(feature) {
			featureValues{m.given, m.givenTexts}.set(feature, asked, outermost.givenTexts[feature])
		}
		switch {
		case m.given[feature] != 0:
			m.Assign(r, inventory.Setting{Feature: feature, Code: m.given[feature], Text: string(m.givenTexts[feature])})
		case of.sets(feature):
			// Lists of cells are kept by their request, and one that has lost a feature has other cells than one that
			// leaves it open.
			r.Texts[feature] = "*undefined*"
		}
	}
	return r
}

// addPending joins the cells of a derived word to the current cell, unless another derivation of it has done so.
func (m *machine) addPending(of *lineage, inner []*Cell) {
	const mostKept = 200_000
	l := &m.listing
	if l.joined == nil || l.size > mostKept {
		l.joined, l.size = map[joinKey][]*Cell{}, 0
	}
	key := joinKey{*of, l.cell, &inner[0]}
	cells := l.joined[key]
	if cells == nil {
		for _, cell := range inner {
			cells = append(cells, m.join(l.cell, cell, of))
		}
		l.joined[key], l.size = cells, l.size+len(cells)+10
	}
	if !slices.ContainsFunc(l.pending, func(p derivedCells) bool { return &p.cells[0] == &cells[0] }) {
		l.pending = append(l.pending, derivedCells{*of, cells})
	}
}

// join returns the cell that says what an outer one does, and what a cell of the word that it derives adds.
func (m *machine) join(outer, inner *Cell, of *lineage) *Cell {
	r, settings := outer.Request.Clone(), slices.Clone(outer.settings)
	for feature := range m.Features {
		value := m.ValueIn(inner.Request, feature)
		if value != "" && m.Features[feature].MakesCells() && !of.sets(feature) && m.ValueIn(r, feature) == "" {
			s := m.Setting(feature, value)
			m.Assign(r, s)
			settings = append(settings, s)
		}
	}
	return m.cellFor(r, settings)
}
