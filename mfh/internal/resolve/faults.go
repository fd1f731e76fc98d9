package resolve

import (
	"fmt"
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// A dependency is an edge of the depth-first search: a list, allomorph or body needs another to be resolved first.
// The zero dependency starts a search.
type dependency struct {
	pos      diag.Pos
	from, to *hierarchy.Node // to is nil for a global rule
	rule     string
	verb     string
	target   any // identifies what is needed: a pointer to a memo's list or allomorph, or a *body
}

func (dep dependency) String() string {
	from, to := diag.Clip(dep.from.Name), syntax.GlobalSource
	if dep.rule != "" {
		from = "rule " + diag.Clip(dep.rule) + " of " + from
	}
	if dep.to != nil {
		to = diag.Clip(dep.to.Name)
	}
	return from + " " + dep.verb + " " + to
}

// enter pushes a dependency on the stack. It returns false, and pushes nothing, once a limit has been passed.
func (r *resolver) enter(dep dependency, node *hierarchy.Node) bool {
	if len(r.stack) > 2*hierarchy.MaxChain {
		r.reportLimit(node, fmt.Sprintf("a chain of borrowings is longer than the limit of %d", 2*hierarchy.MaxChain))
	}
	if !r.overLimit {
		r.stack = append(r.stack, dep)
	}
	return !r.overLimit
}

func (r *resolver) leave() { r.stack = r.stack[:len(r.stack)-1] }

// reportCycle reports a dependency on something that is still on the stack, and lists the rest of the cycle.
func (r *resolver) reportCycle(closing dependency) {
	const maxListed = 20
	start := slices.IndexFunc(r.stack, func(dep dependency) bool { return dep.target == closing.target })
	cycle := append(slices.Clone(r.stack[start+1:]), closing)
	// Inheriting is rarely the mistake, so the error goes to the first dependency of another kind.
	reported := max(0, slices.IndexFunc(cycle, func(dep dependency) bool { return dep.pos != dep.from.Pos }))
	d := r.Errorf(cycle[reported].pos, "cycle: %s, and so depends on itself", cycle[reported])
	others := slices.Concat(cycle[reported+1:], cycle[:reported])
	for _, dep := range others[:min(len(others), maxListed)] {
		d.Note(dep.pos, "%s", dep)
	}
}

// A requirement is a condition that must hold on at least one of the paths to a node, such as that a cancelled rule exists.
type requirement struct {
	met     bool
	message func() string
}

// require records whether the requirement written at pos is met on one path.
func (r *resolver) require(pos diag.Pos, met bool, message func() string) {
	if known := r.requirements[pos]; known != nil {
		known.met = known.met || met
	} else {
		r.requirements[pos] = &requirement{met, message}
	}
}

func (r *resolver) requireRule(name syntax.Name, l *list, node *hierarchy.Node, purpose string) {
	met := l.broken || slices.ContainsFunc(l.entries, func(e *entry) bool { return e.Name == name.Text })
	r.require(name.Pos, met, func() string {
		return fmt.Sprintf("%s has no rule %s %s%s", diag.Clip(node.Name), diag.Clip(name.Text), purpose, l.suggest(name.Text))
	})
}

func (r *resolver) reportRequirements() {
	for _, pos := range slices.SortedFunc(maps.Keys(r.requirements), diag.Compare) {
		if req := r.requirements[pos]; !req.met && !r.Full() && !r.overLimit {
			r.Errorf(pos, "%s", req.message())
		}
	}
}

func (r *resolver) recordAnchor(position syntax.Position) {
	if position.Anchor.Given() {
		r.anchors[position.Anchor.Pos] = position.Anchor.Text
	}
}

func (r *resolver) checkAnchors() {
	for _, pos := range slices.SortedFunc(maps.Keys(r.anchors), diag.Compare) {
		if name := r.anchors[pos]; !r.names[name] && !r.Full() {
			r.Errorf(pos, "no node has a step %s to place this one by%s", diag.Clip(name), diag.Suggest(name, maps.Keys(r.names)))
		}
	}
}
