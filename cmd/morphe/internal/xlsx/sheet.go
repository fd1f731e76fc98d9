package xlsx

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// This file decides what becomes of the cells that are not plain text. That depends on the column: 3 is a good
// class, but as a word it may have been 003.

// A Feature is what a description says of a column.
type Feature struct {
	Name   string
	IsText bool     // its values are words
	Values []string // the values that the description names
}

const maxWarnings = 200

// A row is its cells that are not empty, from left to right.
type row []filledCell

type filledCell struct {
	column int // from 1
	text   string
}

// A sheet is the rows of a lexicon on their way to text.
type sheet struct {
	path     string
	rows     []row
	typed    []typedCell
	literal  map[int]bool // the rows whose first cell starts no comment, although it starts with #
	warnings []mfh.Diagnostic
}

func newSheet(path string, rows []row, typed []typedCell) *sheet {
	s := &sheet{path: path, rows: rows, typed: typed, literal: map[int]bool{}}
	for _, cell := range typed {
		if cell.column == 1 && (cell.kind == errorValue || cell.kind == prefixedText) {
			s.literal[cell.row] = true
		}
	}
	return s
}

func (s *sheet) lexicon(features func() []Feature) (*Lexicon, error) {
	table, err := s.text()
	if err != nil || len(s.typed) == 0 {
		return &Lexicon{Table: table}, err
	}
	headerRow, header := text.FindHeader(string(table), keyColumn)
	columns := columnFeatures(header, features())
	var lemmaless []int
	for _, cell := range s.typed {
		if cell.row <= headerRow || cell.row > len(s.rows) || s.isComment(cell.row) {
			continue
		}
		feature := columns[cell.column]
		switch {
		case feature == nil && cell.kind == errorValue:
			s.empty(cell) // the whole column is ignored, with a warning of its own
		case feature == nil:
		case cell.kind == prefixedText || cell.kind == mergedDown:
			s.warnOfText(cell)
		case feature.takes(cell.kind, s.shown(cell)):
		case feature.Name == keyColumn:
			s.warn(cell, "the row is left out: "+fault(cell.kind, s.shown(cell)))
			lemmaless = append(lemmaless, cell.row)
		default:
			s.warn(cell, "it is read as empty: "+fault(cell.kind, s.shown(cell)))
			s.empty(cell)
		}
	}
	for _, number := range lemmaless {
		s.rows[number-1] = nil
	}
	slices.SortStableFunc(s.warnings, func(a, b mfh.Diagnostic) int { return cmp.Compare(a.Line, b.Line) })
	table, err = s.text()
	return &Lexicon{table, s.warnings}, err
}

// columnFeatures gives the feature of each column that the lexicon uses, by its number from 1.
func columnFeatures(header []string, features []Feature) map[int]*Feature {
	features = append([]Feature{{Name: keyColumn, IsText: true}}, features...)
	names := make([]string, len(features))
	for i, feature := range features {
		names[i] = feature.Name
	}
	columns := map[int]*Feature{}
	for i, name := range text.MatchColumns(header, names) {
		if found := slices.Index(names, name); found >= 0 {
			columns[i+1] = &features[found]
		}
	}
	return columns
}

// takes reports whether a cell that is not text can be trusted as a value of the feature.
func (f *Feature) takes(kind cellKind, shown string) bool {
	if f.IsText || kind == errorValue || kind == formulaNotRun {
		return false
	}
	isWholeNumber := strings.Trim(shown, "0123456789") == ""
	isNamed := slices.ContainsFunc(f.Values, func(value string) bool { return strings.EqualFold(value, shown) })
	return kind == boolean || isWholeNumber || isNamed
}

func fault(kind cellKind, shown string) string {
	const advice = "; format the column as Text, and type the word again"
	switch kind {
	case errorValue:
		return text.ErrorValueMessage(diag.Clip(shown))
	case formulaNotRun:
		return "its formula has no saved value; open the workbook in a spreadsheet, and save it again"
	case boolean:
		return diag.Quote(shown) + " is stored as a boolean, not as text" + advice
	}
	return diag.Quote(shown) + " is stored as a number or a date, not as text" + advice
}

// warnOfText warns of text that is read as it is stored, but may not be all that its author meant.
func (s *sheet) warnOfText(cell typedCell) {
	shown := s.shown(cell)
	switch {
	case shown == "":
	case cell.kind == mergedDown:
		s.warn(cell, "it is merged with the cells below it, which are read as empty; unmerge them, and repeat "+diag.Quote(shown)+" in each")
	case !needsApostrophe(shown):
		s.warn(cell, "it is read as "+diag.Quote(shown)+", without the apostrophe that was typed first; if that is part of the word, type it twice")
	}
}

// needsApostrophe reports whether an apostrophe may have been typed only to keep a spreadsheet from converting a word.
func needsApostrophe(word string) bool {
	return !unicode.IsLetter([]rune(word)[0]) || strings.ContainsFunc(word, unicode.IsDigit) ||
		strings.EqualFold(word, "true") || strings.EqualFold(word, "false")
}

func (s *sheet) warn(cell typedCell, message string) {
	name, _ := excelize.CoordinatesToCellName(cell.column, cell.row)
	message = "cell " + name + ": " + message
	switch {
	case len(s.warnings) > maxWarnings:
		return
	case len(s.warnings) == maxWarnings:
		message = fmt.Sprintf("more than %d cells are not the text that was typed; the rest are not shown", maxWarnings)
	}
	s.warnings = append(s.warnings, mfh.Diagnostic{
		Position: mfh.Position{File: s.path, Line: cell.row, Column: cell.column}, Severity: mfh.SeverityWarning, Message: message,
	})
}

// find returns the text of a cell, or nil if it has none.
func (s *sheet) find(cell typedCell) *string {
	cells := s.rows[cell.row-1]
	i, found := slices.BinarySearchFunc(cells, cell.column, func(c filledCell, column int) int { return c.column - column })
	if !found {
		return nil
	}
	return &cells[i].text
}

func (s *sheet) shown(cell typedCell) string {
	if found := s.find(cell); found != nil {
		return *found
	}
	return ""
}

func (s *sheet) empty(cell typedCell) {
	if found := s.find(cell); found != nil {
		*found = ""
	}
}

func (s *sheet) isComment(number int) bool {
	first := s.shown(typedCell{row: number, column: 1})
	return strings.HasPrefix(first, "#") && !strings.ContainsAny(first, "\t\r\n") && (!s.literal[number] || strings.HasPrefix(first, "# "))
}

// text pads the rows to one width. As in Excel's own export, a note beside the table then makes an unnamed column,
// not a row that is too long.
func (s *sheet) text() ([]byte, error) {
	width := 0
	for _, cells := range s.rows {
		if len(cells) > 0 {
			width = max(width, cells[len(cells)-1].column)
		}
	}
	var table []byte
	for i, cells := range s.rows {
		column := 1
		for _, cell := range cells {
			table = append(table, strings.Repeat("\t", cell.column-column)...)
			column = cell.column
			if column == 1 && s.isComment(i+1) {
				table = append(table, cell.text...)
			} else {
				table = text.AppendCell(table, cell.text)
			}
		}
		if len(cells) > 0 {
			table = append(table, strings.Repeat("\t", width-column)...)
		}
		table = append(table, '\n')
		if len(table) > text.MaxFileSize {
			return nil, errTooLarge
		}
	}
	return table, nil
}
