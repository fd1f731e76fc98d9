package terminal

import (
	"slices"
	"strings"
)

const (
	gutter = 2
	// minRoom is the narrowest that a last column may be before its text goes below the rows instead.
	minRoom     = 36
	belowIndent = 6
)

// A Span is text in one style.
type Span struct {
	Text  string
	Style Style
}

// Align returns rows of equal length as indented lines with their columns aligned. A column that is empty
// throughout takes no room. A row's last span may be of any length, and on a terminal is wrapped to fit.
func (s Screen) Align(rows [][]Span) string {
	var widths []int
	for _, row := range rows {
		for i, span := range row[:len(row)-1] {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(span.Text))
		}
	}
	indent := gutter
	for _, width := range widths {
		if width > 0 {
			indent += width + gutter
		}
	}
	room := s.Columns - indent
	overflows := func(row []Span) bool { return s.Columns > 0 && Width(row[len(row)-1].Text) > room }
	goesBelow := room < minRoom && slices.ContainsFunc(rows, overflows)
	if goesBelow {
		indent, room = belowIndent, s.Columns-belowIndent
	}

	var b strings.Builder
	add := func(line string) {
		line = strings.TrimRight(line, " ")
		if line != "" {
			b.WriteString(line + "\n")
		}
	}
	for _, row := range rows {
		line, last := strings.Repeat(" ", gutter), row[len(row)-1]
		for i, span := range row[:len(row)-1] {
			if widths[i] > 0 {
				line += s.Show(span.Text, span.Style) + strings.Repeat(" ", widths[i]-Width(span.Text)+gutter)
			}
		}
		texts := []string{last.Text}
		if overflows(row) {
			texts = wrap(last.Text, room)
		}
		if goesBelow {
			texts = append([]string{""}, texts...)
		}
		for _, text := range texts {
			add(line + s.Show(text, last.Style))
			line = strings.Repeat(" ", indent)
		}
	}
	return b.String()
}

// wrap breaks text at spaces, greedily, into lines that fit the room if they can. Those after the first are indented.
func wrap(text string, room int) []string {
	words := strings.Split(text, " ")
	lines := words[:1:1]
	for _, word := range words[1:] {
		if last := &lines[len(lines)-1]; Width(*last)+1+Width(word) <= room {
			*last += " " + word
		} else {
			lines = append(lines, "  "+word)
		}
	}
	return lines
}
