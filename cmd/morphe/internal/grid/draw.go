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
// It tries one part, then two, and so on, so it lays the table out at most once for each column.
func fit(t Table, columns int) []textTable {
	for parts := 1; ; parts++ {
		var tables []textTable
		for _, part := range t.split(parts) {
			tables = append(tables, newTextTable(part))
		}
		if columns == 0 || parts == len(t.Columns) || !slices.ContainsFunc(tables, func(tt textTable) bool { return tt.width() > columns }) {
			return tables
		}
	}
}

// A textTable is a table as lines of fields: the labels, then the columns.
type textTable struct {
	heading, body [][]string
	labels        int
	widths        []int
}

func newTextTable(t Table) textTable {
	tt := textTable{labels: len(t.Rows[0].Labels)}
	newLine := func() []string { return make([]string, tt.labels+len(t.Columns)) }
	for i, heading := range t.Columns {
		for level := range heading {
			if level == len(tt.heading) {
				tt.heading = append(tt.heading, newLine())
			}
			if i == 0 || !repeats(heading, t.Columns[i-1], level) {
				tt.heading[level][tt.labels+i] = heading[level]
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
				lines[k][tt.labels+column] = form
			}
		}
		tt.body = append(tt.body, lines...)
	}
	tt.widths = make([]int, tt.labels+len(t.Columns))
	for _, line := range slices.Concat(tt.heading, tt.body) {
		for i, field := range line {
			tt.widths[i] = max(tt.widths[i], terminal.Width(field))
		}
	}
	return tt
}

// repeats reports whether a heading equals its neighbour down to a level other than its last. That level is left blank.
func repeats(heading, neighbour []string, level int) bool {
	return level < len(heading)-1 && level < len(neighbour) && slices.Equal(heading[:level+1], neighbour[:level+1])
}

// gap returns the room before a field.
func (tt textTable) gap(field int) int {
	switch {
	case tt.widths[field] == 0:
		return 0
	case field == 0, field > tt.labels:
		return 2
	case field == tt.labels:
		return 3
	}
	return 1
}

func (tt textTable) width() (total int) {
	for i, width := range tt.widths {
		total += tt.gap(i) + width
	}
	return total
}

// draw writes the lines. Right-to-left forms are set flush right, so that their beginnings line up.
func (tt textTable) draw(b *strings.Builder, screen terminal.Screen, flushRight bool) {
	drawLine := func(fields []string, style terminal.Style) {
		var line strings.Builder
		for i, field := range fields {
			shown, padding := screen.Show(field, style), strings.Repeat(" ", tt.widths[i]-terminal.Width(field))
			if i < tt.labels {
				shown = screen.Show(field, terminal.Accent)
			} else if field == noForm {
				shown = screen.Show(field, terminal.Faint)
			}
			line.WriteString(strings.Repeat(" ", tt.gap(i)))
			if flushRight && i >= tt.labels {
				line.WriteString(padding + shown)
			} else {
				line.WriteString(shown + padding)
			}
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	for _, fields := range tt.heading {
		drawLine(fields, terminal.Accent)
	}
	if len(tt.heading) > 0 {
		b.WriteString("  " + screen.Show(strings.Repeat("─", max(tt.width()-2, 0)), terminal.Faint) + "\n")
	}
	for _, fields := range tt.body {
		drawLine(fields, terminal.Plain)
	}
}
