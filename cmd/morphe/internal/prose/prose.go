// Package prose splits running text into sentences and words, by Unicode's rules, and analyses the words.
package prose

import (
	"iter"
	"strings"
	"unicode"

	"github.com/clipperhouse/uax29/v2/sentences"
	"github.com/clipperhouse/uax29/v2/words"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// A Token is a word, a number or a sign, as it was written.
type Token struct {
	Text     string
	Readings []mfh.Reading
	Joined   bool // no space parts it from the next
}

// IsWord reports whether the token has a letter, or else a reading.
func (t Token) IsWord() bool { return len(t.Readings) > 0 || hasLetter(t.Text) }

func hasLetter(s string) bool { return strings.ContainsFunc(s, unicode.IsLetter) }

func isBlank(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return !unicode.In(r, unicode.White_Space, unicode.Cf, unicode.Cc) })
}

// Sentences yields the tokens of each sentence of a paragraph. They are valid until the next.
func Sentences(a *mfh.Analyzer, paragraph string) iter.Seq[[]Token] {
	return func(yield func([]Token) bool) {
		var pieces []string
		var tokens []Token
		for all := sentences.FromString(paragraph); all.Next(); {
			pieces = pieces[:0]
			for sentence := words.FromString(all.Value()); sentence.Next(); {
				pieces = append(pieces, sentence.Value())
			}
			if tokens = appendTokens(tokens[:0], a, pieces); len(tokens) == 0 {
				continue
			}
			if all.End() == len(paragraph) {
				tokens[len(tokens)-1].Joined = false
			}
			if !yield(tokens) {
				return
			}
		}
	}
}

func appendTokens(tokens []Token, a *mfh.Analyzer, pieces []string) []Token {
	for len(pieces) > 0 {
		size := 1
		if !isBlank(pieces[0]) {
			var token Token
			token, size = firstToken(a, pieces)
			token.Joined = size == len(pieces) || !isBlank(pieces[size])
			tokens = append(tokens, token)
		}
		pieces = pieces[size:]
	}
	return tokens
}

// firstToken keeps hyphenated words together if the whole has a reading, and returns how many pieces it took.
func firstToken(a *mfh.Analyzer, pieces []string) (Token, int) {
	const mostPieces = 9
	size := 1
	for size+1 < min(len(pieces), mostPieces) && pieces[size] == "-" && hasLetter(pieces[size+1]) {
		size += 2
	}
	for ; ; size -= 2 {
		word := strings.TrimSpace(strings.Join(pieces[:size], ""))
		if readings := analyze(a, text.Clean(word)); len(readings) > 0 || size == 1 {
			return Token{Text: word, Readings: readings}, size
		}
	}
}

// analyze also tries a word in lower case, since a sentence starts with a capital.
func analyze(a *mfh.Analyzer, word string) []mfh.Reading {
	readings := a.Analyze(word)
	if lower := strings.ToLower(word); lower != word {
		return a.Append(readings, lower)
	}
	return readings
}
