package pattern

import (
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/kernel"
)

// This is the engine's fast path. Most patterns have only a few ways through their graph, each of a fixed length. In a
// form whose characters are single bytes, such a way is a row of byte tables with its groups at known offsets, so it
// needs no backtracking, and an anchor says where it must start. Other patterns and forms take the graph.

const maxRows = 12

type row struct {
	bytes          []*[256]bool
	slots          []int // offsets, or -1
	atStart, atEnd bool
}

// justByte has a table for each ASCII character.
var justByte = func() (tables [utf8.RuneSelf][256]bool) {
	for b := range tables {
		tables[b][b] = true
	}
	return tables
}()

type rowSpeller struct {
	rows   []row
	effort int
	failed bool
}

func (p *Pattern) spellRows() {
	s := rowSpeller{rows: []row{}}
	s.follow(p.Start, row{slots: slices.Repeat([]int{-1}, p.Slots)}, nil)
	differs := func(r row) bool { return r.atStart != s.rows[0].atStart || !r.atStart && r.atEnd != s.rows[0].atEnd }
	if s.failed || len(s.rows) == 0 || p.IsEmpty() || slices.ContainsFunc(s.rows, differs) {
		return
	}
	for i := range s.rows {
		s.rows[i].slots = s.rows[i].slots[:2*len(p.Groups)]
	}
	// Of the rows that end at the end, the longest starts leftmost.
	if p.rows = s.rows; !p.rows[0].atStart && p.rows[0].atEnd {
		slices.SortStableFunc(p.rows, func(a, b row) int { return len(b.bytes) - len(a.bytes) })
	}
}

// IsCheap reports whether trying the pattern takes only a few comparisons at one end of the form.
func (p *Pattern) IsCheap() bool {
	const fewRows = 3
	return p.rows != nil && len(p.rows) <= fewRows && (p.rows[0].atStart || p.rows[0].atEnd)
}

// follow spells the ways from a node, in the order in which matching tries them. If a Run stopped short just before,
// the next character is not in its set.
func (s *rowSpeller) follow(n *Node, r row, not *Set) {
	r.bytes, r.slots = slices.Clip(r.bytes), slices.Clone(r.slots)
	for ; !s.failed; n = n.Next {
		s.effort++
		if s.failed = n.Backward || len(s.rows) > maxRows || s.effort > 1000; s.failed {
			return
		}
		switch n.Op {
		case Accept:
			r.slots[0], r.slots[1] = 0, len(r.bytes)
			s.rows = append(s.rows, r)
			return
		case Literal:
			for i := range len(n.Text) {
				if n.Text[i] >= utf8.RuneSelf || !r.add(&justByte[n.Text[i]], not) {
					return
				}
				not = nil
			}
		case Char:
			if !r.add(&n.Set.ASCII, not) {
				return
			}
			not = nil
		case Span, Run:
			s.followSpan(n, r, not)
			return
		case AtStart:
			if r.atStart = true; len(r.bytes) > 0 {
				return
			}
		case AtEnd, AtVeryEnd:
			r.atEnd = true
		case Choice:
			for _, branch := range n.Branches {
				s.follow(branch, r, not)
			}
		case Mark:
			r.slots[n.Slot] = len(r.bytes)
		case Close:
			r.slots[n.Slot], r.slots[n.Slot+1] = r.slots[n.From], len(r.bytes)
		case Keep:
		case Never:
			return
		default:
			s.failed = true
		}
	}
}

func (s *rowSpeller) followSpan(n *Node, r row, not *Set) {
	if s.failed = n.Max > 3 || not != nil; s.failed {
		return
	}
	for k := range n.Max + 1 {
		count := n.Max - k
		if n.Lazy {
			count = k
		}
		taken := r
		taken.bytes = slices.Concat(r.bytes, slices.Repeat([]*[256]bool{&n.Set.ASCII}, count))
		switch {
		case r.atEnd && count > 0:
		case n.Op == Run && count < n.Max:
			// That the run stopped short is checked on the next character, so there must be one, or nothing more.
			s.failed = s.failed || !n.Next.takesOrEnds()
			s.follow(n.Next, taken, n.Set)
		default:
			s.follow(n.Next, taken, nil)
		}
	}
}

func (n *Node) takesOrEnds() bool {
	for n.Op == Mark {
		n = n.Next
	}
	return n.Op == Literal || n.Op == Char || n.Op == AtEnd || n.Op == AtVeryEnd || n.Op == Accept
}

// add appends a character, and reports whether the row can still match.
func (r *row) add(table *[256]bool, not *Set) bool {
	if not != nil {
		narrowed := *table
		for b := range narrowed {
			narrowed[b] = narrowed[b] && !not.ASCII[b]
		}
		table = &narrowed
	}
	r.bytes = append(r.bytes, table)
	return !r.atEnd
}

func (p *Pattern) findRow(w *kernel.Word, from int) bool {
	s := w.Form
	switch first := &p.rows[0]; {
	case first.atStart:
		for i := 0; i < len(p.rows) && from == 0; i++ {
			if r := &p.rows[i]; (!r.atEnd || len(r.bytes) == len(s)) && r.fits(s) {
				return r.record(w, 0)
			}
		}
	case first.atEnd:
		for i := range p.rows {
			r := &p.rows[i]
			if start := len(s) - len(r.bytes); start >= from && r.fits(s[start:]) {
				return r.record(w, start)
			}
		}
	default:
		for start := from; start <= len(s)-p.MinBytes; start++ {
			for i := 0; i < len(p.rows) && (start == len(s) || p.first[s[start]]); i++ {
				if r := &p.rows[i]; r.fits(s[start:]) {
					return r.record(w, start)
				}
			}
		}
	}
	return false
}

func (r *row) fits(s []byte) bool {
	if len(s) < len(r.bytes) {
		return false
	}
	for i, table := range r.bytes {
		if !table[s[i]] {
			return false
		}
	}
	return true
}

func (r *row) record(w *kernel.Word, start int) bool {
	slots := w.Slots[:len(r.slots)]
	for i, offset := range r.slots {
		slots[i] = (start + offset) | offset>>31
	}
	return true
}
