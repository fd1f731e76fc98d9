package resolve

import (
	"maps"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// A route lists the *path* nodes that a request entered through a parent other than their first, last one first.
// So the nil route goes through first parents, and a node that is not on the route is resolved that way too.
// Equal routes are one pointer.
type route struct {
	before *route
	turn

	onward table[turn, route]
	sites  table[*hierarchy.Node, site]
}

// A turn is a *path* node with the parent that it was entered through.
type turn struct{ node, parent *hierarchy.Node }

// A site holds what has been worked out for a place.
type site struct {
	list           *list
	allomorph      *entry
	knowsAllomorph bool
	state          *program.State
}

type routes struct {
	onward table[turn, route]                           // of the nil route
	sites  []site                                       // of the nil route, beside the hierarchy's nodes
	above  map[*hierarchy.Node]map[*hierarchy.Node]bool // the *path* nodes at or above a node
	spend  func(*hierarchy.Node, int) bool
}

func (rs *routes) site(at place) *site {
	if at.route == nil {
		return &rs.sites[at.node.Number]
	}
	return at.route.sites.at(at.node)
}

// through extends a route from a parent to its child.
func (rs *routes) through(before *route, parent, child *hierarchy.Node) *route {
	if !child.ByPath || parent == child.Parents[0] {
		return before
	}
	onward := &rs.onward
	if before != nil {
		onward = &before.onward
	}
	r := onward.at(turn{child, parent})
	r.before, r.turn = before, turn{child, parent}
	return r
}

// to returns the place of another node, as seen from a route: only the choices at or above it matter there.
func (rs *routes) to(node *hierarchy.Node, r *route) place {
	if r == nil {
		return place{node: node}
	}
	return place{node, rs.within(r, rs.pathNodesAbove(node))}
}

func (rs *routes) within(r *route, kept map[*hierarchy.Node]bool) *route {
	if r == nil {
		return nil
	}
	switch before := rs.within(r.before, kept); {
	case !kept[r.node]:
		return before
	case before != r.before:
		return rs.through(before, r.parent, r.node)
	}
	return r
}

func (rs *routes) pathNodesAbove(node *hierarchy.Node) map[*hierarchy.Node]bool {
	above, ok := rs.above[node]
	switch {
	case ok:
		return above
	case len(node.Parents) == 1:
		above = rs.pathNodesAbove(node.Parents[0])
	default:
		above = map[*hierarchy.Node]bool{}
		for _, parent := range node.Parents {
			if more := rs.pathNodesAbove(parent); rs.spend(node, len(more)) {
				maps.Copy(above, more)
			}
		}
		if node.ByPath {
			above[node] = true
		}
	}
	rs.above[node] = above
	return above
}

// parent returns the place that a place inherits from, whose node is nil if there is none.
func (rs *routes) parent(at place) place {
	switch node := at.node; {
	case node.ByPath && at.route != nil && at.route.node == node:
		return place{at.route.parent, at.route.before}
	case node.ByPath:
		return rs.to(node.Parents[0], at.route)
	case len(node.Parents) > 1 && node.Inherit != nil:
		return rs.to(node.Inherit, at.route)
	}
	return place{at.node.Inherit, at.route}
}
