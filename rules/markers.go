package rules

// A marker is a character that only rules write, such as a boundary. Where people type the same character, the rules
// see one for private use in its place. Both that and the removal of markers are part of the script's mappings.

import (
	"strings"
	"unicode/utf8"
)

const firstStandIn = 0x100000 // in the last plane, which fonts leave alone

// markerPairs returns each marker with its stand-in.
func (l *language) markerPairs() (pairs []pair) {
	for _, marker := range l.markers {
		pairs = append(pairs, pair{string(marker), string(rune(firstStandIn + len(pairs)))})
	}
	return pairs
}

// cutMarker cuts a text around the first marker that is written in braces, if there is one.
func (l *language) cutMarker(text string) (before, marker, after string) {
	for i := 0; l.markers != "" && i < len(text); i++ {
		if text[i] != '{' {
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i+1:])
		if rest, isClosed := strings.CutPrefix(text[i+1+size:], "}"); isClosed && strings.ContainsRune(l.markers, r) {
			return text[:i], text[i+1 : i+1+size], rest
		}
	}
	return text, "", ""
}

// appendValue appends a text feature in the inner script. Unlike a lemma, it may have markers, in braces: kita{B}.
func (m *machine) appendValue(dst []byte, what, text string) ([]byte, error) {
	if len(text) > maxBytes {
		_, err := m.check(what, text)
		return dst, err
	}
	for start := len(dst); text != ""; {
		var before, marker string
		before, marker, text = m.cutMarker(text)
		inner, err := m.inner(what, before)
		if err != nil {
			return dst, err
		}
		dst = append(append(dst, inner...), marker...)
		if len(dst)-start > maxBytes {
			return dst, errLongForm
		}
	}
	return dst, nil
}

// outerValue is the reverse of appendValue.
func (l *language) outerValue(inner string) (value string) {
	for {
		i := strings.IndexAny(inner, l.markers)
		if i < 0 {
			return value + l.outer(inner)
		}
		_, size := utf8.DecodeRuneInString(inner[i:])
		value, inner = value+l.outer(inner[:i])+"{"+inner[i:i+size]+"}", inner[i+size:]
	}
}
