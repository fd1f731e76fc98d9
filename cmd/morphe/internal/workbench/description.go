package workbench

import (
	"net/url"
	"strings"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// A menu offers the values of a feature; without any, it takes text.
type menu struct {
	Name   string   `json:"name"`
	Group  string   `json:"group"` // "cell", "clitic", "lexical" or "setting"
	Values []string `json:"values"`
}

type treeNode struct {
	Name     string         `json:"name"`
	Virtual  bool           `json:"virtual"`
	Children []treeBranch   `json:"children"`
	Sources  []mfh.NodeLink `json:"sources"`
}

type treeBranch struct {
	Node  string `json:"node"`
	Tests string `json:"tests"`
}

func description(b *build, _ url.Values) (any, error) {
	return struct {
		Name     string     `json:"name"`
		Features []menu     `json:"features"`
		Nodes    []treeNode `json:"nodes"`
	}{b.good.Name(), menus(b.good), tree(b.good)}, nil
}

func menus(d *mfh.Description) []menu {
	all := []menu{}
	for _, f := range d.Features() {
		m := menu{Name: f.Name, Group: "setting", Values: f.Values}
		switch {
		case f.Lexical:
			m.Group = "lexical"
		case f.Optional:
			m.Group = "clitic"
		case f.MakesCells:
			m.Group = "cell"
		case f.Text || f.Guessed || len(f.Values) == 0:
			m.Group = "lexical"
		}
		if f.Text {
			m.Values = []string{}
		}
		all = append(all, m)
	}
	return all
}

// tree returns the nodes, the root first. Several ways from one parent to one child are one branch.
func tree(d *mfh.Description) []treeNode {
	var nodes []treeNode
	for _, node := range d.Nodes() {
		n, place := treeNode{node.Name, node.Virtual, []treeBranch{}, node.Sources}, map[string]int{}
		for _, child := range node.Children {
			if i, again := place[child.Node]; again {
				n.Children[i].Tests += " or " + child.Tests
				continue
			}
			place[child.Node], n.Children = len(n.Children), append(n.Children, treeBranch{child.Node, child.Tests})
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func node(b *build, query url.Values) (any, error) {
	n, err := b.good.Node(query.Get("name"), strings.Fields(query.Get("via"))...)
	if err != nil {
		return nil, notFound(err)
	}
	return n, nil
}

// lemmas returns the shortest listed lemmas that start with some text, however leniently that is spelt.
// Without text, it returns some from all over the lexicon.
func lemmas(b *build, query url.Values) (any, error) {
	const most = 12
	all, found := b.good.Lemmas(), []string{}
	typed := text.Clean(query.Get("prefix"))
	if typed == "" {
		for i := range min(most, len(all)) {
			found = append(found, all[i*len(all)/min(most, len(all))])
		}
		return found, nil
	}
	found = append(found, b.good.CompleteLemma(typed)...)
	return found[:min(most, len(found))], nil
}
