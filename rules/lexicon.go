package rules

// The lexicon is one immutable string without pointers, so that it can be a constant in generated code or a file
// mapped into memory, and is used as it lies. A lemma is found under several kinds of key. Each kind has a hash table
// with linear probing, at most half full, so a lookup takes constant time. The key that most requests use lies beside
// its entry, and the two mostly share a line of the processor's cache:
//
//	image = longest:4 slots:4 lemmas:4 contents:4 table:4 × 4 entry-offset:4... slot:4... (key entry)... key...
//	key   = text entry-offset:4
//	entry = lemma:text rows:4 row...
//	row   = file:2 line:4 settled:4 listed:2 settings:2 extras:2 size:4 (feature:2 code:2)... text... [extra]
//	extra = weight:4 case:1 spelling:text form:text form-spelling:text
//	text  = length:2 byte...
//
// Numbers are little-endian. A table is the offset of its first slot, and a slot that of a key, or 0. A row's own
// settings come before those that were guessed for it, and those of features that are not closed each have a text.
// Its size counts the texts and the extra, which most rows lack. Lemmas that differ in capitals have separate entries.

import (
	"math"
	"math/bits"

	"github.com/imorphe/morphe/internal/inventory"
)

type lexicon string

const (
	lexiconHeader = tablesOffset + 4*keyKinds
	tablesOffset  = 16
	rowHeader     = 20
	hasText       = 1 << 15 // in the feature of a setting
)

// The bits of an image's contents.
const (
	someWeights = 1 << iota
	someForms
	someCapitals
)

// A keyKind is one of the ways to find a lemma.
type keyKind = int

const (
	bySpelling  keyKind = iota // as it is printed, which is how most are typed
	byInner                    // in lower case and the inner script, if the description declares either
	byLookupKey                // as the lookup rules leave it
	bySkeleton                 // less all that lenient spelling hides
	keyKinds
)

// A row is one entry of the lexicon, in the inner script.
type row struct {
	lemma, data string
	head        *constituent // the innermost, if the request is completed from the heads of a compound
}

// noSettings is the data of the row that stands for a word that is not listed.
const noSettings = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"

func (r *row) file() int { return uint16At(r.data, 0) }
func (r *row) line() int { return int(uint32At(r.data, 2)) }

// settled has a bit for each guessed feature whose guesses need not be tried, the result being among the settings.
func (r *row) settled() uint32 { return uint32At(r.data, 6) }

// extra returns the end of a row that has a weight, capitals or a form.
func (r *row) extra() string { return r.data[len(r.data)-uint16At(r.data, 14):] }

// weight says how usual the row is, as log10 of a relative frequency. It is 0 where none is given.
func (r *row) weight() float32 {
	if extra := r.extra(); extra != "" {
		return math.Float32frombits(uint32At(extra, 0))
	}
	return 0
}

func (r *row) letterCase() letterCase {
	if extra := r.extra(); extra != "" {
		return letterCase(extra[4])
	}
	return lowerCase
}

// spelling returns the lemma as it is listed, if that is with capitals.
func (r *row) spelling() string { return r.extraText(0) }

// form returns the form that the row lists whole, if it is such a row.
func (r *row) form() string { return r.extraText(1) }

// formSpelling returns that form as it is listed, if that is with capitals.
func (r *row) formSpelling() string { return r.extraText(2) }

func (r *row) isForm() bool { return uint16At(r.data, 14) != 0 && r.form() != "" }

func (r *row) extraText(number int) (text string) {
	rest := r.extra()
	if rest == "" {
		return ""
	}
	rest = rest[5:]
	for range number + 1 {
		text, rest = cutText(rest)
	}
	return text
}

// saysSameAs reports whether two rows list the same features.
func (r *row) saysSameAs(other *row) bool {
	a, b := r.settings(false), other.settings(false)
	for a.codes == b.codes {
		if a.codes == "" {
			return true
		}
		if a.next() != b.next() {
			break
		}
	}
	return false
}

// settings returns a reader of what the row itself says or, with guesses, of all that is known for its lemma.
func (r *row) settings(withGuesses bool) settingReader {
	listed, all := uint16At(r.data, 10), uint16At(r.data, 12)
	if withGuesses {
		listed = all
	}
	return settingReader{r.data[rowHeader:][:4*listed], r.data[rowHeader+4*all:]}
}

type settingReader struct{ codes, texts string }

// next returns a setting, which has no text if its feature is closed.
func (in *settingReader) next() (s inventory.Setting) {
	both := uint32At(in.codes, 0)
	s.Feature, s.Code, in.codes = int(both&(hasText-1)), inventory.Code(both>>16), in.codes[4:]
	if both&hasText != 0 {
		s.Text, in.texts = cutText(in.texts)
	}
	return s
}

// lists reports whether the row itself, not a guess, gives the feature.
func (r *row) lists(feature int) bool {
	for in := r.settings(false); in.codes != ""; {
		if in.next().Feature == feature {
			return true
		}
	}
	return false
}

func uint16At(data string, i int) int { return int(data[i]) | int(data[i+1])<<8 }

func uint32At[T ~string | []byte](data T, i int) uint32 {
	data = data[i : i+4]
	return uint32(data[0]) | uint32(data[1])<<8 | uint32(data[2])<<16 | uint32(data[3])<<24
}

func cutText(data string) (text, rest string) {
	end := 2 + uint16At(data, 0)
	return data[2:end], data[end:]
}

// hashOf is the same in every process, so that tables can be stored.
func hashOf[T string | []byte](text T) uint64 {
	h := uint64(len(text)) << 56
	for ; len(text) > 8; text = text[8:] {
		h = mixHash(h, uint64(uint32At(text, 0))|uint64(uint32At(text, 4))<<32)
	}
	if len(text) >= 4 {
		return mixHash(mixHash(h, 0), uint64(uint32At(text, 0))|uint64(uint32At(text, len(text)-4))<<32)
	}
	for i := range len(text) {
		h ^= uint64(text[i]) << (8 * i)
	}
	return mixHash(mixHash(h, 0), 0)
}

func mixHash(h, n uint64) uint64 {
	high, low := bits.Mul64(h^n^0xA0761D6478BD642F, 0x9E3779B97F4A7C15)
	return high ^ low
}

// longest returns the length of the longest lemma, in bytes of the inner script.
func (x lexicon) longest() int { return int(uint32At(x, 0)) }

// has reports whether some row has what a bit of the contents stands for.
func (x lexicon) has(bit uint32) bool { return uint32At(x, 12)&bit != 0 }

// hasWeights reports whether any row has a weight.
func (x lexicon) hasWeights() bool { return x.has(someWeights) }

// appendListed appends the rows of each lemma that has a key.
func appendListed[T string | []byte](rows []row, x lexicon, kind keyKind, key T) []row {
	table, mask := int(uint32At(x, tablesOffset+4*kind)), uint64(uint32At(x, 4)-1)
	for slot := hashOf(key); table != 0; slot++ {
		offset := uint32At(x, table+4*int(slot&mask))
		if offset == 0 {
			break
		}
		if text, rest := cutText(string(x[offset:])); text == string(key) {
			rows = x.appendEntry(rows, uint32At(rest, 0))
			if kind == bySpelling || kind == byInner && !x.has(someCapitals) {
				break // no two lemmas share such a key
			}
		}
	}
	return rows
}

// appendEntry appends the rows of the entry at an offset.
func (x lexicon) appendEntry(rows []row, offset uint32) []row {
	lemma, rest := cutText(string(x[offset:]))
	count, rest := uint32At(rest, 0), rest[4:]
	for range count {
		size := rowHeader + 4*uint16At(rest, 12) + int(uint32At(rest, 16))
		rows, rest = append(rows, row{lemma: lemma, data: rest[:size]}), rest[size:]
	}
	return rows
}
