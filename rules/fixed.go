package rules

// This is the matcher's fast path. It applies to a pattern that has only a few ways through it, each of a fixed number
// of characters, as [^aeiou](y|ey)$ has two. A way is a list of sets with its groups at known offsets, so it needs no
// backtracking, and an anchor says where it must start. Trying a pattern takes at most one comparison for each
// character of each way, at each place where a match can start.

import "unicode/utf8"

type fixedWay struct {
	chars []*charSet
	slots []int // offsets in characters, or -1
	atEnd bool
}

// tryWays goes through the ways in the order in which backtracking would come to them.
func (w *word) tryWays(m *matcher, from int) bool {
	text := w.form
	if !m.atStart && m.reach >= 0 {
		for k := range m.ways {
			if start := m.ways[k].startBefore(text); start >= from {
				return w.record(&m.ways[k], start, len(text))
			}
		}
		return false
	}
	last := len(text) - m.shortest
	if m.atStart {
		last = min(last, 0)
	}
	for start := from; start <= last; start++ {
		if !m.first.allowsAt(text, start) {
			continue
		}
		for k := range m.ways {
			if end := m.ways[k].endAfter(text, start); end == len(text) || end >= 0 && !m.ways[k].atEnd {
				return w.record(&m.ways[k], start, end)
			}
		}
	}
	return false
}

// endAfter returns where the way ends if it starts at i, or -1.
func (f *fixedWay) endAfter(text []byte, i int) int {
	for _, set := range f.chars {
		switch {
		case uint(i) >= uint(len(text)):
			return -1
		case text[i] >= utf8.RuneSelf:
			i = set.next(text, i)
		case set.hasASCII(text[i]):
			i++
		default:
			return -1
		}
	}
	return i
}

// startBefore returns where the way starts if it ends with the text, or -1.
func (f *fixedWay) startBefore(text []byte) int {
	i := len(text)
	for k := len(f.chars) - 1; k >= 0; k-- {
		switch {
		case i <= 0:
			return -1
		case text[i-1] >= utf8.RuneSelf:
			i = f.chars[k].previous(text, i)
		case f.chars[k].hasASCII(text[i-1]):
			i--
		default:
			return -1
		}
	}
	return i
}

// record fills in the slots for a way that has matched.
func (w *word) record(f *fixedWay, start, end int) bool {
	isASCII := end-start == len(f.chars)
	w.slots[0], w.slots[1] = start, end
	for slot, offset := range f.slots {
		at := start + offset
		if offset < 0 {
			at = -1
		} else if !isASCII {
			for at = start; offset > 0; offset-- {
				at = charAfter(w.form, at)
			}
		}
		w.slots[2+slot] = at
	}
	return true
}
