package fst

import (
	"slices"
	"unicode"
)

// A symbol is a character of a word.
type symbol struct {
	text   string
	isMark bool
}

// joined has the marks that foma always reads as one symbol with the character before them.
var joined = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0x0300, Hi: 0x036F, Stride: 1}, {Lo: 0x1AB0, Hi: 0x1AFF, Stride: 1}, {Lo: 0x1DC0, Hi: 0x1DFF, Stride: 1},
	{Lo: 0x20D0, Hi: 0x20FF, Stride: 1}, {Lo: 0xFE20, Hi: 0xFE2F, Stride: 1},
}}

func split(symbols []symbol, word string) []symbol {
	for i, r := range word {
		text := word[i : i+len(string(r))]
		if i > 0 && unicode.Is(joined, r) {
			symbols[len(symbols)-1].text += text
		} else {
			symbols = append(symbols, symbol{text, unicode.IsMark(r)})
		}
	}
	return symbols
}

// What an alignment costs. A suffix is free and a prefix cheap, so that the stem is paired with itself and affixes
// stand apart from it, the same for every lemma. That is what lets the transducer share them.
const (
	costPrefix = 1
	costGap    = 2
	costMark   = 2
	costLetter = 3
	costMixed  = 5
)

func change(a, b symbol) int32 {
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
		row, below, insertion := costs[i*width:], costs[(i+1)*width:], int32(costGap)
		if i == 0 {
			insertion = costPrefix
		}
		row[len(form)] = below[len(form)] + costGap
		for j := len(form) - 1; j >= 0; j-- {
			row[j] = min(below[j+1]+change(lemma[i], form[j]), below[j]+costGap, row[j+1]+insertion)
		}
	}
	pairs = a.pairs[:0]
	for i, j := 0, 0; i < len(lemma) || j < len(form); {
		switch at := i*width + j; {
		case i < len(lemma) && j < len(form) && costs[at] == costs[at+width+1]+change(lemma[i], form[j]):
			if pairs = append(pairs, pair{lemma[i].text, form[j].text}); lemma[i] == form[j] && !form[j].isMark {
				stemSize = len(pairs)
			}
			i, j = i+1, j+1
		case i < len(lemma) && costs[at] == costs[at+width]+costGap:
			pairs, i = append(pairs, pair{upper: lemma[i].text}), i+1
		default:
			pairs, j = append(pairs, pair{lower: form[j].text}), j+1
		}
	}
	a.pairs = pairs
	return pairs, stemSize
}
