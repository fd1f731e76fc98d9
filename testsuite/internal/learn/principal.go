package learn

// This file respells stems as principal parts. For each stem it generates the cells that show it, up to five times.

import (
	"fmt"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// respellStems respells each recovered stem as a form of the word, where that changes no cell. The rules may accept a stem
// without its ending or its final letter shape, but a reader expects the principal part.
func (s *search) respellStems(t *trial) *trial {
	for feature, value := range t.row {
		if s.isStem(t.row, feature) && value != s.start[feature] {
			t = s.respellStem(t, feature)
		}
	}
	return t
}

func (s *search) respellStem(t *trial, feature int) *trial {
	const mostEdits, mostTries = 2, 4
	cells := s.cellsShowing(t.row, feature)
	forms, stem, tries := s.formsOf(t.row, cells), s.inner(t.row[feature]), 0
	for _, form := range forms {
		if form == t.row[feature] || tries == mostTries {
			break
		}
		if form == "" || distance(s.inner(form), stem) > mostEdits || form != text.Clean(form) {
			continue
		}
		row := t.row.with(feature, form)
		tries++
		if !s.givesForms(row, cells, forms) {
			continue
		}
		if respelt := s.try(row, nil); slices.Equal(respelt.marks, t.marks) {
			return respelt
		}
	}
	return t
}

// formsOf returns the forms of each cell in turn, with "" after each cell's.
func (s *search) formsOf(row Row, cells []*inventory.Request) []string {
	var all []string
	for _, cell := range cells {
		forms, _ := s.generate(row, &target{request: cell})
		for _, form := range forms {
			all = append(all, string(form))
		}
		all = append(all, "")
	}
	return all
}

// givesForms reports whether formsOf would return these forms. It stops at the first cell that differs.
func (s *search) givesForms(row Row, cells []*inventory.Request, forms []string) bool {
	for i := range cells {
		own := s.formsOf(row, cells[i:i+1])
		if len(own) > len(forms) || !slices.Equal(own, forms[:len(own)]) {
			return false
		}
		forms = forms[len(own):]
	}
	return true
}

// cellsShowing returns the cells that read a text feature, gaps among them. No rule is run to find them, so they depend
// on nothing but the completed request, and words that share that share the list.
func (s *search) cellsShowing(row Row, feature int) []*inventory.Request {
	_, _ = s.generate(row, &target{request: s.given})
	if len(s.last.codes) == 0 {
		return nil
	}
	word := s.request.Clone()
	key := fmt.Sprint(feature, s.last.codes, expect.Key(s.program, s.withoutWord(word)))
	cells, known := s.showing[key]
	if known {
		return cells
	}
	err := s.lister.Paradigm(row[0], word, false, func(cell *rules.Cell, _ int, _ []byte) {
		if slices.Contains(s.featuresRead(s.lister.View().Codes()), feature) {
			cells = append(cells, s.withoutWord(cell.Request))
		}
	})
	if err != nil {
		cells = nil
	}
	s.showing[key] = cells
	return cells
}

func (m *Model) withoutWord(r *inventory.Request) *inventory.Request {
	cell := r.Clone()
	for feature, isFitted := range m.isFitted {
		if isFitted {
			cell.Codes[feature], cell.Texts[feature] = 0, ""
		}
	}
	return cell
}
