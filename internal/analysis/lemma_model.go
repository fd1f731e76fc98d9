package analysis

// The lemma model says how much a string looks like the listed lemmas of a part of speech. It is a character n-gram
// model with Witten-Bell smoothing, read from the end of the word, where the part of speech is the first context.
// Marks that a key drops are judged apart, by how many lemmas of that length have the same ones. Training and scoring
// take time by the number of letters.

import (
	"math"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	modelOrder = 4 // the letters of context
	// A larger lexicon is thinned to about so many rows, which says as much.
	mostModelRows = 30_000
)

type lemmaModel struct {
	alphabet   *Alphabet
	contexts   map[uint64]context
	counts     map[uint64]int32 // of a letter in a context
	categories map[inventory.Code]int
	markings   map[marking]int
	rows       int
}

// A context counts the letters seen after some others, and how many different ones they were.
type context struct{ total, different int32 }

type marking struct {
	category inventory.Code
	letters  int
	marks    uint64
}

// These are no characters.
const (
	wordEdge     = utf8.MaxRune + 1
	firstContext = utf8.MaxRune + 2
)

func extend(hash uint64, r rune) uint64 {
	return (hash ^ hash>>31 + uint64(r) + 1) * 0x9E3779B97F4A7C15
}

// A lemmaReader holds the buffers for taking lemmas apart.
type lemmaReader struct {
	symbols, key []rune
	marks        uint64
}

// read takes the category, the end of the word, its letters backwards, and its start.
func (r *lemmaReader) read(a *Alphabet, lemma []byte, category inventory.Code) {
	r.key, r.marks = a.AppendKey(r.key[:0], lemma)
	r.symbols = append(r.symbols[:0], firstContext+rune(category), wordEdge)
	for len(lemma) > 0 {
		letter, size := utf8.DecodeLastRune(lemma)
		lemma = lemma[:len(lemma)-size]
		if a.character(letter).mark == 0 {
			r.symbols = append(r.symbols, letter)
		}
	}
	r.symbols = append(r.symbols, wordEdge)
}

func (a *Analyzer) newLemmaModel() *lemmaModel {
	m := &lemmaModel{
		alphabet: a.alphabet, contexts: map[uint64]context{}, counts: map[uint64]int32{},
		categories: map[inventory.Code]int{}, markings: map[marking]int{},
	}
	var reader lemmaReader
	inflector, seen, every := a.NewInflector(), 0, 1+len(a.Lemmas)/mostModelRows
	a.EachRow(func(lemma string, _ []inventory.Setting, codes []inventory.Code) {
		seen++
		if seen%every != 0 {
			return
		}
		text, category := []byte(lemma), a.Tables.CategoryOf(codes)
		if a.Tables.Cased {
			text = inflector.Lower(nil, text)
		}
		reader.read(m.alphabet, text, category)
		m.add(&reader, category)
	})
	return m
}

// CategoryOf returns the part of speech in a request, or 0.
func (t *Tables) CategoryOf(codes []inventory.Code) inventory.Code {
	if t.Category == 0 {
		return 0
	}
	return codes[t.Category]
}

func (m *lemmaModel) add(r *lemmaReader, category inventory.Code) {
	m.rows++
	m.categories[category]++
	m.markings[marking{category, len(r.key), r.marks}]++
	m.markings[marking{category, -len(r.key), 0}]++
	for i := 2; i < len(r.symbols); i++ {
		hash := uint64(0)
		for back := 0; back <= min(i, modelOrder); back++ {
			if back > 0 {
				hash = extend(hash, r.symbols[i-back])
			}
			c, withLetter := m.contexts[hash], extend(^hash, r.symbols[i])
			c.total++
			if m.counts[withLetter] == 0 {
				c.different++
			}
			m.contexts[hash] = c
			m.counts[withLetter]++
		}
	}
}

// likeness returns the logarithm of the chance of a lemma with its part of speech.
func (m *lemmaModel) likeness(r *lemmaReader, lemma []byte, category inventory.Code) float32 {
	const (
		letters = 30 // about so many could stand where the lexicon says nothing
		// Witten-Bell trusts the words that it has seen too much for a model of those that it has not.
		caution = 4
	)
	r.read(m.alphabet, lemma, category)
	chance := (float64(m.categories[category]) + 0.5) / float64(m.rows+1)
	for i := 2; i < len(r.symbols) && chance > 1e-250; i++ {
		p, hash := 1.0/letters, uint64(0)
		for back := 0; back <= min(i, modelOrder); back++ {
			if back > 0 {
				hash = extend(hash, r.symbols[i-back])
			}
			c, seen := m.contexts[hash]
			if !seen {
				break
			}
			unseen := caution * float64(c.different)
			p = (float64(m.counts[extend(^hash, r.symbols[i])]) + unseen*p) / (float64(c.total) + unseen)
		}
		chance *= p
	}
	if m.alphabet.hasMarks {
		alike, asLong := m.markings[marking{category, len(r.key), r.marks}], m.markings[marking{category, -len(r.key), 0}]
		chance *= (float64(alike) + 0.2) / float64(asLong+5)
	}
	return float32(math.Log10(chance))
}
