package resolve

import (
	"maps"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// A path leads from the root to a node. It is stored as a linked list of choices, the last one first. Only the *path*
// nodes that were entered through a parent other than their first are listed, so the nil path goes through first
// parents. Paths are interned in a trie: equal paths are one pointer, and extending one takes constant time.
type path struct {
	before *path
	choice

	extensions smallMap[choice, path]
	memos      smallMap[*hierarchy.Node, memo]
}

// A choice is a *path* node with the parent that it was entered through.
type choice struct{ node, parent *hierarchy.Node }

// A memo holds what has been resolved for an occurrence.
type memo struct {
	list              *list
	allomorph         *entry
	allomorphResolved bool
	state             *program.State
}

type paths struct {
	extensions smallMap[choice, path]                       // of the nil path
	memos      []memo                                       // of the nil path, by node number
	above      map[*hierarchy.Node]map[*hierarchy.Node]bool // the *path* nodes at or above a node
	countWork  func(*hierarchy.Node, int) bool
}

func (ps *paths) memo(at occurrence) *memo {
	if at.path == nil {
		return &ps.memos[at.node.Number]
	}
	return at.path.memos.get(at.node)
}

// through extends a path from a parent to its child.
func (ps *paths) through(before *path, parent, child *hierarchy.Node) *path {
	if !child.ByPath || parent == child.Parents[0] {
		return before
	}
	extensions := &ps.extensions
	if before != nil {
		extensions = &before.extensions
	}
	p := extensions.get(choice{child, parent})
	p.before, p.choice = before, choice{child, parent}
	return p
}

// to returns the occurrence of any node that agrees with a path: it keeps the choices made at or above that node.
// That takes time linear in the path.
func (ps *paths) to(node *hierarchy.Node, p *path) occurrence {
	if p == nil {
		return occurrence{node: node}
	}
	return occurrence{node, ps.restrict(p, ps.pathNodesAbove(node))}
}

// restrict returns a path with only its choices at the kept nodes.
func (ps *paths) restrict(p *path, kept map[*hierarchy.Node]bool) *path {
	if p == nil {
		return nil
	}
	switch before := ps.restrict(p.before, kept); {
	case !kept[p.node]:
		return before
	case before != p.before:
		return ps.through(before, p.parent, p.node)
	}
	return p
}

func (ps *paths) pathNodesAbove(node *hierarchy.Node) map[*hierarchy.Node]bool {
	above, ok := ps.above[node]
	switch {
	case ok:
		return above
	case len(node.Parents) == 1:
		above = ps.pathNodesAbove(node.Parents[0])
	default:
		above = map[*hierarchy.Node]bool{}
		for _, parent := range node.Parents {
			more := ps.pathNodesAbove(parent)
			if ps.countWork(node, len(more)) {
				maps.Copy(above, more)
			}
		}
		if node.ByPath {
			above[node] = true
		}
	}
	ps.above[node] = above
	return above
}

// parent returns the occurrence that another inherits from. Its node is nil if there is none.
func (ps *paths) parent(at occurrence) occurrence {
	switch node := at.node; {
	case node.ByPath && at.path != nil && at.path.node == node:
		return occurrence{at.path.parent, at.path.before}
	case node.ByPath:
		return ps.to(node.Parents[0], at.path)
	case len(node.Parents) > 1 && node.Inherit != nil:
		return ps.to(node.Inherit, at.path)
	}
	return occurrence{at.node.Inherit, at.path}
}
