package rules

// This file interprets a program: one walk down the hierarchy, and one run through the steps at its end, in which
// each rule tries its clauses in order. Generated code has the same, written out as functions.

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/program"
)

func (in *Interpreter) inflect(w *word) {
	state := in.engine.Walk(w.codes)
	w.node = state.Node.Index
	switch {
	case w.listed != nil && !in.options.WalkOnly:
		in.runOnListed(w, state)
	case in.options.WalkOnly, !in.engine.Program.CanStopAt(state):
	case in.options.Tracer.Step != nil:
		in.runAsWritten(w, state)
	default:
		in.runPlan(w, in.engine.planner.planOf(state))
	}
	if in.options.Tracer.Derived != nil {
		in.options.Tracer.Derived(state)
	}
}

func (in *Interpreter) runPlan(w *word, p *plan) {
	done, repeats := 0, in.machine.repeats
	if repeats {
		done = in.checkpoints.resume(in.machine, p)
	}
	for i, r := range p.steps[done:] {
		if !w.has(r.needs) || !w.mayMatch(&r.filter) {
			continue
		}
		ran := r.apply(w)
		if w.err != nil {
			return
		}
		if repeats && ran != nil {
			in.checkpoints.add(w, done+i+1)
		}
	}
}

// runAsWritten runs every step, even those that a plan would leave out, and tells the tracer of each.
func (in *Interpreter) runAsWritten(w *word, state *program.State) {
	for _, step := range state.Steps {
		var ran *program.Clause
		if r := in.engine.planner.rules[step.Rule]; w.has(r.needs) {
			ran = r.apply(w)
		}
		in.options.Tracer.Step(step, ran)
		if w.err != nil {
			return
		}
	}
}

func (in *Interpreter) lookupKey(w *word) {
	for _, r := range in.engine.lookup {
		if ran := r.apply(w); ran != nil && in.options.Tracer.Lookup != nil {
			in.options.Tracer.Lookup(ran)
		}
	}
}

// apply runs a rule on the word's form, and returns the clause that ran, if any did.
func (r *rule) apply(w *word) *program.Clause {
	if r.varies {
		w.rule++
	}
	if r.guards != nil {
		for allowed := r.guards.fitting(w.codes); allowed != 0; allowed &= allowed - 1 {
			if c := &r.clauses[bits.TrailingZeros64(allowed)]; c.try(w) {
				return c.Clause
			}
		}
		return nil
	}
	for i := range r.clauses {
		if c := &r.clauses[i]; firstFailure(c.when, w.codes) < 0 && c.try(w) {
			return c.Clause
		}
	}
	return nil
}

// try runs a clause whose guard holds, if its pattern matches.
func (c *clause) try(w *word) bool {
	if c.Variant && !w.varying || c.finder != nil && !w.find(c.finder) || c.Variant && !w.vary() {
		return false
	}
	if c.Holds {
		w.hold()
	}
	if len(c.edits) == 1 {
		c.edits[0].put(w).replaceGroup(c.edits[0].Group)
	} else if len(c.edits) > 1 {
		for i := range c.edits {
			c.edits[i].put(w).editGroup(c.edits[i].Group)
		}
		w.commit()
	}
	for i := range c.ops {
		if o := &c.ops[i]; w.mayMatch(&o.finder.filter) {
			o.run(w)
		}
	}
	return true
}

func (o *op) run(w *word) {
	switch o.Action {
	case program.ReplaceStart:
		if w.startsWith(o.Text) {
			o.put(w).replaceStart(o.Text)
		}
	case program.ReplaceEnd:
		if w.endsWith(o.Text) {
			o.put(w).replaceEnd(o.Text)
		}
	case program.SetForm:
		o.put(w).setForm()
	case program.MapForm:
		w.mapForm(o.mapping)
	case program.Substitute:
		for at := 0; w.findFrom(&o.finder, at); {
			at = o.put(w).substitute()
		}
		w.finishRewriting()
	case program.Fail:
		w.fail(o.Err)
	}
}

// put puts together the text that an operation writes.
func (o *op) put(w *word) *word {
	for i := range o.Parts {
		switch part := &o.Parts[i]; part.Source {
		case program.FromText:
			w.put(part.Text)
		case program.FromFeature:
			w.putFeature(part.Index)
		case program.FromGroup:
			w.putGroup(part.Index)
		case program.FromHeld:
			w.putHeld(part.Index)
		case program.FromMapped:
			w.putMapped(part.Index, o.mapping)
		}
	}
	return w
}
