package pattern

import (
	"slices"
	"unicode/utf8"
)

// boundSearch works out where in a form a match can start.
func (p *Pattern) boundSearch() {
	var most int
	p.empty = p.Start.Op == Accept && len(p.Groups) == 1
	p.MinBytes, most = p.tree.length()
	p.Anchored, p.Reach = p.tree.anchored(true), Unbounded
	if p.tree.anchored(false) {
		p.Reach = most
	}
	if p.tree.addFirstBytes(&p.first) {
		for b := range p.first {
			p.first[b] = utf8.RuneStart(byte(b))
		}
	}
}

// length returns the fewest bytes and the most characters that e takes.
func (e *expression) length() (least, most int) {
	capped := func(n int64) int { return int(min(n, Unbounded)) }
	switch e.op {
	case Literal:
		return len(e.text), utf8.RuneCountInString(e.text)
	case Char:
		return 1, 1
	case Again:
		return 0, Unbounded
	case Look:
		return 0, 0
	case Repeat:
		least, most = e.parts[0].length()
		return capped(int64(least) * int64(e.min)), capped(int64(most) * int64(e.max))
	}
	for i, part := range e.parts {
		partLeast, partMost := part.length()
		if e.op == Choice && i > 0 {
			least, most = min(least, partLeast), max(most, partMost)
		} else {
			least, most = capped(int64(least)+int64(partLeast)), capped(int64(most)+int64(partMost))
		}
	}
	return least, most
}

// anchored reports whether every match touches the start of the form, or else its end.
func (e *expression) anchored(atStart bool) bool {
	anchored := func(part *expression) bool { return part.anchored(atStart) }
	switch e.op {
	case AtStart:
		return atStart
	case AtEnd, AtVeryEnd:
		return !atStart
	case Choice:
		return !slices.ContainsFunc(e.parts, func(part *expression) bool { return !anchored(part) })
	case sequence, capture, Atomic:
		return slices.ContainsFunc(e.parts, anchored)
	}
	return false
}

// addFirstBytes marks the bytes that e can start with, and reports whether it can match without taking one.
func (e *expression) addFirstBytes(first *[256]bool) (canBeEmpty bool) {
	switch e.op {
	case Literal:
		first[e.text[0]] = true
		return false
	case Char, Again:
		for b := range first {
			if e.op == Again || e.set.ASCII[b] || b >= utf8.RuneSelf && !e.set.IsASCII() {
				first[b] = utf8.RuneStart(byte(b))
			}
		}
		return e.op == Again
	case Choice:
		for _, part := range e.parts {
			canBeEmpty = part.addFirstBytes(first) || canBeEmpty
		}
		return canBeEmpty
	case Repeat:
		return e.parts[0].addFirstBytes(first) || e.min == 0
	case sequence, capture, Atomic:
		return !slices.ContainsFunc(e.parts, func(part *expression) bool { return !part.addFirstBytes(first) })
	}
	return true
}

// EndsAtEnd reports whether every match touches the end of the form, however long it is.
func (p *Pattern) EndsAtEnd() bool { return p.tree.anchored(false) }
