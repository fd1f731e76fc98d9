package pattern

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/dlclark/regexp2/v2/syntax"
)

// A treeReader cuts the parser's tree down to what the language has.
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
			name = strings.ToLower(given)
			named++
			if r.pattern.GroupNamed(name) >= 0 {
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

func (r *treeReader) read(n *syntax.RegexNode) *Expr {
	e := &Expr{Backward: n.Options&syntax.RightToLeft != 0}
	switch n.T {
	case syntax.NtEmpty, syntax.NtUpdateBumpalong:
		e.Op = Sequence
	case syntax.NtNothing:
		e.Op = Never
	case syntax.NtOne, syntax.NtNotone, syntax.NtSet:
		return character(n)
	case syntax.NtMulti:
		e.Op, e.Text = Literal, string(n.Str)
		if slices.ContainsFunc(n.Str, isSurrogate) {
			e.Op = Never
		}
	case syntax.NtOneloop, syntax.NtNotoneloop, syntax.NtSetloop:
		return repeated(n, character(n), false)
	case syntax.NtOnelazy, syntax.NtNotonelazy, syntax.NtSetlazy:
		return repeated(n, character(n), true)
	case syntax.NtOneloopatomic, syntax.NtNotoneloopatomic, syntax.NtSetloopatomic:
		e.Op, e.Parts = Atomic, []*Expr{repeated(n, character(n), false)}
	case syntax.NtLoop, syntax.NtLazyloop:
		return repeated(n, r.read(n.Children[0]), n.T == syntax.NtLazyloop)
	case syntax.NtRef:
		e.Op, e.Group = Reference, r.groupOf[n.M]
	case syntax.NtBeginning:
		e.Op = AtStart
	case syntax.NtEndZ:
		e.Op = AtEnd
	case syntax.NtEnd:
		e.Op = AtVeryEnd
	case syntax.NtBoundary, syntax.NtNonboundary:
		e.Op, e.Negated = AtBoundary, n.T == syntax.NtNonboundary
	case syntax.NtConcatenate, syntax.NtGroup:
		// The parser lists a look-behind's parts from right to left.
		e.Op, e.Parts = Sequence, r.readAll(n)
		if e.Backward {
			slices.Reverse(e.Parts)
		}
	case syntax.NtAlternate:
		e.Op, e.Parts = Choice, r.readAll(n)
	case syntax.NtAtomic:
		e.Op, e.Parts = Atomic, r.readAll(n)
	case syntax.NtPosLook, syntax.NtNegLook:
		outer := r.looking
		r.looking = true
		e.Op, e.Negated, e.Parts = Look, n.T == syntax.NtNegLook, r.readAll(n)
		r.looking = outer
		if e.alwaysHolds() {
			return &Expr{Op: Sequence}
		}
	case syntax.NtCapture:
		e.Op, e.Group = Capture, r.groupOf[n.M]
		group := &r.pattern.Groups[e.Group]
		group.Inside, group.Looks = append(group.Inside, r.open...), group.Looks || r.looking
		r.open = append(r.open, e.Group)
		e.Parts = r.readAll(n)
		r.open = r.open[:len(r.open)-1]
	default:
		e.Op, r.err = Never, errors.New(`\G, \X and conditionals are not supported`)
	}
	return e
}

func (r *treeReader) readAll(n *syntax.RegexNode) []*Expr {
	parts := make([]*Expr, len(n.Children))
	for i, child := range n.Children {
		parts[i] = r.read(child)
	}
	return parts
}

func isSurrogate(r rune) bool { return 0xD800 <= r && r <= 0xDFFF }

func character(n *syntax.RegexNode) *Expr {
	e := &Expr{Op: Char, Backward: n.Options&syntax.RightToLeft != 0}
	if n.Set != nil && n.IsSetFamily() {
		e.Set = parsedSet(n.Set)
		return e
	}
	e.Set = listedSet([]rune{n.Ch}, n.IsNotoneFamily())
	if !n.IsNotoneFamily() && !isSurrogate(n.Ch) {
		e.Op, e.Text = Literal, string(n.Ch)
	}
	return e
}

func repeated(n *syntax.RegexNode, part *Expr, lazy bool) *Expr {
	return &Expr{Op: Repeat, Parts: []*Expr{part}, Min: n.M, Max: n.N, Lazy: lazy, Backward: part.Backward}
}
