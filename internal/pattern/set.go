package pattern

import (
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/dlclark/regexp2/v2/syntax"
)

// A Set is a set of characters: those listed, all but those, or those that Unicode's categories put in it.
type Set struct {
	Key    string // the same only for sets with the same members
	Listed []rune // sorted
	AllBut bool
	// InCategories is set, and nothing is listed, if the members are too many to list.
	InCategories func(rune) bool
}

func listedSet(members []rune, allBut bool) *Set {
	slices.Sort(members)
	key := []byte{'+'}
	if allBut {
		key[0] = '-'
	}
	for _, r := range members {
		key = binary.AppendVarint(key, int64(r))
	}
	return &Set{Key: string(key), Listed: members, AllBut: allBut}
}

// SetOf returns the set of one character.
func SetOf(r rune) *Set { return listedSet([]rune{r}, false) }

func parsedSet(parsed *syntax.CharSet) *Set {
	for _, most := range []int{64, 2048} {
		if members := parsed.GetSetChars(most); members != nil {
			return listedSet(members, parsed.IsNegated())
		}
	}
	return &Set{Key: "*" + string(parsed.Hash()), InCategories: parsed.Contains}
}

// Has reports whether a character is a member.
func (s *Set) Has(r rune) bool {
	if s.InCategories != nil {
		return s.InCategories(r)
	}
	_, found := slices.BinarySearch(s.Listed, r)
	return found != s.AllBut
}

// IsListed reports whether Listed has just the members.
func (s *Set) IsListed() bool { return s.InCategories == nil && !s.AllBut }

// Ranges returns the first and last character of each run of members, up to a highest one.
// For a set drawn from categories, that takes time by the number of characters up to there.
func (s *Set) Ranges(highest rune) []rune {
	var ranges []rune
	add := func(first, last rune) {
		switch n := len(ranges); {
		case first > min(last, highest):
		case n > 0 && ranges[n-1]+1 == first:
			ranges[n-1] = min(last, highest)
		default:
			ranges = append(ranges, first, min(last, highest))
		}
	}
	switch {
	case s.InCategories != nil:
		for r := range highest + 1 {
			if s.InCategories(r) {
				add(r, r)
			}
		}
	case s.AllBut:
		next := rune(0)
		for _, r := range s.Listed {
			add(next, r-1)
			next = r + 1
		}
		add(next, unicode.MaxRune)
	default:
		for _, r := range s.Listed {
			add(r, r)
		}
	}
	return ranges
}
