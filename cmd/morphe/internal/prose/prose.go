// Package prose splits running text into sentences and words, by Unicode's rules, and analyses the words.
//
// The segments of UAX #29 are taken from left to right. At a hyphen, the longest compound of up to five words that is
// listed is one token. So a word costs at most five lookups, and time is linear in the text.
package prose

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
		var segments []string
		var tokens []Token
		for all := sentences.FromString(paragraph); all.Next(); {
			segments = segments[:0]
			for sentence := words.FromString(all.Value()); sentence.Next(); {
				segments = append(segments, sentence.Value())
			}
			tokens = appendTokens(tokens[:0], a, segments)
			if len(tokens) == 0 {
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

func appendTokens(tokens []Token, a *mfh.Analyzer, segments []string) []Token {
	for len(segments) > 0 {
		size := 1
		if !isBlank(segments[0]) {
			var token Token
			token, size = firstToken(a, segments)
			token.Joined = size == len(segments) || touch(segments[size-1], segments[size])
			tokens = append(tokens, token)
		}
		segments = segments[size:]
	}
	return tokens
}

// touch reports whether no space parts two segments. A mark that follows a space is in one segment with it, and a
// narrow no-break space is in one with its word.
func touch(left, right string) bool {
	last, _ := utf8.DecodeLastRuneInString(left)
	first, _ := utf8.DecodeRuneInString(right)
	return !isBlank(right) && !unicode.IsSpace(last) && !unicode.IsSpace(first)
}

// firstToken keeps hyphenated words together if the whole is listed, and returns how many segments it took.
func firstToken(a *mfh.Analyzer, segments []string) (Token, int) {
	const mostSegments = 9
	size := 1
	for size+1 < min(len(segments), mostSegments) && segments[size] == "-" && hasLetter(segments[size+1]) {
		size += 2
	}
	for ; ; size -= 2 {
		word := strings.TrimSpace(strings.Join(segments[:size], ""))
		readings := a.Analyze(text.Clean(word))
		if size == 1 || slices.ContainsFunc(readings, func(r mfh.Reading) bool { return !r.Guess }) {
			return Token{Text: word, Readings: readings}, size
		}
	}
}
