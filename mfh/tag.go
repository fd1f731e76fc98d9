package mfh

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/mfh/internal/tagger"
)

// A Tagger chooses one reading for each word of a text, guesses included. It works on one goroutine.
type Tagger struct {
	analyzer  *Analyzer
	tagger    *tagger.Tagger
	annotator *Annotator
	tokens    []Token
	split     map[*tagger.Candidate][]Word
}

// A Token is what stands between spaces and punctuation, clitics and all, or else a number or a sign.
type Token struct {
	Text   string // as it was written
	Offset int    // in bytes
	// Lemma is that of the token's reading, without its clitics. A name, a number or a sign is its own lemma.
	Lemma string

	inner *tagger.Token
}

// HasReading is false for a name, a number, a sign or a word that nothing explains.
func (t Token) HasReading() bool { return t.inner != nil && t.inner.Chosen.Request != nil }

// NewTagger returns a tagger that chooses by a model or, if that is nil, by the description's weights.
// It fails for a model that was trained for another description.
func (a *Analyzer) NewTagger(model *Model) (*Tagger, error) {
	var inner *tagger.Model
	if model != nil {
		inner = model.inner
	}
	if name := a.description.Name(); inner != nil && inner.Description != name {
		return nil, fmt.Errorf("the model is for the description %s, not %s", inner.Description, name)
	}
	return &Tagger{
		analyzer: a, tagger: tagger.New(a.analysis.Analyzer, a.description.engine.Program, inner),
		annotator: a.description.NewAnnotator(), split: map[*tagger.Candidate][]Word{},
	}, nil
}

// Sentences yields the tokens of each sentence of a text. No sentence goes past the end of a line. The tokens are valid
// until the next sentence.
func (t *Tagger) Sentences(text string) iter.Seq[[]Token] {
	return func(yield func([]Token) bool) {
		for tokens := range t.tagger.Sentences(text) {
			t.tokens = t.tokens[:0]
			for i := range tokens {
				token := &tokens[i]
				t.tokens = append(t.tokens, Token{token.Text, token.Offset, token.Chosen.Lemma, token})
			}
			if !yield(t.tokens) {
				return
			}
		}
	}
}

// Reading returns the reading that was chosen for a token, if it has one.
func (t *Tagger) Reading(token Token) (Reading, bool) {
	if !token.HasReading() {
		return Reading{}, false
	}
	return t.analyzer.publish(&token.inner.Chosen.Reading), true
}

// Spelling returns a token in full spelling, with the capitals and the marks that it was typed with.
func (t *Tagger) Spelling(token Token) string {
	if token.inner == nil {
		return token.Text
	}
	return t.tagger.Spelling(*token.inner)
}

// AppendWords appends a token's words in Universal Dependencies: one, or a host with its clitics.
func (t *Tagger) AppendWords(dst []Word, token Token) []Word {
	const mostKept = 20_000
	if token.inner == nil {
		return dst
	}
	c := token.inner.Chosen
	tag := t.tagger.TagOf(c)
	whole := Word{Form: token.inner.Cleaned(), Lemma: c.Lemma, UPOS: tag.UPOS, Feats: tag.Feats}
	if len(tag.Clitics) == 0 {
		return append(dst, whole)
	}
	if t.split[c] == nil {
		if len(t.split) == mostKept {
			clear(t.split)
		}
		t.split[c] = t.splitToken(whole, t.analyzer.publish(&cmp.Or(c.Split, c).Reading))
	}
	return append(dst, t.split[c]...)
}

// splitToken writes the words of a reading as its token was typed: with its first capital, and without marks if it has none.
func (t *Tagger) splitToken(whole Word, r Reading) []Word {
	lists, err := t.annotator.Words(r)
	if err != nil {
		return []Word{whole}
	}
	isTheHost := func(w Word) bool { return !w.Clitic && w.UPOS == whole.UPOS && w.Feats == whole.Feats }
	words := lists[max(0, slices.IndexFunc(lists, func(words []Word) bool { return slices.ContainsFunc(words, isTheHost) }))]
	units, _ := t.analyzer.analysis.Alphabet().AppendUnits(nil, whole.Form)
	isMarked, _ := analysis.Marking(units)
	for i := range words {
		w := &words[i]
		if !w.Clitic {
			w.Lemma, w.UPOS, w.Feats = whole.Lemma, whole.UPOS, whole.Feats
		}
		if !w.Clitic && w.UPOS == "PROPN" {
			w.Form = w.Lemma
		}
		if !isMarked {
			w.Form = cmp.Or(t.tagger.WithoutMarks(w.Form), w.Form)
		}
		if i == 0 && strings.IndexFunc(whole.Form, unicode.IsUpper) == 0 {
			w.Form = t.tagger.Capitalised(w.Form)
		}
		w.Form = cmp.Or(w.Form, w.Lemma)
	}
	return words
}
