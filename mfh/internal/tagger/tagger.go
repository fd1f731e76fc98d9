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

// A memo remembers what was found for some texts. When it is full, it forgets those that have not been used since it
// last was, so its size is bounded and the frequent ones stay.
type memo struct {
	recent, older map[string][]piece
	size          int
}

const mostRemembered = 100_000 // pieces and candidates

func (m *memo) find(text string) ([]piece, bool) {
	pieces, ok := m.recent[text]
	if !ok {
		pieces, ok = m.older[text]
		if ok {
			m.add(text, pieces)
		}
	}
	return pieces, ok
}

func (m *memo) add(text string, pieces []piece) {
	if m.recent == nil || m.size > mostRemembered {
		m.recent, m.older, m.size = map[string][]piece{}, m.recent, 0
	}
	m.recent[strings.Clone(text)] = pieces
	for _, p := range pieces {
		m.size += 1 + len(p.word.candidates)/4
	}
}
