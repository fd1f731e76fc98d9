package learn

// This file compares words letter by letter, and turns a difference between two forms into edits of a stem. The distance
// is Levenshtein's, and takes the product of the two lengths; the alignment is Ratcliff and Obershelp's, and takes up to
// their cube.

import (
	"slices"

	"github.com/imorphe/morphe/testsuite/internal/difference"
)

// distance counts the letters to insert, remove or replace to turn a into b.
func distance(a, b []rune) int {
	start, end := difference.Shared(a, b)
	a, b = a[start:len(a)-end], b[start:len(b)-end]
	var buffer [32]int
	row := buffer[:0]
	for j := range len(b) + 1 {
		row = append(row, j)
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// A link pairs a letter of one word with an equal letter of another.
type link struct{ a, b int }

// align links the longest stretch that two words share, and then likewise what lies before it and what lies behind.
// Unlike the fewest edits, this keeps a stem in one piece when an affix has some of its letters.
func align(a, b []rune) []link {
	var links []link
	var within func(fromA, toA, fromB, toB int)
	within = func(fromA, toA, fromB, toB int) {
		best, size := link{}, 0
		for i := fromA; i+size < toA; i++ {
			for j := fromB; j+size < toB; j++ {
				n := 0
				for i+n < toA && j+n < toB && a[i+n] == b[j+n] {
					n++
				}
				if n > size {
					best, size = link{i, j}, n
				}
			}
		}
		if size == 0 {
			return
		}
		within(fromA, best.a, fromB, best.b)
		for n := range size {
			links = append(links, link{best.a + n, best.b + n})
		}
		within(best.a+size, toA, best.b+size, toB)
	}
	within(0, len(a), 0, len(b))
	return links
}

// An edit replaces output[from:to] by text.
type edit struct {
	from, to int
	text     []rune
}

func edits(output, goal []rune) []edit {
	var all []edit
	last := link{-1, -1}
	for _, l := range append(align(output, goal), link{len(output), len(goal)}) {
		if l.a > last.a+1 || l.b > last.b+1 {
			all = append(all, edit{last.a + 1, l.a, goal[last.b+1 : l.b]})
		}
		last = l
	}
	return all
}

// An alignment says which letters of a stem (a) can be seen in the rules' output (b).
type alignment struct {
	links []link
	size  int // of the stem
}

// span returns the places in the stem that a place in the output may stand for: there are several where the rules
// removed letters.
func (a alignment) span(at int) (first, last int) {
	first, last = 0, a.size
	for _, l := range a.links {
		if l.b >= at {
			return first, l.a
		}
		first = l.a + 1
	}
	return first, last
}

// editedStems returns stems that may give the goal, given that this one gives the output.
func editedStems(stem, output, goal []rune) [][]rune {
	a := alignment{align(stem, output), len(stem)}
	if len(a.links) == 0 {
		return nil
	}
	start, end := difference.Shared(output, goal)
	stems := a.apply(stem, edit{start, len(output) - end, goal[start : len(goal)-end]})

	// If the rules only add to the stem's ends and take from them, the goal shows it between affixes of the same sizes.
	first, last := a.links[0], a.links[len(a.links)-1]
	if from, to := first.b, len(goal)-(len(output)-last.b-1); from < to {
		stems = append(stems, goal[from:to], slices.Concat(stem[:first.a], goal[from:to], stem[last.a+1:]))
	}

	const mostEdits = 4
	if some := edits(output, goal); len(some) > 1 && len(some) <= mostEdits {
		for _, e := range some {
			stems = append(stems, a.apply(stem, e)...)
		}
	}
	return stems
}

// apply makes an edit of the output in the stem, both keeping and replacing the letters around it that do not show.
func (a alignment) apply(stem []rune, e edit) [][]rune {
	outerFrom, innerFrom := a.span(e.from)
	innerTo, outerTo := a.span(e.to)
	var stems [][]rune
	for _, from := range slices.Compact([]int{innerFrom, outerFrom}) {
		for _, to := range slices.Compact([]int{innerTo, outerTo}) {
			if from <= to {
				stems = append(stems, slices.Concat(stem[:from], e.text, stem[to:]))
			}
		}
	}
	// Where the output has too much of an affix, the stem may have brought some of it.
	if surplus := e.to - e.from - len(e.text); surplus > 0 && surplus < len(stem) {
		if outerFrom == 0 {
			stems = append(stems, stem[surplus:])
		}
		if outerTo == len(stem) {
			stems = append(stems, stem[:len(stem)-surplus])
		}
	}
	return stems
}

// letterEdits returns the stems that differ in one letter, near where the output first goes wrong or at the end.
func letterEdits(stem, output, goal, letters []rune) [][]rune {
	start, _ := difference.Shared(output, goal)
	first, last := alignment{align(stem, output), len(stem)}.span(start)
	var stems [][]rune
	for at := range len(stem) + 1 {
		after := min(at+1, len(stem))
		stems = append(stems, slices.Concat(stem[:at], stem[after:]))
		if at != first-1 && at != first && at != last && at < len(stem)-1 {
			continue
		}
		for _, letter := range letters {
			stems = append(stems, slices.Concat(stem[:at], []rune{letter}, stem[at:]), slices.Concat(stem[:at], []rune{letter}, stem[after:]))
		}
	}
	return stems
}
