package rules

// This file lists the cells of a completed request, in hierarchy order. It goes down every path that the request
// leaves open, and tries each combination of the values that the path allows. A combination is a cell unless an
// earlier sibling of a node on the path would take it. Only siblings that the path's own tests do not rule out are
// compared, so a cell costs about the length of its path; all the work counts against maxCellEffort.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

type cellLister struct {
	*machine
	request *inventory.Request
	codes   []inventory.Code
	isFree  []bool // for each feature, whether the cells choose its value

	tests  []inventory.Test   // on the path so far
	rivals [][]inventory.Test // of the earlier siblings that could take a request off that path
	chosen []inventory.Setting

	found         []*Cell
	seen          map[*Cell]bool // nil while cells are only counted
	tried, effort int
}

func (s *cellLister) list() ([]*Cell, error) {
	s.isFree = make([]bool, len(s.Features))
	nested, _ := s.lineage()
	for i := range s.Features {
		s.isFree[i] = s.Features[i].MakesCells() && s.given[i] == 0 && !s.row.lists(i) && !nested.sets(i)
	}
	// A first search only counts, so that too large a paradigm is refused before it takes any memory.
	s.descend(0)
	if s.isOver() {
		return nil, errCells
	}
	s.seen, s.tried, s.effort = map[*Cell]bool{}, 0, 0
	s.descend(0)
	return s.found, nil
}

func (s *cellLister) isOver() bool { return s.tried > maxCells || s.effort > maxCellEffort }

func (s *cellLister) descend(at int) {
	ways := s.nodes[at].ways
	if len(ways) == 0 {
		var features []int
		s.effort += len(s.tests) * min(len(s.tests), len(s.Features)) / 8
		for _, t := range s.tests {
			if s.Features[t.Feature].MakesCells() && !slices.Contains(features, t.Feature) {
				features = append(features, t.Feature)
			}
		}
		s.choose(features)
	}
	isExcluded := func(t inventory.Test) bool {
		return !s.isFree[t.Feature] && !t.Allows(s.codes[t.Feature]) && !slices.Contains(s.cells.undecided, t.Feature)
	}
	var earlier siblings
	for _, child := range ways {
		s.effort += 1 + len(child.tests)
		if s.isOver() || slices.ContainsFunc(child.tests, isExcluded) {
			continue
		}
		tests, rivals := len(s.tests), len(s.rivals)
		s.tests, s.rivals = append(s.tests, child.tests...), earlier.appendRivals(s.rivals, child.tests)
		s.effort += len(s.rivals) - rivals
		s.descend(child.to)
		s.tests, s.rivals = s.tests[:tests], s.rivals[:rivals]
		earlier.add(child.tests)
	}
}

// siblings holds the tests of some children of a node. Those that start by naming values of one feature are kept
// under these values, since a child that names other values cannot lose a request to them.
type siblings struct {
	all, others [][]inventory.Test
	feature     int
	byCode      map[inventory.Code][][]inventory.Test
}

func (b *siblings) isKeyed(tests []inventory.Test) bool {
	return len(tests) > 0 && !tests[0].Not && (b.byCode == nil || tests[0].Feature == b.feature)
}

func (b *siblings) add(tests []inventory.Test) {
	b.all = append(b.all, tests)
	if !b.isKeyed(tests) {
		b.others = append(b.others, tests)
		return
	}
	if b.byCode == nil {
		b.feature, b.byCode = tests[0].Feature, map[inventory.Code][][]inventory.Test{}
	}
	for _, code := range tests[0].Codes {
		b.byCode[code] = append(b.byCode[code], tests)
	}
}

// appendRivals appends the siblings that a request could fit as well as the child with these tests.
func (b *siblings) appendRivals(rivals [][]inventory.Test, tests []inventory.Test) [][]inventory.Test {
	if !b.isKeyed(tests) || len(tests[0].Codes) > 4 {
		return append(rivals, b.all...)
	}
	for _, code := range tests[0].Codes {
		rivals = append(rivals, b.byCode[code]...)
	}
	return append(rivals, b.others...)
}

// allows reports whether the path allows a feature a value.
func (s *cellLister) allows(feature int, code inventory.Code) bool {
	s.effort += 1 + len(s.tests)/4
	return !slices.ContainsFunc(s.tests, func(t inventory.Test) bool { return t.Feature == feature && !t.Allows(code) })
}

// candidates returns, in order, the known values of a feature that are worth trying on the path.
func (s *cellLister) candidates(feature int) []inventory.Code {
	for _, t := range s.tests {
		if t.Feature == feature && !t.Not {
			return t.Codes
		}
	}
	codes := make([]inventory.Code, len(s.Features[feature].Values))
	for i := range codes {
		codes[i] = inventory.Code(i + 1)
	}
	return codes
}

// choose tries each combination of the values that the path allows these features.
func (s *cellLister) choose(features []int) {
	if len(features) == 0 {
		s.tried++
		s.effort += len(s.tests) + len(s.rivals) + effortOfFeature*len(s.Features)
		codes := s.codesWith(s.chosen, s.codes)
		isTaken := func(tests []inventory.Test) bool { return firstFailure(tests, codes) < 0 }
		if isTaken(s.tests) && !slices.ContainsFunc(s.rivals, isTaken) && s.seen != nil {
			s.add()
		}
		return
	}
	feature, before := features[0], s.codes[features[0]]
	try := func(code inventory.Code, text string) {
		s.codes[feature], s.chosen = code, append(s.chosen, inventory.Setting{Feature: feature, Code: code, Text: text})
		s.choose(features[1:])
		s.codes[feature], s.chosen = before, s.chosen[:len(s.chosen)-1]
	}
	if !s.isFree[feature] {
		try(before, s.word.value(feature))
		return
	}
	hasValue := false
	for _, code := range s.candidates(feature) {
		if code != 0 && !s.isOver() && s.allows(feature, code) {
			hasValue = true
			try(code, s.Features[feature].Values[code-1].Text)
		}
	}
	if !hasValue && s.allows(feature, 0) {
		s.choose(features[1:])
	}
}

// add records the cell for the values chosen. It keeps what the request says wherever that can affect the form.
func (s *cellLister) add() {
	r := s.request.Clone()
	for i := range s.Features {
		if f := &s.Features[i]; f.MakesCells() && !f.InRules && !f.Guessed && f.Default == "" {
			r.Codes[i], r.Texts[i] = 0, ""
		}
	}
	var settings []inventory.Setting
	for _, chosen := range s.chosen {
		s.Assign(r, chosen)
		if s.given[chosen.Feature] == 0 {
			settings = append(settings, chosen)
		}
	}
	if cell := s.cellFor(r, settings); !s.seen[cell] {
		s.seen[cell], s.found = true, append(s.found, cell)
	}
}

// cellFor returns the one cell that has this request, of which the path chose these settings.
func (m *machine) cellFor(r *inventory.Request, settings []inventory.Setting) *Cell {
	key := make([]byte, 0, 64)
	for i := range m.Features {
		key = append(append(key, m.ValueIn(r, i)...), 0xFF)
		if slices.ContainsFunc(settings, func(c inventory.Setting) bool { return c.Feature == i }) {
			key = append(key, 0xFE)
		}
	}
	cache := &m.cells
	cell := cache.cells[string(key)]
	if cell == nil {
		cell = &Cell{Request: r, Label: m.Format(r), settings: settings}
		if cache.visited[cell.Label] == nil {
			cache.visited[cell.Label] = new(uint64)
		}
		cache.cells[string(key)], cell.visited = cell, cache.visited[cell.Label]
	}
	return cell
}
