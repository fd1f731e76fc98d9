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
}

// Paradigm calls visit for each cell of a lemma, with its main form or, if all is set, with each variant in turn.
// The form is valid during the call, and the word must not be used in it.
func (w *Word) Paradigm(lemma string, r *Request, all bool, visit func(cell *Cell, variant int, form []byte)) error {
	if err := w.begin(lemma, r); err != nil {
		return err
	}
	w.cells.asked = append(w.cells.asked[:0], w.given...)
	var done map[string]bool
	if len(w.Match.Rows) > 1 {
		done = map[string]bool{}
	}
	found, reason, budget := false, ErrGap, paradigmBudget
	for i, row := range w.Match.Rows {
		cells, err := w.cellsOf(row, r)
		if err != nil {
			return err
		}
		for _, cell := range cells {
			if done != nil && done[cell.Label] {
				continue
			}
			err := w.visitCell(cell, w.Match.Rows[i:], all, visit)
			switch budget -= matchingBudget - w.budget; {
			case budget < 0:
				return errBudget
			case err == nil:
				if found = true; done != nil {
					done[cell.Label] = true
				}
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
	const mostKept = 200_000
	if c.lists == nil || c.size > mostKept || len(c.cells) > mostKept/10 {
		c.lists, c.cells, c.size = map[string][]*Cell{}, map[string]*Cell{}, 0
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

// A cellSearch lists the cells of one completed request, in hierarchy order.
type cellSearch struct {
	word    *Word
	row     *Row
	request *Request
	tests   []Test // on the path so far
	codes   []Code
	chosen  []Setting
	cells   []*Cell
	seen    map[*Cell]bool
	tried   int
	effort  int
	keeps   bool
}

func (s *cellSearch) isOver() bool { return s.tried > maxCells || s.effort > maxCellEffort }

// arrives reports whether the values chosen lead to the leaf.
func (s *cellSearch) arrives(leaf int) bool {
	l := s.word.language
	arrival, compared := l.arrival(s.codes)
	s.tried, s.effort = s.tried+1, s.effort+compared+effortOfFeature*len(l.Features)
	return arrival == leaf
}

func (s *cellSearch) isFree(feature int) bool {
	return s.word.language.Features[feature].MakesCells() && !s.word.Given(feature) && !s.row.has(feature)
}

func (s *cellSearch) descend(node int) {
	l := s.word.language
	if len(l.Nodes[node].Ways) == 0 {
		var features []int
		s.effort += len(s.tests) * min(len(s.tests), len(l.Features)) / 8
		for _, t := range s.tests {
			if l.Features[t.Feature].MakesCells() && !slices.Contains(features, t.Feature) {
				features = append(features, t.Feature)
			}
		}
		s.choose(node, features)
	}
	for _, way := range l.Nodes[node].Ways {
		excluded := func(t Test) bool { return !s.isFree(t.Feature) && !t.Allows(s.codes[t.Feature]) }
		if s.effort += 1 + len(way.Tests); !s.isOver() && !slices.ContainsFunc(way.Tests, excluded) {
			s.tests = append(s.tests, way.Tests...)
			s.descend(way.To)
			s.tests = s.tests[:len(s.tests)-len(way.Tests)]
		}
	}
}

func (s *cellSearch) allows(feature int, code Code) bool {
	s.effort += 1 + len(s.tests)/4
	return !slices.ContainsFunc(s.tests, func(t Test) bool { return t.Feature == feature && !t.Allows(code) })
}

// choose tries each combination of the values that the path allows its features.
func (s *cellSearch) choose(leaf int, features []int) {
	l := s.word.language
	if len(features) == 0 {
		if s.arrives(leaf) && s.keeps {
			s.add()
		}
		return
	}
	feature, before := features[0], s.codes[features[0]]
	try := func(code Code, text string) {
		s.codes[feature], s.chosen = code, append(s.chosen, Setting{feature, code, text})
		s.choose(leaf, features[1:])
		s.codes[feature], s.chosen = before, s.chosen[:len(s.chosen)-1]
	}
	if !s.isFree(feature) {
		try(before, s.word.Value(feature))
		return
	}
	hasValue := false
	for i, value := range l.Features[feature].Values {
		if code := Code(i + 1); !s.isOver() && s.allows(feature, code) {
			hasValue = true
			try(code, value.Text)
		}
	}
	if !hasValue && s.allows(feature, 0) {
		s.choose(leaf, features[1:])
	}
}

// add records the cell for the values chosen. It keeps what the request says wherever that can affect the form.
func (s *cellSearch) add() {
	l, r := s.word.language, s.request.Clone()
	for i := range l.Features {
		if f := &l.Features[i]; f.MakesCells() && !f.InRules && len(f.Guesses) == 0 && f.Default == "" {
			r.Codes[i], r.Texts[i] = 0, ""
		}
	}
	key := make([]byte, 0, 64)
	for _, chosen := range s.chosen {
		if l.Features[chosen.Feature].Kind == Closed {
			r.Codes[chosen.Feature] = chosen.Code
		} else {
			r.Texts[chosen.Feature] = chosen.Text
		}
	}
	for i := range l.Features {
		key = append(append(key, l.ValueIn(r, i)...), 0xFF)
		if slices.ContainsFunc(s.chosen, func(c Setting) bool { return c.Feature == i }) && !s.word.Given(i) {
			key = append(key, 0xFE)
		}
	}
	cell := s.word.cells.cells[string(key)]
	if cell == nil {
		given := func(c Setting) bool { return s.word.Given(c.Feature) }
		cell = &Cell{Request: r, Label: l.Format(r), settings: slices.DeleteFunc(slices.Clone(s.chosen), given)}
		s.word.cells.cells[string(key)] = cell
	}
	if !s.seen[cell] {
		s.seen[cell], s.cells = true, append(s.cells, cell)
	}
}
