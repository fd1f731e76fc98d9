package rules

// The lexicon is one immutable string without pointers, so that it can be a constant in generated code or a file
// mapped into memory, and is used as it lies. It is a hash table with linear probing, at most half full, so a lookup
// takes constant time. A lemma is found under several keys, each of which leads to its entry:
//
//	image   = longest:4 slots:4 lemmas:4 slot:4... entry-offset:4... (key... entry)...
//	key     = kind:1 text distance-to-entry
//	entry   = lemma:text count row...
//	row     = file line settled settings:text
//	setting = feature-and-flags code [text]
//
// Numbers with a size are little-endian, the others are varints, and a text is its length and its bytes.
// A slot has the offset of a key, or 0.

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/inventory"
)

type lexicon string

const lexiconHeader = 12

// A keyKind is one of the ways to find a lemma.
type keyKind uint8

const (
	bySpelling  keyKind = iota // as it is printed, which is how most are typed
	byInner                    // in the inner script, if there is a script
	byLookupKey                // as the lookup rules leave it
	bySkeleton                 // less all that lenient spelling hides
)

// The flags of a setting.
const (
	hasText = 1 << iota
	isGuessed
	settingFlags = iota // how many there are
)

// A row is one entry of the lexicon, in the inner script. The zero row stands for a word that is not listed.
type row struct {
	lemma      string
	settings   cursor
	file, line int
	settled    int // a bit for each guessed feature whose guesses need not be tried, the result being among the settings
}

// A cursor reads encoded data from its start.
type cursor string

func (c *cursor) number() int {
	n := 0
	for shift := 0; ; shift += 7 {
		b := (*c)[0]
		*c = (*c)[1:]
		n |= int(b&0x7F) << (shift % 64)
		if b < 0x80 {
			return n
		}
	}
}

func (c *cursor) text() string {
	size := c.number()
	text := (*c)[:size]
	*c = (*c)[size:]
	return string(text)
}

// setting reads one of a row's settings. It has no text if its feature is closed.
func (c *cursor) setting() (s inventory.Setting, guessed bool) {
	head := c.number()
	s.Feature, s.Code = head>>settingFlags, inventory.Code(c.number())
	if head&hasText != 0 {
		s.Text = c.text()
	}
	return s, head&isGuessed != 0
}

func uint32At[T ~string | []byte](data T, i int) uint32 {
	data = data[i : i+4]
	return uint32(data[0]) | uint32(data[1])<<8 | uint32(data[2])<<16 | uint32(data[3])<<24
}

// hashOf is the same in every process, so that tables can be stored.
func hashOf[T string | []byte](seed uint64, text T) uint64 {
	mix := func(h, n uint64) uint64 {
		high, low := bits.Mul64(h^n^0xA0761D6478BD642F, 0x9E3779B97F4A7C15)
		return high ^ low
	}
	h := seed<<56 ^ uint64(len(text))<<40
	for ; len(text) > 8; text = text[8:] {
		h = mix(h, uint64(uint32At(text, 0))|uint64(uint32At(text, 4))<<32)
	}
	if len(text) >= 4 {
		return mix(mix(h, uint64(uint32At(text, 0))), uint64(uint32At(text, len(text)-4)))
	}
	for i := range len(text) {
		h ^= uint64(text[i]) << (8 * i)
	}
	return mix(mix(h, 0), 0)
}

// longest returns the length of the longest lemma, in bytes of the inner script.
func (x lexicon) longest() int { return int(uint32At(x, 0)) }

// appendListed appends the rows of each lemma that has a key.
func appendListed[T string | []byte](rows []row, x lexicon, kind keyKind, key T) []row {
	mask := uint64(uint32At(x, 4) - 1)
	for slot := hashOf(uint64(kind), key); ; slot++ {
		offset := uint32At(x, lexiconHeader+4*int(slot&mask))
		if offset == 0 {
			return rows
		}
		if in := cursor(x[offset+1:]); keyKind(x[offset]) == kind && in.text() == string(key) {
			distance := in.number()
			rows = appendEntry(rows, in[distance:])
			if kind <= byInner {
				return rows // no two lemmas share such a key
			}
		}
	}
}

func appendEntry(rows []row, in cursor) []row {
	lemma := in.text()
	for range in.number() {
		rows = append(rows, row{lemma: lemma, file: in.number(), line: in.number(), settled: in.number(), settings: cursor(in.text())})
	}
	return rows
}

// lists reports whether the row itself, not a guess, gives the feature.
func (r *row) lists(feature int) bool {
	for in := r.settings; in != ""; {
		if s, guessed := in.setting(); s.Feature == feature {
			return !guessed
		}
	}
	return false
}
