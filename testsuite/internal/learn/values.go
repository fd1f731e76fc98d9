package learn

// This file tries other declared values for a row's features, breadth first: single changes, and then combinations while
// nothing gains. Each row is tried on a few of the wrong forms, and on the rest only if one of those comes right. It
// takes up to 16 derivations for each value, and 3 for each of some 400 combinations.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
)

// A candidate is a row in the queue of changeValues.
type candidate struct {
	row      Row
	changes  int   // how many features differ from the start's
	changed  int   // the last of them
	features []int // those to change next
	outputs  map[*target]output
	before   map[*target]output // the outputs without the last change
}

// otherValues returns the rows that give a feature another declared value, or leave it to be guessed.
func (s *search) otherValues(row Row, feature int) []Row {
	values := []string{""}
	if f := &s.program.Features[feature]; f.Kind == inventory.Closed {
		values = append(values, f.ValueNames()...)
	}
	var rows []Row
	for _, value := range values {
		if !strings.EqualFold(value, row[feature]) {
			rows = append(rows, row.with(feature, value))
		}
	}
	return rows
}

// changeValues returns the best row that differs from t's only in declared values.
func (s *search) changeValues(t *trial, goals []*target) *trial {
	const mostCombinations, formsPerChange = 400, 16
	best, seen := t, map[string]bool{t.row.key(): true}
	sample, limit := evenSample(goals, formsPerChange), s.budget/2
	start, _ := s.tryOnSample(t.row, sample)
	start.features = s.changeableFor(t.row, goals...)
	queue := []candidate{start}
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		if i > 0 {
			hasShorterGain := best.gained > t.gained && from.changes > queue[i-1].changes
			if hasShorterGain || len(seen) > mostCombinations || s.budget < limit {
				break
			}
		}
		if i == 1 {
			sample = s.takeForCombining(goals)
		}
		for _, feature := range from.features {
			if from.row[feature] != t.row[feature] {
				continue
			}
			targets := sample
			if i > 0 {
				targets = s.worthCombining(start, from, feature, sample)
			}
			if len(targets) == 0 {
				continue
			}
			for _, row := range s.otherValues(from.row, feature) {
				key := row.key()
				if seen[key] {
					continue
				}
				next, gains := s.tryOnSample(row, targets)
				next.changes, next.changed, next.before = from.changes+1, feature, from.outputs
				seen[key], queue = true, append(queue, next)
				if gains {
					best = better(best, s.try(row, best))
				}
			}
		}
	}
	return best
}

// tryOnSample runs a row on some targets, and reports whether it reproduces any.
func (s *search) tryOnSample(row Row, targets []*target) (c candidate, gains bool) {
	c = candidate{row: row, outputs: make(map[*target]output, len(targets))}
	for _, t := range targets {
		if s.mark(row, t) >= asVariant {
			s.hasClass[t], gains = true, true
		}
		c.outputs[t] = s.lastOutput(t)
		c.features = append(c.features, s.changeable()...)
	}
	slices.Sort(c.features)
	c.features = slices.Compact(c.features)
	return c, gains
}

// takeForCombining picks a few targets, passing over those on which combinations have been wasted before: a slip in
// the table would otherwise cost a full search for every change to every row.
func (s *search) takeForCombining(goals []*target) []*target {
	const few = 3
	untried := slices.DeleteFunc(slices.Clone(goals), func(t *target) bool { return s.combined[t] && !s.hasClass[t] })
	sample := evenSample(untried, few)
	for _, t := range sample {
		s.combined[t], s.valuesTried[s.current[t]] = true, true
	}
	return sample
}
