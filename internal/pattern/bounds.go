package pattern

import (
	"slices"
	"unicode/utf8"
)

// This file answers questions about all that a tree can match, each in one pass over the tree.

// Length returns the fewest and the most characters that e takes.
func (e *Expr) Length() (least, most int) {
	capped := func(n int64) int { return int(min(n, Unbounded)) }
	switch e.Op {
	case Literal:
		return utf8.RuneCountInString(e.Text), utf8.RuneCountInString(e.Text)
	case Char:
		return 1, 1
	case Reference:
		return 0, Unbounded
	case Look:
		return 0, 0
	case Repeat:
		least, most = e.Parts[0].Length()
		return capped(int64(least) * int64(e.Min)), capped(int64(most) * int64(e.Max))
	}
	for i, part := range e.Parts {
		partLeast, partMost := part.Length()
		if e.Op == Choice && i > 0 {
			least, most = min(least, partLeast), max(most, partMost)
		} else {
			least, most = capped(int64(least)+int64(partLeast)), capped(int64(most)+int64(partMost))
		}
	}
	return least, most
}

// Anchored reports whether every match touches the start of the form, or else its end.
func (e *Expr) Anchored(atStart bool) bool {
	anchored := func(part *Expr) bool { return part.Anchored(atStart) }
	switch e.Op {
	case AtStart:
		return atStart
	case AtEnd, AtVeryEnd:
		return !atStart
	case Choice:
		return !slices.ContainsFunc(e.Parts, func(part *Expr) bool { return !anchored(part) })
	case Sequence, Capture, Atomic:
		return slices.ContainsFunc(e.Parts, anchored)
	}
	return false
}

// canSkip reports whether e is sure to match where the anchor holds, whatever the form.
func (e *Expr) canSkip(anchor Op) bool {
	skips := func(part *Expr) bool { return part.canSkip(anchor) }
	switch e.Op {
	case Sequence:
		// A part that may take text would move those after it off the anchor, unless it can give the text back.
		for i, part := range e.Parts {
			if !skips(part) || anchor == AtStart && i < len(e.Parts)-1 && part.Contains(Atomic) {
				return false
			}
		}
		return true
	case Choice:
		return slices.ContainsFunc(e.Parts, skips)
	case Repeat:
		return e.Min == 0 || skips(e.Parts[0])
	case Capture, Atomic:
		return skips(e.Parts[0])
	}
	return e.Op == anchor
}

// Contains reports whether e, or any part of it, is of a kind.
func (e *Expr) Contains(op Op) bool {
	return e.Op == op || slices.ContainsFunc(e.Parts, func(part *Expr) bool { return part.Contains(op) })
}

func (e *Expr) isEmpty() bool {
	return e.Op == Sequence && !slices.ContainsFunc(e.Parts, func(part *Expr) bool { return !part.isEmpty() })
}

// Words returns the strings that e matches, in the order in which it tries them, if it is only a list of strings.
func (e *Expr) Words() []string {
	const most = 1 << 14
	var words []string
	switch {
	case e.Backward:
	case e.Op == Literal:
		words = []string{e.Text}
	case e.Op == Char && e.Set.IsListed() && len(e.Set.Listed) < 16 && !slices.ContainsFunc(e.Set.Listed, isSurrogate):
		for _, r := range e.Set.Listed {
			words = append(words, string(r))
		}
	case e.Op == Repeat && e.Min == e.Max && e.Max <= 4:
		return (&Expr{Op: Sequence, Parts: slices.Repeat(e.Parts, e.Max)}).Words()
	case e.Op == Repeat && e.Min == 0 && e.Max == 1 && !e.Lazy:
		return (&Expr{Op: Choice, Parts: []*Expr{e.Parts[0], {Op: Sequence}}}).Words()
	case e.Op == Choice:
		for _, part := range e.Parts {
			more := part.Words()
			if more == nil || len(words)+len(more) > most {
				return nil
			}
			words = append(words, more...)
		}
	case e.Op == Sequence:
		words = []string{""}
		for _, part := range e.Parts {
			heads, tails := words, part.Words()
			if tails == nil || len(heads)*len(tails) > most {
				return nil
			}
			words = make([]string, 0, len(heads)*len(tails))
			for _, head := range heads {
				for _, tail := range tails {
					words = append(words, head+tail)
				}
			}
		}
	}
	return words
}
