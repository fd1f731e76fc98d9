package learn

// This file chooses a word's rows by greedy set cover: each row reproduces as many as it can of the forms that those
// before it leave over. It takes one search for each row, and one more that fails if a form is left.

import (
	"slices"

	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A fit is the rows for one word.
type fit struct {
	rows       []Row
	reproduced int  // targets
	isNew      bool // the rows say something that the lexicon and the guesses did not

	doubtful    []*expect.Row
	unconfirmed []Stem
}

// fitWord learns under the lemma that the lexicon takes this one for, or under the lemma as typed if that does better.
func (l *Learner) fitWord(w *Word, listed listing) fit {
	best := l.cover(w, listed, false)
	if len(listed.rows) == 0 || listed.rows[0][0] == w.lemma || !best.isNew && best.reproduced == len(w.targets) {
		return best
	}
	// The word's own rows would hide the listed ones, as a compound's do.
	own := listing{route: rules.AsCompound}
	for _, row := range listed.rows {
		own.rows = append(own.rows, row.with(0, w.lemma))
	}
	typed := l.cover(w, own, false)
	if len(typed.rows) == 0 {
		typed.rows = own.rows
	}
	// A new row under the listed lemma changes that word's forms too, so the typed one wins a tie.
	isTie := typed.reproduced == best.reproduced && best.isNew && listed.route == rules.ByKey &&
		len(typed.rows) <= len(best.rows) && l.countStems(typed.rows) <= l.countStems(best.rows)
	if typed.reproduced > best.reproduced || isTie {
		typed.isNew = true
		return typed
	}
	return best
}

// cover chooses a word's rows. With keepFirst, the first is the one that the word has already.
func (l *Learner) cover(w *Word, listed listing, keepFirst bool) fit {
	s := newSearch(l, w)
	base := w.lemma
	if len(listed.rows) > 0 {
		base = listed.rows[0][0]
	}
	starts := append(slices.Clone(listed.rows), l.blankRow(base, w.given))
	present := s.tryAll(starts[:max(len(listed.rows), 1)])
	if listed.route == rules.AsCompound && len(present) > 1 && present[0].main == len(w.targets) {
		return fit{reproduced: len(w.targets)} // a row of its own would only hide some of its head's
	}
	// A listed word keeps its rows behind the learnt ones. A compound loses those of its head.
	var staying []*trial
	if listed.route != rules.NotListed && listed.route != rules.AsCompound {
		staying = present
	}
	first := present[0]
	if !keepFirst && first.main < len(w.targets) {
		first = s.bestFrom(starts)
	}
	if first.gained == 0 {
		return fit{}
	}
	if !addsTo(staying, first) {
		first = slices.MaxFunc(staying, compare)
	}
	chosen := dropNeedless(s.addFurtherRows(first, starts, staying), staying)

	f := fit{isNew: len(chosen) > 1 || !slices.Equal(first.row, starts[0])}
	for _, t := range chosen {
		f.rows = append(f.rows, t.row)
	}
	for i := range w.targets {
		if anyReproduces(chosen, i) || anyReproduces(staying, i) {
			f.reproduced++
		}
	}
	f.doubtful, f.unconfirmed = s.weakEvidence(chosen, listed.rows)
	if listed.route == rules.AsCompound {
		f.rows = s.addHeadVariants(f.rows, listed.rows)
	}
	return f
}

func (s *search) tryAll(rows []Row) []*trial {
	trials := make([]*trial, len(rows))
	for i, row := range rows {
		s.start = row
		trials[i] = s.try(row, nil)
	}
	return trials
}

// addFurtherRows returns the first row, and rows for the forms that it and the staying rows leave over.
func (s *search) addFurtherRows(first *trial, starts []Row, staying []*trial) []*trial {
	chosen := []*trial{first}
	for len(chosen) < mostRows {
		for i, t := range s.targets {
			// A later row can neither take a form away nor outvote the first one's rejection.
			s.wanted[i] = t.form != "" && first.marks[i] != refused && !anyReproduces(chosen, i) && !anyReproduces(staying, i)
		}
		if !slices.Contains(s.wanted, true) {
			break
		}
		next := s.bestFrom(append([]Row{first.row}, starts...))
		if next.gained == 0 || s.fillsGap(next, first) {
			break
		}
		chosen = append(chosen, next)
	}
	return chosen
}

// fillsGap reports whether a further row gives a form where the first rightly gives none.
func (s *search) fillsGap(further, first *trial) bool {
	for i, t := range s.targets {
		if t.form == "" && !t.hasVariants && first.marks[i] == asMain && further.marks[i] == wrong {
			return true
		}
	}
	return false
}

// dropNeedless takes out each further row whose forms later rows have reproduced as well.
func dropNeedless(chosen, staying []*trial) []*trial {
	for i := len(chosen) - 1; i > 0; i-- {
		if !addsTo(slices.Concat(chosen[:i], chosen[i+1:], staying), chosen[i]) {
			chosen = slices.Delete(chosen, i, i+1)
		}
	}
	return chosen
}

// addsTo reports whether t reproduces a target that none of the others does.
func addsTo(others []*trial, t *trial) bool {
	for i, m := range t.marks {
		if m >= asVariant && !anyReproduces(others, i) {
			return true
		}
	}
	return false
}

func anyReproduces(trials []*trial, target int) bool {
	return slices.ContainsFunc(trials, func(t *trial) bool { return t.marks[target] >= asVariant })
}

// addHeadVariants keeps the variants that a compound had from its head, in cells of which nothing is attested. Each is
// the compound's first row, with one head row's values wherever the head's rows disagree.
func (s *search) addHeadVariants(rows, head []Row) []Row {
	for _, headRow := range head {
		variant := slices.Clone(rows[0])
		for feature, value := range headRow {
			if slices.ContainsFunc(head, func(other Row) bool { return other[feature] != value }) {
				variant[feature] = value
			}
		}
		if !containsRow(rows, variant) && !s.addsToAttestedCell(rows, variant) {
			rows = append(rows, variant)
		}
	}
	return rows
}

// addsToAttestedCell reports whether a row would give an attested cell a form that the other rows do not.
func (s *search) addsToAttestedCell(others []Row, row Row) bool {
	for _, t := range s.targets {
		forms, _ := s.generate(row, t)
		for _, form := range stringsOf(forms) {
			same := &target{request: t.request, form: form}
			if !slices.ContainsFunc(others, func(other Row) bool { return s.mark(other, same) >= asVariant }) {
				return true
			}
		}
	}
	return false
}

func stringsOf(forms [][]byte) []string {
	texts := make([]string, len(forms))
	for i, form := range forms {
		texts[i] = string(form)
	}
	return texts
}
