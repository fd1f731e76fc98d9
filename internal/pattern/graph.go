package pattern

import "slices"

// maxUnrolled is how many copies of a character are cheaper than counting them.
const maxUnrolled = 8

type graphBuilder struct {
	pattern *Pattern
	plain   []bool // for each group
}

func (p *Pattern) buildGraph() {
	b := graphBuilder{p, plainGroups(p)}
	for group := 1; group < len(p.Groups); group++ {
		if !b.plain[group] {
			p.Unset = append(p.Unset, group)
		}
	}
	p.Slots = 2 * len(p.Groups)
	p.Start = b.link(p.tree, &Node{Op: Accept})
}

// plainGroups finds the groups that every match passes exactly once, before any reference to them.
// Whatever a failed attempt wrote in them is overwritten, so they need no undoing.
func plainGroups(p *Pattern) []bool {
	closed, spoilt := make([]bool, len(p.Groups)), make([]bool, len(p.Groups))
	var visit func(e *expression, certain bool)
	visit = func(e *expression, certain bool) {
		inner := certain && e.op != Choice && e.op != Repeat && !e.negated
		for _, part := range e.inMatchingOrder() {
			visit(part, inner)
		}
		switch {
		case e.op == capture:
			spoilt[e.group] = spoilt[e.group] || closed[e.group] || !certain
			closed[e.group] = true
		case e.op == Again && !closed[e.group]:
			spoilt[e.group] = true
		}
	}
	visit(p.tree, true)
	for group := range closed {
		closed[group] = closed[group] && !spoilt[group]
	}
	return closed
}

func (e *expression) inMatchingOrder() []*expression {
	if e.op != sequence || !e.backward {
		return e.parts
	}
	parts := slices.Clone(e.parts)
	slices.Reverse(parts)
	return parts
}

func (b *graphBuilder) newSlots() int {
	b.pattern.Slots += 2
	return b.pattern.Slots - 2
}

// link returns the node that matches e and goes on to next.
func (b *graphBuilder) link(e *expression, next *Node) *Node {
	switch e.op {
	case sequence:
		for _, part := range slices.Backward(e.inMatchingOrder()) {
			next = b.link(part, next)
		}
		return next
	case Choice:
		last := len(e.parts) - 1
		choice := &Node{Op: Choice, Next: b.link(e.parts[last], next)}
		for _, part := range e.parts[:last] {
			choice.Branches = append(choice.Branches, b.link(part, next))
		}
		return choice
	case capture:
		return b.linkGroup(e, next)
	case Repeat:
		return b.linkRepeat(e, false, next)
	case Atomic, Look:
		return b.linkSubmatch(e, next)
	case Never:
		return &Node{Op: Never}
	case Again:
		if e.group == 0 {
			return &Node{Op: Never} // the whole match has not ended yet
		}
	}
	return &Node{Op: e.op, Text: e.text, Set: e.set, Slot: e.group, Backward: e.backward, Negated: e.negated, Next: next}
}

func (b *graphBuilder) linkGroup(e *expression, next *Node) *Node {
	slot := 2 * e.group
	if b.plain[e.group] {
		first, second := slot, slot+1
		if e.backward {
			first, second = second, first
		}
		return &Node{Op: Mark, Slot: first, Next: b.link(e.parts[0], &Node{Op: Mark, Slot: second, Next: next})}
	}
	mark := b.newSlots()
	closing := &Node{Op: Keep, Slot: slot, Next: &Node{Op: Close, Slot: slot, From: mark, Next: next}}
	return &Node{Op: Keep, Slot: mark, Next: &Node{Op: Mark, Slot: mark, Next: b.link(e.parts[0], closing)}}
}

func (e *expression) repeatsCharacter() bool {
	return e.op == Repeat && e.parts[0].set != nil && !e.backward && e.min <= maxUnrolled
}

func (b *graphBuilder) linkRepeat(e *expression, forGood bool, next *Node) *Node {
	part := e.parts[0]
	switch {
	case e.repeatsCharacter():
		if e.max > e.min {
			next = &Node{Op: Span, Set: part.set, Max: e.max, Lazy: e.lazy, Next: next}
			if e.max != Unbounded {
				next.Max -= e.min
			}
			if forGood {
				next.Op = Run
			}
		}
		for range e.min {
			next = b.link(part, next)
		}
		return next
	case e.min == 0 && e.max == 1 && e.lazy:
		return &Node{Op: Choice, Branches: []*Node{next}, Next: b.link(part, next)}
	case e.min == 0 && e.max == 1:
		return &Node{Op: Choice, Branches: []*Node{b.link(part, next)}, Next: next}
	}
	repeat := &Node{Op: Repeat, Slot: b.newSlots(), Min: e.min, Max: e.max, Lazy: e.lazy, Next: next}
	repeat.Body = b.link(part, repeat)
	return &Node{Op: Keep, Slot: repeat.Slot, Next: &Node{Op: BeginRepeat, Slot: repeat.Slot, Next: repeat}}
}

func (b *graphBuilder) linkSubmatch(e *expression, next *Node) *Node {
	part := e.parts[0]
	switch {
	case e.op == Atomic && part.repeatsCharacter() && !part.lazy:
		return b.linkRepeat(part, true, next)
	case e.op == Atomic && next.cannotFail():
		return b.link(part, next)
	}
	n := &Node{Op: e.op, Negated: e.negated, Body: b.link(part, &Node{Op: Return}), Next: next}
	// Once the body has matched it is not backtracked into, so its groups are restored from outside.
	for _, group := range part.groups(nil) {
		if !b.plain[group] {
			n = &Node{Op: Keep, Slot: 2 * group, Next: n}
		}
	}
	return n
}

func (n *Node) cannotFail() bool {
	for n.Op == Mark {
		n = n.Next
	}
	return n.Op == Accept || n.Op == Return
}

func (e *expression) groups(found []int) []int {
	if e.op == capture {
		found = append(found, e.group)
	}
	for _, part := range e.parts {
		found = part.groups(found)
	}
	return found
}
