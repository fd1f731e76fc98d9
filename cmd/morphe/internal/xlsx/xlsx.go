// Package xlsx turns an Excel workbook into the text of a lexicon. It stands apart from the decoding layer so
// that programs which use the library do not link a spreadsheet reader.
package xlsx

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/text"
)

const (
	maxUnzipped = 256 << 20
	keyColumn   = "lemma"
	// headerRows is how many rows with content are searched for a header.
	headerRows = 20
)

var errTooLarge = errors.New("the sheet holds more than the limit of 64 MiB of text")

// ToTable returns the one visible sheet that has a lemma column as tab-separated text, in which the number of a
// line is that of its row. If no sheet has one, it returns the first, for the reader of the table to refuse.
func ToTable(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	table, err := convert(file)
	if err != nil {
		return nil, &text.Error{Name: path, Message: err.Error()}
	}
	return table, nil
}

func convert(file *os.File) (table []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			table, err = nil, unreadable(fmt.Errorf("%v", cause))
		}
	}()
	if info, err := file.Stat(); err == nil && info.Size() > text.MaxFileSize {
		return nil, errors.New("the workbook is larger than the limit of 64 MiB")
	}
	// With both limits the same, nothing is unzipped into temporary files.
	book, err := excelize.OpenReader(file, excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		if strings.Contains(err.Error(), "unzip size") {
			return nil, errors.New("the workbook unzips to more than the limit of 256 MiB; save the lexicon's sheet as CSV")
		}
		return nil, unreadable(err)
	}
	defer book.Close()
	sheet, err := chooseSheet(book)
	if err != nil {
		return nil, err
	}
	return sheetText(book, sheet)
}

func unreadable(cause error) error {
	return fmt.Errorf("cannot be read as an .xlsx workbook (%w); save it again as one, without a password, or as CSV", cause)
}

func chooseSheet(book *excelize.File) (string, error) {
	var visible, lexicons []string
	for _, sheet := range book.GetSheetList() {
		if shown, err := book.GetSheetVisible(sheet); err == nil && !shown {
			continue
		}
		visible = append(visible, sheet)
		if hasHeader(book, sheet) {
			lexicons = append(lexicons, sheet)
		}
	}
	switch {
	case len(lexicons) == 1:
		return lexicons[0], nil
	case len(lexicons) > 1:
		return "", fmt.Errorf("the sheets %q and %q both have a %s column; hide all but one, or save each as a file of its own",
			lexicons[0], lexicons[1], keyColumn)
	case len(visible) == 0:
		return "", errors.New("the workbook has no visible sheet")
	}
	return visible[0], nil
}

func hasHeader(book *excelize.File, sheet string) bool {
	found, searched := false, 0
	// A sheet that cannot be read, such as a chart, is no lexicon.
	_ = eachRow(book, sheet, func(cells []string) bool {
		found = slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(text.Clean(cell), keyColumn) })
		if len(cells) > 0 && !strings.HasPrefix(cells[0], "#") {
			searched++
		}
		return !found && searched < headerRows
	})
	return found
}

func sheetText(book *excelize.File, sheet string) ([]byte, error) {
	var lines [][]byte
	var widths []int
	size, widest := 0, 0
	err := eachRow(book, sheet, func(cells []string) bool {
		line := rowText(cells)
		lines, widths = append(lines, line), append(widths, len(cells))
		size, widest = size+len(line)+1, max(widest, len(cells))
		return size <= text.MaxFileSize
	})
	if err != nil {
		return nil, unreadable(err)
	}
	var table []byte
	for i, line := range lines {
		table = append(table, line...)
		// As in Excel's own export, a note beside the table makes an unnamed column, not a row that is too long.
		if widths[i] > 0 {
			table = append(table, strings.Repeat("\t", widest-widths[i])...)
		}
		table = append(table, '\n')
		if len(table) > text.MaxFileSize {
			return nil, errTooLarge
		}
	}
	return table, nil
}

func rowText(cells []string) []byte {
	var line []byte
	for i, cell := range cells {
		if i > 0 {
			line = append(line, '\t')
		}
		if i == 0 && strings.HasPrefix(cell, "#") && !strings.ContainsAny(cell, "\t\r\n") {
			line = append(line, cell...) // a comment stays one
		} else {
			line = text.AppendCell(line, cell)
		}
	}
	return line
}

// eachRow visits every row from the first, empty ones too, while visit returns true.
func eachRow(book *excelize.File, sheet string, visit func(cells []string) bool) error {
	rows, err := book.Rows(sheet)
	if err != nil {
		return err
	}
	defer rows.Close()
	for number := 1; rows.Next(); number++ {
		if number > excelize.TotalRows {
			return excelize.ErrMaxRows
		}
		cells, err := rows.Columns()
		if err != nil || !visit(cells) {
			return err
		}
	}
	return rows.Error()
}
