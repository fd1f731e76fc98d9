package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Search is a choose together with the revise operations that follow it.
type Search struct {
	Written   []*syntax.Op
	Readings  []*Alternative
	Other     *Alternative // copies a character at which no reading starts; nil if that is an error
	Revisions [][]*Alternative
	Boundary  string
	Beam      int
}

// An Alternative is a row of a choose, which reads Text, or of a revise, which replaces a match of Pattern.
type Alternative struct {
	Pos     diag.Pos
	Text    string
	Pattern *pattern.Pattern
	Parts   []Part // from text and from groups
	Cost    int
}

// Alternatives returns the readings, the one that copies if there is one, and the revisions.
func (s *Search) Alternatives() []*Alternative {
	all := slices.Clone(s.Readings)
	if s.Other != nil {
		all = append(all, s.Other)
	}
	return append(all, slices.Concat(s.Revisions...)...)
}

// Searches reports whether the clause has a choose or a revise.
func (c *Clause) Searches() bool {
	return slices.ContainsFunc(c.Ops, func(op *Op) bool { return op.Action == Choose })
}

// FirstSearch returns the place of a clause that has a choose or a revise, if a request can run one.
func (p *Program) FirstSearch() (pos diag.Pos, found bool) {
	p.EachRule(func(rule *Rule) {
		if i := slices.IndexFunc(rule.Clauses, (*Clause).Searches); i >= 0 && !found {
			pos, found = rule.Clauses[i].Pos, true
		}
	})
	return pos, found
}
