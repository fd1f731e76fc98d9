// Package difference shows a reader where two forms differ.
package difference

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Shared returns how many characters two forms have in common at their start, and how many of the rest at their end.
func Shared(a, b []rune) (start, end int) {
	shorter := min(len(a), len(b))
	for start < shorter && a[start] == b[start] {
		start++
	}
	for start+end < shorter && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	return start, end
}

// Nearest returns the form that differs from the expected one over the shortest stretch.
func Nearest(expected string, forms []string) string {
	a := []rune(expected)
	stretch := func(form string) int {
		b := []rune(form)
		start, end := Shared(a, b)
		return len(a) + len(b) - 2*(start+end)
	}
	return slices.MinFunc(forms, func(x, y string) int { return stretch(x) - stretch(y) })
}

// Mark puts brackets around the stretch in which two forms differ, and adds its code points if the eye may miss it.
func Mark(first, second string) (string, string) {
	a, b := []rune(first), []rune(second)
	start, end := Shared(a, b)
	onlyA, onlyB := a[start:len(a)-end], b[start:len(b)-end]
	// A bracket between a letter and its marks would carry them off.
	for start > 0 && (isMarkAt(a, start) || isMarkAt(b, start)) {
		start--
	}
	for end > 0 && isMarkAt(a, len(a)-end) {
		end--
	}
	mark := func(form, own []rune) string {
		marked := Visible(string(form[:start]) + "[" + string(form[start:len(form)-end]) + "]" + string(form[len(form)-end:]))
		if len(own) > 0 && mayLookAlike(onlyA, onlyB) {
			marked += "  " + codePoints(own)
		}
		return marked
	}
	return mark(a, onlyA), mark(b, onlyB)
}

func isMarkAt(form []rune, i int) bool { return i < len(form) && unicode.IsMark(form[i]) }

// mayLookAlike holds for stretches that differ only in marks and unseen characters, or letter for letter in a few that
// are not all ASCII: Latin and Cyrillic a, Arabic and Persian yeh, two kinds of apostrophe.
func mayLookAlike(a, b []rune) bool {
	const few = 3
	a, b = baseLetters(a), baseLetters(b)
	if len(a) != len(b) {
		return false
	}
	differing := 0
	for i := range a {
		if a[i] != b[i] {
			if differing++; max(a[i], b[i]) <= unicode.MaxASCII || differing > few {
				return false
			}
		}
	}
	return true
}

func baseLetters(stretch []rune) []rune {
	return slices.DeleteFunc([]rune(norm.NFKD.String(string(stretch))), func(r rune) bool {
		return unicode.In(r, unicode.M, unicode.C, unicode.Z)
	})
}

func codePoints(stretch []rune) string {
	const most = 16
	var names []string
	for _, r := range stretch[:min(len(stretch), most)] {
		names = append(names, fmt.Sprintf("%U", r))
	}
	if len(stretch) > most {
		names = append(names, "…")
	}
	return strings.Join(names, " ")
}

// Visible escapes the characters that would break a line or command a terminal.
func Visible(s string) string {
	var visible strings.Builder
	for _, r := range s {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control) {
			fmt.Fprintf(&visible, `\u{%X}`, r)
		} else {
			visible.WriteRune(r)
		}
	}
	return visible.String()
}
