package lsp

// This file converts between the compiler's positions and the editor's. The compiler counts characters from 1, in NFC
// text with "\n" line ends and no byte-order mark. The editor counts UTF-16 units from 0, in the text as it is. Lines
// are the same in both, and a column is found by normalising its line piece by piece, in time linear in that line.

import (
	"iter"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	protocol "github.com/tliron/glsp/protocol_3_16"
	"golang.org/x/text/unicode/norm"
)

const byteOrderMark = "\uFEFF"

// A layout is a text as the editor has it, cut into lines.
type layout struct {
	text   string
	starts []int // the offset of each line
}

func newLayout(text string) *layout {
	starts := []int{0}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i:], "\r\n") {
			starts = append(starts, i+1)
		}
	}
	return &layout{text, starts}
}

// line returns a line, counted from 0, without its end.
func (l *layout) line(number int) string {
	switch {
	case number < 0 || number >= len(l.starts):
		return ""
	case number == len(l.starts)-1:
		return l.text[l.starts[number]:]
	}
	return strings.TrimRight(l.text[l.starts[number]:l.starts[number+1]], "\r\n")
}

// offset returns the byte at a position. A position past the end of its line or of the text stands for that end.
func (l *layout) offset(p protocol.Position) int {
	if int(p.Line) >= len(l.starts) {
		return len(l.text)
	}
	line, units := l.line(int(p.Line)), 0
	for i, r := range line {
		if units >= int(p.Character) {
			return l.starts[p.Line] + i
		}
		units += utf16.RuneLen(r)
	}
	return l.starts[p.Line] + len(line)
}

func (l *layout) end() protocol.Position {
	last := len(l.starts) - 1
	return protocol.Position{Line: uint32(last), Character: uint32(utf16Length(l.line(last)))}
}

func utf16Length(s string) (units int) {
	for _, r := range s {
		units += utf16.RuneLen(r)
	}
	return units
}

// boundaries yields the column and the UTF-16 offset of each place in a line that exists both before and after
// normalisation. Marks that are composed or reordered have no such place between them.
func (l *layout) boundaries(number int) iter.Seq2[int, int] {
	return func(yield func(column, units int) bool) {
		line := l.line(number)
		column, units := 1, 0
		for number == 0 && strings.HasPrefix(line, byteOrderMark) {
			line, units = line[len(byteOrderMark):], units+1
		}
		for yield(column, units) && line != "" {
			written := line[:max(norm.NFC.NextBoundaryInString(line, true), 1)]
			normal := norm.NFC.String(written)
			first, size := utf8.DecodeRuneInString(written)
			if strings.HasPrefix(normal, written[:size]) {
				line, column, units = line[size:], column+1, units+utf16.RuneLen(first)
			} else {
				line, column, units = line[len(written):], column+utf8.RuneCountInString(normal), units+utf16Length(written)
			}
		}
	}
}

// position converts a line and a column of the compiler's.
func (l *layout) position(line, column int) protocol.Position {
	p := protocol.Position{Line: uint32(max(line-1, 0))}
	for at, units := range l.boundaries(int(p.Line)) {
		p.Character = uint32(units)
		if at >= column {
			break
		}
	}
	return p
}

// span converts two columns on one line.
func (l *layout) span(line, from, to int) protocol.Range {
	return protocol.Range{Start: l.position(line, from), End: l.position(line, to)}
}

// column returns the compiler's column at a position of the editor's.
func (l *layout) column(p protocol.Position) int {
	column := 1
	for at, units := range l.boundaries(int(p.Line)) {
		if units > int(p.Character) {
			break
		}
		column = at
	}
	return column
}

// replace returns the text with a range replaced.
func (l *layout) replace(r protocol.Range, with string) string {
	start := l.offset(r.Start)
	return l.text[:start] + with + l.text[max(l.offset(r.End), start):]
}
