package resolve

import (
	"math"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// compileWritten compiles a clause. Its operations are given apart, with each borrowed one in the place of its reference.
// The result's pattern is nil if that had an error.
func compileWritten(written *syntax.Clause, ops []*syntax.Op, scope program.Scope) *program.Clause {
	c := clauseCompiler{scope: scope, clause: &program.Clause{
		Pos: written.Pos, Name: written.Name.Text, Variant: written.Variant,
		When: scope.Tests(written.When), Pattern: scope.Pattern(written.Pattern),
	}}
	if written.Variant && written.Weight.Value > 0 {
		c.clause.Weight = float32(math.Log10(written.Weight.Value))
	}
	for i, op := range ops {
		// A borrowed operation is right where it was written, so its faults here are the borrower's.
		c.borrowedAt = diag.Pos{}
		if op != nil && op != written.Ops[i] {
			c.borrowedAt = written.Ops[i].Pos
		}
		if op != nil {
			c.add(op)
		}
	}
	c.checkEdits()
	c.holdMatch()
	return c.clause
}

type clauseCompiler struct {
	scope      program.Scope
	clause     *program.Clause
	borrowedAt diag.Pos
	editedAt   []diag.Pos // beside clause.Edits
}

func (c *clauseCompiler) at(pos diag.Pos) diag.Pos {
	if c.borrowedAt.IsValid() {
		return c.borrowedAt
	}
	return pos
}

var actions = map[syntax.Operator]program.Action{
	syntax.AddPrefix: program.ReplaceStart, syntax.RemovePrefix: program.ReplaceStart, syntax.ReplacePrefix: program.ReplaceStart,
	syntax.AddSuffix: program.ReplaceEnd, syntax.RemoveSuffix: program.ReplaceEnd, syntax.ReplaceSuffix: program.ReplaceEnd,
	syntax.ReplaceGroup: program.ReplaceGroup, syntax.RemoveGroup: program.ReplaceGroup, syntax.InsertAfter: program.ReplaceGroup,
	syntax.Map: program.MapForm, syntax.Set: program.SetForm, syntax.Sub: program.Substitute,
	syntax.Gap: program.Fail, syntax.Reject: program.Fail, syntax.Inflect: program.ReplaceGroup, syntax.Derive: program.Derive,
}

func (c *clauseCompiler) add(written *syntax.Op) {
	op := &program.Op{Written: written, Action: actions[written.Operator], Text: written.Text.Text, Group: program.None}
	c.checkAfterDerive(written)
	if written.Operator.Signature().Alternatives {
		c.addSearch(written)
		return
	}
	registers := c.clause.Pattern
	if written.Register.Given() {
		op.Action, op.Group = program.ReplaceGroup, c.group(registers, written.Register.Text, written.Register.Pos)
	}
	switch written.Operator {
	case syntax.InsertAfter:
		op.Parts = []program.Part{{Source: program.FromGroup, Index: op.Group}}
	case syntax.Map:
		op.Pairs = c.pairs(written.Pairs)
		if op.Action == program.ReplaceGroup {
			op.Parts = []program.Part{{Source: program.FromMapped, Index: op.Group}}
		}
	case syntax.Sub:
		op.Pattern, op.Feed = c.scope.Pattern(written.Text), written.Feed
		registers = op.Pattern
	case syntax.Inflect:
		op.Parts, op.Nested = []program.Part{{Source: program.FromInflected, Index: op.Group}}, c.nested(written)
	case syntax.Derive:
		op.Nested = c.nested(written)
	case syntax.Gap:
		op.Err = failure.ErrGap
	case syntax.Reject:
		op.Err = failure.Rejection(op.Text)
	}
	for _, part := range written.Removed {
		op.Removed = c.addPart(op.Removed, part, registers)
	}
	for _, part := range written.Parts {
		op.Parts = c.addPart(op.Parts, part, registers)
	}
	if op.Action != program.ReplaceGroup {
		c.clause.Ops = append(c.clause.Ops, op)
	} else if op.Group != program.None {
		c.clause.Edits, c.editedAt = append(c.clause.Edits, op), append(c.editedAt, c.at(written.Pos))
	}
}

func (c *clauseCompiler) addPart(parts []program.Part, part syntax.Part, registers *pattern.Pattern) []program.Part {
	switch n := len(parts); {
	case part.Kind == syntax.RegisterPart:
		return append(parts, program.Part{Source: program.FromGroup, Index: c.group(registers, part.Text, part.Pos)})
	case part.Kind == syntax.FeaturePart:
		return append(parts, program.Part{Source: program.FromFeature, Index: c.scope.Feature(part.Text)})
	case part.Text == "":
		return parts
	case n > 0 && parts[n-1].Source == program.FromText && len(parts[n-1].Text) <= program.MaxBytes:
		parts[n-1].Text += part.Text
		return parts
	}
	return append(parts, program.Part{Source: program.FromText, Text: part.Text})
}

func (c *clauseCompiler) group(p *pattern.Pattern, register string, pos diag.Pos) int {
	if p == nil {
		return program.None
	}
	group := p.GroupNamed(register)
	if group < 0 {
		var names []string
		for _, g := range p.Groups {
			names = append(names, "*"+g.Name+"*")
		}
		c.scope.Errorf(c.at(pos), "register *%s* is not in the pattern %s, which has %s%s", diag.Clip(register),
			diag.Quote(p.Source), diag.Clip(strings.Join(names, " ")), diag.Suggest("*"+register+"*", slices.Values(names[1:])))
		return program.None
	}
	return group
}

func (c *clauseCompiler) pairs(written []syntax.Pair) []program.Pair {
	var pairs []program.Pair
	for _, pair := range written {
		if pair.From.Text == "" {
			c.scope.Errorf(pair.From.Pos, "map cannot replace the empty string; to insert text, use sub")
			continue
		}
		pairs = append(pairs, program.Pair{From: pair.From.Text, To: pair.To.Text})
	}
	return pairs
}

func (c *clauseCompiler) checkEdits() {
	sets := slices.ContainsFunc(c.clause.Ops, func(op *program.Op) bool { return op.Action == program.SetForm })
	for i, edit := range c.clause.Edits {
		groups, pos := c.clause.Pattern.Groups, c.editedAt[i]
		name := groups[edit.Group].Name
		inside := func(inner, outer int) bool { return outer == 0 || slices.Contains(groups[inner].Inside, outer) }
		clash := slices.IndexFunc(c.clause.Edits[:i], func(e *program.Op) bool {
			return e.Group == edit.Group || inside(e.Group, edit.Group) || inside(edit.Group, e.Group)
		})
		switch {
		case sets:
			c.scope.Errorf(pos, "*%s* is edited in a clause that has set, which replaces the whole form", name)
		case groups[edit.Group].Looks:
			c.scope.Errorf(pos, "*%s* is inside a look-around, so it cannot be edited", name)
		case clash >= 0 && c.clause.Edits[clash].Group == edit.Group:
			c.scope.Errorf(pos, "*%s* is edited twice; say it all in one ri", name).Note(c.editedAt[clash], "the other edit")
		case clash >= 0:
			c.scope.Errorf(pos, "*%s* and *%s* are both edited, but one is inside the other", name,
				groups[c.clause.Edits[clash].Group].Name).Note(c.editedAt[clash], "the other edit")
		}
	}
}

// holdMatch makes the operations that follow a change of the form read a copy of the clause's match.
func (c *clauseCompiler) holdMatch() {
	hold := func(parts []program.Part) {
		for k := range parts {
			if parts[k].Source == program.FromGroup {
				parts[k].Source, c.clause.Holds = program.FromHeld, true
			}
		}
	}
	for i, op := range c.clause.Ops {
		hasChanged := i > 0 || len(c.clause.Edits) > 0
		if hasChanged {
			hold(op.Removed)
		}
		// The removed parts are cut off before the others are put together.
		if op.Action != program.Substitute && (hasChanged || len(op.Removed) > 0) {
			hold(op.Parts)
		}
	}
}
