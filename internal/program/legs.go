package program

import (
	"encoding/binary"
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
)

// A Leg is a run of tasks that all have their filters in one sieve, or all need some feature.
type Leg struct {
	Needs []int         // one of which a request must have; nil if none is needed
	Sieve *kernel.Sieve // of every task's filter, or nil
	Tasks []*Task
	Masks []uint64 // of the tasks' filters, if the leg has one
	// Common is set while no task so far reads a feature that makes cells. Every cell of a lemma whose plan starts
	// with these legs then has the same form after them.
	Common *CommonStart
}

// A CommonStart identifies the first legs of some plans.
type CommonStart struct {
	before *CommonStart
	tasks  string
}

func (pl *planner) legs(tasks []*Task) []Leg {
	var legs []Leg
	for i, task := range tasks {
		if n := len(legs); n == 0 || !legs[n-1].takes(task) {
			legs = append(legs, Leg{Tasks: tasks[i:i]})
			if task.Rule.Needs == None && task.Filter.Mask != 0 {
				legs[n].Sieve = task.Filter.Sieve.Sieve
			}
		}
		leg := &legs[len(legs)-1]
		leg.Tasks = leg.Tasks[:len(leg.Tasks)+1]
		if task.Rule.Needs == None {
			leg.Masks = append(leg.Masks, task.Filter.Mask)
		} else if !slices.Contains(leg.Needs, task.Rule.Needs) {
			leg.Needs = append(leg.Needs, task.Rule.Needs)
		}
	}
	var start *CommonStart
	for i := 0; i < len(legs) && !legs[i].Tasks[0].varies; i++ {
		var ids []byte
		for _, task := range legs[i].Tasks {
			ids = binary.LittleEndian.AppendUint32(ids, task.id)
		}
		key := CommonStart{start, string(ids)}
		if pl.starts[key] == nil {
			pl.starts[key] = &key
		}
		start = pl.starts[key]
		legs[i].Common = start
	}
	return legs
}

func (leg *Leg) takes(task *Task) bool {
	switch first := leg.Tasks[0]; {
	case first.varies != task.varies:
		return false
	case first.Rule.Needs != None || task.Rule.Needs != None:
		return first.Rule.Needs != None && task.Rule.Needs != None
	}
	return task.Filter.Mask != 0 && leg.Sieve == task.Filter.Sieve.Sieve
}

// reads reports whether the rule depends on one of some features.
func (r *Rule) reads(among func(feature int) bool) bool {
	writes := func(op *Op) bool {
		return slices.ContainsFunc(op.Parts, func(p Part) bool { return p.Source == FromFeature && among(p.Index) })
	}
	return r.Needs != None && among(r.Needs) || slices.ContainsFunc(r.Clauses, func(c *Clause) bool {
		return slices.ContainsFunc(c.When, func(t Test) bool { return among(t.Feature) }) ||
			slices.ContainsFunc(c.Edits, writes) || slices.ContainsFunc(c.Ops, writes)
	})
}
