package text

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/diag"
)

// This file parses a whole table in one pass over its lines, after the search for its header. Cells share the memory
// of the file's text where they are clean. Columns are worked out only for a message, by scanning that row again.

// A Table is a file of rows under a header, such as a lexicon.
type Table struct {
	File   *diag.File
	Header Row // in lower case; columns without a name are left out
	Rows   []Row

	separator  byte
	columns    []int // for each column, its place among the cells of the file's rows
	lineStarts []int
}

// A Row has a cleaned cell for each column of its table.
type Row struct {
	Line  int
	Cells []string
}

const (
	maxColumns = 1024
	maxCells   = 32 << 20 // bounds the memory that short rows under a wide header can take
)

// ParseTable reads a decoded file whose header is the line with a column named key. It returns nil after an error.
func ParseTable(file *diag.File, key string, diags *diag.List) *Table {
	t := &Table{File: file, lineStarts: lineStarts(file.Text)}
	names := t.findHeader(strings.ToLower(key), diags)
	if names == nil {
		return nil
	}
	separator := t.separator
	file.ItemLength = func(rest string) int { return scanCell(rest, len(rest), separator).end }
	named := withoutEmptyEnd(names)
	if len(named) > maxColumns {
		diags.Errorf(t.linePos(t.Header.Line), "the header has more than the limit of %d columns", maxColumns)
		return nil
	}
	for i, name := range names {
		if name != "" {
			t.columns = append(t.columns, i)
			t.Header.Cells = append(t.Header.Cells, name)
		}
	}
	p := tableParser{Table: t, diags: diags, names: names, named: named, key: slices.Index(names, strings.ToLower(key))}
	p.checkKey()
	for line := t.Header.Line + 1; line <= t.lines() && !diags.Full(); {
		if len(t.Rows)*len(t.columns) > maxCells {
			p.errorf(t.linePos(line), "the table has more than %d cells; remove the columns that are no features", maxCells)
			break
		}
		line += p.parseRow(line)
	}
	if p.failed || diags.Full() {
		return nil
	}
	return t
}

// Pos returns the place of row.Cells[column]; for a cell that a short row lacks, the end of the row.
func (t *Table) Pos(row Row, column int) diag.Pos {
	if row.Line < 1 || row.Line > t.lines() || column < 0 || column >= len(t.columns) {
		return t.linePos(row.Line)
	}
	return t.cellPos(row.Line, t.columns[column])
}

func (t *Table) linePos(line int) diag.Pos { return diag.Pos{File: t.File, Line: line, Column: 1} }

func (t *Table) cellPos(line, place int) diag.Pos {
	text, offset := t.File.Text, t.lineStarts[line-1]
	for range place {
		offset += scanCell(text[offset:], t.lineEnd(line)-offset, t.separator).end
		line = t.lineAt(offset, line)
		if offset == t.lineEnd(line) {
			break
		}
		offset++
	}
	offset = len(text) - len(skipSpaces(text[offset:]))
	return diag.Pos{File: t.File, Line: line, Column: 1 + utf8.RuneCountInString(text[t.lineStarts[line-1]:offset])}
}

// lineStarts gives the offset of each line, and of the one that would follow the last.
func lineStarts(text string) []int {
	starts := make([]int, 1, strings.Count(text, "\n")+2)
	for line := range strings.SplitSeq(text, "\n") {
		starts = append(starts, starts[len(starts)-1]+len(line)+1)
	}
	return starts
}

func (t *Table) lines() int           { return len(t.lineStarts) - 1 }
func (t *Table) lineEnd(line int) int { return t.lineStarts[line] - 1 }
func (t *Table) line(line int) string { return t.File.Text[t.lineStarts[line-1]:t.lineEnd(line)] }

// lineAt finds the line of an offset, which is no earlier than from.
func (t *Table) lineAt(offset, from int) int {
	for offset > t.lineEnd(from) {
		from++
	}
	return from
}

type tableParser struct {
	*Table
	diags  *diag.List
	names  []string             // the header as it is in the file, with its unnamed columns
	named  []string             // the same, up to its last name
	key    int                  // the place of the key among the names
	warned [maxColumns + 1]bool // the unnamed columns whose content has been reported; the last stands for the rest
	cells  []string             // of the current row
	spare  []string             // rows take their cells from here, to save allocations
	failed bool
}

func (p *tableParser) errorf(pos diag.Pos, format string, args ...any) {
	p.failed = true
	p.diags.Errorf(pos, format, args...)
}

func (p *tableParser) checkKey() {
	key := p.names[p.key]
	if second := slices.Index(p.names[p.key+1:], key); second >= 0 {
		p.errorf(p.cellPos(p.Header.Line, p.key+1+second), "the header has two columns named %s; rename or remove one", key)
	}
}

// parseRow reads the row that starts on a line, and returns the number of lines that it takes.
func (p *tableParser) parseRow(line int) int {
	text := p.line(line)
	switch {
	case len(text) > MaxLineSize:
		p.errorf(diag.Pos{File: p.File, Line: line}, "%s", lineTooLong)
		return 1
	case text == "" || isComment(text) && !startsWithErrorValue(text):
		return 1
	}
	var unclosed bool
	last := line
	p.cells, unclosed = splitLine(p.cells[:0], text, p.separator)
	if unclosed {
		last = p.splitLines(line)
	}
	if cells := withoutEmptyEnd(p.cells); len(cells) > 0 && !isQuotedComment(cells) && !p.repeatsHeader(cells) {
		p.addRow(line, cells)
	}
	return last - line + 1
}

// splitLines splits a row whose quoted cells may hold line breaks, and returns its last line.
func (p *tableParser) splitLines(first int) int {
	p.cells = p.cells[:0]
	for line, offset := first, p.lineStarts[first-1]; ; offset++ {
		cell := scanCell(p.File.Text[offset:], p.lineEnd(line)-offset, p.separator)
		offset += cell.end
		last := p.lineAt(offset, line)
		switch {
		case cell.unclosed && p.separator != '\t':
			p.errorf(p.cellPos(first, len(p.cells)), "%s", unclosedQuote)
			p.cells = p.cells[:0]
			return line
		case last > line && p.swallowsRows(cell.value, line, last):
			p.errorf(p.cellPos(first, len(p.cells)), "this quote is closed only on line %d, which would make one cell "+
				`of several rows; remove it, or write a quote that is text as """"`, last)
			p.cells = p.cells[:0]
			return last
		}
		p.cells = append(p.cells, Clean(cell.value))
		line = last
		if offset == p.lineEnd(line) {
			return line
		}
	}
}

// swallowsRows tells two stray quotes, such as ditto marks, from a cell with line breaks.
func (p *tableParser) swallowsRows(value string, first, last int) bool {
	if p.separator == '\t' {
		return strings.Contains(value, "\t")
	}
	for line := first; line <= last; line++ {
		if text := p.line(line); text != "" && strings.Count(text, string(p.separator)) != len(p.names)-1 {
			return false
		}
	}
	return strings.IndexByte(value, p.separator) >= 0
}

// repeatsHeader recognises the header of a second file that was appended to the first.
func (p *tableParser) repeatsHeader(cells []string) bool {
	return len(p.columns) > 1 && slices.EqualFunc(cells, p.named, strings.EqualFold)
}

func (p *tableParser) addRow(line int, cells []string) {
	if len(cells) > len(p.names) {
		place := len(p.names) + slices.IndexFunc(cells[len(p.names):], func(cell string) bool { return cell != "" })
		p.errorf(p.cellPos(line, place), "%s is in column %d, but the header ends at column %d; "+
			"name the column, or put quotes around a cell that holds a %s",
			diag.Quote(cells[place]), place+1, len(p.names), separatorName(p.separator))
		return
	}
	if !p.dropErrorValues(line, cells) {
		return
	}
	if len(cells) == 1 && len(p.columns) > 1 {
		p.checkSeparator(line, cells[0])
	}
	width := len(p.columns)
	if len(p.spare) < width {
		p.spare = make([]string, width*min(p.lines()-line+1, 1+4096/width))
	}
	row := p.spare[:0:width]
	p.spare = p.spare[width:]
	for place, cell := range cells {
		switch {
		case p.names[place] != "":
			row = append(row, cell)
		case cell != "" && !p.warned[min(place, maxColumns)]:
			p.warned[min(place, maxColumns)] = true
			p.diags.Warnf(p.cellPos(line, place), "column %d has no name in the header, and is ignored", place+1)
		}
	}
	if p.Rows == nil {
		p.Rows = make([]Row, 0, min(p.lines()-line+1, 1<<16))
	}
	if countFilled(row) > 0 {
		p.Rows = append(p.Rows, Row{line, row[:width]})
	}
}

// dropErrorValues empties the cells that hold a spreadsheet's error, and reports whether the row still has its key.
func (p *tableParser) dropErrorValues(line int, cells []string) bool {
	for place, cell := range cells {
		if !isErrorValue(cell) {
			continue
		}
		if place == p.key {
			p.diags.Warnf(p.cellPos(line, place), "the row is left out: %s", ErrorValueMessage(cell))
			return false
		}
		p.diags.Warnf(p.cellPos(line, place), "the cell is read as empty: %s", ErrorValueMessage(cell))
		cells[place] = ""
	}
	return true
}

// checkSeparator warns of a row that was typed with another separator than the header's.
func (p *tableParser) checkSeparator(line int, cell string) {
	other := strings.IndexAny(cell, "\t,;")
	if other >= 0 && !strings.HasPrefix(skipSpaces(p.line(line)), `"`) {
		p.diags.Warnf(p.linePos(line), "%s is read as one cell, since the header is separated by %ss, not %ss; "+
			"if it is one, put it in quotes", diag.Quote(cell), separatorName(p.separator), separatorName(cell[other]))
	}
}
