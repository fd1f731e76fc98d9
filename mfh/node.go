package mfh

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
)

// mostLists bounds the report on a node below many *path* nodes.
const mostLists = 200

// A Node is all that there is to say about one node.
type Node struct {
	Name      string     `json:"name"`
	At        Position   `json:"at"`
	Virtual   bool       `json:"virtual"`
	Parents   []Branch   `json:"parents"`
	Children  []Branch   `json:"children"`
	Sources   []NodeLink `json:"sources"`   // the nodes that it takes steps from, other than by inheritance
	Borrowers []NodeLink `json:"borrowers"` // those that take steps from it
	Lists     []StepList `json:"lists"`     // one, or at and below a *path* node one for each different outcome
	Omitted   int        `json:"omitted"`   // how many more lists there are
}

// A NodeLink is an equivalence or a borrowing.
type NodeLink struct {
	Node string `json:"node"`
	Kind string `json:"kind"` // "equivalence" or "borrowing"
}

// A StepList is a node's steps in the order that they run.
type StepList struct {
	Path  []string   `json:"path"` // a shortest path that gives this list, without the root
	Steps []NodeStep `json:"steps"`
}

// A NodeStep is a rule or the allomorph.
type NodeStep struct {
	Name    string       `json:"name"`
	At      Position     `json:"at"`
	Origin  string       `json:"origin"`
	From    string       `json:"from,omitempty"`  // the node that it was inherited or borrowed from
	Needs   string       `json:"needs,omitempty"` // the feature without which it does nothing
	Clauses []NodeClause `json:"clauses"`
}

// A NodeClause is one clause of a rule, on a line.
type NodeClause struct {
	Text string   `json:"text"`
	At   Position `json:"at"`
}

// Nodes returns the whole hierarchy: the root first, and the virtual nodes last. To stay quick where there are many, it
// leaves out what only [Description.Node] fills in, the parents, the borrowers and the lists.
func (d *Description) Nodes() []Node {
	p, sources := d.engine.Program, map[*program.Node][]NodeLink{}
	eachLoan(p, func(step *program.Step, kind string) {
		if link := (NodeLink{step.Source.Name, kind}); !slices.Contains(sources[step.Holder], link) {
			sources[step.Holder] = append(sources[step.Holder], link)
		}
	})
	var nodes []Node
	for _, node := range slices.Concat(p.Nodes, p.Virtual) {
		n := Node{Name: node.Name, At: position(node.Pos), Virtual: node.Index < 0, Children: []Branch{}}
		n.Sources = append([]NodeLink{}, sources[node]...)
		for _, way := range node.Ways {
			n.Children = append(n.Children, Branch{Node: way.To.Name, Tests: program.Condition(way.Tests), At: position(way.Pos)})
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// Node reports on the named node, with its resolved steps. If via is a path from below the root to that node, only the
// steps on that path are listed.
func (d *Description) Node(name string, via ...string) (*Node, error) {
	p, nodes := d.engine.Program, d.Nodes()
	name = strings.ToLower(name)
	var names []string
	for _, n := range nodes {
		names = append(names, n.Name)
	}
	index := slices.Index(names, name)
	if index < 0 {
		return nil, fmt.Errorf("%s has no node %s%s", p.Name, diag.Quote(name), diag.Suggest(name, slices.Values(names)))
	}
	node := slices.Concat(p.Nodes, p.Virtual)[index]
	n := &nodes[index]
	n.Parents, n.Borrowers, n.Lists = []Branch{}, []NodeLink{}, []StepList{}
	for _, parent := range nodes {
		for _, child := range parent.Children {
			if child.Node == name {
				n.Parents = append(n.Parents, Branch{Node: parent.Name, Tests: child.Tests, At: child.At})
			}
		}
	}
	lent := n.addBorrowers(p, node)
	switch state := follow(p, via); {
	case n.Virtual:
		n.Lists = []StepList{{Path: []string{}, Steps: describeSteps(p, lent, node)}}
	case len(via) > 0 && state != nil && state.Node == node:
		n.Lists = []StepList{{Path: via, Steps: describeSteps(p, state.Steps, node)}}
	default:
		n.addLists(p, node)
	}
	return n, nil
}

// follow returns the state at the end of a path, or nil if there is no such path.
func follow(p *program.Program, path []string) *program.State {
	state := p.States[0]
	for _, name := range path {
		way := slices.IndexFunc(state.Node.Ways, func(way *program.Way) bool { return way.To.Name == name })
		if way < 0 {
			return nil
		}
		state = state.Next[way]
	}
	return state
}

// eachLoan calls visit once for each step that a node has borrowed or has by equivalence, even one since overridden.
func eachLoan(p *program.Program, visit func(step *program.Step, kind string)) {
	seen := map[*program.Step]bool{nil: true}
	var trace func(*program.Step)
	trace = func(step *program.Step) {
		if seen[step] {
			return
		}
		seen[step] = true
		switch step.Origin {
		case program.Borrowed:
			visit(step, "borrowing")
		case program.Equivalent:
			visit(step, "equivalence")
		}
		trace(step.Via)
		trace(step.Overrides)
	}
	for _, state := range p.States {
		for _, step := range state.Steps {
			trace(step)
		}
	}
}

// addBorrowers also returns the steps that the node lends, which is all that the program keeps of a virtual node.
func (n *Node) addBorrowers(p *program.Program, node *program.Node) (lent []*program.Step) {
	eachLoan(p, func(step *program.Step, kind string) {
		if step.Source != node {
			return
		}
		if link := (NodeLink{step.Holder.Name, kind}); !slices.Contains(n.Borrowers, link) {
			n.Borrowers = append(n.Borrowers, link)
		}
		if step.Via != nil && !slices.ContainsFunc(lent, func(s *program.Step) bool { return s.Rule == step.Via.Rule }) {
			lent = append(lent, step.Via)
		}
	})
	return lent
}

func (n *Node) addLists(p *program.Program, node *program.Node) {
	before := map[*program.State]*program.State{}
	var listed [][]*program.Step
	for _, state := range p.States {
		for _, next := range state.Next {
			if before[next] == nil {
				before[next] = state
			}
		}
		if state.Node != node || slices.ContainsFunc(listed, func(steps []*program.Step) bool { return sameSteps(steps, state.Steps) }) {
			continue
		}
		if len(listed) == mostLists {
			n.Omitted++
			continue
		}
		path := []string{}
		for at := state; before[at] != nil; at = before[at] {
			path = append(path, at.Node.Name)
		}
		slices.Reverse(path)
		listed, n.Lists = append(listed, state.Steps), append(n.Lists, StepList{path, describeSteps(p, state.Steps, node)})
	}
}

func sameSteps(a, b []*program.Step) bool {
	return slices.EqualFunc(a, b, func(a, b *program.Step) bool { return a.Rule == b.Rule && a.Holder == b.Holder })
}

func describeSteps(p *program.Program, steps []*program.Step, at *program.Node) []NodeStep {
	described := make([]NodeStep, len(steps))
	for i, step := range steps {
		s := NodeStep{Name: step.Title(), At: position(step.Rule.Pos), Origin: step.Provenance(at), Clauses: []NodeClause{}}
		if step.Holder != at {
			s.From = step.Holder.Name
		} else if step.Source != nil {
			s.From = step.Source.Name
		}
		if step.Rule.Needs != program.None {
			s.Needs = p.Features[step.Rule.Needs].Name
		}
		if !step.Rule.IsAllomorph {
			for _, clause := range step.Rule.Clauses {
				s.Clauses = append(s.Clauses, NodeClause{clause.String(), position(clause.Pos)})
			}
		}
		described[i] = s
	}
	return described
}
