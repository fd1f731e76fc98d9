package rules

// This file runs a choose with the revise operations after it, as a beam search from left to right. A hypothesis is
// the open text: what has been written since the last boundary, which is all that later patterns can see. Ways to
// the same open text share a hypothesis, so the hypotheses form a lattice, out of which cheapest.go reads the forms.
// Both the beam and the open text are bounded, so the time is linear in the length of the form.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/failure"
)

// A chooser is one search: a choose, and the revise operations that follow it.
type chooser struct {
	readings  []reading // sorted by what they read, and otherwise as written
	longest   int       // the most bytes that one of them reads
	other     *reading  // copies a character at which no reading starts; nil if that is an error
	revisions [][]revision
	boundary  string
	beam      int
}

// An alternative is a row of a choose or a revise.
type alternative struct {
	number int // among those of its search, as written
	cost   int
}

type reading struct {
	alternative
	from, to string
}

type revision struct {
	alternative
	finder *finder
	parts  []revisionPart
}

// A revisionPart is its text or, if that is empty, what a group matched.
type revisionPart struct {
	text  string
	group int
}

type hypothesis struct {
	open string
	cost int   // of the cheapest way here
	arcs []arc // that lead here; none at the start
}

type arc struct {
	from    *hypothesis
	by      *alternative // nil where the text only passes on
	read    string       // of the form
	settled string       // what leaves the open text
}

func (a *arc) cost() int {
	if a.by == nil {
		return 0
	}
	return a.by.cost
}

// A layer holds the hypotheses that have read as much of the form, and been through as many revisions.
type layer struct {
	list   []*hypothesis
	byOpen map[string]*hypothesis
}

// A beamSearch is the working space of one search. Its word matches patterns, and has the budget and any failure.
type beamSearch struct {
	*chooser
	word *word
}

// run returns the cheapest rewritings of a form, in order, unless the search's word has failed.
func (s *beamSearch) run(form string) []outcome {
	arriving := make([]layer, len(form)+1)
	current, reached := []*hypothesis{{}}, 0
	for at := 0; at < len(form) && s.word.err == nil; {
		if len(current) > 0 {
			s.read(form[at:], current, arriving[at:])
			reached = at
		}
		at++
		current, arriving[at] = s.cheapestOf(arriving[at]), layer{}
		if len(current) == 0 {
			continue
		}
		for _, revisions := range s.revisions {
			current = s.revise(current, revisions)
		}
		current = s.settle(current)
	}
	if len(current) == 0 {
		s.word.fail(rejected("no alternative reads the start of %s", failure.Quote(form[reached:])))
	}
	return s.cheapestOutcomes(current)
}

// read extends each hypothesis by each reading of the start of rest, into the layer as far ahead as that reads.
func (s *beamSearch) read(rest string, current []*hypothesis, ahead []layer) {
	isRead := false
	extend := func(by *alternative, from, to string) {
		isRead = true
		for _, h := range current {
			s.add(&ahead[len(from)], h.open+to, arc{from: h, by: by, read: from})
		}
	}
	for size := 1; size <= min(s.longest, len(rest)); size++ {
		from := rest[:size]
		i, _ := slices.BinarySearchFunc(s.readings, from, func(r reading, text string) int { return strings.Compare(r.from, text) })
		if i == len(s.readings) || !strings.HasPrefix(s.readings[i].from, from) {
			break
		}
		for ; i < len(s.readings) && s.readings[i].from == from && s.word.err == nil; i++ {
			extend(&s.readings[i].alternative, from, s.readings[i].to)
		}
	}
	if !isRead && s.other != nil {
		_, size := utf8.DecodeRuneInString(rest)
		extend(&s.other.alternative, rest[:size], rest[:size])
	}
}

// revise gives each hypothesis a successor for each revision that matches it, or passes it on if none does.
func (s *beamSearch) revise(current []*hypothesis, revisions []revision) []*hypothesis {
	var next layer
	w := s.word
	for _, h := range current {
		if !s.spend(len(revisions) + len(h.open)) {
			break
		}
		w.form, w.sifted = appendWithin(w, w.form[:0], h.open), nil
		isRevised := false
		for i := range revisions {
			if r := &revisions[i]; w.find(r.finder) {
				isRevised = true
				s.add(&next, s.revised(h.open, r), arc{from: h, by: &r.alternative})
			}
		}
		if !isRevised {
			s.add(&next, h.open, arc{from: h})
		}
	}
	return s.cheapestOf(next)
}

// revised returns the open text with a revision's parts in place of its match.
func (s *beamSearch) revised(open string, r *revision) string {
	w := s.word
	w.piece = w.piece[:0]
	for _, p := range r.parts {
		if p.text == "" {
			w.piece = appendWithin(w, w.piece, groupText(w.form, w.slots, p.group))
		} else {
			w.put(p.text)
		}
	}
	return open[:w.slots[0]] + string(w.piece) + open[w.slots[1]:]
}

// settle takes out of each open text what lies up to its last boundary, and what is past the limit on its length.
func (s *beamSearch) settle(current []*hypothesis) []*hypothesis {
	var next layer
	for _, h := range current {
		cut := max(len(h.open)-maxOpenBytes, 0)
		for cut > 0 && cut < len(h.open) && !utf8.RuneStart(h.open[cut]) {
			cut++
		}
		if i := strings.LastIndex(h.open, s.boundary); i >= 0 && s.boundary != "" {
			cut = max(cut, i+len(s.boundary))
		}
		s.add(&next, h.open[cut:], arc{from: h, settled: h.open[:cut]})
	}
	return s.cheapestOf(next)
}

// add leads an arc to the hypothesis of a layer that has this open text.
func (s *beamSearch) add(l *layer, open string, a arc) {
	if !s.spend(costOfArc + len(open)) {
		return
	}
	cost, h := a.from.cost+a.cost(), l.byOpen[open]
	if h == nil {
		if l.byOpen == nil {
			l.byOpen = map[string]*hypothesis{}
		}
		h = &hypothesis{open: open, cost: cost}
		l.list, l.byOpen[open] = append(l.list, h), h
	}
	h.cost, h.arcs = min(h.cost, cost), append(h.arcs, a)
}

// cheapestOf returns the hypotheses of a layer that fit in the beam.
func (s *beamSearch) cheapestOf(l layer) []*hypothesis {
	slices.SortStableFunc(l.list, func(a, b *hypothesis) int { return cmp.Compare(a.cost, b.cost) })
	return l.list[:min(len(l.list), s.beam)]
}

// spend takes steps from the budget, and reports whether the search goes on.
func (s *beamSearch) spend(steps int) bool {
	s.word.budget -= steps
	if s.word.budget < 0 {
		s.word.fail(errChoosing)
	}
	return s.word.err == nil
}
