// Package resolve is pass 2: it works out which steps each node has.
//
// A node at or below an :inherit *path* node can have different steps on each path to it. So the hierarchy is first
// unfolded, breadth first, into occurrences: pairs of a node and a path (path.go). Each occurrence is then resolved by
// memoised depth-first search, in two layers. Its list of rules (list.go) holds only names, positions and origins,
// and depends on other whole lists. The clauses of each rule (body.go) are found afterwards, and may look into any
// list. That is what lets two nodes borrow different rules from each other. To need something that is still being
// resolved is a cycle (faults.go).
//
// The cost is about the total length of the occurrences' lists and rules. Occurrences can be exponential in the
// number of *path* nodes, so all work is counted against the limits in limits.go.
package resolve

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// An occurrence is a node reached along a path.
type occurrence struct {
	node *hierarchy.Node
	path *path
}

type resolver struct {
	program.Scope
	diags     *diag.List
	hierarchy *hierarchy.Hierarchy
	paths     paths

	pending     []*entry                     // entries whose clauses are still to be found
	entryCount  int                          // all that have been made
	sharedRules map[*hierarchy.Node][]*entry // local rules that are the same on every path
	stack       []dependency                 // what is being resolved, to report cycles
	work        int
	overLimit   bool

	globals        map[string]*global
	clauses        map[clauseKey]*program.Clause
	ops            map[*program.Clause][]*syntax.Op
	rules          map[*syntax.Rule][]*program.Rule
	allomorphRules map[*hierarchy.Node]*program.Rule

	requirements map[diag.Pos]*requirement
	names        map[string]bool // of every step that some node has
	anchors      map[diag.Pos]string
}

// Resolve gives the program its states, each with its steps in the default order, and its lookup rules.
func Resolve(decls []syntax.Decl, h *hierarchy.Hierarchy, p *program.Program, scope program.Scope, diags *diag.List) {
	r := &resolver{
		Scope: scope, diags: diags, hierarchy: h,
		sharedRules: map[*hierarchy.Node][]*entry{}, globals: map[string]*global{},
		clauses: map[clauseKey]*program.Clause{}, ops: map[*program.Clause][]*syntax.Op{},
		rules: map[*syntax.Rule][]*program.Rule{}, requirements: map[diag.Pos]*requirement{}, names: map[string]bool{},
		allomorphRules: map[*hierarchy.Node]*program.Rule{}, anchors: map[diag.Pos]string{},
	}
	r.paths = paths{memos: make([]memo, len(h.Nodes)), above: map[*hierarchy.Node]map[*hierarchy.Node]bool{}, countWork: r.countWork}
	r.declareGlobals(syntax.All[*syntax.GlobalRuleDecl](decls))
	occurrences := r.unfold(p)
	for _, node := range h.Nodes {
		occurrences = append(occurrences, occurrence{node: node})
	}
	for _, at := range occurrences {
		r.list(at, dependency{})
		r.allomorph(at, dependency{})
		if r.overLimit {
			return
		}
	}
	for _, at := range occurrences {
		r.compareParents(at)
	}
	r.fillEntries()
	r.checkUnattached(h.Unattached)
	p.Lookup = r.lookupRules(syntax.All[*syntax.LookupDecl](decls))
	r.fillEntries()
	if r.overLimit {
		return
	}
	r.reportRequirements()
	r.checkAnchors()
	r.fillStates(p.States, occurrences)
}

// unfold makes a state for each occurrence that a request can reach, and returns those occurrences in the same order.
func (r *resolver) unfold(p *program.Program) []occurrence {
	var occurrences []occurrence
	stateAt := func(at occurrence) *program.State {
		m := r.paths.memo(at)
		if m.state == nil {
			m.state = &program.State{Index: len(p.States), Node: at.node.Node}
			occurrences = append(occurrences, at)
			p.States = append(p.States, m.state)
		}
		return m.state
	}
	stateAt(occurrence{node: r.hierarchy.Nodes[0]})
	for i := 0; i < len(occurrences); i++ {
		at := occurrences[i]
		next := make([]*program.State, len(at.node.Children))
		for k, child := range at.node.Children {
			next[k] = stateAt(occurrence{child, r.paths.through(at.path, at.node, child)})
		}
		p.States[i].Next = next
		if len(occurrences) > maxStates {
			r.reportLimit(at.node, "its nodes, counted once for each path, are past the limit of 2,500,000")
		}
		if !r.countSearch(at.node, len(next)) {
			return nil
		}
	}
	return occurrences
}

// fillEntries finds every rule's clauses, which may make more entries.
func (r *resolver) fillEntries() {
	for len(r.pending) > 0 {
		e := r.pending[0]
		r.pending = r.pending[1:]
		e.Rule = r.rule(e.body, dependency{})
	}
}

// fillStates gives the states their steps. Those with the same allomorph and list share one slice.
func (r *resolver) fillStates(states []*program.State, occurrences []occurrence) {
	type key struct {
		allomorph *entry
		list      *list
	}
	withAllomorph := map[key][]*program.Step{}
	for i, state := range states {
		m := r.paths.memo(occurrences[i])
		if m.list.steps == nil && len(m.list.entries) > 0 {
			m.list.steps = make([]*program.Step, len(m.list.entries))
			for k, e := range m.list.entries {
				m.list.steps[k] = &e.Step
			}
		}
		state.Steps = m.list.steps
		if m.allomorph == nil || m.allomorph == brokenAllomorph {
			continue
		}
		k := key{m.allomorph, m.list}
		if withAllomorph[k] == nil && r.countWork(occurrences[i].node, len(state.Steps)) {
			withAllomorph[k] = slices.Concat([]*program.Step{&m.allomorph.Step}, state.Steps)
		}
		state.Steps = withAllomorph[k]
	}
}

// stepsAt returns an occurrence's steps in the default order.
func (r *resolver) stepsAt(at occurrence) []*entry {
	entries := r.list(at, dependency{}).entries
	if allomorph := r.allomorph(at, dependency{}); allomorph != nil && allomorph != brokenAllomorph {
		return slices.Concat([]*entry{allomorph}, entries)
	}
	return entries
}

// compareParents warns of a node that has no :inherit, and whose parents have different steps.
func (r *resolver) compareParents(at occurrence) {
	if !at.node.Implied {
		return
	}
	same := func(a, b *entry) bool {
		return a.Name == b.Name && r.rule(a.body, dependency{}) == r.rule(b.body, dependency{}) &&
			a.Position.Kind == b.Position.Kind && a.Position.Anchor.Text == b.Position.Anchor.Text
	}
	first := r.stepsAt(r.paths.to(at.node.Inherit, at.path))
	for _, parent := range at.node.Parents[1:] {
		if !r.countWork(at.node, len(first)) {
			return
		}
		if !slices.EqualFunc(first, r.stepsAt(r.paths.to(parent, at.path)), same) {
			name := diag.Clip(at.node.Inherit.Name)
			r.diags.Warnf(at.node.Pos, "%s inherits from its first parent %s, but %s hands down different steps; say :inherit %s or :inherit *path*",
				diag.Clip(at.node.Name), name, diag.Clip(parent.Name), name).Note(parent.Pos, "the other parent")
			return
		}
	}
}
