// Package sexpr reads and lays out s-expressions. It goes by their shape, and leaves their meaning to package syntax.
package sexpr

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is what a token or node is.
type Kind uint8

// The kinds. As a token, List is an opening parenthesis; as a node, Close is a parenthesis that closes nothing.
const (
	End Kind = iota
	List
	Close
	Symbol
	String
	Comment
)

// A Token is one word of the source.
type Token struct {
	Kind     Kind
	Text     string // as written, with its quotes or comment marks
	Offset   int
	Unclosed bool // a string or block comment that runs to the end of the text
	Curly    bool // a string in a word processor's quotes
}

// A Scanner cuts text into tokens, in one pass and without allocating.
type Scanner struct {
	Text   string
	Offset int
}

// Next returns the next token, whose Kind is End once there is no more.
func (s *Scanner) Next() Token {
	rest := s.Text[s.Offset:]
	if rest != "" && (rest[0] <= ' ' || rest[0] >= utf8.RuneSelf) {
		rest = strings.TrimLeftFunc(rest, unicode.IsSpace)
	}
	token := Token{Offset: len(s.Text) - len(rest)}
	length := 0
	switch {
	case rest == "":
	case rest[0] == '(':
		token.Kind, length = List, 1
	case rest[0] == ')':
		token.Kind, length = Close, 1
	case rest[0] == '"':
		token.Kind = String
		length, token.Unclosed = stringLength(rest)
	case rest[0] == ';':
		token.Kind, length = Comment, lineLength(rest)
	case strings.HasPrefix(rest, "#|"):
		token.Kind = Comment
		length, token.Unclosed = blockCommentLength(rest)
	case startsCurly(rest):
		token.Kind, token.Curly, length = String, true, curlyLength(rest)
	default:
		token.Kind, length = Symbol, symbolLength(rest)
	}
	token.Text = rest[:length]
	s.Offset = token.Offset + length
	return token
}

// IsSymbol reports whether text, written as it is, reads as one symbol.
func IsSymbol(text string) bool {
	scanner := Scanner{Text: text}
	token := scanner.Next()
	return token.Kind == Symbol && len(token.Text) == len(text)
}

func symbolLength(text string) int {
	for i, r := range text {
		if r == '(' || r == ')' || r == '"' || r == ';' || unicode.IsSpace(r) {
			return i
		}
	}
	return len(text)
}

func lineLength(text string) int {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return i
	}
	return len(text)
}

func stringLength(text string) (length int, unclosed bool) {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1, false
		}
	}
	return len(text), true
}

func blockCommentLength(text string) (length int, unclosed bool) {
	depth := 0
	for i := 0; i+1 < len(text); i++ {
		switch text[i : i+2] {
		case "#|":
			depth++
			i++
		case "|#":
			depth--
			if depth == 0 {
				return i + 2, false
			}
			i++
		}
	}
	return len(text), true
}

// curlyQuotes leaves out ’, which is a letter in many spellings.
const curlyQuotes = "“”„‘«"

func startsCurly(text string) bool {
	if text[0] < utf8.RuneSelf {
		return false
	}
	r, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(curlyQuotes, r)
}

// curlyLength measures a string in curly quotes. Taking it as one token keeps the rest of the line free of errors.
func curlyLength(text string) int {
	for i, r := range text {
		if r == '\n' {
			break
		}
		if i > 0 && strings.ContainsRune(`“”’»"`, r) {
			return i + utf8.RuneLen(r)
		}
	}
	return symbolLength(text)
}
