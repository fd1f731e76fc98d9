package hierarchy

// This file checks the shape of the hierarchy. One depth-first search finds cycles of parents, and counts the paths
// and the depth below each node, in time linear in the nodes and ways. The search for shadowed children compares
// siblings in pairs, and has a fixed bound on its work.

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// The limits on a hierarchy.
const (
	MaxPaths = 1_000_000
	MaxChain = 10_000 // of parents, or of nodes that borrow from one another
)

type shapeCheck struct {
	*Hierarchy
	paths, depth []int // below each node, by number; 0 until its visit has ended
	onStack      []bool
	stack        []*program.Way // from the start of the search to the current node
}

// checkShape reports cycles of parents, and a hierarchy past a limit.
func (h *Hierarchy) checkShape() {
	c := shapeCheck{Hierarchy: h, paths: make([]int, len(h.Nodes)), depth: make([]int, len(h.Nodes)), onStack: make([]bool, len(h.Nodes))}
	for _, node := range h.Nodes {
		c.visit(node)
	}
}

func (c *shapeCheck) visit(node *Node) {
	if c.paths[node.Number] > 0 {
		return
	}
	paths, depth := 0, 0
	c.onStack[node.Number] = true
	for i, child := range node.Children {
		c.stack = append(c.stack, node.Ways[i])
		switch {
		case c.onStack[child.Number]:
			c.reportCycle(child)
		case len(c.stack) <= MaxChain:
			c.visit(child)
		}
		c.stack = c.stack[:len(c.stack)-1]
		paths = min(paths+c.paths[child.Number], MaxPaths+1)
		depth = max(depth, c.depth[child.Number]+1)
	}
	c.onStack[node.Number] = false
	c.paths[node.Number], c.depth[node.Number] = max(paths, 1), depth
	switch {
	case c.Broken:
	case paths > MaxPaths:
		c.scope.Errorf(node.Pos, "the hierarchy has more paths below %s than the limit of 1,000,000", diag.Clip(node.Name))
	case depth > MaxChain:
		c.scope.Errorf(node.Pos, "the hierarchy below %s is deeper than the limit of %d", diag.Clip(node.Name), MaxChain)
	}
	c.Broken = c.Broken || paths > MaxPaths || depth > MaxChain
}

func (c *shapeCheck) reportCycle(top *Node) {
	const maxListed = 20
	last := len(c.stack) - 1
	d := c.scope.Errorf(c.stack[last].Pos, "cycle of parents: %s is below itself", diag.Clip(top.Name))
	start := slices.IndexFunc(c.stack[:last], func(way *program.Way) bool { return way.To == top.Node }) + 1
	parent := top.Node
	for _, way := range c.stack[start:min(last, start+maxListed)] {
		d.Note(way.Pos, "%s is a child of %s", diag.Clip(way.To.Name), diag.Clip(parent.Name))
		parent = way.To
	}
	c.Broken = true
}

// WarnShadowed warns of each child whose requests an earlier sibling always takes.
// So that a very wide hierarchy stays quick, it compares only near siblings, and gives up after a fixed amount of work.
func (h *Hierarchy) WarnShadowed(features []inventory.Feature, diags *diag.List) {
	const maxCompared = 256
	workLeft := 20_000_000
	implies := func(t, needed *program.Test) bool {
		codes := features[t.Feature].Codes()
		workLeft--
		if t.Feature == needed.Feature {
			tried := len(t.Codes)
			if t.Not {
				tried = codes
			}
			workLeft -= tried * (len(t.Codes) + len(needed.Codes)) / 16
		}
		return workLeft > 0 && t.Implies(needed, codes)
	}
	shadows := func(earlier, later *program.Way) bool {
		for _, needed := range earlier.Tests {
			if !slices.ContainsFunc(later.Tests, func(t program.Test) bool { return implies(&t, &needed) }) {
				return false
			}
		}
		return true
	}
	for _, node := range h.Nodes {
		for i, way := range node.Ways {
			if workLeft <= 0 {
				return
			}
			before := node.Ways[max(0, i-maxCompared):i]
			if k := slices.IndexFunc(before, func(earlier *program.Way) bool { return shadows(earlier, way) }); k >= 0 {
				diags.Warnf(way.Pos, "%s is never reached this way: its earlier sibling %s always takes its requests",
					diag.Clip(way.To.Name), diag.Clip(before[k].To.Name)).Note(before[k].Pos, "the sibling")
			}
		}
	}
}
