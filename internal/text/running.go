package text

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"
)

// NewRunningReader reads running text that is to be copied. Its chunks keep their line ends as they are, and a line
// past the limit comes in several, each cut after a space if it has one.
func NewRunningReader(source io.Reader, encoding string) *Reader {
	r := NewReader(source, Prose, encoding)
	r.lines.isRunning = true
	return r
}

// placeToCut returns how much of a line that is too long can be handed on.
func placeToCut(line []byte) int {
	if i := bytes.LastIndexAny(line, " \t\r"); i >= 0 {
		return i + 1
	}
	cut := len(line) - 1
	for cut > len(line)-utf8.UTFMax && !utf8.RuneStart(line[cut]) {
		cut--
	}
	return cut
}

// Text returns all that is left of the chunk.
func (c *Chunk) Text() string { return c.rest.text }

// NextRun returns the next part of a running reader's chunk, with its line ends: all of it or, if some is not text,
// a line.
func (c *Chunk) NextRun() (Line, bool) {
	run := Line{Number: c.rest.line, Text: c.rest.text}
	if end := strings.IndexByte(run.Text, '\n'); end >= 0 && c.rest.fault != "" {
		run.Text = run.Text[:end+1]
	}
	c.rest.text, c.rest.line = c.rest.text[len(run.Text):], c.rest.line+1
	switch {
	case c.rest.fault == "":
	case !utf8.ValidString(run.Text):
		run.Err = errors.New(c.rest.fault)
	case strings.IndexByte(run.Text, 0) >= 0:
		run.Err = errors.New(notText)
	}
	return run, run.Text != ""
}
