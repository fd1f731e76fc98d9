package resolve

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

var (
	brokenAllomorph     = &entry{} // its error has been reported
	allomorphInProgress = &entry{} // it is being resolved, so to ask for it again is a cycle
)

// allomorph returns the allomorph of an occurrence, or nil.
func (r *resolver) allomorph(at occurrence, dep dependency) *entry {
	m := r.paths.memo(at)
	dep.target = &m.allomorph
	switch {
	case m.allomorph == allomorphInProgress:
		r.reportCycle(dep)
		return brokenAllomorph
	case m.allomorphResolved:
		return m.allomorph
	case !r.enter(dep, at.node):
		return brokenAllomorph
	}
	m.allomorph, m.allomorphResolved = allomorphInProgress, true
	m.allomorph = r.buildAllomorph(at)
	r.leave()
	return m.allomorph
}

// allomorphSlots adds up what a node's declarations say of its allomorph.
func (r *resolver) allomorphSlots(at occurrence) (all syntax.AllomorphSlots) {
	for _, slots := range at.node.Allomorphs {
		for _, name := range []syntax.Name{slots.Own, slots.Borrow} {
			if name.Given() && all.Pos.IsValid() {
				r.Errorf(name.Pos, "%s has two allomorphs; a node has at most one", diag.Clip(at.node.Name)).Note(all.Pos, "the other")
			} else if name.Given() {
				all.Pos, all.Own, all.Borrow = name.Pos, slots.Own, slots.Borrow
			}
		}
		all.Cancel = all.Cancel || slots.Cancel
		if slots.Position.Kind != syntax.Unplaced {
			all.Position = slots.Position
			r.recordAnchor(slots.Position)
		}
	}
	return all
}

func (r *resolver) buildAllomorph(at occurrence) *entry {
	node, slots := at.node, r.allomorphSlots(at)
	var inherited, e *entry
	parent := r.paths.parent(at)
	if node.Broken {
		inherited = brokenAllomorph
	} else if parent.node != nil && !slots.Cancel {
		inherited = r.allomorph(parent, dependency{pos: node.Pos, from: node, verb: "inherits the allomorph of", to: parent.node})
	}
	placed := slots.Position.Kind != syntax.Unplaced
	switch {
	case slots.Own.Given():
		step := program.Step{Name: syntax.AllomorphStep, Holder: node.Node, Pos: slots.Pos}
		e = r.newEntry(step, &body{rule: r.allomorphRule(at, slots.Own)})
	case slots.Borrow.Given():
		e = r.borrowAllomorph(at, slots.Borrow)
		if e == brokenAllomorph {
			return e
		}
	case placed:
		r.require(slots.Position.Pos, inherited != nil, func() string { return diag.Clip(node.Name) + " has no allomorph to position" })
		if inherited == nil || inherited == brokenAllomorph {
			return inherited
		}
		return r.moved(inherited, slots.Position, node)
	default:
		return inherited
	}
	if placed {
		e.Position, e.PlacedBy, e.Moved = slots.Position, node.Node, false
	}
	if inherited != nil && inherited != brokenAllomorph {
		e.override(inherited)
	}
	return e
}

func (r *resolver) borrowAllomorph(at occurrence, name syntax.Name) *entry {
	source := r.hierarchy.Find(name)
	if source == nil {
		return brokenAllomorph
	}
	dep := dependency{pos: name.Pos, from: at.node, verb: "borrows the allomorph of", to: source}
	e := r.allomorph(r.paths.to(source, at.path), dep)
	switch e {
	case nil:
		r.Errorf(name.Pos, "%s has no allomorph to borrow", diag.Clip(source.Name))
	case brokenAllomorph:
	default:
		return r.borrowed(e, at.node, source, program.Borrowed, name.Pos)
	}
	return brokenAllomorph
}

// allomorphRule writes an allomorph as the rule that it amounts to: given the feature, ("" (set (feature NAME))).
func (r *resolver) allomorphRule(at occurrence, feature syntax.Name) *program.Rule {
	if rule := r.allomorphRules[at.node]; rule != nil {
		return rule
	}
	written := &syntax.Clause{At: syntax.At{Pos: feature.Pos}, Ops: []*syntax.Op{{
		Operator: syntax.Set, Parts: []syntax.Part{{Kind: syntax.FeaturePart, Text: feature.Text}},
	}}}
	rule := &program.Rule{
		Pos: feature.Pos, Name: feature.Text, Home: at.node.Node, Needs: r.Feature(feature.Text), IsAllomorph: true,
		Clauses: []*program.Clause{compileWritten(written, written.Ops, r.Scope)},
	}
	r.allomorphRules[at.node] = rule
	return rule
}
