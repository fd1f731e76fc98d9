package grid

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
)

const noForm = "—"

// Draw returns the tables as lines of text, cutting those that are wider than the screen into parts.
func (p Paradigm) Draw(screen terminal.Screen) string {
	var b strings.Builder
	b.WriteString(screen.Show(p.Lemma, terminal.Bold))
	if len(p.Common) > 0 {
		b.WriteString("  " + screen.Show(strings.Join(p.Common, ", "), terminal.Faint))
	}
	b.WriteString("\n")
	for _, t := range p.Tables {
		b.WriteString("\n")
		if len(t.Title) > 0 {
			b.WriteString(screen.Show(strings.Join(t.Title, ", "), terminal.Bold) + "\n")
		}
		for i, part := range fit(t, screen.Columns) {
			if i > 0 {
				b.WriteString("\n")
			}
			part.draw(&b, screen, p.RightToLeft)
		}
	}
	return b.String()
}

// fit cuts a table into the fewest equal parts that are no wider than the screen, if it has a width.
func fit(t Table, columns int) []sheet {
	for parts := 1; ; parts++ {
		var sheets []sheet
		for _, part := range t.split(parts) {
			sheets = append(sheets, newSheet(part))
		}
		if columns == 0 || parts == len(t.Columns) || !slices.ContainsFunc(sheets, func(s sheet) bool { return s.width() > columns }) {
			return sheets
		}
	}
}

// A sheet is a table as lines of fields: the labels, then the columns.
type sheet struct {
	heading, body [][]string
	labels        int
	widths        []int
}

func newSheet(t Table) sheet {
	s := sheet{labels: len(t.Rows[0].Labels)}
	newLine := func() []string { return make([]string, s.labels+len(t.Columns)) }
	for i, heading := range t.Columns {
		for level := range heading {
			if level == len(s.heading) {
				s.heading = append(s.heading, newLine())
			}
			if i == 0 || !repeats(heading, t.Columns[i-1], level) {
				s.heading[level][s.labels+i] = heading[level]
			}
		}
	}
	for i, row := range t.Rows {
		lines := [][]string{newLine()}
		for level, label := range row.Labels {
			if i == 0 || !repeats(row.Labels, t.Rows[i-1].Labels, level) {
				lines[0][level] = label
			}
		}
		for column, cell := range row.Cells {
			forms := []string{noForm}
			if cell != nil {
				forms = cell.Forms
			}
			for k, form := range forms {
				if k == len(lines) {
					lines = append(lines, newLine())
				}
				lines[k][s.labels+column] = form
			}
		}
		s.body = append(s.body, lines...)
	}
	s.widths = make([]int, s.labels+len(t.Columns))
	for _, line := range slices.Concat(s.heading, s.body) {
		for i, field := range line {
			s.widths[i] = max(s.widths[i], terminal.Width(field))
		}
	}
	return s
}

// repeats reports whether a heading's value at a level only goes on from its neighbour's, and can be left unsaid.
func repeats(heading, neighbour []string, level int) bool {
	return level < len(heading)-1 && level < len(neighbour) && slices.Equal(heading[:level+1], neighbour[:level+1])
}

// gap returns the room before a field.
func (s sheet) gap(field int) int {
	switch {
	case s.widths[field] == 0:
		return 0
	case field == 0, field > s.labels:
		return 2
	case field == s.labels:
		return 3
	}
	return 1
}

func (s sheet) width() (total int) {
	for i, width := range s.widths {
		total += s.gap(i) + width
	}
	return total
}

// draw sets right-to-left forms flush right, so that their beginnings line up.
func (s sheet) draw(b *strings.Builder, screen terminal.Screen, flushRight bool) {
	drawLine := func(fields []string, style terminal.Style) {
		var line strings.Builder
		for i, field := range fields {
			shown, padding := screen.Show(field, style), strings.Repeat(" ", s.widths[i]-terminal.Width(field))
			if i < s.labels {
				shown = screen.Show(field, terminal.Accent)
			} else if field == noForm {
				shown = screen.Show(field, terminal.Faint)
			}
			line.WriteString(strings.Repeat(" ", s.gap(i)))
			if flushRight && i >= s.labels {
				line.WriteString(padding + shown)
			} else {
				line.WriteString(shown + padding)
			}
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	for _, fields := range s.heading {
		drawLine(fields, terminal.Accent)
	}
	if len(s.heading) > 0 {
		b.WriteString("  " + screen.Show(strings.Repeat("─", max(s.width()-2, 0)), terminal.Faint) + "\n")
	}
	for _, fields := range s.body {
		drawLine(fields, terminal.Plain)
	}
}
