package text

import (
	"errors"
	"strings"
	"unicode/utf8"
)

// A Line is a line of a stream as it is, without its end.
type Line struct {
	Number int
	Text   string // empty for a line that is too long
	Err    error  // why it is not text
}

// NextLine is [Chunk.Next] for a format in which comments and empty lines count. The layout has to be Prose.
func (c *Chunk) NextLine() (Line, bool) {
	line := Line{Number: c.rest.line}
	if c.rest.tooLong {
		c.rest.tooLong, line.Err = false, errors.New(lineTooLong)
		return line, true
	}
	if c.rest.text == "" {
		return line, false
	}
	line.Text = c.rest.cutLine()
	switch {
	case len(line.Text) > MaxLineSize:
		line.Text, line.Err = "", errors.New(lineTooLong)
	case c.rest.fault != "" && !utf8.ValidString(line.Text):
		line.Err = errors.New(c.rest.fault)
	case c.rest.fault != "" && strings.IndexByte(line.Text, 0) >= 0:
		line.Err = errors.New(notText)
	}
	return line, true
}
