package learn

// This file finds one row, by hill climbing. Each change to the row is the first of these that gains a form:
//
//  1. another declared value for a feature, or for several (values.go), or a stem that is quickly found (stem.go);
//  2. another value together with a stem;
//  3. a stem that takes a thorough search.
//
// Only the features that the rules read on the way to a wrong form are changed. A change has a budget of derivations,
// and a row has at most two changes for each feature. Forms that look like typos get less of the search (nearmiss.go).

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// A search looks for the row that reproduces the most of a word's wanted targets.
type search struct {
	*Learner
	given   *inventory.Request
	targets []*target
	wanted  []bool
	start   Row

	stems    map[stemQuestion]*stemAnswer
	hasClass map[*target]bool // some other values reproduce it, so a later row can
	hasStem  map[*target]bool // some stem does
	combined map[*target]bool // combinations of values have been tried on it

	// See nearmiss.go.
	isNearMiss             map[*target]bool
	current                map[*target]wrongOutput // from the row that is being improved
	valuesTried, allFailed map[wrongOutput]bool
}

func newSearch(l *Learner, w *Word) *search {
	return &search{
		Learner: l, given: w.given, targets: w.targets, wanted: slices.Repeat([]bool{true}, len(w.targets)),
		stems: map[stemQuestion]*stemAnswer{}, hasClass: map[*target]bool{}, combined: map[*target]bool{},
		hasStem: map[*target]bool{}, isNearMiss: map[*target]bool{}, current: map[*target]wrongOutput{},
		valuesTried: map[wrongOutput]bool{}, allFailed: map[wrongOutput]bool{},
	}
}

// bestFrom improves the most promising starts in turn, until one leaves nothing wanted.
func (s *search) bestFrom(starts []Row) *trial {
	var trials []*trial
	for i, row := range starts {
		s.start = row
		if !containsRow(starts[:i], row) {
			trials = append(trials, s.try(row, nil))
		}
	}
	slices.SortStableFunc(trials, func(a, b *trial) int { return compare(b, a) })
	const mostStarts = 4
	var best *trial
	for _, t := range trials[:min(len(trials), mostStarts)] {
		s.start = t.row
		// Saying less than a listed row is no gain: it may know of cells that are not attested.
		t = s.improve(t)
		if best == nil || t.gained > best.gained {
			best = t
		}
		if len(s.missed(best)) == 0 {
			break
		}
	}
	return best
}

// improve changes a row for as long as that gains a form.
func (s *search) improve(t *trial) *trial {
	for range 2 * len(t.row) {
		goals := s.worthSearching(t)
		if len(goals) == 0 {
			break
		}
		next := s.change(t, goals)
		if next.gained == t.gained {
			s.noteAllFailed(goals)
			break
		}
		t = s.simplify(next)
	}
	return s.respellStems(t)
}

// change returns the best row that is one change away. The goals are forms that t gets wrong.
func (s *search) change(t *trial, goals []*target) *trial {
	s.budget = derivationsPerChange + derivationsPerForm*len(s.targets)
	next := s.changeValues(t, s.worthNewValues(goals))
	// A class that explains all is better than any listed stem, so none is looked for.
	explainsAll := len(s.missed(next)) == 0 && next.agreed-t.agreed == next.gained-t.gained
	if !explainsAll {
		next = better(next, s.changeStems(t, t.row, goals, quickly))
	}
	if next.gained == t.gained {
		next = s.changeValueAndStem(t, goals)
	}
	if next.gained == t.gained {
		next = s.changeStems(t, t.row, goals, thoroughly)
	}
	return next
}

// simplify takes back each change that later ones have made needless.
func (s *search) simplify(t *trial) *trial {
	for i, value := range t.row {
		if value != s.start[i] {
			t = better(t, s.try(t.row.with(i, s.start[i]), t))
		}
	}
	return t
}

// changeable returns the features that could change the forms that were generated last.
func (s *search) changeable() []int {
	if len(s.last.codes) == 0 {
		return nil
	}
	return slices.DeleteFunc(s.featuresRead(s.last.codes), func(feature int) bool {
		return s.program.ValueIn(s.given, feature) != ""
	})
}

// changeableFor returns, in order, the features that could change what a row gives for some targets.
func (s *search) changeableFor(row Row, targets ...*target) []int {
	var features []int
	for _, t := range targets {
		_, _ = s.generate(row, t)
		features = append(features, s.changeable()...)
	}
	slices.Sort(features)
	return slices.Compact(features)
}

// changeStems gives row, in turn, each stem that can be found from one of the goals.
func (s *search) changeStems(t *trial, row Row, goals []*target, how depth) *trial {
	const formsPerFeature = 3
	shownBy := make([][]*target, len(row))
	for _, goal := range goals {
		if goal.form == "" || how == thoroughly && s.hasClass[goal] {
			continue
		}
		for _, feature := range s.changeableFor(row, goal) {
			if s.program.Features[feature].Kind == inventory.Text {
				shownBy[feature] = append(shownBy[feature], goal)
			}
		}
	}
	best := t
	for feature, targets := range shownBy {
		// The shortest forms have the least of the rules' work to be undone.
		slices.SortStableFunc(targets, func(a, b *target) int { return len(a.form) - len(b.form) })
		tried := map[string]bool{}
		for _, target := range evenSample(targets, formsPerFeature) {
			for _, stem := range s.findStems(row, feature, target, how).stems {
				if !tried[stem] {
					tried[stem], best = true, better(best, s.try(row.with(feature, stem), best))
				}
			}
		}
	}
	return best
}

// changeValueAndStem finds a stem that only shows together with another value: one that a single class of words takes.
func (s *search) changeValueAndStem(t *trial, goals []*target) *trial {
	best, limit := t, s.budget/2
	featuresOf := make([][]int, len(goals))
	for i, goal := range goals {
		featuresOf[i] = s.changeableFor(t.row, goal)
	}
	for _, feature := range s.changeableFor(t.row, goals...) {
		var affected []*target
		for i, goal := range goals {
			if slices.Contains(featuresOf[i], feature) {
				affected = append(affected, goal)
			}
		}
		for _, row := range s.otherValues(t.row, feature) {
			if s.budget > limit && len(s.missed(best)) > 0 {
				best = better(best, s.changeStems(t, row, s.mayNeedStem(t.row, row, affected), quickly))
			}
		}
	}
	return best
}
