package rules

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// narrowChars is how many characters take one or two bytes. They include most alphabets.
const narrowChars = 0x800

// A charSet is a set of characters.
type charSet struct {
	ranges []rune `source:"newCharSet"` // the first and last of each run of members
	narrow [narrowChars / 64]uint64
	// isWideMember, if set, decides for the other characters, so that loading need not list a Unicode category.
	isWideMember func(rune) bool
}

func newCharSet(ranges []rune) *charSet {
	s := &charSet{ranges: ranges}
	for i := 0; i < len(ranges); i += 2 {
		for r, last := ranges[i], min(ranges[i+1], narrowChars-1); r <= last; r = r | 63 + 1 {
			count := min(last, r|63) - r + 1
			s.narrow[r/64] |= (1<<count - 1) << (r % 64)
		}
	}
	return s
}

func (s *charSet) hasASCII(c byte) bool { return s.narrow[c/64]>>(c%64)&1 != 0 }

// next returns the position after the character at i if it is a member, else -1.
func (s *charSet) next(text []byte, i int) int {
	if i >= len(text) {
		return -1
	}
	c := text[i]
	switch {
	case c < utf8.RuneSelf:
		return onlyIf(s.hasASCII(c), i+1)
	case c < 0xE0 && i+1 < len(text):
		return onlyIf(s.narrow[c%32]>>(text[i+1]%64)&1 != 0, i+2)
	}
	r, size := utf8.DecodeRune(text[i:])
	if s.isWideMember != nil {
		return onlyIf(s.isWideMember(r), i+size)
	}
	place, isBound := slices.BinarySearch(s.ranges, r)
	return onlyIf(isBound || place%2 == 1, i+size)
}

// previous returns the position of the character before i if it is a member, else -1.
func (s *charSet) previous(text []byte, i int) int {
	start := charBefore(text, i)
	return onlyIf(start >= 0 && s.next(text, start) >= 0, start)
}

// onlyIf returns a position, or -1 for a failure.
func onlyIf(holds bool, i int) int {
	if holds {
		return i
	}
	return -1
}

// A byteSet is a set of bytes.
type byteSet [4]uint64

func (s *byteSet) has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

// allowsAt reports whether the byte at i, if there is one, is a member.
func (s *byteSet) allowsAt(text []byte, i int) bool { return i >= len(text) || s.has(text[i]) }

// charAfter returns the position after the character at i, which may be the end.
func charAfter(text []byte, i int) int {
	i++
	for i < len(text) && !utf8.RuneStart(text[i]) {
		i++
	}
	return i
}

// charBefore returns the position of the character before i, or -1 at the start.
func charBefore(text []byte, i int) int {
	i--
	for i > 0 && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}

// atBoundary is the anchor \b.
func atBoundary(text []byte, i int) bool {
	before, _ := utf8.DecodeLastRune(text[:i])
	after, _ := utf8.DecodeRune(text[i:])
	return isWordCharacter(before) != isWordCharacter(after)
}

func isWordCharacter(r rune) bool {
	return unicode.IsLetter(r) || r != ' ' && unicode.In(r, unicode.Mn, unicode.Nd, unicode.Pc) || r == '\u200C' || r == '\u200D'
}
