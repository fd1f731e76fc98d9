package learn

// This file finds what rests on a single attested form, and so may be a slip in the table. For each learnt stem it
// generates the word's attested forms once more, and a few other cells.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A Stem is a learnt value of a text feature, with the one attested form that needs it.
type Stem struct {
	Feature int
	Text    string
	Form    *expect.Row
}

// weakEvidence returns the forms that have a row to themselves which several other forms speak against, and the other
// stems that only one form needs. What was listed already needs no evidence.
func (s *search) weakEvidence(chosen []*trial, listed []Row) (doubtful []*expect.Row, unconfirmed []Stem) {
	const several = 3
	known := slices.Clone(listed)
	for n, t := range chosen {
		if n > 0 && t.gained == 1 && chosen[0].agreed-(t.agreed-1) >= several && !containsRow(listed, t.row) {
			doubtful = append(doubtful, s.firstGain(t, chosen[:n]).rows[0])
		} else {
			unconfirmed = append(unconfirmed, s.unconfirmedStems(t, known)...)
		}
		known = append(known, t.row)
	}
	return doubtful, unconfirmed
}

func (s *search) firstGain(t *trial, earlier []*trial) *target {
	i := 0
	for t.marks[i] < asVariant || anyReproduces(earlier, i) {
		i++
	}
	return s.targets[i]
}

func (s *search) unconfirmedStems(t *trial, known []Row) []Stem {
	var stems []Stem
	for feature, value := range t.row {
		if !s.isStem(t.row, feature) || s.program.ValueIn(s.given, feature) != "" ||
			slices.ContainsFunc(known, func(row Row) bool { return row[feature] == value }) {
			continue
		}
		witness := s.onlyFormNeeding(t, feature)
		if witness != nil && s.showsInSeveralForms(t.row, feature, witness) {
			stems = append(stems, Stem{feature, value, witness.rows[0]})
		}
	}
	return stems
}

// onlyFormNeeding returns the target that a trial would lose without a feature, if there is just one.
func (s *search) onlyFormNeeding(t *trial, feature int) *target {
	var only *target
	without := t.row.with(feature, "")
	for i, target := range s.targets {
		if t.marks[i] < asVariant || s.mark(without, target) >= asVariant {
			continue
		}
		if only != nil {
			return nil
		}
		only = target
	}
	return only
}

// showsInSeveralForms is false for a listed form, which no other form could confirm, in however many cells it stands.
func (s *search) showsInSeveralForms(row Row, feature int, witness *target) bool {
	cells := slices.Concat(s.cellsShowing(row, feature), s.requestsBeside(witness.request))
	without, first := row.with(feature, ""), ""
	for i := range cells {
		forms := s.formsOf(row, cells[i:i+1])
		if forms[0] == "" || forms[0] == first || s.givesForms(without, cells[i:i+1], forms) {
			continue
		}
		if first != "" {
			return true
		}
		first = forms[0]
	}
	return false
}

// requestsBeside returns a request with each value in turn of the features that only :when tests. Paradigms do not vary those.
func (m *Model) requestsBeside(request *inventory.Request) []*inventory.Request {
	var requests []*inventory.Request
	for i := range m.program.Features {
		f := &m.program.Features[i]
		if request.Codes[i] == 0 || f.Kind != inventory.Closed || f.InHierarchy || f.Optional || m.isFitted[i] {
			continue
		}
		for _, value := range f.ValueNames() {
			other := request.Clone()
			other.Codes[i] = f.Code([]byte(value))
			requests = append(requests, other)
		}
	}
	return requests
}

func (m *Model) isStem(row Row, feature int) bool {
	return feature > 0 && row[feature] != "" && m.program.Features[feature].Kind == inventory.Text
}

func (m *Model) countStems(rows []Row) int {
	count := 0
	for _, row := range rows {
		for feature := range row {
			if m.isStem(row, feature) {
				count++
			}
		}
	}
	return count
}
