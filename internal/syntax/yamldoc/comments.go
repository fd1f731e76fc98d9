package yamldoc

import (
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
)

// This file finds comments in one pass over the text. It keeps in step with the quoted and block scalars of the parsed
// documents, which it skips, so that any other # after white space starts a comment.

// Comments calls found for each comment of a file. yaml.v3 keeps comments without their places, so this goes over
// the text itself, and asks the nodes only where a scalar that may hold a # begins.
func (s Stream) Comments(file *diag.File, found func(pos diag.Pos, text string, trailing bool)) {
	if !strings.Contains(file.Text, "#") {
		return
	}
	var scalars []*yaml.Node
	for _, document := range s.Documents {
		scalars = appendDelimited(scalars, document)
	}
	c := commentScanner{rest: file.Text, pos: diag.Pos{File: file, Line: 1, Column: 1}, afterSpace: true}
	var block *yaml.Node // a block scalar, whose text starts on the next line
	for c.rest != "" {
		atScalar := len(scalars) > 0 && (c.pos.Line > scalars[0].Line || c.pos.Line == scalars[0].Line && c.pos.Column >= scalars[0].Column)
		switch first := c.rest[0]; {
		case first == '#' && c.afterSpace:
			text, _, _ := strings.Cut(c.rest, "\n")
			found(c.pos, text, c.inLine)
			c.skip(len(text))
		case atScalar && (first == '"' || first == '\''):
			c.skip(quotedLength(c.rest))
			scalars = scalars[1:]
		case atScalar && (first == '|' || first == '>'):
			block, scalars = scalars[0], scalars[1:]
		case first == '\n' && block != nil:
			c.skip(1 + blockLength(c.rest[1:], block.Value))
			block = nil
		default:
			_, size := utf8.DecodeRuneInString(c.rest)
			c.skip(size)
		}
	}
}

func appendDelimited(scalars []*yaml.Node, n *yaml.Node) []*yaml.Node {
	if n.Kind == yaml.ScalarNode && n.Style&^yaml.TaggedStyle != 0 {
		return append(scalars, n)
	}
	for _, child := range n.Content {
		scalars = appendDelimited(scalars, child)
	}
	return scalars
}

type commentScanner struct {
	rest               string
	pos                diag.Pos
	afterSpace, inLine bool
}

func (c *commentScanner) skip(length int) {
	for _, r := range c.rest[:length] {
		c.pos.Column++
		c.afterSpace = r == ' ' || r == '\t' || r == '\n'
		c.inLine = c.inLine || !c.afterSpace
		if r == '\n' {
			c.pos.Line, c.pos.Column, c.inLine = c.pos.Line+1, 1, false
		}
	}
	c.rest = c.rest[length:]
}

func quotedLength(text string) int {
	quote := text[0]
	for i := 1; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && strings.HasPrefix(text[i:], "''"):
			i++
		case text[i] == quote:
			return i + 1
		}
	}
	return len(text)
}

// blockLength measures the lines of a block scalar: those indented at least as far as its first.
func blockLength(text, value string) int {
	if strings.TrimSpace(value) == "" {
		return 0
	}
	length, least := 0, -1
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			indent := len(line) - len(strings.TrimLeft(line, " "))
			if least < 0 {
				least = indent
			}
			if indent < least {
				break
			}
		}
		length += len(line)
	}
	return length
}
