package rules

// This file makes the image that lexicon.go describes, in time and memory by the number of rows.

import (
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// emptyLexicon has one free slot.
const emptyLexicon lexicon = "\x00\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"

// A LexiconBuilder collects rows, and makes an image of them.
type LexiconBuilder struct {
	machine *machine
	lemmas  []listedLemma
	numbers map[string]int // of the lemmas
	buffer  []byte
}

type listedLemma struct {
	lemma string
	rows  []encodedRow
}

// An encodedRow is a row as the image has it.
type encodedRow struct {
	data   string
	listed string // the part of it that the row itself says
}

// NewLexiconBuilder returns a builder without rows.
func (e *Engine) NewLexiconBuilder() *LexiconBuilder {
	return &LexiconBuilder{machine: e.NewInterpreter(Options{}).machine, numbers: map[string]int{}}
}

// Add appends a row, unless it says just what one of the lemma's first rows does, and so adds no form.
func (b *LexiconBuilder) Add(r Row) {
	const mostCompared = 8
	number, known := b.numbers[r.Lemma]
	if !known {
		number = len(b.lemmas)
		b.numbers[r.Lemma], b.lemmas = number, append(b.lemmas, listedLemma{lemma: r.Lemma})
	}
	slices.SortFunc(r.Settings, func(x, y inventory.Setting) int { return x.Feature - y.Feature })
	settings := b.buffer[:0]
	for _, s := range r.Settings {
		settings = b.appendSetting(settings, s, 0)
	}
	rows, listed := b.lemmas[number].rows, len(settings)
	if slices.ContainsFunc(rows[:min(len(rows), mostCompared)], func(earlier encodedRow) bool { return earlier.listed == string(settings) }) {
		return
	}
	settings, settled := b.appendGuesses(settings, r)
	b.buffer = settings
	data := string(appendText(appendNumbers(make([]byte, 0, 64), r.File, r.Line, settled), settings))
	b.lemmas[number].rows = append(rows, encodedRow{data, data[len(data)-len(settings):][:listed]})
}

// appendGuesses makes a row's guesses ahead of any request, since they are the same for all.
func (b *LexiconBuilder) appendGuesses(settings []byte, r Row) (all []byte, settled int) {
	m, w := b.machine, b.machine.word
	w.texts[0] = append(w.texts[0][:0], r.Lemma...)
	if base := &m.Features[0]; len(base.Values) > 0 {
		settings = b.appendSetting(settings, inventory.Setting{Code: base.Code(w.texts[0])}, isGuessed)
	}
	for i := range m.guessed[:min(len(m.guessed), 31)] {
		g := &m.guessed[i]
		if slices.ContainsFunc(r.Settings, func(s inventory.Setting) bool { return s.Feature == g.otherwise.Feature }) {
			continue
		}
		w.reset()
		s := g.choose(w)
		if w.err != nil {
			continue // a request will run into the limit itself
		}
		settled |= 1 << i
		if s.Code != 0 {
			settings = b.appendSetting(settings, s, isGuessed)
		}
	}
	return settings, settled
}

func (b *LexiconBuilder) appendSetting(dst []byte, s inventory.Setting, flags int) []byte {
	if s.Text == "" || b.machine.Features[s.Feature].Kind == inventory.Closed {
		return appendNumbers(dst, s.Feature<<settingFlags|flags, int(s.Code))
	}
	return appendText(appendNumbers(dst, s.Feature<<settingFlags|flags|hasText, int(s.Code)), s.Text)
}

func appendNumbers(dst []byte, numbers ...int) []byte {
	for _, n := range numbers {
		dst = binary.AppendUvarint(dst, uint64(n))
	}
	return dst
}

func appendText[T string | []byte](dst []byte, text T) []byte {
	return append(appendNumbers(dst, len(text)), text...)
}

type lexiconKey struct {
	kind keyKind
	text string
}

// keysOf returns the keys of a lemma. That of its spelling comes last, and so lies beside its entry.
func (b *LexiconBuilder) keysOf(keys []lexiconKey, lemma string) []lexiconKey {
	m, spelling := b.machine, lemma
	if m.toInner != nil {
		keys, spelling = append(keys, lexiconKey{byInner, lemma}), m.outer(lemma)
	}
	if m.incomplete != nil {
		keys = append(keys, lexiconKey{bySkeleton, string(m.appendSkeleton(nil, []byte(spelling)))})
	}
	if m.lookupKey != nil {
		m.word.reset()
		if key, ok := m.keyOf([]byte(lemma)); ok {
			keys = append(keys, lexiconKey{byLookupKey, string(key)})
		}
	}
	// A spelling that would not read back as this lemma must not find it.
	if back, err := m.inner("the lemma", spelling); err == nil && string(back) == lemma {
		keys = append(keys, lexiconKey{bySpelling, spelling})
	}
	return keys
}

// Image returns the lexicon.
func (b *LexiconBuilder) Image() (string, error) {
	type placedKey struct{ hash, offset uint64 }
	var body []byte
	var keys []lexiconKey
	var placed []placedKey
	entries, longest := make([]int, len(b.lemmas)), 0
	for i, listed := range b.lemmas {
		keys, longest = b.keysOf(keys[:0], listed.lemma), max(longest, len(listed.lemma))
		// Each key says how far it is from the entry, so they are encoded from the last.
		records, distance := make([][]byte, len(keys)), 0
		for k, key := range slices.Backward(keys) {
			records[k] = appendNumbers(appendText([]byte{byte(key.kind)}, key.text), distance)
			distance += len(records[k])
		}
		for k, key := range keys {
			placed = append(placed, placedKey{hashOf(uint64(key.kind), key.text), uint64(len(body))})
			body = append(body, records[k]...)
		}
		entries[i] = len(body)
		body = appendNumbers(appendText(body, listed.lemma), len(listed.rows))
		for _, r := range listed.rows {
			body = append(body, r.data...)
		}
	}
	slots := 1 << bits.Len(uint(2*len(placed)))
	start := lexiconHeader + 4*(slots+len(entries))
	if uint64(start+len(body)) > math.MaxInt32 {
		return "", errors.New("the lexicons together are past the limit of 2 GiB in memory")
	}
	head := make([]byte, start)
	put := func(index, n int) { binary.LittleEndian.PutUint32(head[4*index:], uint32(n)) }
	put(0, longest)
	put(1, slots)
	put(2, len(entries))
	for _, key := range placed {
		slot := int(key.hash & uint64(slots-1))
		for uint32At(head, lexiconHeader+4*slot) != 0 {
			slot = (slot + 1) % slots
		}
		put(lexiconHeader/4+slot, start+int(key.offset))
	}
	for i, offset := range entries {
		put(lexiconHeader/4+slots+i, start+offset)
	}
	return string(head) + string(body), nil
}
