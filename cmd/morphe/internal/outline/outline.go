// Package outline describes the nodes of a hierarchy with their resolved steps, for explain --node and the workbench.
package outline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
)

// mostLists bounds the report on a node below many *path* nodes.
const mostLists = 200

// A Node is all that there is to say about one node.
type Node struct {
	Name      string       `json:"name"`
	At        mfh.Position `json:"at"`
	Virtual   bool         `json:"virtual"`
	Parents   []mfh.Branch `json:"parents"`
	Children  []mfh.Branch `json:"children"`
	Sources   []Link       `json:"sources"`   // the nodes that it takes steps from, other than by inheritance
	Borrowers []Link       `json:"borrowers"` // those that take steps from it
	Lists     []List       `json:"lists"`     // one, or at and below a *path* node one for each different outcome
	Omitted   int          `json:"omitted"`   // how many more lists there are
}

// A Link is an equivalence or a borrowing.
type Link struct {
	Node string `json:"node"`
	Kind string `json:"kind"` // "equivalence" or "borrowing"
}

// A List is a node's steps in the order that they run.
type List struct {
	Path  []string `json:"path"` // a shortest path that gives this list, without the root
	Steps []Step   `json:"steps"`
}

// A Step is a rule or the allomorph.
type Step struct {
	Name    string       `json:"name"`
	At      mfh.Position `json:"at"`
	Origin  string       `json:"origin"`
	From    string       `json:"from,omitempty"`  // the node that it was inherited or borrowed from
	Needs   string       `json:"needs,omitempty"` // the feature without which it does nothing
	Clauses []Clause     `json:"clauses"`
}

// A Clause is one clause of a rule, on a line.
type Clause struct {
	Text string       `json:"text"`
	At   mfh.Position `json:"at"`
}

// Position gives a place in the library's form.
func Position(pos diag.Pos) mfh.Position {
	if !pos.IsValid() {
		return mfh.Position{}
	}
	return mfh.Position{File: pos.File.Name, Line: max(pos.Line, 1), Column: max(pos.Column, 1)}
}

// Names returns the name of every node, the virtual ones last.
func Names(p *program.Program) []string {
	var names []string
	for _, node := range slices.Concat(p.Nodes, p.Virtual) {
		names = append(names, node.Name)
	}
	return names
}

// Describe reports on the named node. If via is a path from below the root to that node, only the steps on that path
// are listed.
func Describe(p *program.Program, name string, via []string) (*Node, error) {
	names, name := Names(p), strings.ToLower(name)
	index := slices.Index(names, name)
	if index < 0 {
		return nil, fmt.Errorf("%s has no node %s%s", p.Name, diag.Quote(name), diag.Suggest(name, slices.Values(names)))
	}
	node := slices.Concat(p.Nodes, p.Virtual)[index]
	n := &Node{
		Name: name, At: Position(node.Pos), Virtual: node.Index < 0,
		Parents: []mfh.Branch{}, Children: []mfh.Branch{}, Sources: []Link{}, Borrowers: []Link{}, Lists: []List{},
	}
	for _, parent := range p.Nodes {
		for _, way := range parent.Ways {
			branch := mfh.Branch{Tests: program.Condition(way.Tests), At: Position(way.Pos)}
			if branch.Node = way.To.Name; parent == node {
				n.Children = append(n.Children, branch)
			}
			if branch.Node = parent.Name; way.To == node {
				n.Parents = append(n.Parents, branch)
			}
		}
	}
	lent := n.addLinks(p, node)
	switch state := follow(p, via); {
	case n.Virtual:
		n.Lists = []List{{Path: []string{}, Steps: describeSteps(p, lent, node)}}
	case len(via) > 0 && state != nil && state.Node == node:
		n.Lists = []List{{Path: via, Steps: describeSteps(p, state.Steps, node)}}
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

// EachLoan calls visit once for each step that a node has borrowed or has by equivalence, even one since overridden.
func EachLoan(p *program.Program, visit func(step *program.Step, kind string)) {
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

// addLinks also returns the steps that the node lends, which is all that the program keeps of a virtual node.
func (n *Node) addLinks(p *program.Program, node *program.Node) (lent []*program.Step) {
	EachLoan(p, func(step *program.Step, kind string) {
		if link := (Link{step.Source.Name, kind}); step.Holder == node && !slices.Contains(n.Sources, link) {
			n.Sources = append(n.Sources, link)
		}
		if step.Source != node {
			return
		}
		if link := (Link{step.Holder.Name, kind}); !slices.Contains(n.Borrowers, link) {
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
		listed, n.Lists = append(listed, state.Steps), append(n.Lists, List{path, describeSteps(p, state.Steps, node)})
	}
}

func sameSteps(a, b []*program.Step) bool {
	return slices.EqualFunc(a, b, func(a, b *program.Step) bool { return a.Rule == b.Rule && a.Holder == b.Holder })
}

func describeSteps(p *program.Program, steps []*program.Step, at *program.Node) []Step {
	described := make([]Step, len(steps))
	for i, step := range steps {
		s := Step{Name: step.Title(), At: Position(step.Rule.Pos), Origin: step.Provenance(at), Clauses: []Clause{}}
		if step.Holder != at {
			s.From = step.Holder.Name
		} else if step.Source != nil {
			s.From = step.Source.Name
		}
		if step.Rule.Needs != program.None {
			s.Needs = p.Language.Features[step.Rule.Needs].Name
		}
		if !step.Rule.IsAllomorph {
			for _, clause := range step.Rule.Clauses {
				s.Clauses = append(s.Clauses, Clause{clause.String(), Position(clause.Pos)})
			}
		}
		described[i] = s
	}
	return described
}
