package rules

// A mapping replaces substrings, left to right and longest first. It looks the pairs up by their first character,
// so it takes one pass over the text, and at each character compares only the pairs that start alike.

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// A pair says that one string stands for another.
type pair struct{ from, to string }

type mapping struct {
	pairs   []pair `source:"newMapping"`
	buckets [256]uint8
	lists   [][]replacement // by bucket, each with the longest first; the first is empty

	// The fast path is for an ASCII character that starts no longer pair, and stands for four bytes or fewer.
	ascii [utf8.RuneSelf]shortText
}

type replacement struct {
	pair
	refused bool // the text may not hold it
}

// A shortText is up to four bytes, which are written in one go.
type shortText struct {
	bytes   uint32
	size    uint8
	applies bool
}

// newMapping builds a mapping. Of several pairs with one from, the first is used.
func newMapping(pairs []pair) *mapping {
	m := &mapping{pairs: pairs, lists: make([][]replacement, 1)}
	for c := range m.ascii {
		m.ascii[c] = shortText{uint32(c), 1, true}
	}
	for _, p := range pairs {
		m.add(replacement{pair: p})
	}
	return m
}

// bucketOf keeps ASCII, and the letters of any one alphabet, apart.
func bucketOf(r rune) uint8 {
	if r < utf8.RuneSelf {
		return uint8(r)
	}
	return utf8.RuneSelf + uint8(r%127)
}

func (m *mapping) add(r replacement) {
	if r.from == "" {
		return
	}
	first, _ := utf8.DecodeRuneInString(r.from)
	bucket := &m.buckets[bucketOf(first)]
	if *bucket == 0 {
		*bucket = uint8(len(m.lists))
		m.lists = append(m.lists, nil)
	}
	m.lists[*bucket] = append(m.lists[*bucket], r)
	list := m.lists[*bucket]
	for i := len(list) - 1; i > 0 && len(list[i-1].from) < len(r.from); i-- {
		list[i], list[i-1] = list[i-1], r
	}
	if first < utf8.RuneSelf {
		best := list[0]
		bytes := binary.LittleEndian.Uint32(slices.Concat([]byte(best.to), make([]byte, 4)))
		m.ascii[first] = shortText{bytes, uint8(len(best.to)), len(best.from) == 1 && len(best.to) <= 4 && !best.refused}
	}
}

// apply appends the mapped text to dst, and returns how much of the text it took: less than all if a character is
// refused, or once dst is longer than any form may be.
func (m *mapping) apply(dst, text []byte) ([]byte, int) {
	i := 0
	for len(dst) <= maxBytes {
		dst, i = m.applyToASCII(dst, text, i)
		if i == len(text) {
			break
		}
		first, size := utf8.DecodeRune(text[i:])
		list := m.lists[m.buckets[bucketOf(first)]]
		for len(list) > 0 && !startsWith(text[i:], list[0].from) {
			list = list[1:]
		}
		switch {
		case len(list) == 0:
			dst = append(dst, text[i:i+size]...)
		case list[0].refused:
			return dst, i
		default:
			dst, size = append(dst, list[0].to...), len(list[0].from)
		}
		i += size
	}
	return dst, i
}

// applyToASCII goes on from i for as long as the fast path applies, and dst has room.
func (m *mapping) applyToASCII(dst, text []byte, i int) ([]byte, int) {
	size, room := len(dst), dst[:cap(dst)]
	for ; i < len(text) && size+4 <= len(room); i++ {
		short := &m.ascii[text[i]%utf8.RuneSelf]
		if text[i] >= utf8.RuneSelf || !short.applies {
			break
		}
		binary.LittleEndian.PutUint32(room[size:], short.bytes)
		size += int(short.size)
	}
	return dst[:size], i
}

// startsWith compares byte by byte, which is quicker than a call for text as short as an affix.
func startsWith(text []byte, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := range len(prefix) {
		if text[i] != prefix[i] {
			return false
		}
	}
	return true
}
