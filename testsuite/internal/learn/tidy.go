package learn

import (
	"slices"
	"strconv"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/text"
)

// tidyStems respells each recovered stem as a form of the word, where that changes no cell. The rules may accept a stem
// without its ending or its final letter shape, but a reader expects the principal part.
func (s *search) tidyStems(t *trial) *trial {
	for feature, value := range t.row {
		if feature > 0 && value != "" && value != s.start[feature] && s.language.Features[feature].Kind == kernel.Text {
			t = s.tidyStem(t, feature)
		}
	}
	return t
}

func (s *search) tidyStem(t *trial, feature int) *trial {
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
		if tries++; !slices.Equal(s.formsOf(row, cells), forms) {
			continue
		}
		if tidy := s.try(row, nil); slices.Equal(tidy.marks, t.marks) {
			return tidy
		}
	}
	return t
}

// formsOf returns the forms of each cell in turn, with "" after each cell's.
func (s *search) formsOf(row Row, cells []*kernel.Request) []string {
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

// cellsShowing returns the cells that read a text feature. They depend on little but the values that the hierarchy
// tests, so words that share those share the list.
func (s *search) cellsShowing(row Row, feature int) []*kernel.Request {
	if _, _ = s.generate(row, &target{request: s.given}); len(s.watched.codes) == 0 {
		return nil
	}
	key := strconv.AppendInt(nil, int64(feature), 10)
	for _, code := range s.watched.codes[1:] {
		key = append(key, ' ', byte(code), byte(code>>8))
	}
	cells, known := s.showing[string(key)]
	if known {
		return cells
	}
	effort := s.effort
	_ = s.word.Paradigm(row[0], s.request.Clone(), false, func(cell *kernel.Cell, _ int, _ []byte) {
		if slices.Contains(s.featuresRead(s.watched.codes), feature) {
			cells = append(cells, s.withoutWord(cell.Request))
		}
	}) // a word without a paradigm has no form to be respelt as
	s.effort, s.showing[string(key)] = effort, cells
	return cells
}

func (m *Model) withoutWord(r *kernel.Request) *kernel.Request {
	cell := r.Clone()
	for feature, isFitted := range m.isFitted {
		if isFitted {
			cell.Codes[feature], cell.Texts[feature] = 0, ""
		}
	}
	return cell
}
