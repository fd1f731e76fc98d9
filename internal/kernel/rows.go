package kernel

import (
	"hash/maphash"
	"slices"
	"sync/atomic"
)

// A Row is one entry of the lexicon, in the inner script.
type Row struct {
	card

	Lemma    string
	Settings []Setting
	Index    int // among all rows

	next *Row // with the same lemma
	last *Row // of that chain, kept on its first row
}

// A card has, in one cache line, all that a request needs of most rows. In a large lexicon, waiting for memory would
// otherwise take longer than the rules do.
type card struct {
	guesses atomic.Uint64 // a byte for each of the first guessed features: one more than the guess that matched

	closed                [4]struct{ feature, code uint8 } // the settings, up to a zero feature
	hasSettings, hasNext  bool                             // whether closed has them all; whether next is set
	spellingEnd, lemmaEnd uint8                            // in text; 0 if they do not fit
	text                  [44]byte
}

func newRow(spelling, lemma string, settings []Setting, kinds []Kind) *Row {
	row := &Row{Lemma: lemma, Settings: settings}
	if len(spelling)+len(lemma) <= len(row.text) {
		row.spellingEnd = uint8(copy(row.text[:], spelling))
		row.lemmaEnd = row.spellingEnd + uint8(copy(row.text[row.spellingEnd:], lemma))
	}
	row.hasSettings = len(settings) <= len(row.closed) && !slices.ContainsFunc(settings, func(s Setting) bool {
		return kinds[s.Feature] != Closed || max(s.Feature, int(s.Code)) > 0xFF
	})
	for i := 0; row.hasSettings && i < len(settings); i++ {
		row.closed[i].feature, row.closed[i].code = uint8(settings[i].Feature), uint8(settings[i].Code)
	}
	return row
}

func (r *Row) has(feature int) bool {
	return r != nil && slices.ContainsFunc(r.Settings, func(s Setting) bool { return s.Feature == feature })
}

// repeatedBy reports whether a row says just what one of the first rows of this chain does, and so can add no form.
func (r *Row) repeatedBy(row *Row) bool {
	const mostCompared = 8
	for n := 0; r != nil && n < mostCompared; r, n = r.next, n+1 {
		differs := func(s Setting) bool { return !slices.Contains(r.Settings, s) }
		if len(r.Settings) == len(row.Settings) && !slices.ContainsFunc(row.Settings, differs) {
			return true
		}
	}
	return false
}

func (r *Row) appendLemma(dst []byte) []byte {
	if r.lemmaEnd > 0 {
		return append(dst, r.text[r.spellingEnd:r.lemmaEnd]...)
	}
	return append(dst, r.Lemma...)
}

// A rowTable finds the first row of a spelling. It is open-addressed, so that a search reads only a slot and a card.
type rowTable struct {
	seed  maphash.Seed
	slots []*Row // a power of two, at most a third full
	count int
	long  map[string]*Row // the rows whose cards lack their spelling
}

func (t *rowTable) slot(spelling []byte) **Row {
	for i := maphash.Bytes(t.seed, spelling); ; i++ {
		slot := &t.slots[i&uint64(len(t.slots)-1)]
		if row := *slot; row == nil || string(row.text[:row.spellingEnd]) == string(spelling) {
			return slot
		}
	}
}

func (t *rowTable) find(spelling []byte) *Row {
	if t.count > 0 {
		if row := *t.slot(spelling); row != nil {
			return row
		}
	}
	return t.long[string(spelling)]
}

// add appends a row to the chain of its spelling.
func (t *rowTable) add(spelling string, row *Row) {
	if first := t.find([]byte(spelling)); first != nil {
		if !first.repeatedBy(row) {
			first.last.next, first.last.hasNext, first.last = row, true, row
		}
		return
	}
	if row.last = row; row.lemmaEnd == 0 {
		if t.long == nil {
			t.long = map[string]*Row{}
		}
		t.long[spelling] = row
		return
	}
	if t.count++; 3*t.count > len(t.slots) {
		old := t.slots
		t.seed, t.slots = maphash.MakeSeed(), make([]*Row, max(64, 2*len(old)))
		for _, moved := range old {
			if moved != nil {
				*t.slot(moved.text[:moved.spellingEnd]) = moved
			}
		}
	}
	*t.slot([]byte(spelling)) = row
}
