package analysis

// The lemma model says how much a string looks like the listed lemmas of a part of speech. It is a character n-gram
// model with Witten-Bell smoothing, read from the end of the word, where the part of speech is the first context.
// Marks that a key drops are judged apart, by how many lemmas of that length have the same ones. Training and scoring
// take time by the number of letters.

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	modelOrder = 4 // the letters of context
	// A larger lexicon is thinned to about so many rows, which says as much.
	mostModelRows = 30_000
)

type lemmaModel struct {
	alphabet     *Alphabet
	ngrams       ngramTable
	categories   map[inventory.Code]int
	markings     map[markCount]int
	rows         int
	unseenLetter float32
}

// An ngram is a letter with those before it, and is also the context of the letter after it.
type ngram struct {
	hash                    uint64
	count, total, different int32   // of itself; of the letters after it; and how many of those differ
	chance, backOff         float32 // of its letter in its context; of the letters that it has not been followed by
}

// An ngramTable is a hash table with linear probing, at most half full.
type ngramTable []ngram

// find returns the place of an n-gram, which has no hash if it is not there.
func (t ngramTable) find(hash uint64) *ngram {
	for i := hash >> 32; ; i++ {
		if n := &t[i&uint64(len(t)-1)]; n.hash == hash || n.hash == 0 {
			return n
		}
	}
}

// A markCount counts the lemmas that have some marks.
type markCount struct {
	category inventory.Code
	of       markingScope
	letters  int
	marks    uint64
}

type markingScope uint8

const (
	onFirstLetter markingScope = iota
	onLastLetter
	onAllLetters
	whateverMarks
)

// These are no characters.
const (
	wordEdge     = utf8.MaxRune + 1
	firstContext = utf8.MaxRune + 2
)

// extend returns the hash of an n-gram with one more letter.
func extend(hash uint64, r rune) uint64 {
	return (hash^hash>>31+uint64(r)+1)*0x9E3779B97F4A7C15 | 1
}

// A lemmaReader holds the buffers for taking lemmas apart.
type lemmaReader struct {
	symbols, key []rune
	marks        uint64
	edgeMarks    [2]uint64 // on the first letter, and on the last
}

// read takes the category, the end of the word, its letters backwards, and its start.
func (r *lemmaReader) read(a *Alphabet, lemma []byte, category inventory.Code) {
	r.key, r.marks = a.AppendKey(r.key[:0], lemma)
	r.symbols = append(r.symbols[:0], firstContext+rune(category), wordEdge)
	r.edgeMarks = [2]uint64{}
	for pending := uint64(0); len(lemma) > 0; {
		letter, size := utf8.DecodeLastRune(lemma)
		lemma = lemma[:len(lemma)-size]
		if mark := a.character(letter).mark; mark > 0 {
			pending |= 1 << (mark % 64)
			continue
		}
		if len(r.symbols) == 2 {
			r.edgeMarks[1] = pending
		}
		r.symbols, r.edgeMarks[0], pending = append(r.symbols, letter), pending, 0
	}
	r.symbols = append(r.symbols, wordEdge)
}

func (r *lemmaReader) markings(category inventory.Code) [4]markCount {
	return [4]markCount{
		{category, onFirstLetter, 0, r.edgeMarks[0]}, {category, onLastLetter, 0, r.edgeMarks[1]},
		{category, onAllLetters, len(r.key), r.marks}, {category, whateverMarks, len(r.key), 0},
	}
}

func (a *Analyzer) newLemmaModel() *lemmaModel {
	m := &lemmaModel{alphabet: a.alphabet, categories: map[inventory.Code]int{}, markings: map[markCount]int{}}
	var r lemmaReader
	var lemmas [][]rune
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
		r.read(m.alphabet, text, category)
		lemmas = append(lemmas, slices.Clone(r.symbols))
		m.rows++
		m.categories[category]++
		for _, each := range r.markings(category) {
			m.markings[each]++
		}
	})
	m.ngrams = make(ngramTable, 1<<10)
	m.train(lemmas)
	return m
}

// CategoryOf returns the part of speech in a request, or 0.
func (t *Tables) CategoryOf(codes []inventory.Code) inventory.Code {
	if t.Category == 0 {
		return 0
	}
	return codes[t.Category]
}

const emptyContext = 1

// eachNgram calls visit with each letter of a lemma in each of its contexts, the shortest first.
func eachNgram(symbols []rune, visit func(context, whole uint64, order int)) {
	contexts := [modelOrder + 2]uint64{emptyContext, extend(emptyContext, wordEdge), extend(extend(emptyContext, symbols[0]), wordEdge)}
	for i := 2; i < len(symbols); i++ {
		next := [modelOrder + 2]uint64{emptyContext}
		for order := range min(i, modelOrder) + 1 {
			next[order+1] = extend(contexts[order], symbols[i])
			visit(contexts[order], next[order+1], order)
		}
		contexts = next
	}
}

func (m *lemmaModel) train(lemmas [][]rune) {
	const (
		letters = 30 // about so many could stand where the lexicon says nothing
		// Witten-Bell trusts the words that it has seen too much for a model of those that it has not.
		caution = 4
	)
	size := 0
	add := func(hash uint64) *ngram {
		if 2*size >= len(m.ngrams) {
			m.grow()
		}
		n := m.ngrams.find(hash)
		if n.hash == 0 {
			n.hash, size = hash, size+1
		}
		return n
	}
	for _, symbols := range lemmas {
		eachNgram(symbols, func(context, whole uint64, _ int) {
			n := add(whole)
			n.count++
			isNew := n.count == 1
			c := add(context)
			c.total++
			if isNew {
				c.different++
			}
		})
	}
	m.unseenLetter = 1.0 / letters
	for _, symbols := range lemmas {
		var shorter float32
		eachNgram(symbols, func(context, whole uint64, order int) {
			if order == 0 {
				shorter = m.unseenLetter
			}
			n, c := m.ngrams.find(whole), m.ngrams.find(context)
			all := float32(c.total + caution*c.different)
			c.backOff = float32(caution*c.different) / all
			n.chance = float32(n.count)/all + c.backOff*shorter
			shorter = n.chance
		})
	}
}

func (m *lemmaModel) grow() {
	old := m.ngrams
	m.ngrams = make(ngramTable, 4*len(old))
	for _, n := range old {
		if n.hash != 0 {
			*m.ngrams.find(n.hash) = n
		}
	}
}

// likeness returns the logarithm of the chance of a lemma with its part of speech.
func (m *lemmaModel) likeness(r *lemmaReader, lemma []byte, category inventory.Code) float32 {
	r.read(m.alphabet, lemma, category)
	chance := (float64(m.categories[category]) + 0.5) / float64(m.rows+1)
	contexts := [modelOrder + 2]uint64{emptyContext, extend(emptyContext, wordEdge), extend(extend(emptyContext, r.symbols[0]), wordEdge)}
	longest := 2 // no longer context has been seen
	for _, symbol := range r.symbols[2:] {
		next, order := [modelOrder + 2]uint64{emptyContext}, longest
		for i := range longest + 1 {
			next[i+1] = extend(contexts[i], symbol)
		}
		p := m.unseenLetter
		for ; order >= 0; order-- {
			if n := m.ngrams.find(next[order+1]); n.count > 0 {
				p = n.chance
				break
			}
			if c := m.ngrams.find(contexts[order]); c.total > 0 {
				chance *= float64(c.backOff)
			}
		}
		chance, contexts, longest = max(chance*float64(p), 1e-250), next, min(order+1, modelOrder)
	}
	if m.alphabet.hasMarks {
		chance *= m.chanceOfMarks(r.markings(category), m.categories[category])
	}
	return float32(math.Log10(chance))
}

// chanceOfMarks judges marks that no lemma has by those on its first and last letters.
func (m *lemmaModel) chanceOfMarks(markings [4]markCount, rows int) float64 {
	count := func(of markingScope) float64 { return float64(m.markings[markings[of]]) }
	alike := count(onAllLetters)
	if alike == 0 {
		alike = (count(onFirstLetter) + 0.5) / float64(rows+1) * (count(onLastLetter) + 0.5) / float64(rows+1)
	}
	return alike / (count(whateverMarks) + 5)
}
