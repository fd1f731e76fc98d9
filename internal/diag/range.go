package diag

// This file gives a position its end. The end is measured in the source when it is asked for, by the reader of that
// kind of file, so that the syntax tree holds only starts and a description without faults pays nothing.

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Rest returns the text from p to the end of its file.
func (p Pos) Rest() string {
	line := p.SourceLine()
	if p.File == nil || p.Line < 1 || p.Line > len(p.File.lines) {
		return ""
	}
	offset := 0
	for column := 1; column < p.Column && offset < len(line); column++ {
		_, size := utf8.DecodeRuneInString(line[offset:])
		offset += size
	}
	return p.File.Text[p.File.starts[p.Line-1]+offset:]
}

// After returns the place that follows some text that starts at p.
func (p Pos) After(text string) Pos {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.Line, p.Column, text = p.Line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	p.Column = max(p.Column, 1) + utf8.RuneCountInString(text)
	return p
}

// Item returns the word, string, list or cell that starts at p, as far as it is on that line.
func (p Pos) Item() string {
	line, _, _ := strings.Cut(p.Rest(), "\n")
	if line == "" {
		return ""
	}
	if p.File.ItemLength != nil {
		line = line[:p.File.ItemLength(line)]
	} else if end := strings.IndexFunc(line, unicode.IsSpace); end >= 0 {
		line = line[:end]
	}
	return strings.TrimRightFunc(line, unicode.IsSpace)
}

// End returns the place just past [Pos.Item].
func (p Pos) End() Pos { return p.After(p.Item()) }
