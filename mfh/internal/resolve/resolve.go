// Package resolve is pass 2: it works out which steps each node has.
//
// It goes in two layers. A node's list (list.go) holds only names, positions and origins, and depends on whole other
// lists. The clauses of each rule in it (body.go) are found later, on demand, and may look into any list. That is
// what lets two nodes borrow different rules from each other. Both are worked out for a node along a route
// (route.go), which records the parent taken at each *path* node.
package resolve

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// A place is a node reached along a route.
type place struct {
	node  *hierarchy.Node
	route *route
}

type resolver struct {
	program.Scope
	diags     *diag.List
	hierarchy *hierarchy.Hierarchy
	routes    routes

	entries    []*entry                     // whose clauses are still to be found
	made       int                          // entries, ever
	plainRules map[*hierarchy.Node][]*entry // local rules that are the same on every route
	chain      []link                       // what is being resolved, to report cycles
	steps      int
	overLimit  bool

	globals        map[string]*global
	clauses        map[clauseKey]*program.Clause
	ops            map[*program.Clause][]*syntax.Op
	rules          map[*syntax.Rule][]*program.Rule
	allomorphRules map[*hierarchy.Node]*program.Rule

	demands map[diag.Pos]*demand
	names   map[string]bool // of every step that some node has
	anchors map[diag.Pos]string
}

// Resolve gives the program its states, each with its steps in the default order, and its lookup rules.
func Resolve(decls []syntax.Decl, h *hierarchy.Hierarchy, p *program.Program, scope program.Scope, diags *diag.List) {
	r := &resolver{
		Scope: scope, diags: diags, hierarchy: h,
		plainRules: map[*hierarchy.Node][]*entry{}, globals: map[string]*global{},
		clauses: map[clauseKey]*program.Clause{}, ops: map[*program.Clause][]*syntax.Op{},
		rules: map[*syntax.Rule][]*program.Rule{}, demands: map[diag.Pos]*demand{}, names: map[string]bool{},
		allomorphRules: map[*hierarchy.Node]*program.Rule{}, anchors: map[diag.Pos]string{},
	}
	r.routes = routes{sites: make([]site, len(h.Nodes)), above: map[*hierarchy.Node]map[*hierarchy.Node]bool{}, spend: r.spend}
	r.declareGlobals(syntax.All[*syntax.GlobalRuleDecl](decls))
	places := r.unfold(p)
	for _, node := range h.Nodes {
		places = append(places, place{node: node})
	}
	for _, at := range places {
		r.list(at, link{})
		if r.allomorph(at, link{}); r.overLimit {
			return
		}
	}
	for _, at := range places {
		r.compareParents(at)
	}
	r.fillEntries()
	r.checkLoose(h.Strays)
	p.Lookup = r.lookupRules(syntax.All[*syntax.LookupDecl](decls))
	r.fillEntries()
	if r.overLimit {
		return
	}
	r.reportDemands()
	r.checkAnchors()
	r.fillStates(p.States, places)
}

// unfold makes a state for each place that a request can reach, and returns those places in the same order.
func (r *resolver) unfold(p *program.Program) []place {
	var places []place
	stateAt := func(at place) *program.State {
		s := r.routes.site(at)
		if s.state == nil {
			s.state = &program.State{Node: at.node.Node}
			places, p.States = append(places, at), append(p.States, s.state)
		}
		return s.state
	}
	stateAt(place{node: r.hierarchy.Nodes[0]})
	for i := 0; i < len(places); i++ {
		at := places[i]
		next := make([]*program.State, len(at.node.Children))
		for k, child := range at.node.Children {
			next[k] = stateAt(place{child, r.routes.through(at.route, at.node, child)})
		}
		if p.States[i].Next = next; len(places) > maxStates {
			r.refuse(at.node, "its nodes, counted once for each path, are past the limit of 2,500,000")
		}
		if !r.spendOnSearch(at.node, len(next)) {
			return nil
		}
	}
	return places
}

// fillEntries finds every rule's clauses, which may make more entries.
func (r *resolver) fillEntries() {
	for ; len(r.entries) > 0; r.entries = r.entries[1:] {
		e := r.entries[0]
		e.Rule = r.rule(e.body, link{})
	}
}

// fillStates gives the states their steps. Those with the same allomorph and list share one slice.
func (r *resolver) fillStates(states []*program.State, places []place) {
	type key struct {
		allomorph *entry
		list      *list
	}
	withAllomorph := map[key][]*program.Step{}
	for i, state := range states {
		s := r.routes.site(places[i])
		if s.list.steps == nil && len(s.list.entries) > 0 {
			s.list.steps = make([]*program.Step, len(s.list.entries))
			for k, e := range s.list.entries {
				s.list.steps[k] = &e.Step
			}
		}
		if state.Steps = s.list.steps; s.allomorph == nil || s.allomorph == brokenAllomorph {
			continue
		}
		k := key{s.allomorph, s.list}
		if withAllomorph[k] == nil && r.spend(places[i].node, len(state.Steps)) {
			withAllomorph[k] = slices.Concat([]*program.Step{&s.allomorph.Step}, state.Steps)
		}
		state.Steps = withAllomorph[k]
	}
}

// stepsAt returns a place's steps in the default order.
func (r *resolver) stepsAt(at place) []*entry {
	entries := r.list(at, link{}).entries
	if allomorph := r.allomorph(at, link{}); allomorph != nil && allomorph != brokenAllomorph {
		return slices.Concat([]*entry{allomorph}, entries)
	}
	return entries
}

// compareParents warns where the choice of a parent matters and was left open.
func (r *resolver) compareParents(at place) {
	if !at.node.Implied {
		return
	}
	same := func(a, b *entry) bool {
		return a.Name == b.Name && r.rule(a.body, link{}) == r.rule(b.body, link{}) &&
			a.Position.Kind == b.Position.Kind && a.Position.Anchor.Text == b.Position.Anchor.Text
	}
	first := r.stepsAt(r.routes.to(at.node.Inherit, at.route))
	for _, parent := range at.node.Parents[1:] {
		if !r.spend(at.node, len(first)) {
			return
		}
		if !slices.EqualFunc(first, r.stepsAt(r.routes.to(parent, at.route)), same) {
			name := diag.Clip(at.node.Inherit.Name)
			r.diags.Warnf(at.node.Pos, "%s inherits from its first parent %s, but %s hands down different steps; say :inherit %s or :inherit *path*",
				diag.Clip(at.node.Name), name, diag.Clip(parent.Name), name).Note(parent.Pos, "the other parent")
			return
		}
	}
}
