// Package pattern reads patterns into trees, which are plain data. It writes out classes, has regexp2 parse the
// result, and keeps what the description language allows. Package rules turns the trees into code for its matcher.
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

// A Pattern is a parsed pattern.
type Pattern struct {
	Source string // as written
	Tree   *Expr
	Groups []Group // the whole match first
}

// A Group is a capturing group.
type Group struct {
	Name   string // its number, if it has no name
	Inside []int  // the groups around it, the whole match aside
	Looks  bool   // it is inside a look-around
}

// An Op is a kind of expression.
type Op uint8

// The ops. A Capture, Repeat, Look or Atomic has one part.
const (
	Sequence   Op = iota // each of Parts in turn
	Choice               // one of Parts, the first that will do
	Literal              // Text; Set is also there if it is one character
	Char                 // a character of Set
	Capture              // Group
	Repeat               // from Min to Max times, as many as will do or, if Lazy, as few
	Reference            // the text of Group once more
	Look                 // its part must match here or, if Negated, must not
	Atomic               // the first match of its part, for good
	AtStart              // ^
	AtEnd                // $
	AtVeryEnd            // \z
	AtBoundary           // \b or, if Negated, \B
	Never
)

// An Expr is a part of a pattern. Its own parts are in the order of the text, even in a look-behind.
type Expr struct {
	Op              Op
	Parts           []*Expr
	Text            string
	Set             *Set
	Group, Min, Max int
	Backward        bool // it is matched leftwards, in a look-behind
	Negated, Lazy   bool
}

// Compile reads a pattern, in which classes gives the meaning of each %{name}.
func Compile(source string, classes Classes) (*Pattern, error) {
	expanded, err := Expand(source, classes)
	if err != nil {
		return nil, err
	}
	return compileExpanded(source, expanded)
}

// CompileWhole reads a pattern that must match all of a text.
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
	p.Tree = reader.read(parsed.Root.Children[0])
	if reader.err != nil {
		return nil, reader.err
	}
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
func (p *Pattern) IsEmpty() bool { return p.Tree.isEmpty() }

// AlwaysMatches reports whether the pattern is sure to match every form.
func (p *Pattern) AlwaysMatches() bool {
	return p.Tree.canSkip(AtStart) || p.Tree.canSkip(AtEnd) || p.Tree.canSkip(AtVeryEnd)
}
