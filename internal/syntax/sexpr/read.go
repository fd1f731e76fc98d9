package sexpr

// This file builds trees from tokens with an explicit stack, in time linear in the text. After an error it recovers
// at the next line that starts a declaration. Whether the file's parentheses balance takes one more scan, at most once.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/diag"
)

// Limits on one top-level expression.
const (
	MaxDepth = 200
	MaxItems = 4_000_000 // keeps a file of nothing but tiny words from filling the memory
)

// MaxFileItems bounds the memory that the declarations of one file take. Both parentheses of a list count.
const MaxFileItems = 10_000_000

// TooManyItems is the message for a file past MaxFileItems.
const TooManyItems = "this file has more than the limit of 10,000,000 items; list single words in the lexicon"

// A Node is a list, a symbol, a string or a comment.
type Node struct {
	Kind         Kind
	Breaks       uint8 // the line ends between it and what precedes it, up to 2
	Line, Column int32
	Text         string // as written
	Items        []Node
}

// Head returns the symbol that a list starts with, in lower case, or "".
func (n Node) Head() string {
	if len(n.Items) == 0 {
		return ""
	}
	return n.Items[0].Symbol()
}

// Symbol returns a symbol in lower case, and "" for any other node.
func (n Node) Symbol() string {
	if n.Kind != Symbol {
		return ""
	}
	return strings.ToLower(n.Text)
}

// IsKeyword reports whether n is a symbol that starts with a colon.
func (n Node) IsKeyword() bool { return n.Kind == Symbol && n.Text[0] == ':' }

// A Reader reads a file one top-level expression at a time. One that is broken is reported and left out.
type Reader struct {
	// OnComment, if set, is given the comments, which are otherwise nodes like any other.
	OnComment func(Node)

	file         *diag.File
	diags        *diag.List
	scanner      Scanner
	counted      int // the offset that line and column stand for
	line, column int
	items        int
	balanced     *bool // nil until isBalanced is called
	stack        []Node
}

// NewReader returns a reader at the start of a file.
func NewReader(file *diag.File, diags *diag.List) *Reader {
	return &Reader{file: file, diags: diags, scanner: Scanner{Text: file.Text}, line: 1, column: 1}
}

// Pos returns the place of a node.
func (r *Reader) Pos(n Node) diag.Pos {
	return diag.Pos{File: r.file, Line: int(n.Line), Column: int(n.Column)}
}

// Next returns the next top-level node, whose Kind is End once there is no more.
func (r *Reader) Next() Node {
	for !r.diags.Full() {
		token, node := r.token()
		switch {
		case token.Kind == List:
			if list, ok := r.list(node); ok {
				return list
			}
		case token.Unclosed:
			r.reportUnclosed(node)
		default:
			return node
		}
	}
	return Node{}
}

// declarationStart is where reading resumes after an error.
const declarationStart = "(morph-"

func (r *Reader) token() (Token, Node) {
	for {
		from := r.scanner.Offset
		token := r.scanner.Next()
		passed := r.file.Text[r.counted:token.Offset]
		if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
			r.line += strings.Count(passed, "\n")
			r.column = 1
			passed = passed[last+1:]
		}
		r.column += utf8.RuneCountInString(passed)
		r.counted = token.Offset
		node := Node{Kind: token.Kind, Text: token.Text, Line: int32(r.line), Column: int32(r.column)}
		node.Breaks = uint8(min(strings.Count(r.file.Text[from:token.Offset], "\n"), 2))
		if from == 0 {
			node.Breaks = 1
		}
		switch {
		case token.Curly:
			r.diags.Errorf(r.Pos(node), `curly quotes around %s; a string needs straight ones (")`, diag.Clip(token.Text))
		case token.Kind == Comment && !token.Unclosed && r.OnComment != nil:
			r.OnComment(node)
			continue
		}
		return token, node
	}
}

// list reads the rest of a top-level list. The stack holds each open list, followed by its items so far.
func (r *Reader) list(top Node) (Node, bool) {
	r.stack = append(r.stack[:0], top)
	open := []int{0}   // the index in the stack of each open list
	var multiline Node // the first string that spans lines, which is the likeliest to lack its closing quote
	for count := 0; !r.diags.Full(); count++ {
		token, node := r.token()
		r.items++
		if token.Kind == String && (token.Unclosed || strings.Contains(token.Text, "\n")) && multiline.Kind == End {
			multiline = node
		}
		switch {
		case token.Kind == Comment && token.Unclosed:
			r.reportUnclosed(node)
			return Node{}, false
		case token.Kind == End || token.Unclosed || r.startsNextDeclaration(top, node, token):
			if multiline.Kind == String {
				r.reportUnclosed(multiline)
			} else {
				r.diags.Errorf(r.Pos(top), "unclosed parenthesis: this declaration lacks %d closing %q", len(open), ")")
			}
			if token.Kind == List {
				r.scanner.Offset = token.Offset
			} else {
				r.skipDeclaration(token.Offset)
			}
			return Node{}, false
		case token.Kind == List && len(open) == MaxDepth:
			r.diags.Errorf(r.Pos(node), "nesting is deeper than the limit of %d", MaxDepth)
			r.skipDeclaration(token.Offset)
			return Node{}, false
		case r.items > MaxFileItems:
			r.diags.Errorf(r.Pos(top), TooManyItems)
			r.scanner.Offset = len(r.file.Text)
			return Node{}, false
		case count > MaxItems:
			r.diags.Errorf(r.Pos(top), "this declaration has more than the limit of %d items; split it up", MaxItems)
			r.skipDeclaration(token.Offset)
			return Node{}, false
		case token.Kind == Close:
			start := open[len(open)-1]
			r.stack[start].Items = append([]Node(nil), r.stack[start+1:]...)
			r.stack, open = r.stack[:start+1], open[:len(open)-1]
			if len(open) == 0 {
				return r.stack[0], true
			}
			continue
		case token.Kind == List:
			open = append(open, len(r.stack))
		}
		if len(r.stack) == cap(r.stack) {
			r.stack = slices.Grow(r.stack, len(r.stack)) // append alone would copy a long list far more often
		}
		r.stack = append(r.stack, node)
	}
	return Node{}, false
}

// startsNextDeclaration reports whether a token is, or contains, the start of the declaration after top.
// It judges by indentation, and so only in a file whose parentheses do not balance.
func (r *Reader) startsNextDeclaration(top, node Node, token Token) bool {
	switch token.Kind {
	case String:
		return strings.Contains(token.Text, "\n"+declarationStart) && !r.isBalanced()
	case List:
		rest := r.file.Text[token.Offset:]
		return node.Line > top.Line && node.Column <= top.Column &&
			strings.EqualFold(rest[:min(len(rest), len(declarationStart))], declarationStart) && !r.isBalanced()
	}
	return false
}

func (r *Reader) isBalanced() bool {
	if r.balanced == nil {
		scanner, depth, closed := Scanner{Text: r.file.Text}, 0, true
		for token := scanner.Next(); token.Kind != End && depth >= 0; token = scanner.Next() {
			closed = !token.Unclosed
			switch token.Kind {
			case List:
				depth++
			case Close:
				depth--
			}
		}
		r.balanced = new(depth == 0 && closed)
	}
	return *r.balanced
}

func (r *Reader) skipDeclaration(from int) {
	r.scanner.Offset = len(r.file.Text)
	if i := strings.Index(r.file.Text[from:], "\n"+declarationStart); i >= 0 {
		r.scanner.Offset = from + i
	}
}

func (r *Reader) reportUnclosed(n Node) {
	line := n.Text[:lineLength(n.Text)]
	switch {
	case n.Kind == Comment:
		r.diags.Errorf(r.Pos(n), "unclosed comment: this #| has no |#")
	case strings.ContainsAny(line, "“”"):
		r.diags.Errorf(r.Pos(n), `unclosed string: it ends in a curly quote, and needs a straight one (")`)
	default:
		r.diags.Errorf(r.Pos(n), `unclosed string: %s lacks its closing quote`, diag.Clip(line))
	}
}
