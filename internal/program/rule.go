package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// None stands for no feature or no group.
const None = -1

// A Rule is a list of clauses, with all that it borrows written out.
type Rule struct {
	Pos         diag.Pos
	Name        string // as written, or the allomorph's feature
	Home        *Node  // where it was written; nil for a global or lookup rule
	Needs       int    // the feature without which it does nothing, or None
	Clauses     []*Clause
	HasVariants bool
	IsAllomorph bool // its one clause sets the form to the value of Needs
}

// IsOptional reports whether the rule was written with :optional.
func (r *Rule) IsOptional() bool { return r.Needs != None && !r.IsAllomorph }

// A Clause is a pattern with its operations. Clauses that borrow different operations may share a Pos.
type Clause struct {
	Pos     diag.Pos
	Name    string
	Title   string // says where it is written: the rule, its node, and its own name or number
	When    []Test
	Variant bool
	Weight  float32 // of a variant: log10 of how usual it is beside the main form
	Pattern *pattern.Pattern

	Holds bool  // some part reads the match after the form has changed
	Edits []*Op // of registers: they happen first and together
	Ops   []*Op
}

// AlwaysRuns reports whether no clause after this one can run.
func (c *Clause) AlwaysRuns() bool {
	return !c.Variant && len(c.When) == 0 && c.Pattern.AlwaysMatches()
}

// NeedsMatch is false for a clause whose pattern is empty, and whose operations use no register.
func (c *Clause) NeedsMatch() bool {
	return !c.Pattern.IsEmpty() || c.Holds || len(c.Edits) > 0 || slices.ContainsFunc(c.Ops, func(op *Op) bool {
		isGroup := func(p Part) bool { return p.Source == FromGroup }
		return op.Action != Substitute && slices.ContainsFunc(op.Parts, isGroup) || slices.ContainsFunc(op.Removed, isGroup)
	})
}

// Nests reports whether the clause has an inflect or a derive.
func (c *Clause) Nests() bool {
	return c.Derive() != nil || slices.ContainsFunc(c.Edits, func(op *Op) bool { return op.Nested != nil })
}

// Derive returns the derive that ends the clause, or nil.
func (c *Clause) Derive() *Op {
	if n := len(c.Ops); n > 0 && c.Ops[n-1].Action == Derive {
		return c.Ops[n-1]
	}
	return nil
}

// An Action is what an operation does with its parts. Several operators come to the same action.
type Action uint8

// The actions.
const (
	ReplaceStart Action = iota // Text, if the form starts with it; so also +p and -p
	ReplaceEnd                 // Text, if the form ends with it; so also +s and -s
	ReplaceGroup               // Group; so also -i, +i, inflect and map with a register
	SetForm
	MapForm    // through Pairs
	Substitute // every match of Pattern
	Fail       // with Err; Text is the reason for a rejection
	Derive     // by Nested
	Choose     // by Search; so also revise
	NoteHost   // for analysis; no description has it
)

// An Op is a compiled operation.
type Op struct {
	Written *syntax.Op
	Action  Action
	Text    string
	Removed []Part // stands for Text, where that is known only from the request or the match
	Group   int
	Parts   []Part
	Pairs   []Pair
	Pattern *pattern.Pattern
	Feed    bool // each match of Pattern sees what was written for those before it
	Err     error
	Nested  *Nested // of inflect and derive
	Search  *Search
}

// Nested is what an operation says of the request that it puts to the description itself.
type Nested struct {
	With       []inventory.Setting // the code 0 takes a feature away
	Keep       []int               // features
	IsLemma    bool                // the derived word is a lemma in its own right
	ListsCells bool                // a paradigm has the derived word's cells
}

// A Source says where a part's text comes from.
type Source uint8

// The sources.
const (
	FromText      Source = iota
	FromFeature          // Index
	FromGroup            // Index, of the last match
	FromHeld             // Index, of the clause's match, after the form has changed
	FromMapped           // Index, of the last match, through the operation's Pairs
	FromInflected        // Index, of the last match, as the operation's Nested inflects it
)

// A Part is a piece of the text that an operation writes.
type Part struct {
	Source Source
	Text   string
	Index  int
}

// Parts returns every piece of text that the clause can write, or takes off without knowing it beforehand.
func (c *Clause) Parts() []Part {
	var parts []Part
	for _, op := range slices.Concat(c.Edits, c.Ops) {
		parts = append(append(parts, op.Removed...), op.Parts...)
	}
	return parts
}

// EachRule calls visit once for each rule that a request can run, in the order of the steps.
func (p *Program) EachRule(visit func(*Rule)) {
	for _, rule := range p.Lookup {
		visit(rule)
	}
	seen, lists := map[*Rule]bool{}, map[**Step]bool{}
	for _, state := range p.States {
		if len(state.Steps) == 0 || !p.CanStopAt(state) || lists[&state.Steps[0]] {
			continue
		}
		lists[&state.Steps[0]] = true
		for _, step := range state.Steps {
			if !seen[step.Rule] {
				seen[step.Rule] = true
				visit(step.Rule)
			}
		}
	}
	// A listed form may stop where no other request can.
	for _, state := range p.States {
		if !p.HasWords || p.CanStopAt(state) {
			continue
		}
		for _, step := range p.StepsAfterListed(state) {
			if !seen[step.Rule] {
				seen[step.Rule] = true
				visit(step.Rule)
			}
		}
	}
}

// SkipsSteps reports whether a derivation can pass over steps of its node, which each step must then allow for.
func (p *Program) SkipsSteps() bool {
	skips := false
	p.EachRule(func(rule *Rule) { skips = skips || slices.ContainsFunc(rule.Clauses, (*Clause).Nests) })
	return skips
}

// FirstOptional returns the index of the state's first optional rule, or the number of its steps if it has none.
func (s *State) FirstOptional() int {
	if i := slices.IndexFunc(s.Steps, func(step *Step) bool { return step.Rule.IsOptional() }); i >= 0 {
		return i
	}
	return len(s.Steps)
}

// CanStopAt reports whether a request can end at the state and get a form.
func (p *Program) CanStopAt(state *State) bool {
	ways := state.Node.Ways
	return len(ways) == 0 || !p.Strict && len(ways[len(ways)-1].Tests) > 0
}
