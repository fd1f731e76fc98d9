// Package order is pass 3: it sorts each state's steps by their positions. It only warns.
//
// Steps that are anchored to another form a forest. The roots are sorted by :first and :last, and each is then
// written out, depth first, with the steps anchored before it and after it. That takes time linear in the steps,
// and states that share a list are sorted together.
package order

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// Order sorts the steps of every state. States that share a list go on sharing it.
func Order(states []*program.State, diags *diag.List) {
	type result struct {
		sorted      []*program.Step
		tiesChecked bool
	}
	done := map[**program.Step]result{} // by the address of the unsorted list
	s := &sorter{diags: diags, named: map[string][]int{}}
	for _, state := range states {
		if !slices.ContainsFunc(state.Steps, func(s *program.Step) bool { return s.Position.Kind != syntax.Unplaced }) {
			continue
		}
		r := done[&state.Steps[0]]
		checkTies := state.Node.IsLeaf() && !r.tiesChecked
		if r.sorted == nil || checkTies {
			sorted := s.sort(state.Steps) // this also sets up the anchors that warnTies reads
			if r.sorted == nil {
				r.sorted = sorted
			}
			if checkTies {
				s.warnTies()
				r.tiesChecked = true
			}
			done[&state.Steps[0]] = r
		}
		state.Steps = r.sorted
	}
}

const unanchored = -1

// A sorter sorts one list at a time, and reuses its memory. Its slices are indexed like steps.
type sorter struct {
	diags    *diag.List
	steps    []*program.Step
	kind     []syntax.PositionKind // Unplaced if the step's anchor is missing or in a cycle
	anchor   []int
	anchored [][]int          // the steps anchored to each
	named    map[string][]int // the steps of each name; made if there is an anchor to find
}

// cleared returns so many zeros, in the slice's own memory if it has the room.
func cleared[T any](slice []T, size int) []T {
	slice = slices.Grow(slice[:0], size)[:size]
	clear(slice)
	return slice
}

func (s *sorter) sort(steps []*program.Step) []*program.Step {
	s.steps = steps
	s.kind = cleared(s.kind, len(steps))
	s.anchor = cleared(s.anchor, len(steps))
	s.anchored = cleared(s.anchored, len(steps))
	clear(s.named)
	sorted := make([]*program.Step, 0, len(steps))
	for i := range steps {
		s.findAnchor(i)
	}
	s.breakCycles()
	anchored := s.anchored
	for i, anchor := range s.anchor {
		if anchor != unanchored {
			anchored[anchor] = append(anchored[anchor], i)
		}
	}
	var write func(i int)
	writeAnchored := func(i int, kind syntax.PositionKind) {
		for _, k := range anchored[i] {
			if s.kind[k] == kind {
				write(k)
			}
		}
	}
	write = func(i int) {
		writeAnchored(i, syntax.Before)
		sorted = append(sorted, steps[i])
		writeAnchored(i, syntax.After)
	}
	for _, kind := range []syntax.PositionKind{syntax.First, syntax.Unplaced, syntax.Last} {
		for i := range steps {
			if s.kind[i] == kind {
				write(i)
			}
		}
	}
	return sorted
}

// findAnchor looks up the step that a position names. If several unnamed rules have that name, it is the first of them
// for :before and the last for :after, other than the step itself.
func (s *sorter) findAnchor(i int) {
	position := s.steps[i].Position
	s.kind[i], s.anchor[i] = position.Kind, unanchored
	if position.Kind != syntax.Before && position.Kind != syntax.After {
		return
	}
	switch named := s.stepsNamed(position.Anchor.Text); {
	case len(named) == 0:
		s.kind[i] = syntax.Unplaced
	case position.Kind == syntax.Before:
		s.anchor[i] = named[0]
		if s.anchor[i] == i && len(named) > 1 {
			s.anchor[i] = named[1]
		}
	default:
		s.anchor[i] = named[len(named)-1]
		if s.anchor[i] == i && len(named) > 1 {
			s.anchor[i] = named[len(named)-2]
		}
	}
}

func (s *sorter) stepsNamed(name string) []int {
	if len(s.named) == 0 {
		for _, step := range s.steps {
			if step.Position.Anchor.Given() {
				s.named[step.Position.Anchor.Text] = nil
			}
		}
		for k, step := range s.steps {
			if others, isAnchor := s.named[step.Name]; isAnchor {
				s.named[step.Name] = append(others, k)
			}
		}
	}
	return s.named[name]
}

// breakCycles follows the anchors from each step. A search that meets a step it has marked itself has found a cycle,
// whose steps lose their positions.
func (s *sorter) breakCycles() {
	markedBy := make([]int, len(s.steps)) // 1 + the start of the search that marked each step
	for start := range s.steps {
		i := start
		for ; i != unanchored && markedBy[i] == 0; i = s.anchor[i] {
			markedBy[i] = start + 1
		}
		if i == unanchored || markedBy[i] != start+1 {
			continue
		}
		first := s.steps[i]
		d := s.diags.Warnf(first.Position.Pos, "%s is anchored in a circle, so the steps in it lose their positions", diag.Clip(first.Name))
		for s.anchor[i] != unanchored {
			if step := s.steps[i]; step != first && len(d.Notes) < 20 {
				d.Note(step.Position.Pos, "%s is anchored to %s", diag.Clip(step.Name), diag.Clip(step.Position.Anchor.Text))
			}
			next := s.anchor[i]
			s.kind[i], s.anchor[i] = syntax.Unplaced, unanchored
			i = next
		}
	}
}

// warnTies warns of steps whose order nobody chose: they have one position, given at different nodes.
func (s *sorter) warnTies() {
	type position struct {
		kind   syntax.PositionKind
		anchor int
	}
	first := map[position]*program.Step{}
	for i, step := range s.steps {
		key := position{s.kind[i], s.anchor[i]}
		switch earlier := first[key]; {
		case key.kind == syntax.Unplaced:
		case earlier == nil:
			first[key] = step
		case earlier.PlacedBy != step.PlacedBy:
			a, b := diag.Clip(earlier.Name), diag.Clip(step.Name)
			s.diags.Warnf(step.Position.Pos, "%s (placed at %s) and %s (at %s) have the same position, and run in that order; say (:after %s) if that is meant",
				a, diag.Clip(earlier.PlacedBy.Name), b, diag.Clip(step.PlacedBy.Name), a).Note(earlier.Position.Pos, "the position of %s", a)
		}
	}
}
