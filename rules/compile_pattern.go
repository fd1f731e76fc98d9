package rules

// This file turns a pattern's tree into the matcher's graph. It goes from the end of the pattern to its start, so each
// instruction is made knowing what follows it, and which bytes that can start with. The graph has a few instructions
// for each node of the tree.

import (
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/pattern"
)

// maxUnrolled is how many copies of a character are cheaper than counting them.
const maxUnrolled = 8

var anyByte = byteSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

type graphBuilder struct {
	*compiler
	code   []instruction
	firsts []byteSet // beside code: the bytes at which matching from there can succeed, the end of the form aside
	slots  int32
	plain  []bool // for each group
}

// matcher compiles a pattern, once however many clauses have it.
func (c *compiler) matcher(p *pattern.Pattern) *matcher {
	if m := c.matchers[p]; m != nil {
		return m
	}
	b := graphBuilder{compiler: c, slots: int32(2 * len(p.Groups)), plain: plainGroups(p)}
	m := &matcher{start: b.link(p.Tree, b.add(instruction{op: opAccept})), atStart: p.Tree.Anchored(true), reach: -1}
	m.code, m.first = b.code, b.firsts[m.start]
	m.first[2] = 0 // no match starts inside a character
	for group := 1; group < len(p.Groups); group++ {
		if !b.plain[group] {
			m.unset = append(m.unset, group)
		}
	}
	shortest, longest := p.Tree.Length()
	m.shortest = shortest
	if p.Tree.Anchored(false) && longest != pattern.Unbounded {
		m.reach = longest
	}
	m.ways = c.fixedWays(m, len(p.Groups), int(b.slots))
	c.language.slots = max(c.language.slots, int(b.slots))
	c.matchers[p] = m
	return m
}

// plainGroups finds the groups that every match passes exactly once, before any reference to them.
// Whatever a failed attempt wrote in them is overwritten, so they need no undoing.
func plainGroups(p *pattern.Pattern) []bool {
	closed, spoilt := make([]bool, len(p.Groups)), make([]bool, len(p.Groups))
	var visit func(e *pattern.Expr, certain bool)
	visit = func(e *pattern.Expr, certain bool) {
		inner := certain && e.Op != pattern.Choice && e.Op != pattern.Repeat && !e.Negated
		for _, part := range inMatchingOrder(e) {
			visit(part, inner)
		}
		switch {
		case e.Op == pattern.Capture:
			spoilt[e.Group] = spoilt[e.Group] || closed[e.Group] || !certain
			closed[e.Group] = true
		case e.Op == pattern.Reference && !closed[e.Group]:
			spoilt[e.Group] = true
		}
	}
	visit(p.Tree, true)
	for group := range closed {
		closed[group] = closed[group] && !spoilt[group]
	}
	return closed
}

func inMatchingOrder(e *pattern.Expr) []*pattern.Expr {
	if e.Op != pattern.Sequence || !e.Backward {
		return e.Parts
	}
	parts := slices.Clone(e.Parts)
	slices.Reverse(parts)
	return parts
}

func (s *byteSet) include(c byte) { s[c/64] |= 1 << (c % 64) }

func (s byteSet) union(o byteSet) byteSet {
	return byteSet{s[0] | o[0], s[1] | o[1], s[2] | o[2], s[3] | o[3]}
}

// firstBytes returns the bytes that members start with, taking any wide character to stand for all.
func (s *charSet) firstBytes() byteSet {
	first := byteSet{s.narrow[0], s.narrow[1]}
	for i := 2; i < len(s.narrow); i++ {
		if s.narrow[i] != 0 {
			first.include(0xC0 | byte(i))
		}
	}
	if s.isWideMember != nil || len(s.ranges) > 0 && s.ranges[len(s.ranges)-1] >= narrowChars {
		first[3] |= 0xFFFFFFFF << 32
	}
	return first
}

// add appends an instruction whose successors have been added, and returns its place.
func (b *graphBuilder) add(in instruction) int32 {
	var first byteSet
	switch {
	case in.backward, in.op == opAccept, in.op == opReturn, in.op == opReference, in.op == opRepeat, in.op == opAtomic:
		first = anyByte
	case in.op == opLiteral:
		first.include(in.text[0])
	case in.op == opChar:
		first = in.set.firstBytes()
	case in.op == opWord:
		for _, c := range []byte(in.words.nodes[0].labels) {
			first.include(c)
		}
	case in.op == opSpan, in.op == opRun:
		in.guard, first = b.guard(in.next), in.set.firstBytes().union(b.firsts[in.next])
	case in.op == opChoice:
		in.guard, first = b.guard(in.body), b.firsts[in.body].union(b.firsts[in.next])
	case in.op == opAtEnd:
		first.include('\n')
	case in.op != opAtVeryEnd && in.op != opFail:
		first = b.firsts[in.next]
	}
	b.code, b.firsts = append(b.code, in), append(b.firsts, first)
	return int32(len(b.code) - 1)
}

func (b *graphBuilder) guard(pc int32) *byteSet {
	first := b.firsts[pc]
	if b.guards[first] == nil {
		b.guards[first] = &first
	}
	return b.guards[first]
}

func (b *graphBuilder) newSlots() int32 {
	b.slots += 2
	return b.slots - 2
}

var simpleOpcodes = map[pattern.Op]opcode{
	pattern.Literal: opLiteral, pattern.Reference: opReference, pattern.AtStart: opAtStart, pattern.AtEnd: opAtEnd,
	pattern.AtVeryEnd: opAtVeryEnd, pattern.AtBoundary: opAtBoundary, pattern.Never: opFail,
}

// link returns the instruction that matches e and goes on to next.
func (b *graphBuilder) link(e *pattern.Expr, next int32) int32 {
	switch e.Op {
	case pattern.Sequence:
		for _, part := range slices.Backward(inMatchingOrder(e)) {
			next = b.link(part, next)
		}
		return next
	case pattern.Choice:
		return b.linkChoice(e, next)
	case pattern.Capture:
		return b.linkGroup(e, next)
	case pattern.Repeat:
		return b.linkRepeat(e, opSpan, next)
	case pattern.Atomic, pattern.Look:
		return b.linkSubmatch(e, next)
	case pattern.Char:
		return b.add(instruction{op: opChar, set: b.charSet(e.Set), backward: e.Backward, next: next})
	}
	if e.Op == pattern.Reference && e.Group == 0 {
		return b.add(instruction{op: opFail}) // the whole match has not ended yet
	}
	return b.add(instruction{
		op: simpleOpcodes[e.Op], text: e.Text, slot: int32(2 * e.Group), backward: e.Backward, negated: e.Negated, next: next,
	})
}

func (b *graphBuilder) linkChoice(e *pattern.Expr, next int32) int32 {
	const fewestWords = 8
	if words := e.Words(); len(words) >= fewestWords && isLongestFirst(words) {
		return b.add(instruction{op: opWord, words: b.trie(words), next: next})
	}
	last := len(e.Parts) - 1
	rest := b.link(e.Parts[last], next)
	for _, part := range slices.Backward(e.Parts[:last]) {
		rest = b.add(instruction{op: opChoice, body: b.link(part, next), next: rest})
	}
	return rest
}

// isLongestFirst reports whether no word is empty or comes after one that it starts with, as a trie tries them.
func isLongestFirst(words []string) bool {
	seen := make(map[string]bool, len(words))
	for _, text := range words {
		for size := range len(text) {
			if seen[text[:size]] && !seen[text] {
				return false
			}
		}
		seen[text] = true
	}
	return !seen[""]
}

func (b *graphBuilder) linkGroup(e *pattern.Expr, next int32) int32 {
	slot := int32(2 * e.Group)
	if b.plain[e.Group] {
		first, second := slot, slot+1
		if e.Backward {
			first, second = second, first
		}
		next = b.link(e.Parts[0], b.add(instruction{op: opMark, slot: second, next: next}))
		return b.add(instruction{op: opMark, slot: first, next: next})
	}
	mark := b.newSlots()
	next = b.keep(slot, b.add(instruction{op: opClose, slot: slot, body: mark, next: next}))
	return b.keep(mark, b.add(instruction{op: opMark, slot: mark, next: b.link(e.Parts[0], next)}))
}

func (b *graphBuilder) keep(slot, next int32) int32 {
	return b.add(instruction{op: opKeep, slot: slot, next: next})
}

func repeatsCharacter(e *pattern.Expr) bool {
	return e.Op == pattern.Repeat && e.Parts[0].Set != nil && !e.Backward && e.Min <= maxUnrolled
}

// linkRepeat uses span, which is opSpan or opRun, if what is repeated is a character.
func (b *graphBuilder) linkRepeat(e *pattern.Expr, span opcode, next int32) int32 {
	part := e.Parts[0]
	switch {
	case repeatsCharacter(e):
		if e.Max > e.Min {
			next = b.add(instruction{op: span, set: b.charSet(part.Set), max: min(e.Max-e.Min, maxBytes), lazy: e.Lazy, next: next})
		}
		for range e.Min {
			next = b.link(part, next)
		}
		return next
	case e.Min == 0 && e.Max == 1 && e.Lazy:
		return b.add(instruction{op: opChoice, body: next, next: b.link(part, next)})
	case e.Min == 0 && e.Max == 1:
		return b.add(instruction{op: opChoice, body: b.link(part, next), next: next})
	}
	slot := b.newSlots()
	repeat := b.add(instruction{op: opRepeat, slot: slot, min: e.Min, max: e.Max, lazy: e.Lazy, next: next})
	body := b.link(part, repeat)
	b.code[repeat].body = body
	return b.keep(slot, b.add(instruction{op: opBeginRepeat, slot: slot, next: repeat}))
}

func (b *graphBuilder) linkSubmatch(e *pattern.Expr, next int32) int32 {
	part, op := e.Parts[0], opLook
	if e.Op == pattern.Atomic {
		op = opAtomic
		if repeatsCharacter(part) && !part.Lazy {
			return b.linkRepeat(part, opRun, next)
		}
		if following := b.code[afterMarks(b.code, next)].op; following == opAccept || following == opReturn {
			return b.link(part, next) // nothing after it can fail, so it is never backtracked into
		}
	}
	pc := b.add(instruction{op: op, negated: e.Negated, body: b.link(part, b.add(instruction{op: opReturn})), next: next})
	// Once the body has matched it is not backtracked into, so its groups are restored from outside.
	for _, group := range groupsIn(part, nil) {
		if !b.plain[group] {
			pc = b.keep(int32(2*group), pc)
		}
	}
	return pc
}

func afterMarks(code []instruction, pc int32) int32 {
	for code[pc].op == opMark {
		pc = code[pc].next
	}
	return pc
}

func groupsIn(e *pattern.Expr, found []int) []int {
	if e.Op == pattern.Capture {
		found = append(found, e.Group)
	}
	for _, part := range e.Parts {
		found = groupsIn(part, found)
	}
	return found
}

// charSet returns one set for all those with the same members.
func (c *compiler) charSet(set *pattern.Set) *charSet {
	if c.sets[set.Key] != nil {
		return c.sets[set.Key]
	}
	if set.InCategories == nil || c.forSource {
		c.sets[set.Key] = newCharSet(set.Ranges(utf8.MaxRune))
	} else {
		c.sets[set.Key] = newCharSet(set.Ranges(narrowChars - 1))
		c.sets[set.Key].isWideMember = set.InCategories
	}
	return c.sets[set.Key]
}
