// Package hierarchy ends pass 1: it gathers the declarations of each node, and links the nodes.
// What it cannot link it reports and marks as broken, so that pass 2 can go on without follow-on errors.
package hierarchy

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Hierarchy is all the nodes of a description.
type Hierarchy struct {
	Nodes []*Node // the root first, then in reading order, then the virtual ones
	// Unattached are the rules of unknown nodes, which may still have faults of their own.
	Unattached []*syntax.Rule
	// Broken is set if the walk cannot be trusted: it has a cycle, or is past a limit.
	Broken bool

	byName map[string]*Node
	scope  program.Scope
}

// A Node is a node with the slots of all its declarations added up.
type Node struct {
	*program.Node
	Number   int     // in Hierarchy.Nodes
	Children []*Node // indexed like Ways
	Parents  []*Node // each once
	Inherit  *Node   // nil for the root, a virtual node, and one that follows the path
	ByPath   bool    // it inherits from the parent that the request came through
	Implied  bool    // it has several parents and no :inherit, so it inherits from the first
	Broken   bool    // its parent or its source is in error

	Rules       syntax.RuleSlots
	Declared    []*syntax.Rule // by morph-rule
	Allomorphs  []*syntax.AllomorphSlots
	Equivalence *Equivalence

	inherit syntax.Name
}

// An Equivalence is the source of a node's rule of referral.
type Equivalence struct {
	Source *Node
	Pos    diag.Pos
}

// Build makes the hierarchy, and gives the program its nodes.
func Build(decls []syntax.Decl, p *program.Program, scope program.Scope) *Hierarchy {
	forms := syntax.All[*syntax.FormDecl](decls)
	h := &Hierarchy{byName: make(map[string]*Node, len(forms)), scope: scope}
	h.node(syntax.Name{Text: syntax.RootNode, Pos: diag.Pos{File: p.Sources[0], Line: 1, Column: 1}})
	declared := make([]*Node, len(forms))
	for i, form := range forms {
		declared[i] = h.node(form.Node)
	}
	for i, node := range h.Nodes {
		node.Index = i
		p.Nodes = append(p.Nodes, node.Node)
	}
	equivalences := syntax.All[*syntax.EquivalenceDecl](decls)
	for _, decl := range equivalences {
		h.node(decl.Common)
	}
	for i, form := range forms {
		h.link(declared[i], form)
	}
	for _, decl := range decls {
		h.addSlots(decl)
	}
	for _, node := range h.Nodes {
		h.chooseParent(node)
	}
	for _, node := range h.Nodes[len(p.Nodes):] {
		h.checkVirtual(node)
		p.Virtual = append(p.Virtual, node.Node)
	}
	h.checkShape()
	return h
}

func (h *Hierarchy) node(name syntax.Name) *Node {
	node := h.byName[name.Text]
	if node == nil {
		node = &Node{Node: &program.Node{Name: name.Text, Pos: name.Pos, Index: -1}, Number: len(h.Nodes)}
		h.byName[name.Text] = node
		h.Nodes = append(h.Nodes, node)
	}
	return node
}

// Find returns the named node, or reports that there is none.
func (h *Hierarchy) Find(name syntax.Name) *Node {
	node := h.byName[name.Text]
	if node == nil && !h.scope.Full() {
		h.scope.Errorf(name.Pos, "unknown node %s%s", diag.Clip(name.Text), suggest(name.Text, h.Nodes))
	}
	return node
}

func (h *Hierarchy) link(node *Node, form *syntax.FormDecl) {
	tests := h.scope.Tests(form.Pieces)
	if !form.Parent.Given() {
		return
	}
	parent := h.Find(form.Parent)
	switch {
	case node.Index == 0:
		h.scope.Errorf(form.Parent.Pos, "the root * has no parent, which would make a cycle; give it slots as (morph-form * :rules …)")
	case parent == nil:
		node.Broken = true
	case parent.Index < 0:
		h.scope.Errorf(form.Parent.Pos, "%s is a virtual node, so it cannot be a parent; declare it with morph-form", diag.Clip(parent.Name))
		node.Broken = true
	default:
		parent.Ways = append(parent.Ways, &program.Way{Pos: form.Pos, To: node.Node, Tests: tests})
		parent.Children = append(parent.Children, node)
		node.Parents = append(node.Parents, parent)
	}
}

func (h *Hierarchy) addSlots(decl syntax.Decl) {
	switch decl := decl.(type) {
	case *syntax.FormDecl:
		h.addFormSlots(h.byName[decl.Node.Text], decl)
	case *syntax.RuleDecl:
		if node := h.Find(decl.Node); node != nil {
			node.Declared = append(node.Declared, decl.Rule)
		} else {
			h.Unattached = append(h.Unattached, decl.Rule)
		}
	case *syntax.AllomorphDecl:
		if node := h.Find(decl.Node); node != nil {
			node.Allomorphs = append(node.Allomorphs, &syntax.AllomorphSlots{At: decl.At, Own: decl.Feature, Position: decl.Position})
		}
	case *syntax.EquivalenceDecl:
		for _, name := range decl.Nodes {
			h.equate(name, h.byName[decl.Common.Text])
		}
	}
}

func (h *Hierarchy) addFormSlots(node *Node, form *syntax.FormDecl) {
	all, added := &node.Rules, form.Rules
	all.Own = append(all.Own, added.Own...)
	all.Use = append(all.Use, added.Use...)
	all.Borrow = append(all.Borrow, added.Borrow...)
	all.Cancel = append(all.Cancel, added.Cancel...)
	all.Positions = append(all.Positions, added.Positions...)
	all.CancelAll = all.CancelAll || added.CancelAll
	if form.Allomorph != nil {
		node.Allomorphs = append(node.Allomorphs, form.Allomorph)
	}
	switch earlier := node.inherit; {
	case !earlier.Given():
		node.inherit = form.Inherit
	case form.Inherit.Given() && form.Inherit.Text != earlier.Text:
		h.scope.Errorf(form.Inherit.Pos, "%s can inherit from only one parent, not both %s and %s", diag.Clip(node.Name),
			diag.Clip(earlier.Text), diag.Clip(form.Inherit.Text)).Note(earlier.Pos, "the other :inherit")
	}
}

func (h *Hierarchy) equate(name syntax.Name, source *Node) {
	switch node := h.Find(name); {
	case node == nil:
	case node.Equivalence == nil:
		node.Equivalence = &Equivalence{source, name.Pos}
	case node.Equivalence.Source != source:
		h.scope.Errorf(name.Pos, "%s can be equivalenced to only one node, not both %s and %s; use :borrow for the second",
			diag.Clip(node.Name), diag.Clip(node.Equivalence.Source.Name), diag.Clip(source.Name)).
			Note(node.Equivalence.Pos, "the other equivalence")
	}
}

func (h *Hierarchy) chooseParent(node *Node) {
	if len(node.Parents) > 1 {
		seen := map[*Node]bool{}
		node.Parents = slices.DeleteFunc(node.Parents, func(parent *Node) bool {
			repeated := seen[parent]
			seen[parent] = true
			return repeated
		})
	}
	named := slices.IndexFunc(node.Parents, func(parent *Node) bool { return parent.Name == node.inherit.Text })
	switch {
	case named >= 0:
		node.Inherit = node.Parents[named]
	case node.inherit.Given() && node.inherit.Text != syntax.PathParent:
		if !node.Broken {
			h.scope.Errorf(node.inherit.Pos, "%s cannot inherit from %s, which is not its parent%s",
				diag.Clip(node.Name), diag.Clip(node.inherit.Text), suggest(node.inherit.Text, node.Parents))
		}
		node.Broken = true
	case node.inherit.Given() && len(node.Parents) > 1:
		node.ByPath = true
	case len(node.Parents) > 0:
		node.Inherit, node.Implied = node.Parents[0], len(node.Parents) > 1
	}
}

// checkVirtual catches a misspelt source of an equivalence, which would otherwise be a virtual node with nothing in it.
func (h *Hierarchy) checkVirtual(node *Node) {
	if len(node.Declared)+len(node.Allomorphs) > 0 || node.Equivalence != nil || h.scope.Full() {
		return
	}
	h.scope.Errorf(node.Pos, "unknown node %s: it has no morph-form, and no rules as a virtual node would%s",
		diag.Clip(node.Name), suggest(node.Name, h.Nodes))
	node.Broken = true
}

func suggest(name string, nodes []*Node) string {
	return diag.Suggest(name, func(yield func(string) bool) {
		for _, node := range nodes {
			if !yield(node.Name) {
				return
			}
		}
	})
}
