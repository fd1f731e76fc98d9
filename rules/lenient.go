package rules

// This file decides whether a word as typed agrees with a full spelling: whether the lenient pairs can turn the one
// into the other. One greedy pass finds most agreements. The rest take a table of both words' positions, in time
// len(written) × len(typed) × the number of pairs.

import "slices"

// A lenientPair says that people may type to where the full spelling has from. Either may be empty.
type lenientPair struct {
	pair
	weight float32 // how usual that is, as log10
}

// appendSkeleton appends the key that a spelling shares with every way of typing it.
func (l *language) appendSkeleton(dst, spelling []byte) []byte {
	if l.skeleton == nil {
		return append(dst, spelling...)
	}
	dst, _ = l.skeleton.apply(dst, spelling)
	return dst
}

// agrees reports whether typed is a way of typing the full spelling.
func (m *machine) agrees(written, typed []byte) bool {
	if agreesAtOnce(m.lenient, written, typed) {
		return true
	}
	// reached[i*width+j] says that written[:i] can be typed as typed[:j].
	width := len(typed) + 1
	size := (len(written) + 1) * width
	m.reached = slices.Grow(m.reached[:0], size)[:size]
	reached := m.reached
	clear(reached)
	reached[0] = true
	for i, furthest := 0, 0; i <= min(furthest, len(written)); i = charAfter(written, i) {
		for j := range width {
			if !reached[i*width+j] {
				continue
			}
			if end := charAfter(written, i); i < len(written) && take(typed, j, written[i:end], false) >= 0 {
				reached[end*width+j+end-i], furthest = true, max(furthest, end)
			}
			for _, p := range m.lenient {
				if p.isAt(written[i:], typed[j:]) {
					reached[(i+len(p.from))*width+j+len(p.to)], furthest = true, max(furthest, i+len(p.from))
				}
			}
		}
	}
	return reached[size-1]
}

// agreesAtOnce follows the likeliest way through both words, and never goes back.
func agreesAtOnce(pairs []lenientPair, written, typed []byte) bool {
	for len(written) > 0 {
		if size := charAfter(written, 0); take(typed, 0, written[:size], false) >= 0 {
			written, typed = written[size:], typed[size:]
			continue
		}
		i := slices.IndexFunc(pairs, func(p lenientPair) bool { return p.from != "" && p.isAt(written, typed) })
		if i < 0 {
			return false
		}
		written, typed = written[len(pairs[i].from):], typed[len(pairs[i].to):]
	}
	return len(typed) == 0
}

func (p pair) isAt(written, typed []byte) bool {
	return startsWith(written, p.from) && startsWith(typed, p.to)
}
