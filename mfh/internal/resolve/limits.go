package resolve

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// These bound the time and memory of a hierarchy whose paths are within their limit, but long or full of rules.
const (
	maxStates  = 2_500_000
	maxWork    = 20_000_000
	maxEntries = 1_000_000

	// The unit of work is one step in one list. These give other work in that unit.
	placedWeight    = 10 // pass 3 has to sort it
	clauseWeight    = 10
	searchedPerStep = 16 // so many items of a linear search count as one
)

func (r *resolver) reportLimit(node *hierarchy.Node, reason string) {
	if !r.overLimit {
		r.Errorf(node.Pos, "the hierarchy is too large at %s: %s", diag.Clip(node.Name), reason)
	}
	r.overLimit = true
}

// countWork adds to the work done, and reports whether more may be done.
func (r *resolver) countWork(node *hierarchy.Node, work int) bool {
	r.work += work
	if r.work > maxWork {
		r.reportLimit(node, "its steps and clauses, counted once for each path, are past the limit of 20,000,000")
	}
	return !r.overLimit
}

// countSearch counts a linear search through so many items.
func (r *resolver) countSearch(node *hierarchy.Node, items int) bool {
	return r.countWork(node, items/searchedPerStep)
}

// countList counts a finished list.
func (r *resolver) countList(node *hierarchy.Node, l *list) {
	work := len(l.entries)
	for _, e := range l.entries {
		if e.Position.Kind != syntax.Unplaced {
			work += placedWeight - 1
		}
	}
	r.countWork(node, work)
	if r.entryCount > maxEntries {
		r.reportLimit(node, "its rules, counted again wherever they are borrowed, moved or overridden on a path, are past the limit of 1,000,000")
	}
}
