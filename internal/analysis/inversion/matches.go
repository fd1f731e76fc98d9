package inversion

// This file lists what a pattern can match, with what its groups take. Look-arounds and anchors are taken to hold, so
// the list may have more than the pattern matches, and never less. It gives up past a number of matches.

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/pattern"
)

const (
	mostMatches = 4000
	// A part that no operation needs is listed, to rule changes out sooner, while there are only so many matches.
	mostWithContext = 64
)

// A match is some text, and where the groups that took part lie in it.
type match struct {
	text   string
	groups map[int][2]int
}

func (m match) group(index int) string { return m.text[m.groups[index][0]:m.groups[index][1]] }

// matchesOf lists the matches of some parts in turn, or returns nil.
func matchesOf(parts []*pattern.Expr, most int) []match {
	matches := []match{{}}
	for _, part := range parts {
		matches = extend(matches, part, most)
	}
	return matches
}

// extend continues each match by each way of matching e, or returns nil.
func extend(matches []match, e *pattern.Expr, most int) (longer []match) {
	for _, m := range matches {
		more := extendOne(m, e, most)
		if more == nil || len(longer)+len(more) > most {
			return nil
		}
		longer = append(longer, more...)
	}
	return longer
}

func extendOne(m match, e *pattern.Expr, most int) (matches []match) {
	switch e.Op {
	case pattern.Literal:
		return []match{{m.text + e.Text, m.groups}}
	case pattern.Char:
		for _, r := range e.Set.Listed {
			matches = append(matches, match{m.text + string(r), m.groups})
		}
		if !e.Set.IsListed() {
			return nil
		}
	case pattern.Sequence, pattern.Atomic:
		matches = []match{m}
		for _, part := range e.Parts {
			matches = extend(matches, part, most)
		}
	case pattern.Choice:
		for _, part := range e.Parts {
			more := extendOne(m, part, most)
			if more == nil || len(matches) > most {
				return nil
			}
			matches = append(matches, more...)
		}
	case pattern.Capture:
		matches = extendOne(m, e.Parts[0], most)
		for i := range matches {
			groups := map[int][2]int{}
			maps.Copy(groups, matches[i].groups)
			groups[e.Group] = [2]int{len(m.text), len(matches[i].text)}
			matches[i].groups = groups
		}
	case pattern.Repeat:
		return repeat(m, e, most)
	case pattern.Reference:
		if _, known := m.groups[e.Group]; known {
			return []match{{m.text + m.group(e.Group), m.groups}}
		}
	default:
		return []match{m}
	}
	return matches
}

func repeat(m match, e *pattern.Expr, most int) (matches []match) {
	const mostRepeats = 8
	if e.Max > mostRepeats {
		return nil
	}
	times := []match{m}
	for count := 0; ; count++ {
		if times == nil {
			return nil
		}
		if count >= e.Min {
			matches = append(matches, times...)
		}
		if count == e.Max {
			return matches
		}
		times = extend(times, e.Parts[0], most)
	}
}

// groupsIn returns the groups of an expression. Those in look-arounds are left out, unless inLooks is set.
func groupsIn(e *pattern.Expr, inLooks bool) (groups []*pattern.Expr) {
	if e.Op == pattern.Capture {
		groups = append(groups, e)
	}
	for i := 0; i < len(e.Parts) && (e.Op != pattern.Look || inLooks); i++ {
		groups = append(groups, groupsIn(e.Parts[i], inLooks)...)
	}
	return groups
}

// inTurn returns the parts of a sequence, with those of any sequence among them.
func inTurn(e *pattern.Expr) (parts []*pattern.Expr) {
	if e.Op != pattern.Sequence && e.Op != pattern.Atomic {
		return []*pattern.Expr{e}
	}
	for _, part := range e.Parts {
		parts = append(parts, inTurn(part)...)
	}
	return parts
}

// An edgeMatch is a match of the part of a pattern that touches an edge of the form.
type edgeMatch struct {
	match
	atStart bool
	isWhole bool // it is all of the form
}

// edgeMatches lists what a pattern can match at an edge of the form, far enough in to hold the groups needed.
// If it needs none, a pattern that cannot be listed gives the empty match.
func edgeMatches(tree *pattern.Expr, needed []int) (all []edgeMatch, ok bool) {
	parts := inTurn(tree)
	if len(parts) == 1 && parts[0].Op == pattern.Choice {
		for _, choice := range parts[0].Parts {
			more, ok := edgeMatches(choice, needed)
			if !ok {
				return nil, false
			}
			all = append(all, more...)
		}
		return all, true
	}
	if slices.Contains(needed, 0) {
		parts = []*pattern.Expr{{Op: pattern.Capture, Parts: []*pattern.Expr{tree}}}
	} else if len(parts) > 0 {
		parts = withLooksAtEnds(parts)
	}
	whole := &pattern.Expr{Op: pattern.Sequence, Parts: parts}
	isNeeded := func(group *pattern.Expr) bool { return slices.Contains(needed, group.Group) }
	hasNeeded := func(e *pattern.Expr) bool { return slices.ContainsFunc(groupsIn(e, false), isNeeded) }
	looksForNeeded := slices.ContainsFunc(groupsIn(whole, true), func(group *pattern.Expr) bool {
		return isNeeded(group) && !slices.Contains(groupsIn(whole, false), group)
	})
	for _, atStart := range []bool{false, true} {
		if !whole.Anchored(atStart) || looksForNeeded {
			continue
		}
		matches, size := matchesAtEdge(parts, atStart, hasNeeded)
		for _, m := range matches {
			all = append(all, edgeMatch{m, atStart, size == len(parts) && whole.Anchored(!atStart)})
		}
		if all != nil {
			return all, true
		}
	}
	return []edgeMatch{{}}, !slices.ContainsFunc(groupsIn(whole, true), isNeeded)
}

// withLooksAtEnds makes a first look-behind and a last look-ahead parts of the match, since they may hold the anchor.
func withLooksAtEnds(parts []*pattern.Expr) []*pattern.Expr {
	if last := parts[len(parts)-1]; last.Op == pattern.Look && !last.Negated && !last.Parts[0].Backward && last.Parts[0].Anchored(false) {
		parts = slices.Concat(parts[:len(parts)-1], inTurn(last.Parts[0]))
	}
	if first := parts[0]; first.Op == pattern.Look && !first.Negated && first.Parts[0].Backward && first.Parts[0].Anchored(true) {
		parts = slices.Concat(inTurn(first.Parts[0]), parts[1:])
	}
	return parts
}

// matchesAtEdge lists the matches of the parts nearest an edge, and returns how many parts that was.
func matchesAtEdge(parts []*pattern.Expr, atStart bool, isNeeded func(*pattern.Expr) bool) (matches []match, size int) {
	nearest := func(size int) []*pattern.Expr {
		if atStart {
			return parts[:size]
		}
		return parts[len(parts)-size:]
	}
	for i, part := range parts {
		if isNeeded(part) && atStart {
			size = i + 1
		} else if isNeeded(part) {
			size = max(size, len(parts)-i)
		}
	}
	for matches = matchesOf(nearest(size), mostMatches); matches != nil && size < len(parts); size++ {
		wider := matchesOf(nearest(size+1), max(mostWithContext, len(matches)))
		if wider == nil {
			break
		}
		matches = wider
	}
	return matches, size
}
