package pattern

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2/syntax"

	"github.com/imorphe/morphe/internal/kernel"
)

// A Set is a set of characters.
type Set struct {
	kernel.Class

	// Unless it is drawn from Unicode categories, its other characters are those listed, or all but those.
	listed          []rune
	isListed, isBut bool
}

func listedSet(members []rune, but bool) *Set {
	s := &Set{isListed: true, isBut: but}
	for c := range utf8.RuneSelf {
		s.ASCII[c] = but
	}
	for _, r := range members {
		if r < utf8.RuneSelf {
			s.ASCII[r] = !but
		} else {
			s.listed = append(s.listed, r)
		}
	}
	slices.Sort(s.listed)
	s.Wide = func(r rune) bool {
		_, found := slices.BinarySearch(s.listed, r)
		return found != but
	}
	return s
}

func parsedSet(parsed *syntax.CharSet) *Set {
	for _, most := range []int{64, 2048} {
		if members := parsed.GetSetChars(most); members != nil {
			return listedSet(members, parsed.IsNegated())
		}
	}
	s := &Set{Class: kernel.Class{Wide: parsed.Contains}}
	for c := range rune(utf8.RuneSelf) {
		s.ASCII[c] = parsed.Contains(c)
	}
	return s
}

// IsASCII reports whether every member takes one byte.
func (s *Set) IsASCII() bool { return s.isListed && !s.isBut && len(s.listed) == 0 }

// Ranges returns the first and last character of each run of members outside ASCII.
func (s *Set) Ranges() []rune {
	var ranges []rune
	add := func(first, last rune) {
		switch n := len(ranges); {
		case first > last:
		case n > 0 && ranges[n-1]+1 == first:
			ranges[n-1] = last
		default:
			ranges = append(ranges, first, last)
		}
	}
	next := rune(utf8.RuneSelf)
	switch {
	case !s.isListed:
		for r := next; r <= unicode.MaxRune; r++ {
			if s.Wide(r) {
				add(r, r)
			}
		}
	case s.isBut:
		for _, r := range s.listed {
			add(next, r-1)
			next = r + 1
		}
		add(next, unicode.MaxRune)
	default:
		for _, r := range s.listed {
			add(r, r)
		}
	}
	return ranges
}
