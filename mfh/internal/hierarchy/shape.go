package hierarchy

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
)

// The limits on a hierarchy.
const (
	MaxPaths = 1_000_000
	MaxChain = 10_000 // of parents, or of nodes that borrow from one another
)

type shapeCheck struct {
	*Hierarchy
	paths, depth map[*Node]int // from each finished node down
	open         map[*Node]bool
	trail        []*program.Way
}

// checkShape reports cycles of parents, and a hierarchy past a limit.
func (h *Hierarchy) checkShape() {
	c := shapeCheck{Hierarchy: h, paths: map[*Node]int{}, depth: map[*Node]int{}, open: map[*Node]bool{}}
	for _, node := range h.Nodes {
		c.visit(node)
	}
}

func (c *shapeCheck) visit(node *Node) {
	if c.paths[node] > 0 {
		return
	}
	paths, depth := 0, 0
	c.open[node] = true
	for i, child := range node.Children {
		c.trail = append(c.trail, node.Ways[i])
		switch {
		case c.open[child]:
			c.reportCycle(child)
		case len(c.trail) <= MaxChain:
			c.visit(child)
		}
		c.trail = c.trail[:len(c.trail)-1]
		paths, depth = min(paths+c.paths[child], MaxPaths+1), max(depth, c.depth[child]+1)
	}
	delete(c.open, node)
	c.paths[node], c.depth[node] = max(paths, 1), depth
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
	const mostListed = 20
	last := len(c.trail) - 1
	d := c.scope.Errorf(c.trail[last].Pos, "cycle of parents: %s is below itself", diag.Clip(top.Name))
	start := slices.IndexFunc(c.trail[:last], func(way *program.Way) bool { return way.To == top.Node }) + 1
	parent := top.Node
	for _, way := range c.trail[start:min(last, start+mostListed)] {
		d.Note(way.Pos, "%s is a child of %s", diag.Clip(way.To.Name), diag.Clip(parent.Name))
		parent = way.To
	}
	c.Broken = true
}

// WarnShadowed warns of each child whose requests an earlier sibling always takes.
func (h *Hierarchy) WarnShadowed(features []kernel.Feature, diags *diag.List) {
	const mostCompared = 256 // keeps the check linear for a very wide node
	takes := func(earlier, later *program.Way) bool {
		return !slices.ContainsFunc(earlier.Tests, func(needed program.Test) bool {
			return !slices.ContainsFunc(later.Tests, func(t program.Test) bool {
				return t.Implies(&needed, features[t.Feature].Codes())
			})
		})
	}
	for _, node := range h.Nodes {
		for i, way := range node.Ways {
			before := node.Ways[max(0, i-mostCompared):i]
			if k := slices.IndexFunc(before, func(earlier *program.Way) bool { return takes(earlier, way) }); k >= 0 {
				diags.Warnf(way.Pos, "%s is never reached this way: its earlier sibling %s always takes its requests",
					diag.Clip(way.To.Name), diag.Clip(before[k].To.Name)).Note(before[k].Pos, "the sibling")
			}
		}
	}
}
