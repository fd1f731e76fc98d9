// Package terminal measures, aligns and colours text for a screen of fixed-width cells.
package terminal

import (
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
	"golang.org/x/text/unicode/bidi"
)

// A Style is the parameter of an escape sequence that sets how text looks.
type Style string

// The styles.
const (
	Plain  Style = ""
	Bold   Style = "1"
	Faint  Style = "2"
	Red    Style = "31"
	Accent Style = "36"
)

// A Screen says what the output can show. The zero Screen is a pipe.
type Screen struct {
	Columns int // 0 for a pipe
	Colour  bool
}

// Show returns text in a style, ready to stand among other text on a line.
//
// A terminal that reorders right-to-left text would run neighbouring columns together and swap them, so on a
// terminal such text is closed with a left-to-right mark. Other terminals ignore the mark.
func (s Screen) Show(text string, style Style) string {
	text = visible(text)
	if s.Columns > 0 && strings.ContainsFunc(text, isRightToLeft) {
		text += "\u200e"
	}
	if !s.Colour || style == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// visible replaces control characters, which would move the cursor, with their pictures.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Width returns how many cells text takes, counting as terminals do: none for a combining mark, two for a wide letter.
func Width(text string) int {
	width := 0
	for _, r := range visible(text) {
		switch {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case unicode.Is(unicode.Mc, r):
			width++
		default:
			width += runewidth.RuneWidth(r)
		}
	}
	return width
}

func isRightToLeft(r rune) bool {
	properties, _ := bidi.LookupRune(r)
	return properties.Class() == bidi.R || properties.Class() == bidi.AL
}

// RightToLeft reports whether the first letter of text is of a script that runs from right to left.
func RightToLeft(text string) bool {
	for _, r := range text {
		if unicode.IsLetter(r) {
			return isRightToLeft(r)
		}
	}
	return false
}
