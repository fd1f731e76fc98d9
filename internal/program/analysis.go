package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// Weighted gives a weight, as log10, to the readings for which the tests hold.
type Weighted struct {
	Pos    diag.Pos
	Tests  []Test
	Weight float32
}

// WithCuts returns the program with one more step in some states, which notes the form as the host for analysis, and
// that step's rule. A state gets it before the step that its cut names, if it has so many.
func (p *Program) WithCuts(cuts []int) (*Program, *Rule) {
	always := &pattern.Pattern{Tree: &pattern.Expr{Op: pattern.Sequence}, Groups: []pattern.Group{{Name: "0"}}}
	note := &Clause{Title: "the host", Pattern: always, Ops: []*Op{{Written: &syntax.Op{Operator: "note-host"}, Action: NoteHost}}}
	// It waits for the base feature, which is always there, so that it is reached wherever optional rules are.
	step := &Step{Name: "host", Rule: &Rule{Pos: diag.Pos{File: p.Sources[0], Line: 1}, Name: "host", Needs: 0, Clauses: []*Clause{note}}}
	cut := *p
	cut.States = make([]*State, len(p.States))
	for i, state := range p.States {
		cut.States[i] = new(*state)
		if cuts[i] < len(state.Steps) {
			cut.States[i].Steps = slices.Concat(state.Steps[:cuts[i]], []*Step{step}, state.Steps[cuts[i]:])
		}
	}
	for _, state := range cut.States {
		state.Next = slices.Clone(state.Next)
		for i, next := range state.Next {
			state.Next[i] = cut.States[next.Index]
		}
	}
	return &cut, step.Rule
}
