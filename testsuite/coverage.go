package testsuite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
)

// A trace records the nodes and clauses that one goroutine's requests use.
type trace struct {
	program *program.Program
	reached []bool
	ran     map[*program.Clause]bool
}

func newTrace(p *program.Program) *trace {
	return &trace{p, make([]bool, len(p.Nodes)), map[*program.Clause]bool{}}
}

// inflect runs the steps as they are written. The engine's plans leave out clauses that change nothing.
func (t *trace) inflect(w *kernel.Word) {
	state := t.program.Walk(w.Codes)
	w.Node, t.reached[state.Node.Index] = state.Node.Index, true
	if !t.program.CanStopAt(state) {
		return
	}
	for _, step := range state.Steps {
		if t.apply(w, step.Rule); w.Err != nil {
			return
		}
	}
}

func (t *trace) apply(w *kernel.Word, rule *program.Rule) {
	if clause := rules.Apply(w, rule); clause != nil {
		t.ran[clause] = true
	}
}

// lookUp replays the lookup rules, which the kernel has run out of sight, on the lemma and on the row that they found.
func (t *trace) lookUp(w *kernel.Word, lemma string) {
	if len(t.program.Lookup) == 0 || w.Match.How == kernel.AsTyped {
		return
	}
	inner, err := w.Inner("the lemma", lemma)
	if err != nil {
		return
	}
	keyed := []string{string(inner)}
	if w.Match.How == kernel.ByKey && w.Match.Row != nil {
		keyed = append(keyed, w.Match.Row.Lemma)
	}
	for _, text := range keyed {
		w.Reset()
		w.Load([]byte(text))
		for _, rule := range t.program.Lookup {
			t.apply(w, rule)
		}
	}
}

func measureCoverage(p *program.Program, traces []*trace) *Coverage {
	c := &Coverage{Unreached: []Place{}, Unrun: []Place{}}
	for _, node := range p.Nodes {
		if !node.IsLeaf() {
			continue
		}
		if c.Leaves++; !slices.ContainsFunc(traces, func(t *trace) bool { return t.reached[node.Index] }) {
			c.Unreached = append(c.Unreached, place(p, node.Pos, node.Name))
		}
	}
	// Borrowing copies a clause, so it is known by where it is written.
	ran, names := map[diag.Pos]bool{}, map[diag.Pos]string{}
	p.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			pos := cmp.Or(clause.Pos, rule.Pos)
			ran[pos] = ran[pos] || slices.ContainsFunc(traces, func(t *trace) bool { return t.ran[clause] })
			names[pos] = cmp.Or(names[pos], clauseName(rule, pos))
		}
	})
	c.Clauses = len(ran)
	for pos, hasRun := range ran {
		if !hasRun {
			c.Unrun = append(c.Unrun, place(p, pos, names[pos]))
		}
	}
	slices.SortFunc(c.Unrun, func(a, b Place) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
	})
	return c
}

// place puts the root, which nothing need declare, at the start of the main file.
func place(p *program.Program, pos diag.Pos, name string) Place {
	if !pos.IsValid() {
		pos = diag.Pos{File: p.Sources[0], Line: 1, Column: 1}
	}
	return Place{mfh.Position{File: pos.File.Name, Line: pos.Line, Column: pos.Column}, name}
}

func clauseName(rule *program.Rule, pos diag.Pos) string {
	if rule.IsAllomorph {
		return "the allomorph " + rule.Name
	}
	line := []rune(pos.SourceLine())
	return "the clause " + diag.Clip(strings.TrimSpace(string(line[min(max(pos.Column-1, 0), len(line)):])))
}
