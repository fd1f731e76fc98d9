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
	if w.skipped != skipNone {
		runSkipping(w, p.steps)
		return
	}
	done, repeats := 0, in.machine.repeats
	if repeats {
		done = in.checkpoints.resume(in.machine, p)
	}
	for i, r := range p.steps[done:] {
		if !w.has(r.needs) || !w.mayMatch(&r.filter) {
			continue
		}
		ran := r.apply(w)
		switch {
		case w.err != nil:
			return
		case ran == nil:
		case ran.nests:
			runSkipping(w, p.steps[done+i+1:])
			return
		case repeats:
			in.checkpoints.add(w, done+i+1)
		}
	}
}

// runSkipping runs the rest of a plan once steps may be skipped. It leaves no checkpoint, since a nested request can
// read any feature.
func runSkipping(w *word, steps []*rule) {
	for _, r := range steps {
		if w.err == nil && r.reach(w) && w.has(r.needs) && w.mayMatch(&r.filter) {
			r.apply(w)
		}
	}
}

// reach reports whether the rule, which is the next step, may run.
func (r *rule) reach(w *word) bool {
	if r.source.IsOptional() {
		return w.reachOptional()
	}
	return w.reachOrdinary()
}

// runAsWritten runs every step, even those that a plan would leave out, and tells the tracer of each.
func (in *Interpreter) runAsWritten(w *word, state *program.State) {
	for _, step := range state.Steps {
		var ran *program.Clause
		if r := in.engine.planner.rules[step.Rule]; r.reach(w) && w.has(r.needs) {
			ran = r.apply(w).written()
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
			in.options.Tracer.Lookup(ran.Clause)
		}
	}
}

// apply runs a rule on the word's form, and returns the clause that ran, if any did.
func (r *rule) apply(w *word) *clause {
	if r.varies {
		w.rule++
	}
	if r.guards != nil {
		for allowed := r.guards.fitting(w.codes); allowed != 0; allowed &= allowed - 1 {
			if c := &r.clauses[bits.TrailingZeros64(allowed)]; c.try(w) {
				return c
			}
		}
		return nil
	}
	for i := range r.clauses {
		if c := &r.clauses[i]; firstFailure(c.when, w.codes) < 0 && c.try(w) {
			return c
		}
	}
	return nil
}

// written returns the program's clause, or nil for none.
func (c *clause) written() *program.Clause {
	if c == nil {
		return nil
	}
	return c.Clause
}

// try runs a clause whose guard holds, if its pattern matches.
func (c *clause) try(w *word) bool {
	if c.Variant && !w.varying || c.finder != nil && !w.find(c.finder) || c.Variant && !w.vary(c.Weight) {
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
		if w.startsWith(o.Text) && (o.Removed == nil || o.putParts(w, o.Removed).cutStart()) {
			o.put(w).replaceStart(o.Text)
		}
	case program.ReplaceEnd:
		if w.endsWith(o.Text) && (o.Removed == nil || o.putParts(w, o.Removed).cutEnd()) {
			o.put(w).replaceEnd(o.Text)
		}
	case program.SetForm:
		o.put(w).setForm()
	case program.MapForm:
		w.mapForm(o.mapping)
	case program.Substitute:
		for at := 0; w.findFrom(&o.finder, at); {
			if o.Feed {
				at = o.put(w).feed()
			} else {
				at = o.put(w).substitute()
			}
		}
		w.finishRewriting()
	case program.Fail:
		w.fail(o.Err)
	case program.NoteHost:
		w.noteHost()
	case program.Choose:
		w.choose(o.chooser)
	case program.Derive:
		w.deriveWord(o.request)
	}
}

// put puts together the text that an operation writes.
func (o *op) put(w *word) *word { return o.putParts(w, o.Parts) }

func (o *op) putParts(w *word, parts []program.Part) *word {
	for i := range parts {
		switch part := &parts[i]; part.Source {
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
		case program.FromInflected:
			w.putInflected(part.Index, o.request)
		}
	}
	return w
}
