package kernel

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"
)

// A Pair says that one string stands for another.
type Pair struct{ From, To string }

// A Mapping replaces substrings, left to right and longest first. It compares and copies eight bytes at a time.
type Mapping struct {
	first [256]*replacement // by bucket

	// The fast path is for a character of one or two bytes that no longer pair takes along with the next.
	short [256]shortcut
	roles [256]role
}

type shortcut struct {
	to   uint32
	from uint16 // 0 if there is none
	size uint8  // of to
}

type role uint8

const (
	leads   role = 1 // is the first character of a longer pair
	follows role = 2 // is the second
)

type replacement struct {
	from, mask, to uint64
	From, To       string
	refused        bool
	next           *replacement
}

// NewMapping builds a mapping. Of several pairs with one From, the first is used.
func NewMapping(pairs ...Pair) *Mapping {
	m := new(Mapping)
	for c := range utf8.RuneSelf {
		m.short[c] = shortcut{uint32(c), uint16(c), 1}
	}
	for _, p := range pairs {
		m.add(p, false)
	}
	return m
}

func scriptMappings(script []Pair) (toInner, toOuter *Mapping) {
	toInner, toOuter = NewMapping(script...), NewMapping()
	for _, p := range script {
		toOuter.add(Pair{p.To, p.From}, false)
		if utf8.RuneCountInString(p.To) == 1 {
			toInner.add(Pair{From: p.To}, true)
		}
	}
	return toInner, toOuter
}

func (m *Mapping) add(p Pair, refused bool) {
	if p.From == "" {
		return
	}
	load := func(s string) uint64 { return binary.LittleEndian.Uint64(slices.Concat([]byte(s), make([]byte, 8))) }
	r := &replacement{from: load(p.From), mask: ^uint64(0), to: load(p.To), From: p.From, To: p.To, refused: refused}
	if len(p.From) < 8 {
		r.mask = 1<<(8*len(p.From)) - 1
	}
	link := &m.first[bucket(r.from)]
	for *link != nil && len((*link).From) >= len(p.From) {
		link = &(*link).next
	}
	r.next, *link = *link, r
	_, size := utf8.DecodeRuneInString(p.From)
	b := bucket(r.from)
	switch {
	case size < len(p.From):
		m.roles[b] |= leads
		m.roles[bucket(r.from>>(8*size))] |= follows
	case size > 2 || m.isSettled(r):
	case refused || len(p.To) > 4:
		m.short[b] = shortcut{}
	default:
		m.short[b] = shortcut{uint32(r.to), uint16(r.from), uint8(len(p.To))}
	}
}

// isSettled reports whether an earlier pair has the same From.
func (m *Mapping) isSettled(r *replacement) bool {
	earlier := m.first[bucket(r.from)]
	for earlier.From != r.From {
		earlier = earlier.next
	}
	return earlier != r
}

// bucket hashes the first character of eight bytes of text, keeping the letters of one alphabet apart.
func bucket(text uint64) byte {
	if byte(text) < utf8.RuneSelf {
		return byte(text)
	}
	return 0x80 | byte(text)<<6 | byte(text>>8)&0x3F
}

// apply appends the mapped source to dst, and returns how much of source it took: less than all if a character is
// refused. A result longer than MaxBytes is cut short. Both slices are in a word's buffers, which have room to spare.
func (m *Mapping) apply(dst, source []byte) ([]byte, int) {
	n, out, in := len(dst), dst[:MaxBytes+padding], source[:len(source)+8]
	i := 0
	for i < len(source) && n <= MaxBytes {
		text := binary.LittleEndian.Uint64(in[i:])
		if b := byte(text); b < utf8.RuneSelf {
			if s := m.short[b]; s.from != 0 && m.roles[b]&(m.roles[bucket(text>>8)]>>1) == 0 {
				binary.LittleEndian.PutUint32(out[n:], s.to)
				i, n = i+1, n+int(s.size)
				continue
			}
		} else if b = bucket(text); m.short[b].from == uint16(text) && m.roles[b]&(m.roles[bucket(text>>16)]>>1) == 0 {
			binary.LittleEndian.PutUint32(out[n:], m.short[b].to)
			i, n = i+2, n+int(m.short[b].size)
			continue
		}
		r := m.first[bucket(text)]
		for r != nil && (text&r.mask != r.from || i+len(r.From) > len(source) ||
			len(r.From) > 8 && !startsWith(source[i:], r.From)) {
			r = r.next
		}
		switch {
		case r == nil:
			binary.LittleEndian.PutUint64(out[n:], text)
			size := After(source, i) - i
			i, n = i+size, n+size
		case r.refused:
			return out[:n], i
		case len(r.To) <= 8:
			binary.LittleEndian.PutUint64(out[n:], r.to)
			i, n = i+len(r.From), n+len(r.To)
		default:
			i, n = i+len(r.From), n+copy(out[n:], r.To)
		}
	}
	return out[:n], i
}
