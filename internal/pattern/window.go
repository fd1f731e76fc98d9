package pattern

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/kernel"
)

// This file finds a pattern's windows for the kernel's sieve. The pattern is spelt out as a few strands, each a row
// of symbol sets with gaps where the length varies; every match follows some strand. The rarest four sets in a row
// of each strand are its window.

const (
	windowSize = len(kernel.Window{})
	maxStrands = 12
	maxWindows = 4
)

// symbols is a set of the sieve's symbols. In a strand, the empty set is a gap.
type symbols [4]uint64

type (
	strand []symbols
	window [windowSize]symbols
)

var (
	gap       symbols
	anySymbol = symbols{^uint64(0), ^uint64(0), ^uint64(0), 1<<(kernel.Symbols-192) - 1}
)

func (s symbols) with(symbol int) symbols {
	s[symbol/64] |= 1 << (symbol % 64)
	return s
}

func (s symbols) has(symbol int) bool { return s[symbol/64]&(1<<(symbol%64)) != 0 }

func (s symbols) union(o symbols) symbols {
	return symbols{s[0] | o[0], s[1] | o[1], s[2] | o[2], s[3] | o[3]}
}

func (s symbols) size() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

func symbolOf(r rune) int {
	if r < utf8.RuneSelf {
		return int(r)
	}
	return 0x80 | int(r&0x3F)
}

func (s *Set) symbols() symbols {
	var result symbols
	for c := range utf8.RuneSelf {
		if s.ASCII[c] {
			result = result.with(c)
		}
	}
	if !s.isListed || s.isBut {
		result[2] = ^uint64(0)
	}
	for _, r := range s.listed {
		result = result.with(symbolOf(r))
	}
	return result
}

// Windows returns windows, one of which stands in every form that the pattern matches, or nil if none would help.
func (p *Pattern) Windows() []kernel.Window { return chooseWindows(p.tree.strands(true, true)) }

// TextWindows is Windows for a pattern that is any of these strings.
func TextWindows(texts []string) []kernel.Window {
	choice := &expression{op: Choice}
	for _, text := range texts {
		choice.parts = append(choice.parts, &expression{op: Literal, text: text})
	}
	return chooseWindows(choice.strands(true, true))
}

// strands spells e out. What a pattern looks at beyond its ends counts only where e is first or last in it.
func (e *expression) strands(first, last bool) []strand {
	switch {
	case e.op == Literal:
		var row strand
		for _, r := range e.text {
			row = append(row, gap.with(symbolOf(r)))
		}
		return []strand{row}
	case e.op == Char:
		return []strand{{e.set.symbols()}}
	case e.op == AtStart && first:
		return []strand{{gap.with(kernel.StartSymbol)}}
	case (e.op == AtEnd || e.op == AtVeryEnd) && last:
		return []strand{{gap.with(kernel.EndSymbol).with('\n')}}
	case e.op == Look && !e.negated && (e.backward && first || !e.backward && last):
		return e.parts[0].strands(e.backward, !e.backward)
	case e.op == capture, e.op == Atomic:
		return e.parts[0].strands(first, last)
	case e.op == Again:
		return []strand{{gap}}
	case e.op == Repeat:
		return e.repeatStrands()
	case e.op == Choice:
		var all []strand
		for _, part := range e.parts {
			all = append(all, part.strands(first, last)...)
		}
		if len(all) > maxStrands {
			return []strand{blur(all)}
		}
		return all
	case e.op == sequence:
		all := []strand{nil}
		for i, part := range e.parts {
			all = follow(all, part.strands(first && i == 0, last && i == len(e.parts)-1))
		}
		return all
	}
	return []strand{nil}
}

// repeatStrands keeps the first and the last rounds of a repeat, with a gap between. They may be the same rounds.
func (e *expression) repeatStrands() []strand {
	once := e.parts[0].strands(false, false)
	all := once
	for i := 1; i < min(e.min, windowSize); i++ {
		all = follow(all, once)
	}
	if e.max > max(e.min, 1) || e.min > windowSize {
		edges := []strand{blur(all)}
		all = follow(follow(edges, []strand{{gap}}), edges)
	}
	if e.min == 0 {
		return append(slices.Clone(all), nil)
	}
	return all
}

func follow(heads, tails []strand) []strand {
	if len(heads)*len(tails) > maxStrands {
		tails = []strand{blur(tails)}
	}
	const longest = 64
	var all []strand
	for _, head := range heads {
		for _, tail := range tails {
			row := slices.Concat(head, tail)
			if len(row) > longest {
				row = slices.Concat(row[:longest/2], strand{gap}, row[len(row)-longest/4:])
			}
			all = append(all, row)
		}
	}
	return all
}

// blur returns one strand that every one of several follows.
func blur(all []strand) strand {
	shortest, alike := len(all[0]), true
	for _, row := range all {
		shortest, alike = min(shortest, len(row)), alike && len(row) == len(all[0])
	}
	column := func(at func(strand) symbols) symbols {
		var set symbols
		for _, row := range all {
			if at(row) == gap {
				return gap
			}
			set = set.union(at(row))
		}
		return set
	}
	var head, tail strand
	for i := range shortest {
		head = append(head, column(func(row strand) symbols { return row[i] }))
		tail = append(tail, column(func(row strand) symbols { return row[len(row)-shortest+i] }))
	}
	if alike {
		return head
	}
	return slices.Concat(head, strand{gap}, tail)
}

// odds estimates how often a window stands at a given place, for an alphabet of about thirty letters.
func (w window) odds() float64 {
	odds := 1.0
	for _, set := range w {
		size := float64(set.size())
		if lacks := float64(kernel.Symbols) - size; lacks < size {
			odds *= max(1-lacks/40, 0.1)
		} else {
			odds *= min(size+1, 30) / 32
		}
	}
	return odds
}

func (w window) union(o window) window {
	for i := range w {
		w[i] = w[i].union(o[i])
	}
	return w
}

func (row strand) rarestWindow() window {
	blank := window{anySymbol, anySymbol, anySymbol, anySymbol}
	best, w := blank, blank
	for _, set := range row {
		if w = (window{w[1], w[2], w[3], set}); set == gap {
			w = blank
		} else if !set.has(kernel.StartSymbol) && w.odds() < best.odds() {
			best = w
		}
	}
	return best
}

func chooseWindows(strands []strand) []kernel.Window {
	windows := make([]window, len(strands))
	for i, row := range strands {
		windows[i] = row.rarestWindow()
	}
	// Join windows while that lets little more through, or while there are too many.
	for len(windows) > 1 {
		a, b, loss := cheapestUnion(windows)
		if loss > 0.0005 && len(windows) <= maxWindows {
			break
		}
		windows[a] = windows[a].union(windows[b])
		windows = slices.Delete(windows, b, b+1)
	}
	chosen := make([]kernel.Window, len(windows))
	for i, w := range windows {
		if w.odds() > 0.7 {
			return nil
		}
		for place, set := range w {
			chosen[i][place] = set.String()
		}
	}
	return chosen
}

func cheapestUnion(windows []window) (a, b int, loss float64) {
	loss = 2
	for i, w := range windows {
		for j := i + 1; j < len(windows); j++ {
			if l := w.union(windows[j]).odds() - w.odds() - windows[j].odds(); l < loss {
				a, b, loss = i, j, l
			}
		}
	}
	return a, b, loss
}

// String writes the set as the kernel reads it.
func (s symbols) String() string {
	var text []byte
	inverted := s.size() > kernel.Symbols/2
	if inverted {
		text = append(text, kernel.AllBut...)
	}
	for symbol := range kernel.Symbols {
		if s.has(symbol) != inverted {
			text = append(text, byte(symbol))
		}
	}
	return string(text)
}
