// Package tagger chooses one reading for each word of a text.
//
//	split.go       cuts the text into tokens and sentences
//	candidates.go  lists what each token can be, from the description's readings
//	choose.go      takes the best by weight or, with a model, searches a beam for the best sequence
//	features.go    says what a model looks at; train.go learns one, and model.go stores it
//	spelling.go    writes a token in the full spelling of its reading
//
// What has been found for a word is remembered, since most words of a text have come before.
package tagger

import (
	"iter"
	"strings"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// A Token is what stands between spaces and punctuation, or a sign.
type Token struct {
	Text   string // as it was written
	Offset int
	Chosen *Candidate

	word *word
}

// Cleaned returns the token's text in NFC, and without invisible characters.
func (t *Token) Cleaned() string { return t.word.text }

// A Tagger works on one goroutine.
type Tagger struct {
	analyzer  *analysis.Analyzer
	inflector analysis.Inflector
	program   *program.Program
	ud        *inventory.Tagset // nil if the description has none
	model     *Model            // may be nil
	allWanted bool              // every reading is a candidate, and not just the best

	words, chunks memo
	tags          map[tagKey]*Tag

	tokens  []Token
	decoder decoder
}

// New returns a tagger. The model may be nil.
func New(a *analysis.Analyzer, p *program.Program, model *Model) *Tagger {
	ud, _ := p.TagsetNamed(inventory.TagsetUD) // without it, parts of speech go by their names
	return &Tagger{analyzer: a, inflector: a.NewInflector(), program: p, ud: ud, model: model, allWanted: model != nil, tags: map[tagKey]*Tag{}}
}

// Sentences yields the tokens of each sentence, each with its chosen candidate. They are valid until the next.
func (t *Tagger) Sentences(text string) iter.Seq[[]Token] {
	return func(yield func([]Token) bool) {
		for at := 0; at < len(text); {
			at = t.readSentence(text, at)
			if len(t.tokens) > 0 {
				t.choose(t.tokens)
				if !yield(t.tokens) {
					return
				}
			}
		}
	}
}

// A memo remembers the pieces of some texts.
type memo struct{ analysis.Memo[string, []piece] }

func (m *memo) add(text string, pieces []piece) {
	size := 0
	for _, p := range pieces {
		size += 1 + len(p.word.candidates)/4
	}
	m.Add(strings.Clone(text), pieces, size)
}
