package rules

// This file finds the ways through a matcher's graph for the fast path in fixed.go. It follows each in the order in
// which matching would try them, and gives up at a loop, a look-around, or more than a few ways.

import (
	"slices"

	"github.com/imorphe/morphe/internal/pattern"
)

const (
	maxWays      = 12
	maxWayEffort = 1000
	maxWaySpan   = 3
)

type wayFinder struct {
	*compiler
	code   []instruction
	ways   []fixedWay
	starts int // how many of the ways have ^
	effort int
	failed bool
}

// A partialWay is a way as far as it has been followed.
type partialWay struct {
	fixedWay
	atStart bool
}

// fixedWays returns nil unless the fast path applies.
func (c *compiler) fixedWays(m *matcher, groups, slots int) []fixedWay {
	f := wayFinder{compiler: c, code: m.code}
	f.follow(m.start, partialWay{fixedWay: fixedWay{slots: slices.Repeat([]int{-1}, slots)}})
	if f.failed || f.starts > 0 && !m.atStart {
		return nil
	}
	for i := range f.ways {
		f.ways[i].slots = f.ways[i].slots[2 : 2*groups]
	}
	// Of the ways that end at the end, the longest starts leftmost.
	if !m.atStart && m.reach >= 0 {
		slices.SortStableFunc(f.ways, func(a, b fixedWay) int { return len(b.chars) - len(a.chars) })
	}
	return f.ways
}

// isCheap reports whether trying a pattern takes only a few comparisons at one end of the form.
func (m *matcher) isCheap() bool {
	const fewWays = 3
	return m.ways != nil && len(m.ways) <= fewWays && (m.atStart || m.reach >= 0)
}

func (f *wayFinder) follow(pc int32, w partialWay) {
	w.chars, w.slots = slices.Clip(w.chars), slices.Clone(w.slots)
	for ; !f.failed; pc = f.code[pc].next {
		in := &f.code[pc]
		f.effort++
		if in.backward || len(f.ways) > maxWays || f.effort > maxWayEffort || w.atEnd && (in.op == opLiteral || in.op == opChar) {
			f.failed = true
			return
		}
		switch in.op {
		case opAccept:
			f.ways = append(f.ways, w.fixedWay)
			if w.atStart {
				f.starts++
			}
			return
		case opLiteral:
			for _, r := range in.text {
				w.chars = append(w.chars, f.charSet(pattern.SetOf(r)))
			}
		case opChar:
			w.chars = append(w.chars, in.set)
		case opSpan, opRun:
			f.followSpan(in, w)
			return
		case opAtStart:
			w.atStart, f.failed = true, len(w.chars) > 0
		case opAtEnd, opAtVeryEnd:
			w.atEnd = true
		case opChoice:
			f.follow(in.body, w)
		case opMark:
			w.slots[in.slot] = len(w.chars)
		case opClose:
			w.slots[in.slot], w.slots[in.slot+1] = w.slots[in.body], len(w.chars)
		case opKeep:
		default:
			f.failed = true
		}
	}
}

func (f *wayFinder) followSpan(in *instruction, w partialWay) {
	if in.max > maxWaySpan || w.atEnd || in.op == opRun && !f.givesNothingBack(in) {
		f.failed = true
		return
	}
	for k := range in.max + 1 {
		count := in.max - k
		if in.lazy {
			count = k
		}
		taken := w
		taken.chars = slices.Concat(w.chars, slices.Repeat([]*charSet{in.set}, count))
		f.follow(in.next, taken)
	}
}

// givesNothingBack reports whether a run would match the same if it were a span: what follows it cannot fail, or
// cannot start with any of its characters. The parser makes runs of such spans.
func (f *wayFinder) givesNothingBack(in *instruction) bool {
	first, following := in.set.firstBytes(), f.code[afterMarks(f.code, in.next)].op
	return following == opAccept || following == opAtEnd || first[0]&in.guard[0]|first[1]&in.guard[1]|first[3]&in.guard[3] == 0
}
