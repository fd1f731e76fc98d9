package text

import (
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// This file normalises words. One pass over a table of character classes recognises text that is clean already, and
// allocates nothing; other text takes a few more passes. Both are linear in the length of the text.

const (
	tatweel   = '\u0640'
	nonJoiner = '\u200C'
	joiner    = '\u200D'
)

// Clean returns a typed word or cell in NFC, trimmed, and without what comes along when text is pasted:
// direction marks, tatweel, presentation forms and no-break spaces. Joiners inside a word are spelling, and stay.
func Clean(s string) string {
	if isClean(s) {
		return s
	}
	s = dropTatweel(replacePasted(s))
	if !norm.NFC.IsNormalString(s) {
		s = norm.NFC.String(s)
	}
	return trim(s)
}

// isClean is the fast path: Unicode's quick check for NFC, over a table that also flags whatever Clean might
// remove. It may say no to clean text, but never yes to any other.
func isClean(s string) bool {
	if s == "" {
		return true
	}
	if s[0] <= ' ' || s[len(s)-1] <= ' ' {
		return false
	}
	var last uint8
	for i := 0; i < len(s); {
		var class uint8
		switch b := s[i]; {
		case b < utf8.RuneSelf:
			i, last = len(s)-len(skipASCII(s[i+1:])), 0
			continue
		case b&0xE0 == 0xC0 && i+1 < len(s) && s[i+1]&0xC0 == 0x80:
			class = blockOf(b & 0x1F >> 2)[b<<6|s[i+1]&0x3F]
			i += 2
		default:
			r, size := utf8.DecodeRuneInString(s[i:])
			if r > 0xFFFF {
				class = classify(r)
			} else {
				class = blockOf(uint8(r >> 8))[uint8(r)]
			}
			i += size
			if class == suspectAtEdge && i > size && i < len(s) {
				class = 0
			}
		}
		if class >= suspectAtEdge || class != 0 && class < last {
			return false
		}
		last = class
	}
	return true
}

func skipASCII(s string) string {
	for len(s) >= 8 && s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] < utf8.RuneSelf {
		s = s[8:]
	}
	for s != "" && s[0] < utf8.RuneSelf {
		s = s[1:]
	}
	return s
}

// A character's class is its canonical combining class, which is at most 240, or one of these.
const (
	suspectAtEdge = 254
	suspect       = 255
)

// blocks holds the classes of the Basic Multilingual Plane, each block of 256 worked out when first met.
var blocks [256]atomic.Pointer[[256]uint8]

func blockOf(high uint8) *[256]uint8 {
	if block := blocks[high].Load(); block != nil {
		return block
	}
	return fillBlock(high)
}

func fillBlock(high uint8) *[256]uint8 {
	block := new([256]uint8)
	for low := range block {
		block[low] = classify(rune(high)<<8 | rune(low))
	}
	blocks[high].Store(block)
	return block
}

func classify(r rune) uint8 {
	var buffer [utf8.UTFMax]byte
	encoded := utf8.AppendRune(buffer[:0], r)
	switch {
	case r == nonJoiner || r == joiner:
		return suspectAtEdge
	case r == tatweel || isInvisible(r) || isPresentationForm(r) || unicode.IsSpace(r),
		norm.NFC.QuickSpan(encoded) < len(encoded):
		return suspect
	}
	return norm.NFC.Properties(encoded).CCC()
}

// isInvisible holds for direction marks, the soft hyphen, the zero-width space and the word joiners.
func isInvisible(r rune) bool {
	switch r {
	case '\u00AD', '\u061C', '\u200B', '\u200E', '\u200F', '\u2060', '\uFEFF':
		return true
	}
	return '\u202A' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069'
}

func isPresentationForm(r rune) bool {
	return '\uFB00' <= r && r <= '\uFDFF' || '\uFE70' <= r && r <= '\uFEFC'
}

func isNoBreakSpace(r rune) bool { return r == '\u00A0' || r == '\u2007' || r == '\u202F' }

// replacePasted leaves invalid UTF-8 as it is, for the caller to refuse.
func replacePasted(s string) string {
	var out strings.Builder
	copied := 0
	for i, r := range s {
		replacement := ""
		switch {
		case isInvisible(r):
		case isNoBreakSpace(r):
			replacement = " "
		case isPresentationForm(r):
			// The isolated form of a vowel mark decomposes into a space and the mark.
			replacement = strings.TrimPrefix(norm.NFKC.String(string(r)), " ")
		default:
			continue
		}
		out.WriteString(s[copied:i])
		out.WriteString(replacement)
		copied = i + utf8.RuneLen(r)
	}
	if copied == 0 {
		return s
	}
	out.WriteString(s[copied:])
	return out.String()
}

// dropTatweel keeps a tatweel only as the seat of a hamza, which would otherwise fuse with the letter before.
func dropTatweel(s string) string {
	if !strings.ContainsRune(s, tatweel) {
		return s
	}
	var out strings.Builder
	first := true
	for part := range strings.SplitSeq(s, string(tatweel)) {
		marks := part[:len(part)-len(strings.TrimLeftFunc(part, unicode.IsMark))]
		if !first && strings.ContainsAny(marks, "\u0654\u0655") {
			out.WriteRune(tatweel)
		}
		out.WriteString(part)
		first = false
	}
	return out.String()
}

// trim removes spaces and joiners from both ends, but for a joiner after a virama, which selects a letter's shape.
func trim(s string) string {
	const viramaClass = 9
	isPadding := func(r rune) bool { return unicode.IsSpace(r) || r == nonJoiner || r == joiner }
	s = strings.TrimLeftFunc(s, isPadding)
	word := strings.TrimRightFunc(s, isPadding)
	if next, size := utf8.DecodeRuneInString(s[len(word):]); next == nonJoiner || next == joiner {
		if last, _ := utf8.DecodeLastRuneInString(word); norm.NFC.PropertiesString(string(last)).CCC() == viramaClass {
			return s[:len(word)+size]
		}
	}
	return word
}
