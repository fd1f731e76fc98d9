package kernel

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsSimple reports whether the form has only ASCII characters, and no control character.
func (w *Word) IsSimple() bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	var found uint64
	for i := 0; i < len(w.Form); i += 8 {
		text := binary.LittleEndian.Uint64(w.Form[i : i+8])
		found |= (text | (text - ones*' ')) << (8 * max(0, i+8-len(w.Form)))
	}
	return found&highs == 0
}

// A Class is a set of characters.
type Class struct {
	ASCII [256]bool // false from 128 up, so that any byte can index it
	Wide  func(rune) bool
}

// NewClass builds a class from its ASCII characters or, after AllBut, those that it lacks, and from the first and
// last character of each other range.
func NewClass(ascii string, ranges ...rune) *Class {
	c := &Class{Wide: func(r rune) bool {
		i, isBound := slices.BinarySearch(ranges, r)
		return isBound || i%2 == 1
	}}
	ascii, inverted := strings.CutPrefix(ascii, AllBut)
	for b := range byte(utf8.RuneSelf) {
		c.ASCII[b] = strings.IndexByte(ascii, b) >= 0 != inverted
	}
	return c
}

// Next returns the position after the character at i if it is in the class, else -1.
func (c *Class) Next(s []byte, i int) int {
	switch {
	case i >= len(s):
		return -1
	case c.ASCII[s[i]]:
		return i + 1
	case s[i] >= utf8.RuneSelf:
		if r, size := utf8.DecodeRune(s[i:]); c.Wide(r) {
			return i + size
		}
	}
	return -1
}

// Previous returns the position of the character before i if it is in the class, else -1.
func (c *Class) Previous(s []byte, i int) int {
	if start := Before(s, i); i > 0 && c.Next(s, start) >= 0 {
		return start
	}
	return -1
}

// Skip returns the position after as many characters of the class as stand at i, up to most.
func (w *Word) Skip(c *Class, i, most int) int {
	s, start := w.Form, i
	for ; most > 0 && i < len(s); most-- {
		if c.ASCII[s[i]] {
			i++
		} else if next := c.Next(s, i); next >= 0 {
			i = next
		} else {
			break
		}
	}
	w.budget -= i - start
	return i
}

// After returns the position after the character at i, which may be the end.
func After(s []byte, i int) int {
	for i++; i < len(s) && !utf8.RuneStart(s[i]); {
		i++
	}
	return i
}

// Before returns the position of the character before i, or -1 at the start.
func Before(s []byte, i int) int {
	for i--; i > 0 && !utf8.RuneStart(s[i]); {
		i--
	}
	return i
}

// Tail returns the first position, from a given one, where a match of at most so many characters can reach the end.
func Tail(s []byte, from, characters int) int {
	i := len(s)
	if i > 0 && s[i-1] == '\n' {
		i--
	}
	for ; characters > 0 && i > from; characters-- {
		i = Before(s, i)
	}
	return max(i, from)
}

// AtEnd is the anchor $, which also holds before a final newline.
func AtEnd(s []byte, i int) bool { return i == len(s) || i == len(s)-1 && s[i] == '\n' }

// AtBoundary is the anchor \b.
func AtBoundary(s []byte, i int) bool {
	before, _ := utf8.DecodeLastRune(s[:i])
	after, _ := utf8.DecodeRune(s[i:])
	return isWordCharacter(before) != isWordCharacter(after)
}

func isWordCharacter(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Mn, unicode.Nd, unicode.Pc) || r == '\u200C' || r == '\u200D'
}

func startsWith(s []byte, prefix string) bool {
	return len(s) >= len(prefix) && string(s[:len(prefix)]) == prefix
}

// Again is a back-reference: it returns the position after the group's text at i, or -1.
func (w *Word) Again(group, i int) int {
	text := groupText(w.Form, w.Slots, group)
	if w.Slots[2*group] < 0 || len(w.Form)-i < len(text) {
		return -1
	}
	for k, b := range text {
		if w.Form[i+k] != b {
			return -1
		}
	}
	w.budget -= len(text)
	return i + len(text)
}

// AgainBefore is Again in a look-behind.
func (w *Word) AgainBefore(group, i int) int {
	start := i - len(groupText(w.Form, w.Slots, group))
	if start < 0 || w.Again(group, start) < 0 {
		return -1
	}
	return start
}

// Spend charges the matching budget for one choice, and reports whether matching may go on.
// A choice costs more than a character, which also bounds the depth of the stack.
func (w *Word) Spend() bool {
	if w.budget -= 4; w.budget < 0 {
		w.Fail(errBudget)
		return false
	}
	return true
}
