package rules

// This file changes the case of letters: by the description's pairs first, and otherwise as Unicode does. Each
// function takes one pass over its text. They work whether or not the description declares its case.

import (
	"unicode"
	"unicode/utf8"
)

// A letterCase says how a text uses capitals. The values of a case feature are in this order.
type letterCase uint8

const (
	lowerCase letterCase = iota // it starts with a small letter, or has no letter with a case
	titleCase                   // it starts with a capital
	upperCase                   // it has several capitals, and no small letter
)

func isCapital(r rune) bool { return unicode.ToLower(r) != r }

// isSmall leaves out letters such as ß, which stay as they are among capitals.
func isSmall(r rune) bool { return unicode.IsLower(r) && unicode.ToUpper(r) != r }

// caseOf also counts the capitals.
func caseOf(text []byte) (kind letterCase, capitals int) {
	hasSmall := false
	for _, r := range string(text) {
		switch {
		case 'a' <= r && r <= 'z':
			hasSmall = true
		case isCapital(r):
			if capitals == 0 && !hasSmall {
				kind = titleCase
			}
			capitals++
		case isSmall(r):
			hasSmall = true
		}
	}
	if capitals > 1 && !hasSmall {
		return upperCase, capitals
	}
	return kind, capitals
}

// appendLower appends text in lower case.
func (l *language) appendLower(dst, text []byte) []byte {
	for i := 0; i < len(text); {
		if c := text[i]; 'a' <= c && c <= 'z' {
			dst, i = append(dst, c), i+1
			continue
		}
		dst, i = l.appendSmall(dst, text, i)
	}
	return dst
}

// appendUpper appends text in capitals.
func (l *language) appendUpper(dst, text []byte) []byte {
	for len(text) > 0 {
		dst, text = l.appendCapital(dst, text, unicode.ToUpper)
	}
	return dst
}

// appendCapitalised appends text with a capital for its first letter, and the rest as it is.
func (l *language) appendCapitalised(dst, text []byte) []byte {
	dst, rest := l.appendCapital(dst, text, unicode.ToTitle)
	return append(dst, rest...)
}

// appendSmall appends the letter at i in lower case, and returns where the next one starts.
func (l *language) appendSmall(dst, text []byte, i int) ([]byte, int) {
	for _, p := range l.capitals {
		if startsWith(text[i:], p.from) {
			return append(dst, p.to...), i + len(p.from)
		}
	}
	r, size := utf8.DecodeRune(text[i:])
	if r == 'Σ' {
		// Unicode gives this capital another small letter at the end of a word.
		before, _ := utf8.DecodeLastRune(text[:i])
		after, _ := utf8.DecodeRune(text[i+size:])
		if unicode.IsLetter(before) && !unicode.IsLetter(after) {
			r = 'ς'
		}
	}
	return utf8.AppendRune(dst, unicode.ToLower(r)), i + size
}

// appendCapital appends the first letter of text as a capital, and returns the text after it.
func (l *language) appendCapital(dst, text []byte, toCapital func(rune) rune) (result, rest []byte) {
	for _, p := range l.capitals {
		if startsWith(text, p.to) {
			return append(dst, p.from...), text[len(p.to):]
		}
	}
	r, size := utf8.DecodeRune(text)
	switch {
	case size == 0:
		return dst, nil
	case r == 'ß':
		// Unicode's capital for this letter is two, which package unicode cannot give.
		return append(dst, "SS"...), text[size:]
	}
	return utf8.AppendRune(dst, toCapital(r)), text[size:]
}
