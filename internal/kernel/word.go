package kernel

import "bytes"

// Forms are short, so text is moved in whole blocks, which costs less than finding out how much of one is needed.
// Every buffer has padding after it to make that safe.
const (
	blockSize = 32
	padding   = 2 * blockSize
)

type block = [blockSize]byte

// Padded returns text with the room after it that PutPadded needs.
func Padded(text string) []byte { return append(make([]byte, 0, len(text)+padding), text...) }

// appendPadded appends to a buffer that has room for text, and both of which are padded.
func appendPadded(dst, text []byte) []byte {
	n := len(dst)
	if len(text) > blockSize {
		return append(dst, text...)
	}
	moved := *(*block)(text[:blockSize])
	*(*block)(dst[n : n+blockSize]) = moved
	return dst[:n+len(text)]
}

// A Word is the working space of one request at a time. Its buffers never grow, so using it allocates nothing.
type Word struct {
	Form  []byte   // the form so far, in the inner script
	Codes []Code   // the completed request
	Texts [][]byte // the values of its features that are not closed, where Codes has one; the base form first
	Slots []int    // where the last match's groups start and end, then the matcher's own marks
	End   int      // where a look-around or an atomic group ended
	Node  int      // where the walk stopped
	// Series counts requests. Within one, the base form and the features that make no cells follow from Match.Row.
	Series uint64
	// Memo is kept for Inflect, which may reuse its work for a row within a series.
	Memo any

	Err error // the first failure; later steps cannot clear it

	// Varying is set while all forms are asked for.
	Varying bool
	// Inflect starts as the language's, and may be replaced to watch the steps.
	Inflect func(*Word)
	// Unlisted makes the word ignore the lexicon.
	Unlisted bool
	// Request is free for the caller to fill and pass in.
	Request *Request
	// Match is what the lexicon had for the last lemma.
	Match Match

	language   *Language
	typed      []byte // the lemma in the outer script
	lemma      []byte // and in the inner
	given      []Code
	givenTexts [][]byte

	piece, spare, held []byte
	heldSlots          []int
	edits              []edit
	copied             int
	reached            []bool

	budget int
	sifted *Sieve
	hits   uint64

	variants variants
	cells    cellCache
}

// NewWord returns a word for one goroutine to keep.
func (l *Language) NewWord() *Word {
	buffer := func() []byte { return make([]byte, 0, MaxBytes+padding) }
	features, slots := len(l.Features), max(l.Slots, 2)
	return &Word{
		Form: buffer(), typed: buffer(), lemma: buffer(), piece: buffer(), spare: buffer(), held: buffer(),
		Codes: make([]Code, features), Texts: make([][]byte, features),
		given: make([]Code, features), givenTexts: make([][]byte, features),
		Slots: make([]int, slots), heldSlots: make([]int, slots), edits: make([]edit, 0, slots/2),
		Inflect: l.Inflect, Request: l.NewRequest(), language: l,
	}
}

// Load makes text, which is at most MaxBytes long, the current form.
func (w *Word) Load(text []byte) {
	w.Form, w.piece, w.sifted = append(w.Form[:0], text...), w.piece[:0], nil
}

// Reset clears the failure and renews the matching budget.
func (w *Word) Reset() { w.Err, w.budget = nil, matchingBudget }

// Fail ends the derivation with err, unless it has failed already.
func (w *Word) Fail(err error) {
	if w.Err == nil {
		w.Err = err
	}
}

// Given reports whether the request itself, not the lexicon or a guess, gave the feature.
func (w *Word) Given(feature int) bool { return w.given[feature] != 0 }

// Value returns the value of a feature in the completed request, in the inner script.
func (w *Word) Value(feature int) string {
	f := &w.language.Features[feature]
	switch {
	case w.Codes[feature] == 0:
		return ""
	case f.Kind == Closed:
		return f.Values[w.Codes[feature]-1].Text
	}
	return string(w.Texts[feature])
}

// Has reports whether the completed request has the feature.
func (w *Word) Has(feature int) bool { return w.Codes[feature] != 0 }

// Is compares a feature that is not closed with a symbol.
func (w *Word) Is(feature int, symbol string) bool {
	return w.Has(feature) && bytes.EqualFold(w.Texts[feature], []byte(symbol))
}

// IsExactly compares a feature that is not closed with a string.
func (w *Word) IsExactly(feature int, text string) bool {
	return w.Has(feature) && string(w.Texts[feature]) == text
}
