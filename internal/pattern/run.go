package pattern

import "github.com/imorphe/morphe/internal/kernel"

// Find searches the word's form from a byte offset, and leaves the match in its slots.
func (p *Pattern) Find(w *kernel.Word, from int) bool {
	if p.rows != nil && w.IsSimple() {
		return p.findRow(w, from)
	}
	s := w.Form
	last := len(s) - p.MinBytes
	if p.Anchored {
		last = min(last, 0)
	} else if p.Reach != Unbounded {
		from = kernel.Tail(s, from, p.Reach)
	}
	for _, group := range p.Unset {
		w.Slots[2*group] = -1
	}
	for start := from; start <= last; start++ {
		if (start == len(s) || p.first[s[start]]) && run(w, p.Start, start) {
			w.Slots[0] = start
			return true
		}
	}
	return false
}

// run matches from a node to the end of its graph. It calls itself only where it may have to come back.
func run(w *kernel.Word, n *Node, i int) bool {
	s := w.Form
	for ; i >= 0; n = n.Next {
		switch n.Op {
		case Accept:
			w.Slots[1] = i
			return true
		case Return:
			w.End = i
			return true
		case Literal:
			i = n.takeText(s, i)
		case Char:
			switch {
			case n.Backward:
				i = n.Set.Previous(s, i)
			case i < len(s) && n.Set.ASCII[s[i]]:
				i++
			default:
				i = n.Set.Next(s, i)
			}
		case Span:
			return runSpan(w, n, i)
		case Run:
			i = w.Skip(&n.Set.Class, i, n.Max)
		case Again:
			if n.Backward {
				i = w.AgainBefore(n.Slot, i)
			} else {
				i = w.Again(n.Slot, i)
			}
		case AtStart:
			i = onlyIf(i == 0, i)
		case AtEnd:
			i = onlyIf(kernel.AtEnd(s, i), i)
		case AtVeryEnd:
			i = onlyIf(i == len(s), i)
		case AtBoundary:
			i = onlyIf(kernel.AtBoundary(s, i) != n.Negated, i)
		case Choice:
			for _, branch := range n.Branches {
				if !w.Spend() {
					return false
				}
				if run(w, branch, i) {
					return true
				}
			}
		case Mark:
			w.Slots[n.Slot] = i
		case Close:
			w.Slots[n.Slot], w.Slots[n.Slot+1] = min(w.Slots[n.From], i), max(w.Slots[n.From], i)
		case Keep:
			first, second := w.Slots[n.Slot], w.Slots[n.Slot+1]
			if w.Spend() && run(w, n.Next, i) {
				return true
			}
			w.Slots[n.Slot], w.Slots[n.Slot+1] = first, second
			return false
		case BeginRepeat:
			w.Slots[n.Slot], w.Slots[n.Slot+1] = 0, -1
		case Repeat:
			return runRepeat(w, n, i)
		case Look:
			i = onlyIf(w.Spend() && run(w, n.Body, i) != n.Negated, i)
		case Atomic:
			if !w.Spend() || !run(w, n.Body, i) {
				return false
			}
			i = w.End
		default:
			return false
		}
	}
	return false
}

func onlyIf(holds bool, i int) int {
	if holds {
		return i
	}
	return -1
}

func (n *Node) takeText(s []byte, i int) int {
	start, next := i, i+len(n.Text)
	if n.Backward {
		start, next = i-len(n.Text), i-len(n.Text)
	}
	if start < 0 || start+len(n.Text) > len(s) {
		return -1
	}
	for k := range len(n.Text) {
		if s[start+k] != n.Text[k] {
			return -1
		}
	}
	return next
}

func runSpan(w *kernel.Word, n *Node, i int) bool {
	if n.Lazy {
		for left := n.Max; i >= 0 && left >= 0 && w.Spend(); i, left = n.Set.Next(w.Form, i), left-1 {
			if run(w, n.Next, i) {
				return true
			}
		}
		return false
	}
	for end := w.Skip(&n.Set.Class, i, n.Max); end >= i && w.Spend(); end = kernel.Before(w.Form, end) {
		if run(w, n.Next, end) {
			return true
		}
	}
	return false
}

// runRepeat decides whether to go round again. Past the minimum, a round that took nothing is the last.
func runRepeat(w *kernel.Word, n *Node, i int) bool {
	count, last := w.Slots[n.Slot], w.Slots[n.Slot+1]
	if !w.Spend() {
		return false
	}
	if n.Lazy && count >= n.Min && run(w, n.Next, i) {
		return true
	}
	if count < n.Min || count < n.Max && i != last {
		w.Slots[n.Slot], w.Slots[n.Slot+1] = count+1, i
		if run(w, n.Body, i) {
			return true
		}
		w.Slots[n.Slot], w.Slots[n.Slot+1] = count, last
	}
	return !n.Lazy && count >= n.Min && run(w, n.Next, i)
}
