package rules

// This file makes the image that lexicon.go describes, in time and memory by the number of rows.

import (
	"cmp"
	"encoding/binary"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// emptyLexicon has no table.
var emptyLexicon = lexicon(make([]byte, lexiconHeader))

// A LexiconBuilder collects rows, and makes an image of them.
type LexiconBuilder struct {
	machine  *machine
	lemmas   []listedLemma
	numbers  map[lemmaKey]int // of the lemmas
	settings []inventory.Setting
	buffer   []byte
	contents int

	isTestedEarly []bool // beside the guessed features
}

type lemmaKey struct{ lemma, spelling string }

type listedLemma struct {
	lemmaKey
	rows []row
}

// NewLexiconBuilder returns a builder without rows.
func (e *Engine) NewLexiconBuilder() *LexiconBuilder {
	return &LexiconBuilder{machine: e.NewInterpreter(Options{}).machine, numbers: map[lemmaKey]int{}, isTestedEarly: e.language.testedEarly()}
}

// Add appends a row, unless it says just what one of the lemma's first rows does, and so adds no form.
func (b *LexiconBuilder) Add(r Row) {
	const mostCompared = 8
	key := lemmaKey{r.Lemma, r.Spelling}
	number, known := b.numbers[key]
	if !known {
		number = len(b.lemmas)
		b.numbers[key], b.lemmas = number, append(b.lemmas, listedLemma{lemmaKey: key})
	}
	added, rows := b.encode(r), b.lemmas[number].rows
	isRepeat := func(earlier row) bool {
		x, y := earlier.settings(false), added.settings(false)
		return x.codes == y.codes && x.texts == y.texts
	}
	if !slices.ContainsFunc(rows[:min(len(rows), mostCompared)], isRepeat) {
		b.lemmas[number].rows = append(b.lemmas[number].rows, added)
	}
}

func (b *LexiconBuilder) encode(r Row) row {
	b.settings = append(b.settings[:0], r.Settings...)
	slices.SortFunc(b.settings, func(x, y inventory.Setting) int { return x.Feature - y.Feature })
	settled := b.addGuesses(r)
	data := append16(append16(append32(append32(append16(b.buffer[:0], r.File), r.Line), settled), len(r.Settings)), len(b.settings))
	data = append32(append16(data, 0), 0)
	var texts []byte
	for _, s := range b.settings {
		if s.Text != "" && b.machine.Features[s.Feature].Kind != inventory.Closed {
			s.Feature, texts = s.Feature|hasText, appendText(texts, s.Text)
		}
		data = append16(append16(data, s.Feature), int(s.Code))
	}
	plain := len(texts)
	texts = b.appendExtra(texts, r)
	binary.LittleEndian.PutUint16(data[rowHeader-6:], uint16(len(texts)-plain))
	binary.LittleEndian.PutUint32(data[rowHeader-4:], uint32(len(texts)))
	data = append(data, texts...)
	b.buffer = data
	return row{lemma: r.Lemma, data: string(data)}
}

// appendExtra appends what only some rows have.
func (b *LexiconBuilder) appendExtra(dst []byte, r Row) []byte {
	if r.Weight == 0 && r.Spelling == "" && r.Form == "" {
		return dst
	}
	if r.Weight != 0 {
		b.contents |= someWeights
	}
	if r.Spelling != "" {
		b.contents |= someCapitals
	}
	if r.Form != "" {
		b.contents |= someForms
	}
	kind, _ := caseOf([]byte(r.Spelling))
	dst = append(binary.LittleEndian.AppendUint32(dst, math.Float32bits(r.Weight)), byte(kind))
	return appendText(appendText(appendText(dst, r.Spelling), r.Form), r.FormSpelling)
}

// Spelling returns a lemma or a form for [Row], if the description declares case and the text has capitals.
func (b *LexiconBuilder) Spelling(text string) (spelling string) {
	if b.machine.casing == nil {
		return ""
	}
	for text != "" {
		before, _, after := b.machine.cutMarker(text)
		spelling, text = spelling+before, after
	}
	if _, capitals := caseOf([]byte(spelling)); capitals == 0 {
		return ""
	}
	return spelling
}

// Value checks a text feature or a listed form, which messages call what, and maps it to the inner script.
func (b *LexiconBuilder) Value(what, text string) (string, error) {
	value, err := b.machine.appendValue(b.buffer[:0], what, text)
	b.buffer = value
	return string(value), err
}

func append16(dst []byte, n int) []byte { return binary.LittleEndian.AppendUint16(dst, uint16(n)) }
func append32(dst []byte, n int) []byte { return binary.LittleEndian.AppendUint32(dst, uint32(n)) }

func appendText(dst []byte, text string) []byte { return append(append16(dst, len(text)), text...) }

// kinds returns the kinds of key that the description has a use for.
func (b *LexiconBuilder) kinds() []keyKind {
	var kinds []keyKind
	m := b.machine
	for kind, isUsed := range [keyKinds]bool{true, m.mapsLemmas(), m.lookupKey != nil, m.incomplete != nil} {
		if isUsed {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}

// keyOf returns a lemma's key of one kind, if it has one.
func (b *LexiconBuilder) keyOf(listed lemmaKey, kind keyKind) (string, bool) {
	m, lemma := b.machine, listed.lemma
	switch kind {
	case byInner:
		return lemma, true
	case bySkeleton:
		return string(m.appendSkeleton(nil, []byte(m.outer(lemma)))), true
	case byLookupKey:
		m.word.reset()
		key, ok := m.keyOf([]byte(lemma))
		return string(key), ok
	}
	// A spelling that would not read back as this lemma must not find it.
	spelling := cmp.Or(listed.spelling, m.outer(lemma))
	back, err := m.inner("the lemma", spelling)
	return spelling, err == nil && string(back) == lemma
}

// Image returns the lexicon.
func (b *LexiconBuilder) Image() (string, error) {
	kinds, slots := b.kinds(), 1<<bits.Len(uint(2*len(b.lemmas)))
	image := make([]byte, lexiconHeader+4*(len(b.lemmas)+slots*len(kinds)))
	put := func(offset, n int) { binary.LittleEndian.PutUint32(image[offset:], uint32(n)) }
	longest := 0
	for k, kind := range kinds {
		table := lexiconHeader + 4*(len(b.lemmas)+slots*k)
		put(tablesOffset+4*kind, table)
		for number, listed := range b.lemmas {
			key, hasKey := b.keyOf(listed.lemmaKey, kind)
			if kind == bySpelling {
				put(lexiconHeader+4*number, len(image)+2+len(key)+4)
			}
			slot := int(hashOf(key) & uint64(slots-1))
			for uint32At(image, table+4*slot) != 0 {
				slot = (slot + 1) % slots
			}
			if hasKey {
				put(table+4*slot, len(image))
			}
			image = append32(appendText(image, key), int(uint32At(image, lexiconHeader+4*number)))
			if kind == bySpelling {
				image, longest = listed.appendEntry(image), max(longest, len(listed.lemma))
			}
		}
	}
	if uint64(len(image)) > math.MaxInt32 {
		return "", errors.New("the lexicons together are past the limit of 2 GiB in memory")
	}
	put(0, longest)
	put(4, slots)
	put(8, len(b.lemmas))
	put(12, b.contents)
	return string(image), nil
}

func (l listedLemma) appendEntry(image []byte) []byte {
	image = append32(appendText(image, l.lemma), len(l.rows))
	for _, r := range l.rows {
		image = append(image, r.data...)
	}
	return image
}
