// Package difference shows a reader where two forms differ: in the span that is left between their common prefix and
// their common suffix. Finding it takes time linear in the forms.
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

// Nearest returns the form that differs from the expected one over the shortest span.
func Nearest(expected string, forms []string) string {
	a := []rune(expected)
	span := func(form string) int {
		b := []rune(form)
		start, end := Shared(a, b)
		return len(a) + len(b) - 2*(start+end)
	}
	return slices.MinFunc(forms, func(x, y string) int { return span(x) - span(y) })
}

// Mark puts brackets around the span in which two forms differ, and adds its code points if the two may look alike.
func Mark(first, second string) (string, string) {
	a, b := []rune(first), []rune(second)
	start, end := Shared(a, b)
	onlyA, onlyB := a[start:len(a)-end], b[start:len(b)-end]
	// A combining mark after a bracket would be drawn on the bracket, so the span takes in whole letters.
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

// mayLookAlike reports whether two spans differ only in marks, invisible characters, and a maxDiffering pairs of letters that
// are not both ASCII, such as Latin and Cyrillic a, or two kinds of apostrophe.
func mayLookAlike(a, b []rune) bool {
	const maxDiffering = 3
	a, b = baseLetters(a), baseLetters(b)
	if len(a) != len(b) {
		return false
	}
	differing := 0
	for i := range a {
		if a[i] != b[i] {
			differing++
			if max(a[i], b[i]) <= unicode.MaxASCII || differing > maxDiffering {
				return false
			}
		}
	}
	return true
}

func baseLetters(span []rune) []rune {
	return slices.DeleteFunc([]rune(norm.NFKD.String(string(span))), func(r rune) bool {
		return unicode.In(r, unicode.M, unicode.C, unicode.Z)
	})
}

func codePoints(span []rune) string {
	const maxListed = 16
	var names []string
	for _, r := range span[:min(len(span), maxListed)] {
		names = append(names, fmt.Sprintf("%U", r))
	}
	if len(span) > maxListed {
		names = append(names, "…")
	}
	return strings.Join(names, " ")
}

// Visible escapes the characters that would break a line, or that a terminal would act on.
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
