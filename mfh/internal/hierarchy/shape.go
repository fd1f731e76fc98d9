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
	paths, depth []int // from each finished node down
	open         []bool
	trail        []*program.Way
}

// checkShape reports cycles of parents, and a hierarchy past a limit.
func (h *Hierarchy) checkShape() {
	c := shapeCheck{Hierarchy: h, paths: make([]int, len(h.Nodes)), depth: make([]int, len(h.Nodes)), open: make([]bool, len(h.Nodes))}
	for _, node := range h.Nodes {
		c.visit(node)
	}
}

func (c *shapeCheck) visit(node *Node) {
	if c.paths[node.Number] > 0 {
		return
	}
	paths, depth := 0, 0
	c.open[node.Number] = true
	for i, child := range node.Children {
		c.trail = append(c.trail, node.Ways[i])
		switch {
		case c.open[child.Number]:
			c.reportCycle(child)
		case len(c.trail) <= MaxChain:
			c.visit(child)
		}
		c.trail = c.trail[:len(c.trail)-1]
		paths, depth = min(paths+c.paths[child.Number], MaxPaths+1), max(depth, c.depth[child.Number]+1)
	}
	c.open[node.Number] = false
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
// So that a very wide hierarchy stays quick, it compares only near siblings, and gives up after a fixed effort.
func (h *Hierarchy) WarnShadowed(features []kernel.Feature, diags *diag.List) {
	const mostCompared = 256
	effort := 20_000_000
	takes := func(earlier, later *program.Way) bool {
		return !slices.ContainsFunc(earlier.Tests, func(needed program.Test) bool {
			return !slices.ContainsFunc(later.Tests, func(t program.Test) bool {
				codes, tried := features[t.Feature].Codes(), len(t.Codes)
				if t.Not {
					tried = codes
				}
				if effort--; t.Feature == needed.Feature {
					effort -= tried * (len(t.Codes) + len(needed.Codes)) / 16
				}
				return effort > 0 && t.Implies(&needed, codes)
			})
		})
	}
	for _, node := range h.Nodes {
		for i, way := range node.Ways {
			if effort <= 0 {
				return
			}
			before := node.Ways[max(0, i-mostCompared):i]
			if k := slices.IndexFunc(before, func(earlier *program.Way) bool { return takes(earlier, way) }); k >= 0 {
				diags.Warnf(way.Pos, "%s is never reached this way: its earlier sibling %s always takes its requests",
					diag.Clip(way.To.Name), diag.Clip(before[k].To.Name)).Note(before[k].Pos, "the sibling")
			}
		}
	}
}
