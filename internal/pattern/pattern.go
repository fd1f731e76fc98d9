// Package pattern compiles patterns to the one matcher form: a graph of small nodes, each of which knows what comes
// next. The engine runs the graph (run.go), and the emitter prints it. Both work on UTF-8 bytes, and backtrack by
// returning from a call.
package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dlclark/regexp2/v2/syntax"
)

// Unbounded is the upper bound of a repeat that has none.
const Unbounded = 1<<31 - 1

// A Pattern is a compiled pattern.
type Pattern struct {
	Source string // as written
	Start  *Node
	Groups []Group // the whole match first
	Slots  int     // the positions that matching records: two for each group, then its own

	// What bounds the search.
	Unset    []int // groups that may take no part, to be cleared first
	Anchored bool  // it matches only at the start
	Reach    int   // it ends at the end, at most this many characters on; else Unbounded
	MinBytes int

	empty bool
	tree  *expression
	rows  []row     // for the fast path, if it applies
	first [256]bool // the bytes that a match can start with
}

// A Group is a capturing group.
type Group struct {
	Name   string // its number, if it has no name
	Inside []int  // the groups around it, the whole match aside
	Looks  bool   // it is inside a look-around
}

// An Op is what a node does before going on to Next.
type Op uint8

// The ops. Literal, Char and Again go leftwards if Backward is set.
const (
	Accept      Op = iota // the pattern has matched
	Return                // the Body of a Look or Atomic has matched
	Literal               // take Text
	Char                  // take a character of Set
	Span                  // take up to Max characters of Set: as many as will do or, if Lazy, as few
	Run                   // take up to Max characters of Set, for good
	Again                 // take the text of group Slot once more
	AtStart               // ^
	AtEnd                 // $
	AtVeryEnd             // \z
	AtBoundary            // \b or, if Negated, \B
	Choice                // try each of Branches, then Next
	Mark                  // record the position in Slot
	Close                 // the group at Slot runs between the position and the mark in From
	Keep                  // restore Slot and the one after it, should the rest fail
	BeginRepeat           // clear the count in Slot and the last position after it
	Repeat                // go through Body, which leads back here, from Min to Max times
	Look                  // Body must match here or, if Negated, must not
	Atomic                // take the first match of Body, for good
	Never
)

// A Node is one step of a match.
type Node struct {
	Op                      Op
	Backward, Negated, Lazy bool
	Next                    *Node
	Set                     *Set
	Text                    string
	Slot, From              int
	Min, Max                int
	Body                    *Node
	Branches                []*Node
}

// Compile compiles a pattern, in which classes gives the meaning of each %{name}.
func Compile(source string, classes Classes) (*Pattern, error) {
	expanded, err := Expand(source, classes)
	if err != nil {
		return nil, err
	}
	return compileExpanded(source, expanded)
}

// CompileWhole compiles a pattern that must match all of a text.
func CompileWhole(source string, classes Classes) (*Pattern, error) {
	if _, err := Compile(source, classes); err != nil {
		return nil, err
	}
	return Compile(`^(?:`+source+`)\z`, classes)
}

func compileExpanded(source, expanded string) (*Pattern, error) {
	parsed, err := syntax.Parse(keepApart(expanded), syntax.ParseOptions{})
	if err != nil {
		return nil, describe(err)
	}
	p := &Pattern{Source: source}
	reader := treeReader{pattern: p, groupOf: map[int]int{}}
	if err := reader.nameGroups(parsed); err != nil {
		return nil, err
	}
	if p.tree = reader.read(parsed.Root.Children[0]); reader.err != nil {
		return nil, reader.err
	}
	p.buildGraph()
	p.boundSearch()
	p.spellRows()
	return p, nil
}

// describe leaves out the parser's copy of the pattern, which has its classes written out.
func describe(err error) error {
	var parse *syntax.Error
	if !errors.As(err, &parse) {
		return err
	}
	if len(parse.Args) == 0 {
		return errors.New(parse.Code.String())
	}
	return fmt.Errorf(parse.Code.String(), parse.Args...)
}

// GroupNamed returns the index of the group that a register names, or -1.
func (p *Pattern) GroupNamed(register string) int {
	if number, err := strconv.Atoi(register); err == nil {
		register = strconv.Itoa(number)
	}
	return slices.IndexFunc(p.Groups, func(g Group) bool { return strings.EqualFold(g.Name, register) })
}

// IsEmpty reports whether the pattern matches at the start of every form, taking nothing.
func (p *Pattern) IsEmpty() bool { return p.empty }

// AlwaysMatches reports whether the pattern is sure to match every form.
func (p *Pattern) AlwaysMatches() bool {
	return p.tree.canSkip(AtStart) || p.tree.canSkip(AtEnd) || p.tree.canSkip(AtVeryEnd)
}
