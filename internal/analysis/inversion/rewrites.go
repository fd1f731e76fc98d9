package inversion

// This file finds the operations that keys cannot see, wherever in the form they work.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
)

// isInvisible reports whether an operation leaves every key as it is.
func (v *inverter) isInvisible(clause *program.Clause, op *program.Op) bool {
	pairs, ok := v.rewrites(clause, op)
	return ok && !slices.ContainsFunc(pairs, func(p program.Pair) bool {
		return !slices.Equal(v.keys.ofInner(p.From), v.keys.ofInner(p.To))
	})
}

// rewrites lists what an operation can put in the place of what, as far as keys are concerned.
func (v *inverter) rewrites(clause *program.Clause, op *program.Op) (pairs []program.Pair, ok bool) {
	var targets []*pattern.Expr
	tree := clause.Pattern.Tree
	switch {
	case op.Nested != nil:
		return nil, false
	case op.Pairs != nil:
		return op.Pairs, true
	case op.Action == program.Substitute:
		tree = op.Pattern.Tree
		targets = append(targets, &pattern.Expr{Op: pattern.Capture, Parts: []*pattern.Expr{tree}})
	case op.Action == program.ReplaceGroup && op.Group == 0:
		targets = append(targets, &pattern.Expr{Op: pattern.Capture, Parts: []*pattern.Expr{tree}})
	case op.Action == program.ReplaceGroup:
		targets = slices.DeleteFunc(groupsIn(tree, true), func(e *pattern.Expr) bool { return e.Group != op.Group })
	default:
		return nil, false
	}
	parts := slices.DeleteFunc(slices.Clone(op.Parts), func(p program.Part) bool { return v.isBlankGroup(p, tree) })
	for _, target := range targets {
		more, ok := rewritesAround(target, parts)
		if !ok {
			more, ok = v.rewritesOfMatches(target, parts)
		}
		if !ok {
			return nil, false
		}
		pairs = append(pairs, more...)
	}
	return pairs, true
}

// isBlankGroup reports whether a part is a group whose text has no key, whatever it took.
func (v *inverter) isBlankGroup(part program.Part, tree *pattern.Expr) bool {
	return part.Source == program.FromGroup && part.Index > 0 && !slices.ContainsFunc(groupsIn(tree, true), func(e *pattern.Expr) bool {
		return e.Group == part.Index && !v.isBlank(e)
	})
}

func (v *inverter) isBlank(e *pattern.Expr) bool {
	switch e.Op {
	case pattern.Literal:
		return len(v.keys.ofInner(e.Text)) == 0
	case pattern.Char:
		return e.Set.IsListed() && len(v.keys.ofInner(string(e.Set.Listed))) == 0
	case pattern.Reference:
		return false
	}
	return e.Op == pattern.Look || !slices.ContainsFunc(e.Parts, func(part *pattern.Expr) bool { return !v.isBlank(part) })
}

// rewritesAround serves an operation that writes groups back in their places, however much they can match. Only what
// stands between them is listed.
func rewritesAround(target *pattern.Expr, parts []program.Part) (pairs []program.Pair, ok bool) {
	rest, text := []*pattern.Expr{target}, ""
	between := func(exprs []*pattern.Expr) bool {
		matches := matchesOf(exprs, mostMatches)
		for _, m := range matches {
			pairs = append(pairs, program.Pair{From: m.text, To: text})
		}
		return matches != nil
	}
	if !slices.Contains(parts, program.Part{Source: program.FromGroup, Index: target.Group}) {
		rest = inTurn(target.Parts[0])
	}
	for _, part := range parts {
		if part.Source == program.FromText {
			text += part.Text
			continue
		}
		at := slices.IndexFunc(rest, func(e *pattern.Expr) bool { return e.Op == pattern.Capture && e.Group == part.Index })
		if part.Source != program.FromGroup || at < 0 || !between(rest[:at]) {
			return nil, false
		}
		rest, text = rest[at+1:], ""
	}
	ok = between(rest)
	return pairs, ok
}

func (v *inverter) rewritesOfMatches(target *pattern.Expr, parts []program.Part) (pairs []program.Pair, ok bool) {
	for _, part := range parts {
		isItsGroup := func(e *pattern.Expr) bool { return e.Group == part.Index }
		if part.Source == program.FromGroup && !slices.ContainsFunc(groupsIn(target, false), isItsGroup) {
			return nil, false
		}
	}
	matches := matchesOf([]*pattern.Expr{target}, mostMatches)
	for _, m := range matches {
		texts := v.textsOf(parts, nil, m, program.None, anyCode)
		if texts == nil {
			return nil, false
		}
		for _, text := range texts {
			pairs = append(pairs, program.Pair{From: m.text, To: text})
		}
	}
	return pairs, matches != nil
}

// anyCode stands for a value that is not known.
const anyCode = ^inventory.Code(0)

// textsOf lists what some parts can come to for a match, where one feature has a code. It returns nil if it cannot.
func (v *inverter) textsOf(parts []program.Part, pairs []program.Pair, m match, feature int, code inventory.Code) []string {
	texts := []string{""}
	for _, part := range parts {
		var choices []string
		switch part.Source {
		case program.FromText:
			choices = []string{part.Text}
		case program.FromGroup, program.FromHeld:
			choices = []string{m.group(part.Index)}
		case program.FromMapped:
			choices = []string{mapText(m.group(part.Index), pairs)}
		case program.FromFeature:
			choices = v.valuesOf(part.Index, feature, code)
		}
		if choices == nil || len(texts)*len(choices) > mostMatches {
			return nil
		}
		heads := texts
		texts = nil
		for _, head := range heads {
			for _, choice := range choices {
				texts = append(texts, head+choice)
			}
		}
	}
	return texts
}

// valuesOf lists the texts that a feature can write, where another, or the same, is known to have a code.
func (v *inverter) valuesOf(feature, known int, code inventory.Code) []string {
	switch f := &v.program.Features[feature]; {
	case f.Kind != inventory.Closed:
		return nil
	case feature == known && code != anyCode:
		return []string{f.Values[code-1].Text}
	default:
		return append(f.ValueNames(), "")
	}
}

// mapText does what the operation map does.
func mapText(text string, pairs []program.Pair) (mapped string) {
	for text != "" {
		first := string([]rune(text)[0])
		best, found := program.Pair{From: first, To: first}, false
		for _, p := range pairs {
			if len(p.From) <= len(text) && text[:len(p.From)] == p.From && (!found || len(p.From) > len(best.From)) {
				best, found = p, true
			}
		}
		mapped, text = mapped+best.To, text[len(best.From):]
	}
	return mapped
}
