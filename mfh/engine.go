package mfh

import (
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// connectEngine gives the kernel the functions that generated code would: here they interpret the program.
func connectEngine(p *program.Program) {
	l := p.Language
	l.Inflect = func(w *kernel.Word) { inflect(p, w) }
	if len(p.Lookup) > 0 {
		l.Key = func(w *kernel.Word) {
			for _, rule := range p.Lookup {
				rules.Apply(w, rule)
			}
		}
	}
	l.Prepare()
}

// inflect is one walk down the hierarchy and one run of a fixed list of steps.
func inflect(p *program.Program, w *kernel.Word) {
	state := p.Walk(w.Codes)
	w.Node = state.Node.Index
	for _, task := range p.Plan(state).Tasks {
		if (task.Needs == program.None || w.Has(task.Needs)) && task.Filter.Passes(w) {
			if rules.Apply(w, task.Rule); w.Err != nil {
				return
			}
		}
	}
}
