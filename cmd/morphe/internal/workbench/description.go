package workbench

import (
	"bytes"
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/imorphe/morphe/cmd/morphe/internal/outline"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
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
	Sources  []outline.Link `json:"sources"`
}

type treeBranch struct {
	Node  string `json:"node"`
	Tests string `json:"tests"`
}

func description(b *build, _ url.Values) (any, error) {
	p := program.Of(b.good)
	return struct {
		Name     string     `json:"name"`
		Features []menu     `json:"features"`
		Nodes    []treeNode `json:"nodes"`
	}{p.Name, menus(p), tree(p)}, nil
}

func menus(p *program.Program) []menu {
	optional := map[int]bool{}
	p.EachRule(func(rule *program.Rule) { optional[rule.Needs] = optional[rule.Needs] || !rule.IsAllomorph })
	all := []menu{}
	for i := 1; i < len(p.Language.Features); i++ {
		f := &p.Language.Features[i]
		m := menu{Name: f.Name, Group: "setting", Values: f.ValueNames()}
		switch {
		case f.Lexical:
			m.Group = "lexical"
		case optional[i]:
			m.Group = "clitic"
		case f.MakesCells():
			m.Group = "cell"
		case f.Kind == kernel.Text || len(f.Guesses) > 0 || len(f.Values) == 0:
			m.Group = "lexical"
		}
		if f.Kind == kernel.Text {
			m.Values = []string{}
		}
		all = append(all, m)
	}
	return all
}

// tree returns the nodes, the root first. Several ways from one parent to one child are one branch.
func tree(p *program.Program) []treeNode {
	sources := map[*program.Node][]outline.Link{}
	outline.EachLoan(p, func(step *program.Step, kind string) {
		if link := (outline.Link{Node: step.Source.Name, Kind: kind}); !slices.Contains(sources[step.Holder], link) {
			sources[step.Holder] = append(sources[step.Holder], link)
		}
	})
	var nodes []treeNode
	for _, node := range slices.Concat(p.Nodes, p.Virtual) {
		n := treeNode{node.Name, node.Index < 0, []treeBranch{}, append([]outline.Link{}, sources[node]...)}
		place := map[*program.Node]int{}
		for _, way := range node.Ways {
			if i, again := place[way.To]; again {
				n.Children[i].Tests += " or " + program.Condition(way.Tests)
				continue
			}
			place[way.To], n.Children = len(n.Children), append(n.Children, treeBranch{way.To.Name, program.Condition(way.Tests)})
		}
		nodes = append(nodes, n)
	}
	return nodes
}

func node(b *build, query url.Values) (any, error) {
	n, err := outline.Describe(program.Of(b.good), query.Get("name"), strings.Fields(query.Get("via")))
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
	w := program.Of(b.good).Language.NewWord()
	prefix, lengths := w.AppendSkeleton(nil, []byte(typed)), map[string]int{}
	var key []byte
	for _, lemma := range all {
		if key = w.AppendSkeleton(key[:0], []byte(lemma)); bytes.HasPrefix(key, prefix) {
			found, lengths[lemma] = append(found, lemma), len(key)
		}
	}
	slices.SortStableFunc(found, func(a, b string) int { return cmp.Compare(lengths[a], lengths[b]) })
	return found[:min(most, len(found))], nil
}
