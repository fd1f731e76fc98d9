package analysis

import "github.com/imorphe/morphe/internal/inventory"

// Tables is what analysis needs to know of a description's rules. It is plain data, for the cache and the emitter.
//
// A node's steps fall in two. The outer rules are the last ones, from an optional rule on, that change a key only at
// its edges; they are run backwards. The form that the steps before them leave is a host.
type Tables struct {
	Letters []Letter // those whose key is not their own lower case
	Clitics []Clitic
	Outer   [][]OuterRule // each different list of outer rules, the last rule first
	Leaves  []Leaf
	LeafOf  []int // for each node, an index into Leaves

	Weights []Weighted
	// Watched lists the features that tests in these tables read, which so tell cells apart.
	Watched []int
	// Category is the feature that says a word's part of speech, or 0 if none does.
	Category int

	Cased        bool             // the description declares letter case
	Capitalised  []inventory.Test // holds for a lemma that always has a capital; empty if none does
	HasCompounds bool
}

// A Letter says what a character becomes in a key.
type Letter struct {
	Character rune
	Key       []rune
	Mark      uint8 // from 1, for a character that a key drops and that the full spelling must have where it is typed
}

// A Clitic is a feature that analysis adds to cells: one that optional rules wait for, or a setting that varies.
type Clitic struct {
	Feature   int
	Usual     inventory.Code // its default, or 0
	Values    []inventory.Setting
	IsSetting bool
}

// An OuterRule lists what a rule can do to the edges of a key.
type OuterRule struct {
	Clitic int // whose rule it is, or -1
	// Changes has a list for each code of the clitic's feature; an ordinary rule has one.
	Changes [][]Change
}

// A Change is one thing that a rule can do, where the tests hold.
type Change struct {
	Edits []Edit // the last first
	Tests []inventory.Test
}

// An Edit replaces the letters at one edge of a key.
type Edit struct {
	AtStart        bool
	Removed, Added []rune
	Beside         []rune // must stand next to them, further in
	Spelt          []Unit // Removed, as it was written
}

// NewEdit returns the edit that puts some letters in the place of others.
func NewEdit(atStart bool, removed []Unit, added []rune) Edit {
	e := Edit{AtStart: atStart, Added: added, Spelt: removed}
	for _, unit := range removed {
		e.Removed = append(e.Removed, unit.Key)
	}
	return e
}

// A Leaf says how the steps of some nodes treat clitics.
type Leaf struct {
	Outer int // an index into Tables.Outer
	// Classes has, for each clitic and each code, the first code that gives the same hosts.
	Classes [][]inventory.Code
	Takes   []bool // for each clitic
	Checks  []Check
}

// A Check is what an optional rule refuses whatever the form. The first verdict whose tests hold decides.
type Check struct {
	Clitic   int
	IsOuter  bool
	Verdicts []Verdict
}

// A Verdict is a clause that is sure to fail, or that may not.
type Verdict struct {
	Tests   []inventory.Test
	Refuses bool
}

// Weighted gives a weight to the readings for which the tests hold. All weights in this package are logarithms.
type Weighted struct {
	Tests  []inventory.Test
	Weight float32
}

func allHold(tests []inventory.Test, codes []inventory.Code) bool {
	for i := range tests {
		if !tests[i].Allows(codes[tests[i].Feature]) {
			return false
		}
	}
	return true
}

// refuses reports whether a check rules out a completed request.
func (c *Check) refuses(codes []inventory.Code) bool {
	for i := range c.Verdicts {
		if allHold(c.Verdicts[i].Tests, codes) {
			return c.Verdicts[i].Refuses
		}
	}
	return false
}
