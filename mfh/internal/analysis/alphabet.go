package analysis

import (
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/program"
)

// An alphabet says what lenient spelling makes of each character, up to the last that it touches.
type alphabet []character

type character struct {
	letter  rune   // in a key, or dropped
	offers  uint16 // a bit for each character that can be typed for it
	demands uint16 // its own bit, which the full spelling must offer where it is typed
}

const dropped = -1

func newAlphabet(p *program.Program) alphabet {
	var a alphabet
	at := func(r rune) *character {
		for len(a) <= int(r) {
			a = append(a, character{letter: rune(len(a))})
		}
		return &a[r]
	}
	for _, pair := range p.Skeleton {
		c := at([]rune(pair.From)[0])
		if c.letter = dropped; pair.To != "" {
			c.letter = []rune(pair.To)[0]
		}
	}
	// A character stands for one letter at most here, so one that is spelt out is dropped, with the letters of that.
	for _, pair := range p.Skeleton {
		if letters := []rune(pair.To); len(letters) > 1 {
			for _, r := range letters {
				at(r)
			}
			for i := range a {
				if strings.ContainsRune(pair.To, a[i].letter) {
					a[i].letter = dropped
				}
			}
		}
	}
	// There are only sixteen bits, and characters that share one merely let more forms through to the full test.
	next := uint16(1)
	pairs := p.Lenient
	for _, pair := range pairs {
		for _, r := range pair.From + pair.To {
			if c := at(r); c.demands == 0 {
				c.offers, c.demands, next = next, next, bits.RotateLeft16(next, 1)
			}
		}
	}
	for _, pair := range pairs {
		for _, typed := range pair.To {
			if written, size := utf8.DecodeRuneInString(pair.From); size == len(pair.From) && pair.To == string(typed) && size > 0 {
				a[written].offers |= a[typed].demands
			} else {
				a[typed].demands = 0 // a longer pair may have moved it to another letter
			}
		}
	}
	var demanded uint16
	for _, c := range a {
		demanded |= c.demands
	}
	for i := range a {
		a[i].offers &= demanded
	}
	return a
}

// A spelling is a word as its key, which all ways of typing it share, and the marks that the key hides.
type spelling struct {
	key   []rune
	marks []uint16 // before the first letter, then on or after each
}

// read fills s with what a full spelling offers or, if typed is set, with what a typed word demands.
func (a alphabet) read(s *spelling, word string, typed bool) {
	key, marks := s.key[:0], s.marks[:0]
	marks = append(marks, 0)
	for _, r := range word {
		c := character{letter: r}
		if int(r) < len(a) {
			c = a[r]
		}
		if typed {
			c.offers = c.demands
		}
		if c.letter == dropped {
			marks[len(marks)-1] |= c.offers
		} else {
			key, marks = append(key, c.letter), append(marks, c.offers)
		}
	}
	s.key, s.marks = key, marks
}

// pack folds the marks from a position on into one word. A typed word can agree with a full spelling only if its
// bits are among the other's.
func pack(marks []uint16, position int) (packed uint64) {
	for i, m := range marks {
		packed |= bits.RotateLeft64(uint64(m), 8*(position+i))
	}
	return packed
}

// A digest is a running hash that is the same in every process.
type digest uint64

func (d digest) add(n uint64) digest {
	high, low := bits.Mul64(bits.RotateLeft64(uint64(d), 32)^n^0xA0761D6478BD642F, 0x9E3779B97F4A7C15)
	return digest(high ^ low)
}

func (d digest) addAll(letters []rune) digest {
	for _, r := range letters {
		d = d.add(uint64(r))
	}
	return d
}

func (d digest) addBytes(text []byte) digest {
	for _, b := range text {
		d = d.add(uint64(b))
	}
	return d
}
