package testsuite

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
)

// A coverageTracer records the nodes and clauses that one goroutine's requests use, while it is on.
type coverageTracer struct {
	isOn    bool
	reached []bool
	ran     map[*program.Clause]bool
}

func newCoverageTracer(p *program.Program) *coverageTracer {
	return &coverageTracer{reached: make([]bool, len(p.Nodes)), ran: map[*program.Clause]bool{}}
}

// tracer watches an interpreter, and those nested in it.
func (t *coverageTracer) tracer(rules.View) rules.Tracer {
	step := func(_ *program.Step, ran *program.Clause) { t.addClause(ran) }
	return rules.Tracer{Lookup: t.addClause, Step: step, Derived: t.addState, Nested: t.tracer}
}

func (t *coverageTracer) addState(state *program.State) {
	if t.isOn {
		t.reached[state.Node.Index] = true
	}
}

func (t *coverageTracer) addClause(ran *program.Clause) {
	if t.isOn && ran != nil {
		t.ran[ran] = true
	}
}

// finish ends a request. One that found its row by a lookup key has also used the clauses that made the row's key.
func (t *coverageTracer) finish(in *rules.Interpreter) {
	if match := in.View().Match(); match.Route == rules.ByKey && len(match.Rows) > 0 {
		in.TraceKey(match.Rows[len(match.Rows)-1].Lemma)
	}
	t.isOn = false
}

func measureCoverage(p *program.Program, traces []*coverageTracer) *Coverage {
	c := &Coverage{Unreached: []Place{}, Unrun: []Place{}}
	for _, node := range p.Nodes {
		if !node.IsLeaf() {
			continue
		}
		c.Leaves++
		if !slices.ContainsFunc(traces, func(t *coverageTracer) bool { return t.reached[node.Index] }) {
			c.Unreached = append(c.Unreached, place(p, node.Pos, node.Name))
		}
	}
	// Borrowing copies a clause, so it is known by where it is written.
	ran, names := map[diag.Pos]bool{}, map[diag.Pos]string{}
	p.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			pos := cmp.Or(clause.Pos, rule.Pos)
			ran[pos] = ran[pos] || slices.ContainsFunc(traces, func(t *coverageTracer) bool { return t.ran[clause] })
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
