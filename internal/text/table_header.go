package text

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

// maxTitleLines is how many lines, comments and empty rows aside, are searched for a header.
const maxTitleLines = 20

// FindHeader returns the line that [ParseTable] takes for the header, and its cells in lower case, empty ones too.
// The cells are nil if there is no header.
func FindHeader(content, key string) (line int, cells []string) {
	t := &Table{File: &diag.File{Text: content}, lineStarts: lineStarts(content)}
	cells = t.findHeader(key, new(diag.List))
	return t.Header.Line, cells
}

// findHeader settles the header's line and the separator, and returns the header's cells, or nil after an error.
// Of the lines with a cell that is key, the header is the first of the widest: a title may mention the key too,
// and so may a row, since "lemma" is a word. An empty row and the key in another column also mark a new start.
func (t *Table) findHeader(key string, diags *diag.List) []string {
	var names []string
	var searched []int
	tried := separators
	consider := func(line int, text string) {
		if len(text) > MaxLineSize {
			return
		}
		for _, separator := range []byte(tried) {
			cells := headerCells(text, separator)
			place, gain := slices.Index(cells, key), countFilled(cells)-countFilled(names)
			startsAnew := line > 1 && isEmptyRow(t.line(line-1)) && place != slices.Index(names, key)
			if place >= 0 && (gain > 0 || gain == 0 && startsAnew) {
				names, t.Header.Line, t.separator = cells, line, separator
			}
		}
	}
	lastComment := 0
	for line := 1; line <= t.lines() && len(searched) < maxTitleLines; line++ {
		text := t.line(line)
		if separator, ok := declaredSeparator(text); ok && len(searched) == 0 {
			tried = string(separator)
			continue
		}
		switch {
		case isEmptyRow(text):
		case isComment(text) && !startsWithNumberColumn(text):
			if len(searched) == 0 {
				lastComment = line
			}
		default:
			consider(line, text)
			searched = append(searched, line)
		}
	}
	if names == nil && lastComment > 0 {
		consider(lastComment, strings.TrimLeft(t.line(lastComment), "# "))
	}
	if names == nil {
		t.reportNoHeader(key, searched, diags)
		return nil
	}
	t.warnOfRowsAbove(names, searched, diags)
	return names
}

// startsWithNumberColumn tells a header whose first column is named "#" from a comment.
func startsWithNumberColumn(line string) bool {
	return len(line) > 1 && line[0] == '#' && strings.IndexByte(separators, line[1]) >= 0
}

// warnOfRowsAbove catches a header that was sorted in among its rows, which would pass for a title.
func (t *Table) warnOfRowsAbove(names []string, searched []int, diags *diag.List) {
	above := t.Header.Line - 1
	if slices.Contains(searched, above) {
		cells, _ := splitLine(nil, t.line(above), t.separator)
		if filled := countFilled(cells); filled > 1 || len(names) == 1 && searched[0] < above {
			diags.Warnf(t.linePos(above), "this line is above the header, and is ignored; "+
				"move it below if it is a row, or start it with #")
		}
	}
}

func (t *Table) reportNoHeader(key string, searched []int, diags *diag.List) {
	if len(searched) == 0 {
		diags.Errorf(diag.Pos{File: t.File}, "the table is empty; it needs a header with a column named %s", key)
		return
	}
	line := searched[0]
	text := t.line(line)
	if len(text) > MaxLineSize {
		diags.Errorf(diag.Pos{File: t.File, Line: line}, "%s", lineTooLong)
		return
	}
	advice := "; add a first line that names the columns"
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return strings.ContainsRune(separators+`" `, r) })
	for _, word := range words {
		if word == key {
			advice = "; separate the columns with tabs, commas or semicolons, and write " + key + " alone in its cell"
			break
		}
		if diag.Suggest(word, slices.Values([]string{key})) != "" {
			advice = "; is " + diag.Quote(word) + " a misspelling of it?"
		}
	}
	diags.Errorf(t.linePos(line), "no header with a column named %s%s", key, advice)
}
