package text

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

var (
	errNoLemma       = errors.New("the lemma is empty")
	errNoWord        = errors.New("the word is empty")
	errNoFeatures    = errors.New("the row has one cell; give the features in a cell of their own, as in lemma⇥features")
	errShortForms    = errors.New("the row needs three cells: the lemma, the form and the features, with tabs between")
	errSeveralWords  = errors.New("the row has several cells; give one word a line, or a header with a column named word")
	errSpaces        = errors.New("the cells seem to be separated by spaces; put a tab between them")
	errUnclosedQuote = errors.New("a quote opens a cell and is not closed on its line; close it, and remove any line break from the cell")
)

// parse fills record from a line, and reports whether the line is a row.
func (d *dialect) parse(line string, record *Record) bool {
	if d.layout == Prose {
		record.Given = line
		return true
	}
	if d.layout == Requests && isStructure(line) {
		record.Structure = Clean(strings.TrimRight(line, separators+" "))
		return true
	}
	var buffer [6]string
	separator := d.separatorOf(line)
	all, unclosed := splitLine(buffer[:0], line, separator)
	cells := withoutEmptyEnd(all)
	switch {
	case len(cells) == 0 || isQuotedComment(cells):
		return false
	case d.layout == Requests && len(cells) == 1 && strings.HasPrefix(cells[0], "(("):
		record.Structure = cells[0]
		return true
	case d.header != nil:
		if slices.EqualFunc(cells, d.header.names, strings.EqualFold) {
			return false
		}
		d.header.fill(record, cells, separator)
		if len(all) == 1 && d.layout != Words {
			record.Err = errNoFeatures
		}
	case d.layout == Words:
		record.Form = cells[0]
		if len(cells) > 1 {
			record.Err = errSeveralWords
		}
	case len(cells) == 1 && isEmptyRow(line), isLaterHeader(cells):
		return false
	default:
		if separator == ';' {
			cells = d.joinBundle(cells, line)
		}
		d.fillInOrder(record, cells, len(all))
		if d.separator == 0 && separator != '\t' && endsInFeatures(record.Lemma) {
			record.Err = errSpaces
		}
		if strings.IndexByte(record.Lemma, ';') >= 0 && looksLikeBundle(record.Lemma) && !looksLikeFeatures(record.Features) {
			record.Err = strayFeatures(record.Lemma, "lemma")
		}
	}
	switch {
	case isErrorValue(record.Lemma):
		record.Err = errors.New(ErrorValueMessage(record.Lemma))
	case d.layout != Requests && isErrorValue(record.Form):
		record.Err = errors.New(ErrorValueMessage(record.Form))
	case unclosed && (separator != '\t' || record.Err != nil):
		record.Err = errUnclosedQuote
	case d.layout == Words:
		d.finishWord(record, line, separator)
	case record.Lemma == "":
		record.Err = errNoLemma
	}
	return true
}

// isStructure tells a feature structure from a row whose lemma starts with a bracket.
func isStructure(line string) bool {
	line = skipSpaces(line)
	if line == "" || line[0] != '(' {
		return false
	}
	return strings.HasPrefix(strings.TrimLeft(line[1:], " \t"), "(") || !strings.Contains(strings.TrimRight(line, " \t"), "\t")
}

// isLaterHeader recognises the header of a file that was appended to one without.
func isLaterHeader(cells []string) bool {
	return len(cells[0]) == len("lemma") && strings.EqualFold(cells[0], "lemma") &&
		isNameIn(featuresNames, cells[len(cells)-1])
}

// endsInFeatures catches the row "go V;PST", whose first cell would otherwise be "go V".
func endsInFeatures(lemma string) bool {
	i := strings.LastIndexByte(lemma, ' ')
	return i >= 0 && looksLikeFeatures(lemma[i+1:])
}

func looksLikeBundle(cell string) bool {
	first, _, _ := strings.Cut(cell, ";")
	return looksLikeFeatures(first)
}

func cellAt(cells []string, place int) string {
	if place < 0 || place >= len(cells) {
		return ""
	}
	return cells[place]
}

func (h *header) fill(record *Record, cells []string, separator byte) {
	record.Lemma, record.Form = cellAt(cells, h.lemma), cellAt(cells, h.form)
	record.Features, record.Extra = cellAt(cells, h.features), cellAt(cells, h.extra)
	named := len(h.names)
	switch {
	case len(cells) <= named:
	case separator == ';' && h.features == named-1:
		record.Features = strings.Join(cells[h.features:], ";")
	case len(cells) > h.width && separator == '\t' && named == 3 && h.form >= 0 && len(cells) == 4:
		record.Extra = cells[named]
	case len(cells) > h.width || separator != '\t':
		record.Err = fmt.Errorf("the row has %d cells, but the header names %d; put quotes around a cell that holds a %s",
			len(cells), named, separatorName(separator))
	}
}

// joinBundle puts together the tags of a bundle that stands unquoted in a row of semicolons. In a request it
// starts at the second cell, unless that is empty: a form taken for a tag is refused, but a tag taken for a
// form would be ignored.
func (d *dialect) joinBundle(cells []string, line string) []string {
	first := 2
	if d.layout == Requests && cellAt(cells, 1) != "" {
		first = 1
	}
	if len(cells) <= first+1 || rawCell(line, ';', 2).quoted || first == 1 && rawCell(line, ';', 1).quoted {
		return cells
	}
	cells[first] = strings.Join(cells[first:], ";")
	return cells[:first+1]
}

// fillInOrder reads the cells of a row without a header; written counts the empty ones at its end too.
func (d *dialect) fillInOrder(record *Record, cells []string, written int) {
	record.Lemma = cells[0]
	if d.layout == Requests && len(cells) <= 2 {
		record.Features = cellAt(cells, 1)
		if written < 2 {
			record.Err = errNoFeatures
		}
		return
	}
	record.Form, record.Features, record.Extra = cellAt(cells, 1), cellAt(cells, 2), cellAt(cells, 3)
	if d.tagsFirst {
		record.Form, record.Features = record.Features, record.Form
	}
	switch {
	case written < 3:
		record.Err = errShortForms
	case d.layout == Requests && formHoldsFeatures(record):
		record.Err = strayFeatures(record.Form, "form")
	case strings.Contains(record.Extra, "=") && strings.Contains(record.Features, "="):
		record.Err = strayFeatures(record.Extra, "fourth column")
	}
}

func formHoldsFeatures(record *Record) bool {
	return strings.IndexByte(record.Form, '=') >= 0 && strings.IndexByte(record.Features, '=') >= 0 ||
		strings.IndexByte(record.Form, ';') >= 0 && strings.IndexByte(record.Features, ';') < 0
}

func strayFeatures(cell, place string) error {
	return fmt.Errorf("%s looks like features, but stands in the place of the %s; "+
		"put all the features in one cell, or add a header that names the columns", diag.Quote(cell), place)
}

func (d *dialect) finishWord(record *Record, line string, separator byte) {
	place := 0
	if d.header != nil {
		place = d.header.form
	}
	record.Given = record.Form
	if line != record.Form {
		record.Given = strings.TrimSpace(rawCell(line, separator, place).value)
	}
	if record.Form == "" && record.Err == nil {
		record.Err = errNoWord
	}
}

func rawCell(line string, separator byte, place int) scannedCell {
	for ; ; place-- {
		cell := scanCell(line, len(line), separator)
		if place == 0 {
			return cell
		}
		if cell.end == len(line) {
			return scannedCell{}
		}
		line = line[cell.end+1:]
	}
}
