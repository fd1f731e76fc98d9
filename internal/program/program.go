// Package program is what passes 1 to 3 make of a description: a hierarchy whose nodes each have an ordered list of
// steps. It is plain data. Package rules runs it, the emitter prints it, and neither knows about inheritance.
package program

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// MaxBytes is the length of the longest lemma, value or form.
const MaxBytes = 1024

// A Program is a compiled description, without its lexicon.
type Program struct {
	Name    string
	Sources []*diag.File // the main file first

	inventory.Inventory
	FeaturePos []diag.Pos // where each feature was declared, or first mentioned
	Guesses    [][]Guess  // of each feature
	Clitics    []Clitic

	Nodes   []*Node // the root first
	Virtual []*Node
	States  []*State // the root's first; a state comes after one that leads to it

	Lookup     []*Rule
	KeepsLemma bool             // a row that is found by its key leaves the base form as it was typed
	LookupIf   *pattern.Pattern // if set, only a lemma that matches is sought by its key
	Compounds  []Compound
	HasWords   bool // some forms are listed whole

	Weights []Weighted

	Case           *Case
	Markers        string
	Script         []Pair    // outer to inner
	Lenient        []Pair    // written to typed
	LenientWeights []float32 // beside Lenient, as log10
	Skeleton       []Pair    // from single characters: it makes the two sides of each lenient pair the same
	Incomplete     *pattern.Pattern
}

// WriteSources writes the text of the description's files, from which all the rest follows, for a cache's key.
func (p *Program) WriteSources(w io.Writer) {
	for _, file := range p.Sources {
		// The extension chooses a file's syntax.
		fmt.Fprintf(w, "%q %d\n%s", filepath.Ext(file.Name), len(file.Text), file.Text)
	}
}

// A Pair says that one string stands for another.
type Pair struct{ From, To string }

// A Node is a form of the hierarchy, or a virtual node.
type Node struct {
	Name  string
	Pos   diag.Pos
	Index int // in Program.Nodes; -1 if virtual
	Ways  []*Way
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
	Index int // in Program.States
	Node  *Node
	Next  []*State // beside Node.Ways
	Steps []*Step
}

// FirstFit returns the index of the way that a completed request takes, or -1.
func (n *Node) FirstFit(codes []inventory.Code) int {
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
