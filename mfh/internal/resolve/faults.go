package resolve

import (
	"fmt"
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// A link is one thing waiting for another to be resolved.
type link struct {
	pos      diag.Pos
	from, to *hierarchy.Node // to is nil for a global rule
	rule     string
	verb     string
	target   any // a site's list or allomorph, or a *body
}

func (l link) String() string {
	from, to := diag.Clip(l.from.Name), syntax.GlobalSource
	if l.rule != "" {
		from = "rule " + diag.Clip(l.rule) + " of " + from
	}
	if l.to != nil {
		to = diag.Clip(l.to.Name)
	}
	return from + " " + l.verb + " " + to
}

// enter notes that a link is being followed, unless a limit forbids it.
func (r *resolver) enter(l link, node *hierarchy.Node) bool {
	if len(r.chain) > 2*hierarchy.MaxChain {
		r.refuse(node, fmt.Sprintf("a chain of borrowings is longer than the limit of %d", 2*hierarchy.MaxChain))
	}
	if !r.overLimit {
		r.chain = append(r.chain, l)
	}
	return !r.overLimit
}

func (r *resolver) leave() { r.chain = r.chain[:len(r.chain)-1] }

// reportCycle reports a link that leads back to something being resolved, and lists the cycle's other links.
func (r *resolver) reportCycle(closing link) {
	const mostListed = 20
	start := slices.IndexFunc(r.chain, func(l link) bool { return l.target == closing.target })
	links := append(slices.Clone(r.chain[start+1:]), closing)
	// Inheriting is rarely the mistake, so the error goes to a link that was written.
	blamed := max(0, slices.IndexFunc(links, func(l link) bool { return l.pos != l.from.Pos }))
	d := r.Errorf(links[blamed].pos, "cycle: %s, and so depends on itself", links[blamed])
	others := slices.Concat(links[blamed+1:], links[:blamed])
	for _, l := range others[:min(len(others), mostListed)] {
		d.Note(l.pos, "%s", l)
	}
}

// A demand is a name that must resolve on at least one of the paths to its node.
type demand struct {
	met     bool
	message func() string
}

func (r *resolver) demand(pos diag.Pos, met bool, message func() string) {
	if d := r.demands[pos]; d != nil {
		d.met = d.met || met
	} else {
		r.demands[pos] = &demand{met, message}
	}
}

func (r *resolver) need(name syntax.Name, l *list, node *hierarchy.Node, purpose string) {
	met := l.broken || slices.ContainsFunc(l.entries, func(e *entry) bool { return e.Name == name.Text })
	r.demand(name.Pos, met, func() string {
		return fmt.Sprintf("%s has no rule %s %s%s", diag.Clip(node.Name), diag.Clip(name.Text), purpose, l.suggest(name.Text))
	})
}

func (r *resolver) reportDemands() {
	for _, pos := range slices.SortedFunc(maps.Keys(r.demands), diag.Compare) {
		if d := r.demands[pos]; !d.met && !r.Full() && !r.overLimit {
			r.Errorf(pos, "%s", d.message())
		}
	}
}

func (r *resolver) noteAnchor(position syntax.Position) {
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
