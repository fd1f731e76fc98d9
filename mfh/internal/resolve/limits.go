package resolve

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// These bound the time and memory of a hierarchy whose paths are within their limit, but long or full of rules.
const (
	maxStates  = 2_500_000
	maxSteps   = 20_000_000
	maxEntries = 1_000_000

	// What things weigh against a step in a list.
	placedWeight    = 10 // pass 3 has to sort it
	clauseWeight    = 10
	searchedPerStep = 16
)

func (r *resolver) refuse(node *hierarchy.Node, reason string) {
	if !r.overLimit {
		r.Errorf(node.Pos, "the hierarchy is too large at %s: %s", diag.Clip(node.Name), reason)
	}
	r.overLimit = true
}

// spend counts work done for a node, in steps, and reports whether more may be done.
func (r *resolver) spend(node *hierarchy.Node, steps int) bool {
	if r.steps += steps; r.steps > maxSteps {
		r.refuse(node, "its steps and clauses, counted once for each path, are past the limit of 20,000,000")
	}
	return !r.overLimit
}

// spendOnSearch counts a look through so many items.
func (r *resolver) spendOnSearch(node *hierarchy.Node, items int) bool {
	return r.spend(node, items/searchedPerStep)
}

// spendOnList counts a finished list.
func (r *resolver) spendOnList(node *hierarchy.Node, l *list) {
	steps := len(l.entries)
	for _, e := range l.entries {
		if e.Position.Kind != syntax.Unplaced {
			steps += placedWeight - 1
		}
	}
	if r.spend(node, steps); r.made > maxEntries {
		r.refuse(node, "its rules, counted again wherever they are borrowed, moved or overridden on a path, are past the limit of 1,000,000")
	}
}
