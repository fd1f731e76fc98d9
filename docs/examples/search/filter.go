package main

import (
	"slices"

	"github.com/blevesearch/bleve/v2/analysis"

	"github.com/imorphe/morphe/mfh"
)

// A lemmaFilter is a Bleve token filter that replaces each word by its likely lemmas, all at the word's position.
type lemmaFilter struct{ analyzer *mfh.Analyzer }

// margin keeps the readings that are at least a hundredth as likely as the best: a search can spare a false hit
// more easily than a true one.
const margin = 2

func (f lemmaFilter) Filter(words analysis.TokenStream) analysis.TokenStream {
	var tokens analysis.TokenStream
	for _, word := range words {
		for _, lemma := range f.lemmas(string(word.Term)) {
			token := *word
			token.Term = []byte(lemma)
			tokens = append(tokens, &token)
		}
	}
	return tokens
}

func (f lemmaFilter) lemmas(word string) []string {
	readings := f.analyzer.Analyze(word)
	if len(readings) == 0 {
		return []string{word}
	}
	var lemmas []string
	for _, r := range readings {
		if r.Score >= readings[0].Score-margin && !slices.Contains(lemmas, r.Lemma) {
			lemmas = append(lemmas, r.Lemma)
		}
	}
	return lemmas
}
