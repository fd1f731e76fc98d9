package syntax

import (
	"fmt"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// ParseRequest reads a feature structure such as ((root "walk") (agr ((num sg)))) into flat settings, without
// positions. Features are in lower case; values are as typed.
func ParseRequest(structure string) ([]Setting, error) {
	const usualLength = 8
	r := requestReader{scanner: sexpr.Scanner{Text: structure}, settings: make([]Setting, 0, usualLength)}
	if token := r.next(); token.Kind != sexpr.List {
		return nil, unexpected(token, `"("`)
	}
	if err := r.pairs("", 1); err != nil {
		return nil, err
	}
	if token := r.next(); token.Kind != sexpr.End {
		return nil, unexpected(token, "nothing after the last parenthesis")
	}
	return r.settings, nil
}

// A requestReader works on tokens and builds no tree, since a batch may hold millions of requests.
type requestReader struct {
	scanner  sexpr.Scanner
	settings []Setting
}

func (r *requestReader) next() sexpr.Token {
	for {
		if token := r.scanner.Next(); token.Kind != sexpr.Comment || token.Unclosed {
			return token
		}
	}
}

// pairs reads (FEATURE VALUE)... and the parenthesis that closes them.
func (r *requestReader) pairs(prefix string, depth int) error {
	if depth >= sexpr.MaxDepth {
		return fmt.Errorf("bad feature structure: nesting is deeper than the limit of %d", sexpr.MaxDepth)
	}
	for {
		token := r.next()
		if token.Kind == sexpr.Close {
			return nil
		}
		if token.Kind != sexpr.List {
			return unexpected(token, `(FEATURE VALUE) or ")"`)
		}
		token = r.next()
		if token.Kind != sexpr.Symbol {
			return unexpected(token, "a feature's name")
		}
		feature := prefix + strings.ToLower(token.Text)
		if err := r.value(feature, depth); err != nil {
			return err
		}
		if token := r.next(); token.Kind != sexpr.Close {
			return unexpected(token, `")" after the value of `+diag.Clip(feature))
		}
	}
}

func (r *requestReader) value(feature string, depth int) error {
	token := r.next()
	value := Value{Text: token.Text}
	switch {
	case token.Kind == sexpr.List && len(feature) > maxFeaturePrefix:
		return fmt.Errorf("bad feature structure: "+longPrefixMessage, diag.Clip(feature), maxFeaturePrefix)
	case token.Kind == sexpr.List:
		return r.pairs(feature+".", depth+2)
	case token.Kind == sexpr.String && !token.Unclosed && !token.Curly:
		text, err := sexpr.Unquote(token.Text)
		if err != nil {
			return fmt.Errorf("bad feature structure: %w", err)
		}
		value = Value{Text: text, Exact: true}
	case token.Kind != sexpr.Symbol:
		return unexpected(token, "a value for "+diag.Clip(feature))
	}
	r.settings = append(r.settings, Setting{Name{Text: feature}, value})
	return nil
}

func unexpected(token sexpr.Token, want string) error {
	found := diag.Clip(token.Text)
	switch {
	case token.Curly:
		return fmt.Errorf(`bad feature structure: curly quotes around %s; a string needs straight ones (")`, found)
	case token.Unclosed:
		return fmt.Errorf("bad feature structure: %s is not closed", found)
	case token.Kind == sexpr.End:
		found = "the end"
	case token.Kind != sexpr.String:
		found = diag.Quote(token.Text)
	}
	return fmt.Errorf(`bad feature structure: expected %s, found %s; the shape is ((root "walk") (tense past))`, want, found)
}
