package fst

// This file aligns a lemma with a form by weighted edit distance (Wagner and Fischer's dynamic programme), in time
// and memory proportional to the product of their lengths.

import (
	"slices"
	"unicode"
)

// A symbol is a character of a word.
type symbol struct {
	text   string
	isMark bool
}

// joinedMarks has the marks that foma always reads as one symbol with the character before them.
var joinedMarks = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036F, Stride: 1}, {Lo: 0x1AB0, Hi: 0x1AFF, Stride: 1}, {Lo: 0x1DC0, Hi: 0x1DFF, Stride: 1},
	{Lo: 0x20D0, Hi: 0x20FF, Stride: 1}, {Lo: 0xFE20, Hi: 0xFE2F, Stride: 1},
}}

func split(symbols []symbol, word string) []symbol {
	for i, r := range word {
		text := word[i : i+len(string(r))]
		if i > 0 && unicode.Is(joinedMarks, r) {
			symbols[len(symbols)-1].text += text
		} else {
			symbols = append(symbols, symbol{text, unicode.IsMark(r)})
		}
	}
	return symbols
}

// The costs of edits. A suffix is free and a prefix cheap, so that the stem is paired with itself and affixes
// stand apart from it, the same for every lemma. That is what lets the transducer share them.
const (
	costPrefix = 1 // to insert a symbol before the lemma's first
	costGap    = 2 // to insert one inside the lemma, or delete one
	costMark   = 2 // to replace a mark by another
	costLetter = 3 // to replace a letter by another
	costMixed  = 5 // to replace a letter by a mark, or the reverse
)

func substitutionCost(a, b symbol) int32 {
	switch {
	case a.isMark != b.isMark:
		return costMixed
	case a.text == b.text:
		return 0
	case a.isMark:
		return costMark
	}
	return costLetter
}

type aligner struct {
	costs []int32
	pairs []pair
}

// align pairs a lemma's symbols with a form's at the least cost, and counts the pairs up to the last letter that
// they share. The result is valid until the next call.
func (a *aligner) align(lemma, form []symbol) (pairs []pair, stemSize int) {
	// costs[i*width+j] is that of aligning lemma[i:] with form[j:].
	width := len(form) + 1
	size := (len(lemma) + 1) * width
	a.costs = slices.Grow(a.costs[:0], size)[:size]
	costs := a.costs
	clear(costs[size-width:])
	for i := len(lemma) - 1; i >= 0; i-- {
		row, below := costs[i*width:], costs[(i+1)*width:]
		insertion := int32(costGap)
		if i == 0 {
			insertion = costPrefix
		}
		row[len(form)] = below[len(form)] + costGap
		for j := len(form) - 1; j >= 0; j-- {
			row[j] = min(below[j+1]+substitutionCost(lemma[i], form[j]), below[j]+costGap, row[j+1]+insertion)
		}
	}
	pairs = a.pairs[:0]
	for i, j := 0, 0; i < len(lemma) || j < len(form); {
		switch at := i*width + j; {
		case i < len(lemma) && j < len(form) && costs[at] == costs[at+width+1]+substitutionCost(lemma[i], form[j]):
			pairs = append(pairs, pair{lemma[i].text, form[j].text})
			if lemma[i] == form[j] && !form[j].isMark {
				stemSize = len(pairs)
			}
			i, j = i+1, j+1
		case i < len(lemma) && costs[at] == costs[at+width]+costGap:
			pairs = append(pairs, pair{upper: lemma[i].text})
			i++
		default:
			pairs = append(pairs, pair{lower: form[j].text})
			j++
		}
	}
	a.pairs = pairs
	return pairs, stemSize
}
