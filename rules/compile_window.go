package rules

// This file finds a pattern's windows for the sieve. The pattern is written out as a few shapes, each a list of sets
// of symbols with gaps where the length varies, so that every match has one of the shapes. The rarest four sets in a
// row of each shape are its window. Shapes are merged to keep them few, so the time goes with the size of the pattern.

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/pattern"
)

const (
	windowSize = len(window{})
	maxShapes  = 12
	maxWindows = 4
)

type (
	shape     []byteSet // in which the empty set is a gap
	setWindow [windowSize]byteSet
)

var (
	gap       byteSet
	anySymbol = byteSet{^uint64(0), ^uint64(0), ^uint64(0), 1<<(symbolCount-192) - 1}
)

func (s byteSet) with(symbol byte) byteSet {
	s.include(symbol)
	return s
}

func (s byteSet) size() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

func symbolOf(r rune) byte {
	if r < utf8.RuneSelf {
		return byte(r)
	}
	return 0x80 | byte(r&0x3F)
}

func symbolsOf(set *pattern.Set) byteSet {
	var symbols byteSet
	if set.IsListed() {
		for _, r := range set.Listed {
			symbols.include(symbolOf(r))
		}
		return symbols
	}
	for c := range byte(utf8.RuneSelf) {
		if set.Has(rune(c)) {
			symbols.include(c)
		}
	}
	symbols[2] = ^uint64(0)
	return symbols
}

// windowsOf returns windows, one of which stands in every form that a tree matches, or nil if none would help.
func windowsOf(tree *pattern.Expr) []window { return chooseWindows(shapesOf(tree, true, true)) }

// shapesOf writes e out. What a pattern looks at beyond its ends counts only where e is first or last in it.
func shapesOf(e *pattern.Expr, first, last bool) []shape {
	switch {
	case e.Op == pattern.Literal:
		var sets shape
		for _, r := range e.Text {
			sets = append(sets, gap.with(symbolOf(r)))
		}
		return []shape{sets}
	case e.Op == pattern.Char:
		return []shape{{symbolsOf(e.Set)}}
	case e.Op == pattern.AtStart && first:
		return []shape{{gap.with(startSymbol)}}
	case (e.Op == pattern.AtEnd || e.Op == pattern.AtVeryEnd) && last:
		return []shape{{gap.with(endSymbol).with('\n')}}
	case e.Op == pattern.Look && !e.Negated && (e.Backward && first || !e.Backward && last):
		return shapesOf(e.Parts[0], e.Backward, !e.Backward)
	case e.Op == pattern.Capture, e.Op == pattern.Atomic:
		return shapesOf(e.Parts[0], first, last)
	case e.Op == pattern.Reference:
		return []shape{{gap}}
	case e.Op == pattern.Repeat:
		return repeatShapes(e)
	case e.Op == pattern.Choice:
		var all []shape
		for _, part := range e.Parts {
			all = append(all, shapesOf(part, first, last)...)
		}
		if len(all) > maxShapes {
			return []shape{merged(all)}
		}
		return all
	case e.Op == pattern.Sequence:
		all := []shape{nil}
		for i, part := range e.Parts {
			all = concatenated(all, shapesOf(part, first && i == 0, last && i == len(e.Parts)-1))
		}
		return all
	}
	return []shape{nil}
}

// repeatShapes keeps the first and the last rounds of a repeat, with a gap between. They may be the same rounds.
func repeatShapes(e *pattern.Expr) []shape {
	once := shapesOf(e.Parts[0], false, false)
	all := once
	for i := 1; i < min(e.Min, windowSize); i++ {
		all = concatenated(all, once)
	}
	if e.Max > max(e.Min, 1) || e.Min > windowSize {
		edges := []shape{merged(all)}
		all = concatenated(concatenated(edges, []shape{{gap}}), edges)
	}
	if e.Min == 0 {
		return append(slices.Clone(all), nil)
	}
	return all
}

func concatenated(heads, tails []shape) []shape {
	if len(heads)*len(tails) > maxShapes {
		tails = []shape{merged(tails)}
	}
	const longest = 64
	var all []shape
	for _, head := range heads {
		for _, tail := range tails {
			sets := slices.Concat(head, tail)
			if len(sets) > longest {
				sets = slices.Concat(sets[:longest/2], shape{gap}, sets[len(sets)-longest/4:])
			}
			all = append(all, sets)
		}
	}
	return all
}

// merged returns one shape that holds wherever one of several does.
func merged(all []shape) shape {
	shortest, alike := len(all[0]), true
	for _, sets := range all {
		shortest, alike = min(shortest, len(sets)), alike && len(sets) == len(all[0])
	}
	column := func(at func(shape) byteSet) byteSet {
		var set byteSet
		for _, sets := range all {
			if at(sets) == gap {
				return gap
			}
			set = set.union(at(sets))
		}
		return set
	}
	var head, tail shape
	for i := range shortest {
		head = append(head, column(func(sets shape) byteSet { return sets[i] }))
		tail = append(tail, column(func(sets shape) byteSet { return sets[len(sets)-shortest+i] }))
	}
	if alike {
		return head
	}
	return slices.Concat(head, shape{gap}, tail)
}

// odds estimates how often a window stands at a given place, for an alphabet of about thirty letters.
func (w setWindow) odds() float64 {
	odds := 1.0
	for _, set := range w {
		size := float64(set.size())
		if lacks := float64(symbolCount) - size; lacks < size {
			odds *= max(1-lacks/40, 0.1)
		} else {
			odds *= min(size+1, 30) / 32
		}
	}
	return odds
}

func (w setWindow) union(o setWindow) setWindow {
	for i := range w {
		w[i] = w[i].union(o[i])
	}
	return w
}

func (sets shape) rarestWindow() setWindow {
	blank := setWindow{anySymbol, anySymbol, anySymbol, anySymbol}
	best, w := blank, blank
	for _, set := range sets {
		w = setWindow{w[1], w[2], w[3], set}
		if set == gap {
			w = blank
		} else if !set.has(startSymbol) && w.odds() < best.odds() {
			best = w
		}
	}
	return best
}

func chooseWindows(shapes []shape) []window {
	windows := make([]setWindow, len(shapes))
	for i, sets := range shapes {
		windows[i] = sets.rarestWindow()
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
	chosen := make([]window, len(windows))
	for i, w := range windows {
		if w.odds() > 0.7 {
			return nil
		}
		for place, set := range w {
			chosen[i][place] = set.written()
		}
	}
	return chosen
}

func cheapestUnion(windows []setWindow) (a, b int, loss float64) {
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

// written gives a set of symbols as a window has it.
func (s byteSet) written() string {
	var text []byte
	inverted := s.size() > symbolCount/2
	if inverted {
		text = append(text, allBut...)
	}
	for symbol := range byte(symbolCount) {
		if s.has(symbol) != inverted {
			text = append(text, symbol)
		}
	}
	return string(text)
}
