package learn

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
)

// A search looks for the row that reproduces the most of a word's wanted targets.
type search struct {
	*Learner
	given   *inventory.Request // what the attested rows themselves say of the word
	targets []*target
	wanted  []bool
	start   Row

	stems    map[stemQuestion][]string
	hasClass map[*target]bool // some other values reproduce it, so a later row can
	combined map[*target]bool // combinations of values have been tried on it
}

func newSearch(l *Learner, e *entry) *search {
	return &search{
		Learner: l, given: e.given, targets: e.targets, wanted: slices.Repeat([]bool{true}, len(e.targets)),
		stems: map[stemQuestion][]string{}, hasClass: map[*target]bool{}, combined: map[*target]bool{},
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
		if len(s.unmet(best)) == 0 {
			break
		}
	}
	return best
}

// improve changes a row for as long as that gains a form, up to two changes for each feature.
func (s *search) improve(t *trial) *trial {
	for changes := 0; changes < 2*len(t.row) && len(s.unmet(t)) > 0; changes++ {
		s.effort = effortPerChange + effortPerForm*len(s.targets)
		next := s.changeValues(t)
		// A class that explains all is better than any listed stem, so none is looked for.
		if isClean := len(s.unmet(next)) == 0 && next.agreed-t.agreed == next.gained-t.gained; !isClean {
			next = better(next, s.changeTexts(t, t.row, quickly))
		}
		if next.gained == t.gained {
			next = s.changeBoth(t)
		}
		if next.gained == t.gained {
			next = s.changeTexts(t, t.row, thoroughly)
		}
		if next.gained == t.gained {
			break
		}
		t = s.simplify(next)
	}
	return s.tidyStems(t)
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

// examine runs a row on some targets. It returns the features that could change their forms, and those it meets.
func (s *search) examine(row Row, targets []*target) (features []int, met []*target) {
	for _, t := range targets {
		if s.mark(row, t) >= asVariant {
			met = append(met, t)
		}
		if len(s.last.codes) == 0 {
			continue
		}
		for _, feature := range s.featuresRead(s.last.codes) {
			if s.program.ValueIn(s.given, feature) == "" {
				features = s.include(features, feature)
			}
		}
	}
	slices.Sort(features)
	return features, met
}

// neighbours returns the rows that give one of the features another declared value, or leave it to be guessed.
func (s *search) neighbours(row Row, features []int) []Row {
	var rows []Row
	for _, feature := range features {
		values := []string{""}
		if f := &s.program.Features[feature]; f.Kind == inventory.Closed {
			values = append(values, f.ValueNames()...)
		}
		for _, value := range values {
			if !strings.EqualFold(value, row[feature]) {
				rows = append(rows, row.with(feature, value))
			}
		}
	}
	return rows
}

// changeValues tries single changes of value, and combinations of them only while nothing gains. Just a few of the
// wrong forms are generated for each row, and the rest only if one of those comes right.
func (s *search) changeValues(t *trial) *trial {
	const mostCombinations, formsPerChange = 400, 16
	type step struct {
		row      Row
		features []int
		changes  int
	}
	unmet := s.unmet(t)
	features, _ := s.examine(t.row, unmet)
	best, queue, seen := t, []step{{t.row, features, 0}}, map[string]bool{t.row.key(): true}
	sample, limit := spread(unmet, formsPerChange), s.effort/2
	for i := 0; i < len(queue); i++ {
		from := queue[i]
		if i > 0 && (best.gained > t.gained && from.changes > queue[i-1].changes || len(queue) > mostCombinations || s.effort < limit) {
			break
		}
		if i == 1 {
			sample = s.takeForCombining(unmet)
			if len(sample) == 0 {
				break
			}
		}
		unchanged := slices.DeleteFunc(from.features, func(feature int) bool { return from.row[feature] != t.row[feature] })
		for _, row := range s.neighbours(from.row, unchanged) {
			if key := row.key(); !seen[key] {
				features, met := s.examine(row, sample)
				seen[key], queue = true, append(queue, step{row, features, from.changes + 1})
				for _, target := range met {
					s.hasClass[target] = true
				}
				if len(met) > 0 {
					best = better(best, s.try(row, best))
				}
			}
		}
	}
	return best
}

// takeForCombining picks a few targets, passing over those on which combinations have been wasted before: a slip in
// the table would otherwise cost a full search for every change to every row.
func (s *search) takeForCombining(unmet []*target) []*target {
	const few = 3
	sample := spread(slices.DeleteFunc(unmet, func(t *target) bool { return s.combined[t] && !s.hasClass[t] }), few)
	for _, t := range sample {
		s.combined[t] = true
	}
	return sample
}

// changeTexts gives row, in turn, each stem that can be recovered from a form that t gets wrong.
func (s *search) changeTexts(t *trial, row Row, how depth) *trial {
	const formsPerFeature = 3
	shownBy := make([][]*target, len(row))
	for _, unmet := range s.unmet(t) {
		if unmet.form == "" || how == thoroughly && s.hasClass[unmet] {
			continue
		}
		features, _ := s.examine(row, []*target{unmet})
		for _, feature := range features {
			if s.program.Features[feature].Kind == inventory.Text {
				shownBy[feature] = append(shownBy[feature], unmet)
			}
		}
	}
	best := t
	for feature, targets := range shownBy {
		// The shortest forms have the least of the rules' work to be undone.
		slices.SortStableFunc(targets, func(a, b *target) int { return len(a.form) - len(b.form) })
		tried := map[string]bool{}
		for _, target := range spread(targets, formsPerFeature) {
			for _, stem := range s.recoverStems(row, feature, target, how) {
				if !tried[stem] {
					tried[stem], best = true, better(best, s.try(row.with(feature, stem), best))
				}
			}
		}
	}
	return best
}

// changeBoth finds a stem that only shows together with another value: one that a single class of words takes.
func (s *search) changeBoth(t *trial) *trial {
	features, _ := s.examine(t.row, s.unmet(t))
	best, limit := t, s.effort/2
	for _, row := range s.neighbours(t.row, features) {
		if s.effort > limit && len(s.unmet(best)) > 0 {
			best = better(best, s.changeTexts(t, row, quickly))
		}
	}
	return best
}
