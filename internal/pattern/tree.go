package pattern

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/dlclark/regexp2/v2/syntax"
)

// An expression is the parser's tree cut down to what the language has, with its parts in the order of the text.
// Its op is one of Node's, or one of the two below; a Repeat, Look, Atomic or capture has one part.
type expression struct {
	op                      Op
	parts                   []*expression
	text                    string
	set                     *Set
	group, min, max         int
	backward, negated, lazy bool
}

const (
	sequence = Never + 1 + iota
	capture
)

type treeReader struct {
	pattern *Pattern
	groupOf map[int]int // by the parser's number
	open    []int
	looking bool
	err     error
}

func (r *treeReader) nameGroups(parsed *syntax.RegexTree) error {
	names := map[int]string{}
	for name, number := range parsed.Capnames {
		names[number] = name
	}
	numbers := []int{0}
	for number := range parsed.Caps {
		numbers = append(numbers, number)
	}
	slices.Sort(numbers)
	named := 0
	for i, number := range slices.Compact(numbers) {
		name := strconv.Itoa(number)
		if given := names[number]; given != "" && given != name {
			if name, named = strings.ToLower(given), named+1; r.pattern.GroupNamed(name) >= 0 {
				return errors.New("two groups' names differ only in case, so a register cannot tell them apart")
			}
		}
		r.groupOf[number], r.pattern.Groups = i, append(r.pattern.Groups, Group{Name: name})
	}
	if named > 0 && named < len(r.pattern.Groups)-1 {
		return errors.New("it has both numbered and named groups; name them all, or write (?:…) for a plain one")
	}
	return nil
}

func (r *treeReader) read(n *syntax.RegexNode) *expression {
	e := &expression{backward: n.Options&syntax.RightToLeft != 0}
	switch n.T {
	case syntax.NtEmpty, syntax.NtUpdateBumpalong:
		e.op = sequence
	case syntax.NtNothing:
		e.op = Never
	case syntax.NtOne, syntax.NtNotone, syntax.NtSet:
		return character(n)
	case syntax.NtMulti:
		if e.op, e.text = Literal, string(n.Str); slices.ContainsFunc(n.Str, isSurrogate) {
			e.op = Never
		}
	case syntax.NtOneloop, syntax.NtNotoneloop, syntax.NtSetloop:
		return repeated(n, character(n), false)
	case syntax.NtOnelazy, syntax.NtNotonelazy, syntax.NtSetlazy:
		return repeated(n, character(n), true)
	case syntax.NtOneloopatomic, syntax.NtNotoneloopatomic, syntax.NtSetloopatomic:
		e.op, e.parts = Atomic, []*expression{repeated(n, character(n), false)}
	case syntax.NtLoop, syntax.NtLazyloop:
		return repeated(n, r.read(n.Children[0]), n.T == syntax.NtLazyloop)
	case syntax.NtRef:
		e.op, e.group = Again, r.groupOf[n.M]
	case syntax.NtBeginning:
		e.op = AtStart
	case syntax.NtEndZ:
		e.op = AtEnd
	case syntax.NtEnd:
		e.op = AtVeryEnd
	case syntax.NtBoundary, syntax.NtNonboundary:
		e.op, e.negated = AtBoundary, n.T == syntax.NtNonboundary
	case syntax.NtConcatenate, syntax.NtGroup:
		// The parser lists a look-behind's parts from right to left.
		if e.op, e.parts = sequence, r.readAll(n); e.backward {
			slices.Reverse(e.parts)
		}
	case syntax.NtAlternate:
		e.op, e.parts = Choice, r.readAll(n)
	case syntax.NtAtomic:
		e.op, e.parts = Atomic, r.readAll(n)
	case syntax.NtPosLook, syntax.NtNegLook:
		outer := r.looking
		r.looking = true
		e.op, e.negated, e.parts = Look, n.T == syntax.NtNegLook, r.readAll(n)
		r.looking = outer
	case syntax.NtCapture:
		e.op, e.group = capture, r.groupOf[n.M]
		group := &r.pattern.Groups[e.group]
		group.Inside, group.Looks = append(group.Inside, r.open...), group.Looks || r.looking
		r.open = append(r.open, e.group)
		e.parts = r.readAll(n)
		r.open = r.open[:len(r.open)-1]
	default:
		e.op, r.err = Never, errors.New(`\G, \X and conditionals are not supported`)
	}
	return e
}

func (r *treeReader) readAll(n *syntax.RegexNode) []*expression {
	parts := make([]*expression, len(n.Children))
	for i, child := range n.Children {
		parts[i] = r.read(child)
	}
	return parts
}

func isSurrogate(r rune) bool { return 0xD800 <= r && r <= 0xDFFF }

func character(n *syntax.RegexNode) *expression {
	e := &expression{op: Char, backward: n.Options&syntax.RightToLeft != 0}
	if n.Set != nil && n.IsSetFamily() {
		e.set = parsedSet(n.Set)
		return e
	}
	e.set = listedSet([]rune{n.Ch}, n.IsNotoneFamily())
	if !n.IsNotoneFamily() && !isSurrogate(n.Ch) {
		e.op, e.text = Literal, string(n.Ch)
	}
	return e
}

func repeated(n *syntax.RegexNode, part *expression, lazy bool) *expression {
	return &expression{op: Repeat, parts: []*expression{part}, min: n.M, max: n.N, lazy: lazy, backward: part.backward}
}

// canSkip reports whether e is sure to match where the anchor holds, whatever the form.
func (e *expression) canSkip(anchor Op) bool {
	skips := func(part *expression) bool { return part.canSkip(anchor) }
	switch e.op {
	case sequence:
		// A part that may take text would move those after it off the anchor, unless it can give the text back.
		for i, part := range e.parts {
			if !skips(part) || anchor == AtStart && i < len(e.parts)-1 && part.contains(Atomic) {
				return false
			}
		}
		return true
	case Choice:
		return slices.ContainsFunc(e.parts, skips)
	case Repeat:
		return e.min == 0 || skips(e.parts[0])
	case capture, Atomic:
		return skips(e.parts[0])
	}
	return e.op == anchor
}

func (e *expression) contains(op Op) bool {
	return e.op == op || slices.ContainsFunc(e.parts, func(part *expression) bool { return part.contains(op) })
}
