package kernel

import (
	"hash/maphash"
	"slices"
	"sync/atomic"
)

// A Row is one entry of the lexicon, in the inner script.
type Row struct {
	Lemma    string
	Settings []Setting
	Index    int // among all rows

	next    *Row // with the same lemma
	last    *Row // of that chain, kept on its first row
	guesses guessMemo
}

// A guessMemo has a byte for each of the first guessed features: one more than the guess that matched, once known.
// A listed word's guesses are the same for every request.
type guessMemo [2]uint32

func (m *guessMemo) load() uint64 {
	return uint64(atomic.LoadUint32(&m[0])) | uint64(atomic.LoadUint32(&m[1]))<<32
}

func (m *guessMemo) add(guesses uint64) {
	atomic.OrUint32(&m[0], uint32(guesses))
	atomic.OrUint32(&m[1], uint32(guesses>>32))
}

func (r *Row) has(feature int) bool {
	return r != nil && slices.ContainsFunc(r.Settings, func(s Setting) bool { return s.Feature == feature })
}

// chain appends a row to those that start with r, unless it says just what one of the first does, and so adds no form.
func (r *Row) chain(row *Row) {
	const mostCompared = 8
	for earlier, n := r, 0; earlier != nil && n < mostCompared; earlier, n = earlier.next, n+1 {
		differs := func(s Setting) bool { return !slices.Contains(earlier.Settings, s) }
		if len(earlier.Settings) == len(row.Settings) && !slices.ContainsFunc(row.Settings, differs) {
			return
		}
	}
	r.last.next, r.last = row, row
}

// A card has, in one cache line, all that a request needs of most lemmas. In a large lexicon, following pointers
// would otherwise take as long as the rules do.
type card struct {
	row     *Row // the lemma's first
	guesses guessMemo

	closed                [4]struct{ feature, code uint8 } // the row's settings, up to a zero feature
	isWhole               bool                             // closed has them all, and there is no other row
	spellingEnd, lemmaEnd uint8                            // in text
	text                  [37]byte
}

func newCard(spelling []byte, row *Row, kinds []Kind) card {
	c := card{row: row}
	c.spellingEnd = uint8(copy(c.text[:], spelling))
	c.lemmaEnd = c.spellingEnd + uint8(copy(c.text[c.spellingEnd:], row.Lemma))
	c.isWhole = int(c.lemmaEnd) == len(spelling)+len(row.Lemma) && len(row.Settings) <= len(c.closed) &&
		!slices.ContainsFunc(row.Settings, func(s Setting) bool { return kinds[s.Feature] != Closed || max(s.Feature, int(s.Code)) > 0xFF })
	for i := 0; c.isWhole && i < len(row.Settings); i++ {
		c.closed[i].feature, c.closed[i].code = uint8(row.Settings[i].Feature), uint8(row.Settings[i].Code)
	}
	return c
}

func (c *card) fits(given []Code) bool {
	for _, s := range c.closed {
		if code := given[s.feature]; code != 0 && code != Code(s.code) {
			return false
		}
	}
	return true
}

// A cardTable finds the card of a spelling. It is open-addressed, and holds the cards themselves.
type cardTable struct {
	seed  maphash.Seed
	cards []card // a power of two, at most half full
	count int
	long  map[string]*card // by the spellings that a card has no room for
}

// find returns the card of a spelling, or else nil or the free place for it.
func (t *cardTable) find(spelling []byte) *card {
	if len(spelling) > len(card{}.text) || t.cards == nil {
		return t.long[string(spelling)]
	}
	for i := maphash.Bytes(t.seed, spelling); ; i++ {
		if c := &t.cards[i&uint64(len(t.cards)-1)]; c.row == nil || string(c.text[:c.spellingEnd]) == string(spelling) {
			return c
		}
	}
}

// reserve makes room for so many more spellings.
func (t *cardTable) reserve(more int) {
	if t.cards != nil && 2*(t.count+more) <= len(t.cards) {
		return
	}
	size, old := 16, t.cards
	for size < 2*(t.count+more) {
		size *= 2
	}
	t.seed, t.cards = maphash.MakeSeed(), make([]card, size)
	for _, c := range old {
		if c.row != nil {
			*t.find(c.text[:c.spellingEnd]) = c
		}
	}
}

func (t *cardTable) add(spelling []byte, row *Row, kinds []Kind) {
	t.reserve(1)
	c := t.find(spelling)
	if c == nil {
		if c = new(card); t.long == nil {
			t.long = map[string]*card{}
		}
		t.long[string(spelling)] = c
	}
	if c.row == nil {
		*c, row.last, t.count = newCard(spelling, row, kinds), row, t.count+1
	} else if c.row.chain(row); c.row.next != nil {
		c.isWhole = false
	}
}
