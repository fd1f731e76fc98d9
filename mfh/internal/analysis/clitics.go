package analysis

import (
	"fmt"
	"math"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
)

// A side is a set of a word's edges.
type side uint8

const (
	front side = 1 << iota
	back
	both = front | back
)

// A combination gives each clitic a value or none: it is a number with a digit for each. So those of different
// clitics add up.
type combination uint64

// A clitic is a feature that optional rules wait for.
type clitic struct {
	feature int
	pos     diag.Pos // of its first rule
	rules   []*program.Rule
	values  []inventory.Value
	unit    combination

	side     side
	anywhere bool   // some operation is not tied to an edge
	copies   bool   // it writes a piece of its host somewhere else
	foreseen bool   // a rule that runs before its own tests it
	fault    string // why analysis does not cover it
}

// findClitics lists the clitics in the order in which their rules run.
func (a *Analyzer) findClitics() {
	tested := map[int]bool{}
	a.program.EachRule(func(rule *program.Rule) {
		if a.isOptional(rule) && !slices.Contains(a.program.Lookup, rule) {
			if a.cliticOf(rule.Needs) < 0 {
				a.clitics = append(a.clitics, clitic{feature: rule.Needs, pos: rule.Pos, foreseen: tested[rule.Needs]})
			}
			a.clitics[a.cliticOf(rule.Needs)].addRule(rule)
		}
		for _, clause := range rule.Clauses {
			for _, test := range clause.When {
				if i := a.cliticOf(test.Feature); i < 0 {
					tested[test.Feature] = true
				} else if i > a.cliticOf(rule.Needs) && a.isOptional(rule) {
					a.clitics[i].foreseen = true
				}
			}
		}
	})
	unit := combination(1)
	for i := range a.clitics {
		c := &a.clitics[i]
		f := &a.program.Features[c.feature]
		c.values = slices.DeleteFunc(slices.Clone(f.Values), func(v inventory.Value) bool { return v.Text == f.Default })
		switch {
		case i >= 64 || unit > math.MaxUint64/combination(len(c.values)+1):
			c.values, c.fault = nil, fmt.Sprintf("analysis leaves out the optional feature %s: there are too many to combine", f.Name)
		case f.Kind != inventory.Closed:
			c.fault = fmt.Sprintf("analysis cannot try every value of the optional feature %s; list them with morph-feature", f.Name)
		}
		c.unit, unit = unit, unit*combination(len(c.values)+1)
	}
}

// isOptional leaves out the rules that wait for something which the lexicon says, since the index has their work.
func (a *Analyzer) isOptional(rule *program.Rule) bool {
	return rule.Needs > 0 && !rule.IsAllomorph && !a.program.Features[rule.Needs].Lexical
}

func (a *Analyzer) cliticOf(feature int) int {
	return slices.IndexFunc(a.clitics, func(c clitic) bool { return c.feature == feature })
}

func (c *clitic) addRule(rule *program.Rule) {
	c.rules = append(c.rules, rule)
	for _, clause := range rule.Clauses {
		for _, op := range slices.Concat(clause.Edits, clause.Ops) {
			c.copies = c.copies || slices.ContainsFunc(op.Parts, func(part program.Part) bool {
				return part.Source != program.FromText && part.Source != program.FromFeature && part.Index != op.Group
			})
		}
		if len(clause.Edits) > 0 {
			c.addEdit(clause.Pattern)
		}
		for _, op := range clause.Ops {
			switch op.Action {
			case program.ReplaceStart:
				c.side |= front
			case program.ReplaceEnd:
				c.side |= back
			case program.Substitute:
				c.addEdit(op.Pattern)
			case program.SetForm, program.MapForm:
				c.anywhere = true
			}
		}
	}
}

func (c *clitic) addEdit(p *pattern.Pattern) {
	switch atEnd := p.Tree.Anchored(false); {
	case p.Tree.Anchored(true) && atEnd:
	case p.Tree.Anchored(true):
		c.side |= front
	case atEnd:
		c.side |= back
	default:
		c.anywhere = true
	}
}

// groups parts the clitics of the back from the others, so that the effects of each group can be found apart.
// Where a rule depends on clitics at both edges they cannot be, and every clitic is taken to work on both.
func (a *Analyzer) groups() (fronts, backs []int) {
	isJoint := false
	a.program.EachRule(func(rule *program.Rule) {
		features := []int{rule.Needs}
		for _, clause := range rule.Clauses {
			for _, test := range clause.When {
				features = append(features, test.Feature)
			}
		}
		var hasBack, hasOther bool
		for _, feature := range features {
			if i := a.cliticOf(feature); i >= 0 {
				hasBack, hasOther = hasBack || a.clitics[i].side == back, hasOther || a.clitics[i].side != back
			}
		}
		isJoint = isJoint || hasBack && hasOther
	})
	for i := range a.clitics {
		c := &a.clitics[i]
		if isJoint || c.side == 0 {
			c.side = both
		}
		switch {
		case len(c.values) == 0:
		case c.side == back:
			backs = append(backs, i)
		default:
			fronts = append(fronts, i)
		}
	}
	return fronts, backs
}

// cliticsByNode has, for each node, a bit for each clitic with a rule there. Elsewhere a clitic would do nothing.
func (a *Analyzer) cliticsByNode() []uint64 {
	masks := make([]uint64, len(a.program.Nodes))
	for _, state := range a.program.States {
		for _, step := range state.Steps {
			if a.isOptional(step.Rule) && a.cliticOf(step.Rule.Needs) >= 0 {
				masks[state.Node.Index] |= 1 << a.cliticOf(step.Rule.Needs)
			}
		}
	}
	return masks
}

// request fills r with a cell and a combination. It reports how many clitics that has, or 0 if the cell cannot take them.
func (a *Analyzer) request(r *inventory.Request, c *cell, combo combination) (count int) {
	copy(r.Codes, c.Request.Codes)
	copy(r.Texts, c.Request.Texts)
	for i := 0; combo > 0; i++ {
		clitic := &a.clitics[i]
		base := combination(len(clitic.values) + 1)
		digit := combo % base
		if combo /= base; digit == 0 {
			continue
		}
		if c.Clitics>>i&1 == 0 || r.Codes[clitic.feature] != 0 || r.Texts[clitic.feature] != "" {
			return 0
		}
		count++
		if f, value := &a.program.Features[clitic.feature], clitic.values[digit-1]; f.Kind == inventory.Closed {
			r.Codes[clitic.feature] = inventory.Code(slices.Index(f.Values, value) + 1)
		} else {
			r.Texts[clitic.feature] = value.Text
		}
	}
	return count
}

// members has a bit for each clitic of a combination.
func (a *Analyzer) members(combo combination) (mask uint64) {
	for i := 0; combo > 0; i++ {
		base := combination(len(a.clitics[i].values) + 1)
		if combo%base != 0 {
			mask |= 1 << i
		}
		combo /= base
	}
	return mask
}

// valuesOf has a bit for each clitic's value in a combination. Past 64 values, several share a bit.
func (a *Analyzer) valuesOf(combo combination) (mask uint64) {
	for i, first := 0, combination(0); combo > 0; i++ {
		base := combination(len(a.clitics[i].values) + 1)
		if digit := combo % base; digit != 0 {
			mask |= 1 << ((first + digit - 1) % 64)
		}
		combo, first = combo/base, first+base-1
	}
	return mask
}
