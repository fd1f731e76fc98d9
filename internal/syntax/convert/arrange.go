package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
)

// This file moves declarations to where the other syntax would have them, wherever that cannot change their meaning.

// A census counts what is declared for each node, and knows the features that the hierarchy tests undeclared.
type census struct {
	forms, rules, allomorphs map[string]int
	undeclared               map[string]bool
}

func takeCensus(decls []syntax.Decl) census {
	c := census{map[string]int{}, map[string]int{}, map[string]int{}, map[string]bool{}}
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.FormDecl:
			c.forms[d.Node.Text]++
			for _, piece := range d.Pieces {
				c.undeclared[piece.Feature.Text] = true
			}
		case *syntax.RuleDecl:
			c.rules[d.Node.Text]++
		case *syntax.AllomorphDecl:
			c.allomorphs[d.Node.Text]++
		}
	}
	for _, d := range syntax.All[*syntax.FeatureDecl](decls) {
		delete(c.undeclared, d.Name.Text)
	}
	return c
}

// fold moves each morph-rule and morph-allomorph into its node's form. That keeps the order of a node's rules if
// it has one form and all of them are here.
func (c census) fold(decls []syntax.Decl) []syntax.Decl {
	here, pinned := takeCensus(decls), c.pinned(decls)
	forms := map[string]*syntax.FormDecl{}
	decls = slices.Clone(decls)
	for i, decl := range decls {
		if d, ok := decl.(*syntax.FormDecl); ok && c.forms[d.Node.Text] == 1 && !pinned[d.Node.Text] {
			form := *d
			form.Rules.Own = slices.Clip(form.Rules.Own)
			forms[d.Node.Text], decls[i] = &form, &form
		}
	}
	return slices.DeleteFunc(decls, func(decl syntax.Decl) bool {
		switch d := decl.(type) {
		case *syntax.RuleDecl:
			if form := forms[d.Node.Text]; form != nil && here.rules[d.Node.Text] == c.rules[d.Node.Text] {
				form.Rules.Own = append(form.Rules.Own, d.Rule)
				return true
			}
		case *syntax.AllomorphDecl:
			if form := forms[d.Node.Text]; form != nil && form.Allomorph == nil {
				form.Allomorph = &syntax.AllomorphSlots{At: d.At, Own: d.Feature, Position: d.Position}
				return true
			}
		}
		return false
	})
}

// pinned returns the nodes whose rule or allomorph, if it moved into the form, might change what is mentioned first.
func (c census) pinned(decls []syntax.Decl) map[string]bool {
	first, forms := c.firstMentions(decls), map[string]int{}
	for i, decl := range decls {
		if d, ok := decl.(*syntax.FormDecl); ok {
			forms[d.Node.Text] = i
		}
	}
	pinned := map[string]bool{}
	for i, decl := range decls {
		var node string
		switch d := decl.(type) {
		case *syntax.RuleDecl:
			node = d.Node.Text
		case *syntax.AllomorphDecl:
			node = d.Node.Text
		default:
			continue
		}
		if slices.ContainsFunc(c.mentions(decl), func(m mention) bool { return first[m] == i || first[m] > forms[node] }) {
			pinned[node] = true
		}
	}
	return pinned
}

// unfold gives the own rules of a YAML form a morph-rule each, which reads better than a deep slot.
func (c census) unfold(decls []syntax.Decl) (unfolded []syntax.Decl) {
	for _, decl := range decls {
		d, ok := decl.(*syntax.FormDecl)
		if !ok || !syntax.IsYAML(d.Pos.File.Name) || c.forms[d.Node.Text] > 1 || c.rules[d.Node.Text] > 0 {
			unfolded = append(unfolded, decl)
			continue
		}
		form := *d
		form.Rules.Own = nil
		unfolded = append(unfolded, &form)
		for _, rule := range d.Rules.Own {
			unfolded = append(unfolded, &syntax.RuleDecl{At: rule.At, Node: d.Node, Rule: rule})
		}
	}
	return unfolded
}

// deepestForm keeps nested forms readable, and far from the limit on nesting.
const deepestForm = 20

// A nestedForm is a form with the children that are written inside it.
type nestedForm struct {
	*syntax.FormDecl
	children []*nestedForm
	path     []int // its index at each level; paths sort in reading order
}

// A nester puts each form inside its parent. That has it read earlier, so it may not pass a form that has to come first:
// a sibling, another way into the same node, or a first mention.
type nester struct {
	census
	top       []*nestedForm
	ways      map[string][]*nestedForm
	last      map[sequence][]int // the path of each sequence's latest member
	mentioned map[mention][]int
}

func (c census) nest(decls []*syntax.FormDecl) []*nestedForm {
	n := nester{census: c, ways: map[string][]*nestedForm{}, last: map[sequence][]int{}, mentioned: map[mention][]int{}}
	for _, d := range decls {
		form := &nestedForm{FormDecl: d, path: []int{len(n.top)}}
		siblings := &n.top
		if parents := n.ways[d.Parent.Text]; len(parents) > 0 && d.Parent.Text != syntax.RootNode {
			for _, parent := range []*nestedForm{parents[0], parents[len(parents)-1]} {
				path := append(slices.Clip(parent.path), len(parent.children))
				if len(path) <= deepestForm && n.allows(d, path) {
					form.path, siblings = path, &parent.children
					break
				}
			}
		}
		*siblings = append(*siblings, form)
		n.record(form)
	}
	return n.top
}

func (n *nester) allows(d *syntax.FormDecl, path []int) bool {
	return !slices.ContainsFunc(n.sequences(d, path), func(s sequence) bool { return slices.Compare(n.last[s], path) > 0 })
}

func (n *nester) record(form *nestedForm) {
	for _, s := range n.sequences(form.FormDecl, form.path) {
		n.last[s] = form.path
	}
	for _, m := range n.mentions(form.FormDecl) {
		if n.mentioned[m] == nil {
			n.mentioned[m] = form.path
		}
	}
	n.ways[form.Node.Text] = append(n.ways[form.Node.Text], form)
}

// sequences returns those that a form would belong to at a path.
func (n *nester) sequences(d *syntax.FormDecl, path []int) []sequence {
	sequences := []sequence{{"children", d.Parent.Text}, {"ways", d.Node.Text}}
	for _, m := range n.mentions(d) {
		if first := n.mentioned[m]; first == nil || slices.Compare(first, path) > 0 {
			sequences = append(sequences, m.sequence)
		}
	}
	return sequences
}
