// Package program is what passes 1 to 3 make of a description: a hierarchy whose nodes each have an ordered list of
// steps. The engine, the emitter and explanations all read it, and none of them knows about inheritance.
package program

import (
	"math/bits"
	"sync/atomic"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Program is a compiled description.
type Program struct {
	Name     string
	Language *kernel.Language
	Features []Feature // beside Language.Features
	Nodes    []*Node   // beside Language.Nodes
	Virtual  []*Node
	States   []*State // the root's first; a state comes after one that leads to it

	Lookup                  []*Rule
	Front, Back, Incomplete *pattern.Pattern
	Skeleton                []kernel.Pair // behind Language.Leniency.Skeleton
	Sieves                  []*Sieve
	Classes                 map[string]string // the characters of each class that is a set of them

	Sources  []*diag.File // the main file first
	Lexicons []*diag.File // in the order of their rows
	RowPos   []diag.Pos   // beside Language.Rows

	planner planner
}

// A Feature is where a feature was declared, or first mentioned, and the patterns of its guesses.
type Feature struct {
	Pos     diag.Pos
	Guesses []Guess
}

// A Guess is the pattern of one of a feature's guesses.
type Guess struct {
	Pos     diag.Pos
	Pattern *pattern.Pattern
}

// A Node is a form of the hierarchy, or a virtual node.
type Node struct {
	Name  string
	Pos   diag.Pos
	Index int // in Program.Nodes; -1 if virtual
	Ways  []*Way

	selector Selector
	jump     *jump
}

// IsLeaf reports whether the node has no children.
func (n *Node) IsLeaf() bool { return len(n.Ways) == 0 }

// A Way is one declaration of a child.
type Way struct {
	Pos   diag.Pos
	To    *Node
	Tests []Test
}

// A State is a node with its steps. A node at or below a *path* node has a state for each way of getting there.
type State struct {
	Node  *Node
	Next  []*State // beside Node.Ways
	Steps []*Step

	plan atomic.Pointer[Plan]
}

// Walk takes a completed request down the hierarchy, and returns where it stops.
func (p *Program) Walk(codes []kernel.Code) *State {
	state := p.States[0]
	for {
		way := state.Node.FirstFit(codes)
		if way < 0 {
			return state
		}
		state = state.Next[way]
	}
}

// FirstFit returns the index of the way that a completed request takes, or -1.
func (n *Node) FirstFit(codes []kernel.Code) int {
	if n.selector != nil {
		if fitting := n.selector.Select(codes); fitting != 0 {
			return bits.TrailingZeros64(fitting)
		}
		return -1
	}
	if n.jump != nil {
		return n.jump.way(codes)
	}
	for i, way := range n.Ways {
		if AllHold(way.Tests, codes) {
			return i
		}
	}
	return -1
}

// An Origin says how a node came to hold a step.
type Origin uint8

// The origins.
const (
	Own        Origin = iota
	Global            // through :use
	Borrowed          // alone, or with the whole list of Source
	Equivalent        // with the whole list of Source, through morph-equivalence
)

// A Step is a rule or the allomorph, with how it got into a list. Nodes below Holder inherit the same Step.
type Step struct {
	Name string // syntax.AllomorphStep for the allomorph
	Rule *Rule

	Holder    *Node
	Origin    Origin
	Pos       diag.Pos // of what gave it to Holder
	Source    *Node    // where it was borrowed
	Via       *Step    // the step that Source has
	Overrides *Step

	Position syntax.Position
	PlacedBy *Node // where the position was written
	Moved    bool  // by a :position slot
}

// A Handle lets a public type carry a program for the project's other packages without exporting it.
type Handle struct{ carried *Program }

// A Carrier is a type that embeds a Handle.
type Carrier interface{ program() *Program }

func (h Handle) program() *Program { return h.carried }

// NewHandle wraps a program.
func NewHandle(p *Program) Handle { return Handle{p} }

// Of returns the program that a description carries.
func Of(c Carrier) *Program { return c.program() }
