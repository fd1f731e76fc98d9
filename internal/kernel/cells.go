package kernel

import "slices"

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
		c := &s.word.cells
		if c.visited[cell.Label] == nil {
			c.visited[cell.Label] = new(uint64)
		}
		c.cells[string(key)], cell.visited = cell, c.visited[cell.Label]
	}
	if !s.seen[cell] {
		s.seen[cell], s.cells = true, append(s.cells, cell)
	}
}
