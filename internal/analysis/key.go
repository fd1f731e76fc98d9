package analysis

// A key is a word less its letter case and all that lenient spelling hides, so every way of typing a form has the
// form's key. It is made a character at a time, which lets an edit of the form be followed in the key.

import (
	"math/bits"
	"unicode"
	"unicode/utf8"
)

// An Alphabet makes keys.
type Alphabet struct {
	characters []character // up to the last that the tables name
	longKeys   [][]rune
	hasMarks   bool
}

type character struct {
	letter rune // in a key; dropped; or, below that, an index into longKeys
	mark   uint8
}

const dropped = -1

// NewAlphabet returns the alphabet in which the letters have these keys, and all others are their own lower case.
func NewAlphabet(letters []Letter) *Alphabet {
	a, highest := new(Alphabet), rune(utf8.RuneSelf)
	for _, l := range letters {
		highest = max(highest, l.Character, unicode.ToUpper(l.Character))
	}
	a.characters = make([]character, highest+1)
	named := make([]bool, highest+1)
	for _, l := range letters {
		c := character{dropped, l.Mark}
		if len(l.Key) == 1 {
			c.letter = l.Key[0]
		} else if len(l.Key) > 1 {
			a.longKeys = append(a.longKeys, l.Key)
			c.letter = dropped - rune(len(a.longKeys))
		}
		a.characters[l.Character], named[l.Character], a.hasMarks = c, true, a.hasMarks || l.Mark > 0
	}
	for r := range highest + 1 {
		switch small := unicode.ToLower(r); {
		case named[r]:
		case small <= highest && named[small]:
			a.characters[r] = a.characters[small]
		default:
			a.characters[r].letter = small
		}
	}
	return a
}

// HasMarks reports whether the script has marks that people may leave out.
func (a *Alphabet) HasMarks() bool { return a.hasMarks }

func (a *Alphabet) character(r rune) character {
	if int(r) >= len(a.characters) {
		r = unicode.ToLower(r)
	}
	if int(r) >= len(a.characters) {
		return character{letter: r}
	}
	return a.characters[r]
}

// AppendKey appends the key of a text. It also returns the text's marks, as a bit for each mark on each letter: a
// typed word can agree with a full spelling only if its bits are among the other's.
func (a *Alphabet) AppendKey(key []rune, text []byte) (_ []rune, marks uint64) {
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[i:])
		}
		i += size
		switch c := a.character(r); {
		case c.letter > dropped:
			key = append(key, c.letter)
		case c.letter < dropped:
			key = append(key, a.longKeys[dropped-c.letter-1]...)
		case c.mark > 0:
			marks |= bits.RotateLeft64(1, 8*len(key)+int(c.mark))
		}
	}
	return key, marks
}

// Key returns the key of a text.
func (a *Alphabet) Key(text string) []rune {
	key, _ := a.AppendKey(nil, []byte(text))
	return key
}

// A Unit is a letter of a key, as it was written.
type Unit struct {
	Key    rune
	Letter string // empty if the unit before has a letter that stands for this one too
	Marks  string // what follows the letter, and the key drops

	markBits uint64 // a bit for each of those marks that the full spelling must have
}

// AppendUnits appends a unit for each letter of a text's key. It also returns what stands before the first.
func (a *Alphabet) AppendUnits(units []Unit, text string) (_ []Unit, before string) {
	first, marksFrom := len(units), 0
	for i, r := range text {
		end := i + utf8.RuneLen(r)
		switch c := a.character(r); {
		case c.letter > dropped:
			units, marksFrom = append(units, Unit{Key: c.letter, Letter: text[i:end]}), end
		case c.letter < dropped:
			letter := text[i:end]
			for _, key := range a.longKeys[dropped-c.letter-1] {
				units, letter = append(units, Unit{Key: key, Letter: letter}), ""
			}
			marksFrom = end
		case len(units) > first:
			last := &units[len(units)-1]
			last.Marks = text[marksFrom:end]
			if c.mark > 0 {
				last.markBits |= bits.RotateLeft64(1, int(c.mark))
			}
		default:
			before = text[:end]
		}
	}
	return units, before
}

// hashOfKey is the same in every process, so that an index can be stored.
func hashOfKey(key []rune) uint32 {
	h := uint64(len(key))
	for _, r := range key {
		h = (bits.RotateLeft64(h, 23) ^ uint64(r)) * 0x9E3779B97F4A7C15
	}
	return uint32((h ^ h>>29) * 0xBF58476D1CE4E5B9 >> 32)
}
