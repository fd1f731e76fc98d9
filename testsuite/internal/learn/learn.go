// Package learn fits lexicon rows to attested forms, knowing nothing of any language. Every step is judged by generating.
//
//	word.go      groups the attested forms into words, and finds what the lexicon has for each
//	cover.go     chooses a word's rows, each for as many forms as it can reproduce
//	search.go    finds one row, by changing declared values (values.go) and stems (stem.go)
//	evidence.go  notes the rows and stems that rest on one form
//	lexicon.go   puts all the words' rows together, and checks them as a whole
//
// Words are fitted one by one, in parallel; only the last step sees them all.
package learn

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// The limits on the search, which keep the time for a table in proportion to its size.
const (
	mostRows             = 32   // for one lemma and part of speech
	longestForm          = 100  // in letters, for a stem to be found from it
	derivationsPerChange = 3000 // derivations to find the next change to a row,
	derivationsPerForm   = 100  // and so many more for each attested form
)

// A Row is an entry of a lexicon: the lemma, then a value or "" for each other feature, as users write them.
type Row []string

func (r Row) with(feature int, value string) Row {
	changed := slices.Clone(r)
	changed[feature] = value
	return changed
}

func containsRow(rows []Row, row Row) bool {
	return slices.ContainsFunc(rows, func(other Row) bool { return slices.Equal(other, row) })
}

func (r Row) key() string { return strings.Join(r, "\xFF") }

// A Learner fits one lemma at a time.
type Learner struct {
	*Model
	interpreter *rules.Interpreter // which ignores the lexicon
	finder      *rules.Interpreter // which finds rows, and runs no step
	lister      *rules.Interpreter // which lists cells, and runs no step
	request     *inventory.Request
	reads       map[*program.State][]int
	showing     map[string][]*inventory.Request // see cellsShowing

	last   observation
	budget int // the derivations that the current change may still cost
}

// NewLearner returns a learner for one goroutine to keep.
func (m *Model) NewLearner() *Learner {
	l := &Learner{Model: m, request: m.program.NewRequest()}
	l.reads, l.showing = map[*program.State][]int{}, map[string][]*inventory.Request{}
	l.interpreter = m.engine.NewInterpreter(rules.Options{Unlisted: true, Tracer: rules.Tracer{Derived: l.derived}})
	l.finder = m.engine.NewInterpreter(rules.Options{WalkOnly: true})
	l.lister = m.engine.NewInterpreter(rules.Options{WalkOnly: true, Unlisted: true})
	return l
}
