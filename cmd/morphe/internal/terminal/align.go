package terminal

import "strings"

const (
	gutter = 2
	// leastRoom is the narrowest that a last column may be before its text goes below the row instead.
	leastRoom   = 36
	belowIndent = 6
)

// A Span is text in one style.
type Span struct {
	Text  string
	Style Style
}

// Align returns rows as indented lines with their columns aligned. A column that is empty throughout takes no room.
// A row's last span may be of any length, and on a terminal is wrapped to fit.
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
	var b strings.Builder
	for _, row := range rows {
		line, indent, last := strings.Repeat(" ", gutter), gutter, row[len(row)-1]
		for i, span := range row[:len(row)-1] {
			if widths[i] > 0 {
				line += s.Show(span.Text, span.Style) + strings.Repeat(" ", widths[i]-Width(span.Text)+gutter)
				indent += widths[i] + gutter
			}
		}
		pieces := []string{last.Text}
		switch room := s.Columns - indent; {
		case s.Columns == 0 || last.Text == "" || Width(last.Text) <= room:
		case room >= leastRoom:
			pieces = wrap(last.Text, room)
		default:
			indent, pieces = belowIndent, append([]string{""}, wrap(last.Text, s.Columns-belowIndent)...)
		}
		for _, piece := range pieces {
			b.WriteString(strings.TrimRight(line+s.Show(piece, last.Style), " ") + "\n")
			line = strings.Repeat(" ", indent)
		}
	}
	return b.String()
}

// wrap breaks text at spaces into lines that fit the room if they can. Those after the first are indented.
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
