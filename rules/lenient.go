package rules

// This file decides whether a word as typed agrees with a full spelling: whether the lenient pairs can turn the one
// into the other. One greedy pass finds most agreements. The rest take a table of both words' positions, in time
// len(written) × len(typed) × the number of pairs.

import (
	"slices"
	"unicode/utf8"
)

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
	_, ok := m.typingWeight(written, typed)
	return ok
}

// typingWeight is agrees, and also returns the weight of the most usual such way.
func (m *machine) typingWeight(written, typed []byte) (weight float32, ok bool) {
	if len(m.lenient) == 0 {
		return 0, string(written) == string(typed)
	}
	if m.agreesAtOnce(written, typed) {
		return 0, true
	}
	// costs[i*width+j] is start, less the best weight of typing written[:i] as typed[:j]; or 0 if that cannot be.
	const start = 1 << 10
	width := len(typed) + 1
	size := (len(written) + 1) * width
	m.costs = slices.Grow(m.costs[:0], size)[:size]
	costs, furthest := m.costs, 0
	clear(costs)
	reach := func(i, j int, cost float32) {
		if known := &costs[i*width+j]; *known == 0 || cost < *known {
			*known, furthest = cost, max(furthest, i)
		}
	}
	costs[0] = start
	for i := 0; i <= min(furthest, len(written)); i = charAfter(written, i) {
		end := charAfter(written, i)
		for j, cost := range costs[i*width:][:width] {
			if cost == 0 {
				continue
			}
			if i < len(written) && take(typed, j, written[i:end], false) >= 0 {
				reach(end, j+end-i, cost)
			}
			for _, pairs := range m.lenientPairsAt(written[i:]) {
				for _, p := range pairs {
					if p.isAt(written[i:], typed[j:]) {
						reach(i+len(p.from), j+len(p.to), cost-p.weight)
					}
				}
			}
		}
	}
	return start - costs[size-1], costs[size-1] != 0
}

// lenientPairsAt returns the pairs that may be for the start of a spelling, and those for what people add.
func (l *language) lenientPairsAt(written []byte) [2][]lenientPair {
	first, _ := utf8.DecodeRune(written)
	return [2][]lenientPair{l.lenientByStart[bucketOf(first)], l.lenientAdditions}
}

func (l *language) indexLenientPairs() {
	l.lenientByStart = make([][]lenientPair, 256)
	for _, p := range l.lenient {
		list := &l.lenientAdditions
		if first, size := utf8.DecodeRuneInString(p.from); size > 0 {
			list = &l.lenientByStart[bucketOf(first)]
		}
		*list = append(*list, p)
	}
}

// agreesAtOnce follows the likeliest way through both words, by pairs without a weight, and never goes back.
func (l *language) agreesAtOnce(written, typed []byte) bool {
	for len(written) > 0 {
		if size := charAfter(written, 0); take(typed, 0, written[:size], false) >= 0 {
			written, typed = written[size:], typed[size:]
			continue
		}
		pairs := l.lenientPairsAt(written)[0]
		i := slices.IndexFunc(pairs, func(p lenientPair) bool { return p.weight == 0 && p.isAt(written, typed) })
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
