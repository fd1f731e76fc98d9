package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
)

// This file moves declarations to where the other syntax would have them, wherever that cannot change their meaning.
// Each function is greedy, and takes the declarations in reading order, in time linear in them and their mentions.

// A summary counts the forms and rules of each node, and lists the undeclared features that are tested or set.
type summary struct {
	forms, rules map[string]int
	undeclared   map[string]bool
}

func summarize(decls []syntax.Decl) summary {
	s := summary{forms: map[string]int{}, rules: map[string]int{}, undeclared: map[string]bool{}}
	note := func(decl syntax.Decl) {
		syntax.EachPiece(decl, func(piece *syntax.Piece) { s.undeclared[piece.Feature.Text] = true })
		syntax.EachSetting(decl, func(setting syntax.Setting) { s.undeclared[setting.Feature.Text] = true })
	}
	for _, decl := range decls {
		for _, d := range formsOf(decl) {
			s.forms[d.Node.Text]++
			note(d)
		}
		note(decl)
		if d, ok := decl.(*syntax.RuleDecl); ok {
			s.rules[d.Node.Text]++
		}
	}
	for _, d := range syntax.All[*syntax.FeatureDecl](decls) {
		delete(s.undeclared, d.Name.Text)
	}
	return s
}

// moveIntoForms moves each morph-rule and morph-allomorph into its node's form. It does so only if the node has
// one form and all its rules are among decls, since otherwise their order could change.
func (s summary) moveIntoForms(decls []syntax.Decl) []syntax.Decl {
	here, immovable := summarize(decls), s.immovable(decls)
	forms := map[string]*syntax.FormDecl{}
	decls = slices.Clone(decls)
	for i, decl := range decls {
		if d, ok := decl.(*syntax.FormDecl); ok && s.forms[d.Node.Text] == 1 && !immovable[d.Node.Text] {
			form := *d
			form.Rules.Own = slices.Clip(form.Rules.Own)
			forms[d.Node.Text] = &form
			decls[i] = &form
		}
	}
	return slices.DeleteFunc(decls, func(decl syntax.Decl) bool {
		switch d := decl.(type) {
		case *syntax.RuleDecl:
			if form := forms[d.Node.Text]; form != nil && here.rules[d.Node.Text] == s.rules[d.Node.Text] {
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

// immovable returns the nodes whose rule or allomorph, if it moved into the form, might change what is mentioned first.
func (s summary) immovable(decls []syntax.Decl) map[string]bool {
	first, forms := s.firstMentions(decls), map[string]int{}
	for i, decl := range decls {
		if d, ok := decl.(*syntax.FormDecl); ok {
			forms[d.Node.Text] = i
		}
	}
	immovable := map[string]bool{}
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
		if slices.ContainsFunc(s.mentions(decl), func(m mention) bool { return first[m] == i || first[m] > forms[node] }) {
			immovable[node] = true
		}
	}
	return immovable
}

// moveOutOfForms gives the own rules of a YAML form a morph-rule each, which reads better than a deep slot.
func (s summary) moveOutOfForms(decls []syntax.Decl) (result []syntax.Decl) {
	for _, decl := range decls {
		d, ok := decl.(*syntax.FormDecl)
		if !ok || !syntax.IsYAML(d.Pos.File.Name) || s.forms[d.Node.Text] > 1 || s.rules[d.Node.Text] > 0 {
			result = append(result, decl)
			continue
		}
		form := *d
		form.Rules.Own = nil
		result = append(result, &form)
		for _, rule := range d.Rules.Own {
			result = append(result, &syntax.RuleDecl{At: rule.At, Node: d.Node, Rule: rule})
		}
	}
	return result
}

// maxFormDepth keeps nested forms readable, and far from the limit on nesting.
const maxFormDepth = 20

// A nestedForm is a form with the children that are written inside it, or a table, which can hold none.
type nestedForm struct {
	parent   string
	decl     syntax.Decl
	forms    []*syntax.FormDecl // those that it is or stands for
	children []*nestedForm
	path     []int // its index at each level; paths sort in reading order
}

// A nester puts each form inside its parent. This moves the form earlier in reading order, so it is done only if the
// form stays after its earlier siblings, the earlier forms of its own node, and the first mentions before it.
type nester struct {
	summary
	top       []*nestedForm
	ways      map[string][]*nestedForm // the forms of each node
	last      map[sequence][]int       // the path of each sequence's latest member
	mentioned map[mention][]int        // the path of the form that first makes each mention
}

func (s summary) nest(decls []syntax.Decl) []*nestedForm {
	n := nester{summary: s, ways: map[string][]*nestedForm{}, last: map[sequence][]int{}, mentioned: map[mention][]int{}}
	for _, decl := range decls {
		form := &nestedForm{decl: decl, parent: parentOf(decl), forms: formsOf(decl), path: []int{len(n.top)}}
		siblings := &n.top
		if parents := n.ways[form.parent]; len(parents) > 0 && form.parent != syntax.RootNode {
			for _, parent := range []*nestedForm{parents[0], parents[len(parents)-1]} {
				path := append(slices.Clip(parent.path), len(parent.children))
				if len(path) <= maxFormDepth && n.allows(form, path) {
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

func parentOf(decl syntax.Decl) string {
	if table, ok := decl.(*syntax.TableDecl); ok {
		return table.Parent.Text
	}
	return decl.(*syntax.FormDecl).Parent.Text
}

func (n *nester) allows(form *nestedForm, path []int) bool {
	return !slices.ContainsFunc(n.sequences(form, path), func(s sequence) bool { return slices.Compare(n.last[s], path) > 0 })
}

func (n *nester) record(form *nestedForm) {
	for _, s := range n.sequences(form, form.path) {
		n.last[s] = form.path
	}
	for _, m := range n.mentions(form.decl) {
		if n.mentioned[m] == nil {
			n.mentioned[m] = form.path
		}
	}
	if d, ok := form.decl.(*syntax.FormDecl); ok {
		n.ways[d.Node.Text] = append(n.ways[d.Node.Text], form)
	}
}

// sequences returns those that a form would belong to at a path.
func (n *nester) sequences(form *nestedForm, path []int) []sequence {
	sequences := []sequence{{"children", form.parent}}
	for _, d := range form.forms {
		sequences = append(sequences, sequence{"ways", d.Node.Text})
	}
	for _, m := range n.mentions(form.decl) {
		if first := n.mentioned[m]; first == nil || slices.Compare(first, path) > 0 {
			sequences = append(sequences, m.sequence)
		}
	}
	return sequences
}
