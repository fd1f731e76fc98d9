package conllu

import (
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/text"
)

// A Token is what a sentence has between spaces and punctuation: a range with its words, or a word alone.
type Token struct {
	Form   string
	Joined bool // no space follows
	Words  []*Word
}

// A Sentence collects tokens from lines.
type Sentence struct {
	Tokens   []Token
	rangeEnd int
}

// Add takes a line, and reports whether it ends the sentence. Empty nodes are left out.
func (s *Sentence) Add(line text.Line) (ends bool, err error) {
	word, err := Parse(line)
	if err != nil {
		return false, err
	}
	cells := strings.Split(line.Text, "\t")
	id := clean(cells[idColumn])
	if word == nil && !rangeID.MatchString(id) {
		return text.Clean(strings.ReplaceAll(line.Text, "\t", "")) == "", nil
	}
	token := Token{Form: clean(cells[formColumn]), Joined: slices.Contains(strings.Split(clean(cells[miscColumn]), "|"), "SpaceAfter=No")}
	if token.Form == "" {
		token.Form = unspecified
	}
	_, last, isRange := strings.Cut(id, "-")
	number, err := strconv.Atoi(id)
	switch {
	case isRange:
		s.rangeEnd, _ = strconv.Atoi(last) // one too large to read has no words
		s.Tokens = append(s.Tokens, token)
	case err != nil:
	case number <= s.rangeEnd && len(s.Tokens) > 0:
		s.Tokens[len(s.Tokens)-1].Words = append(s.Tokens[len(s.Tokens)-1].Words, word)
	default:
		token.Words = []*Word{word}
		s.Tokens = append(s.Tokens, token)
	}
	return false, nil
}

// LooksLike reports whether the first line of some text that is no comment has the columns of CoNLL-U.
func LooksLike(start string) bool {
	for line := range strings.Lines(start) {
		if !strings.HasPrefix(line, "#") && strings.TrimSpace(line) != "" {
			return strings.Count(line, "\t") >= columnCount-1
		}
	}
	return false
}
