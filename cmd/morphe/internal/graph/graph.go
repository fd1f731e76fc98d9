// Package graph draws the hierarchy of a description as its author declared it, before inheritance is resolved.
// It walks the nodes depth first, and visits each once.
package graph

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// A Graph is the nodes to draw.
type Graph struct {
	tops  []*node // the node asked for, or the root and the virtual nodes
	nodes []*node // all under the tops, then those outside that they link to
}

type node struct {
	name     string
	steps    []string // what it declares: its allomorph, rules and cancellations
	children []way
	links    []link
	virtual  bool

	id      int  // from 1, once it is part of the drawing
	outside bool // drawn only as the end of a link
}

// A way leads to a child.
type way struct {
	to     *node
	pieces string
}

// A link is a dashed edge, to a node that steps are taken from.
type link struct {
	to    *node
	label string
}

// New returns the graph of a description, or of the part under a node if top is not empty.
func New(decls []syntax.Decl, top string) (*Graph, error) {
	b := builder{byName: map[string]*node{}}
	root := b.node(syntax.RootNode)
	root.virtual = false
	for _, decl := range decls {
		b.declare(decl)
	}
	g := &Graph{tops: slices.DeleteFunc(b.nodes, func(n *node) bool { return n != root && !n.virtual })}
	if top != "" {
		n := b.byName[strings.ToLower(top)]
		if n == nil {
			return nil, fmt.Errorf("no node %s%s", diag.Clip(top), diag.Suggest(strings.ToLower(top), maps.Keys(b.byName)))
		}
		g.tops = []*node{n}
	}
	for _, n := range g.tops {
		g.include(n)
	}
	for _, n := range g.nodes {
		for _, l := range n.links {
			if l.to.id == 0 {
				g.nodes = append(g.nodes, l.to)
				l.to.id, l.to.outside = len(g.nodes), true
			}
		}
	}
	return g, nil
}

func (g *Graph) include(n *node) {
	if n.id == 0 {
		g.nodes = append(g.nodes, n)
		n.id = len(g.nodes)
		for _, child := range n.children {
			g.include(child.to)
		}
	}
}

type builder struct {
	byName map[string]*node
	nodes  []*node
}

func (b *builder) node(name string) *node {
	if b.byName[name] == nil {
		b.byName[name] = &node{name: name, virtual: true}
		b.nodes = append(b.nodes, b.byName[name])
	}
	return b.byName[name]
}

func (b *builder) link(from *node, to syntax.Name, label string) {
	if to.Text == syntax.GlobalSource {
		return
	}
	if l := (link{b.node(to.Text), label}); !slices.Contains(from.links, l) {
		from.links = append(from.links, l)
	}
}

func (b *builder) declare(decl syntax.Decl) {
	switch d := decl.(type) {
	case *syntax.FormDecl:
		b.form(d)
	case *syntax.RuleDecl:
		b.rule(b.node(d.Node.Text), d.Rule)
	case *syntax.AllomorphDecl:
		b.node(d.Node.Text).add("allomorph " + d.Feature.Text)
	case *syntax.EquivalenceDecl:
		for _, name := range d.Nodes {
			b.link(b.node(name.Text), d.Common, "equivalent")
		}
	}
}

func (n *node) add(step string) { n.steps = append(n.steps, step) }

func (b *builder) form(d *syntax.FormDecl) {
	n := b.node(d.Node.Text)
	n.virtual = false
	if d.Parent.Given() {
		parent := b.node(d.Parent.Text)
		parent.children = append(parent.children, way{n, describePieces(d.Pieces)})
	}
	if d.Inherit.Given() {
		n.add("inherit " + d.Inherit.Text)
	}
	switch a := d.Allomorph; {
	case a == nil:
	case a.Own.Given():
		n.add("allomorph " + a.Own.Text)
	case a.Borrow.Given():
		b.link(n, a.Borrow, "borrows allomorph")
	case a.Cancel:
		n.add("cancel allomorph")
	}
	b.ruleSlots(n, d.Rules)
}

func (b *builder) ruleSlots(n *node, slots syntax.RuleSlots) {
	if slots.CancelAll {
		n.add("cancel " + syntax.AllRules)
	}
	for _, name := range slots.Cancel {
		n.add("cancel " + name.Text)
	}
	for _, borrow := range slots.Borrow {
		what := "all"
		if borrow.Rule.Given() {
			what = renamed(borrow.Rule, borrow.As)
		}
		b.link(n, borrow.Node, "borrows "+what)
	}
	for _, use := range slots.Use {
		n.add("use " + renamed(use.Rule, use.As))
	}
	for _, rule := range slots.Own {
		b.rule(n, rule)
	}
}

func renamed(name, as syntax.Name) string {
	if as.Given() {
		return name.Text + " as " + as.Text
	}
	return name.Text
}

func (b *builder) rule(n *node, rule *syntax.Rule) {
	if rule.Name.Given() {
		n.add("rule " + rule.Name.Text)
	} else {
		n.add("rule " + syntax.DefaultRule)
	}
	for _, clause := range rule.Clauses {
		if r := clause.Borrowed; r != nil {
			b.link(n, r.Source, "borrows from "+r.Rule.Text)
		}
		for _, op := range clause.Ops {
			if r := op.Borrowed; r != nil {
				b.link(n, r.Source, "borrows from "+r.Rule.Text)
			}
		}
	}
}

func describePieces(pieces []syntax.Piece) string {
	if len(pieces) == 0 {
		return "otherwise"
	}
	tests := make([]string, len(pieces))
	for i, piece := range pieces {
		values := make([]string, len(piece.Values))
		for j, value := range piece.Values {
			values[j] = value.Text
			if value.Exact {
				values[j] = sexpr.Quote(value.Text)
			}
		}
		switch feature := piece.Feature.Text; piece.Kind {
		case syntax.OneOf:
			tests[i] = feature + "=" + strings.Join(values, "|")
		case syntax.NoneOf:
			tests[i] = feature + "≠" + strings.Join(values, "|")
		case syntax.Matches:
			tests[i] = feature + " matches " + values[0]
		case syntax.Defined:
			tests[i] = "has " + feature
		case syntax.Undefined:
			tests[i] = "no " + feature
		}
	}
	return strings.Join(tests, ", ")
}

// title is the node's name, which says so if the node is virtual.
func (n *node) title() string {
	if n.virtual {
		return n.name + " (virtual)"
	}
	return n.name
}

// visible keeps a control character in a name from acting on a terminal or a drawing.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
