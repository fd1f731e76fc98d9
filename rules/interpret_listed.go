package rules

import "github.com/imorphe/morphe/internal/program"

// runOnListed runs the steps that are left for a listed form. They are few, so it takes them as written.
func (in *Interpreter) runOnListed(w *word, state *program.State) {
	for _, step := range in.engine.Program.StepsAfterListed(state) {
		var ran *program.Clause
		r := in.engine.planner.rules[step.Rule]
		if r.reach(w) && w.has(r.needs) && (!step.Rule.IsOptional() || w.attaches(r.needs)) {
			ran = r.apply(w).written()
		}
		if in.options.Tracer.Step != nil {
			in.options.Tracer.Step(step, ran)
		}
		if w.err != nil {
			return
		}
	}
}
