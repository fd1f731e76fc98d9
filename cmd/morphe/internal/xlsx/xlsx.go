// Package xlsx reads a lexicon from an Excel workbook, and writes tables as workbooks. It stands apart from the
// decoding layer so that programs which use the library do not link a spreadsheet library.
package xlsx

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

const (
	maxUnzipped = 256 << 20
	keyColumn   = "lemma"
	// headerRows is how many rows with content are searched for a header.
	headerRows = 20
)

var errTooLarge = errors.New("the sheet holds more than the limit of 64 MiB of text")

// A Lexicon is a sheet as tab-separated text, in which the number of a line is that of its row.
type Lexicon struct {
	Table    []byte
	Warnings []mfh.Diagnostic // of the cells that are not the text that was typed
}

// IsWorkbook reports whether a file of this name is read and written as a workbook.
func IsWorkbook(name string) bool { return strings.EqualFold(filepath.Ext(name), ".xlsx") }

// ReadLexicon reads the one visible sheet that has a lemma column. If no sheet has one, it reads the first, for the
// reader of the table to refuse. It asks for the description's features only if some cell is not plain text.
func ReadLexicon(path string, features func() []Feature) (*Lexicon, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	lexicon, err := convert(file, features)
	if fault, ok := errors.AsType[*text.Error](err); ok {
		fault.Name = path
		return nil, fault
	}
	if err != nil {
		return nil, &text.Error{Name: path, Message: err.Error()}
	}
	return lexicon, nil
}

func convert(file *os.File, features func() []Feature) (lexicon *Lexicon, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			lexicon, err = nil, unreadable(fmt.Errorf("%v", cause))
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
	name, err := chooseSheet(book)
	if err != nil {
		return nil, err
	}
	rows, rowsErr := readRows(book, name)
	if errors.Is(rowsErr, errTooLarge) {
		return nil, rowsErr
	}
	// The scan knows the row of a fault in the sheet, so its error comes first.
	cells, err := scanSheet(book, name)
	if err != nil {
		return nil, err
	}
	if rowsErr != nil {
		return nil, unreadable(rowsErr)
	}
	return newSheet(file.Name(), rows, cells).lexicon(features)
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

// readRows returns the text of each cell, as a spreadsheet shows it.
func readRows(book *excelize.File, name string) ([]row, error) {
	var rows []row
	size := 0
	err := eachRow(book, name, func(cells []string) bool {
		var filled row
		for i, cell := range cells {
			if cell != "" {
				filled = append(filled, filledCell{i + 1, cell})
			}
			size += len(cell) + 1
		}
		rows = append(rows, filled)
		return size <= text.MaxFileSize
	})
	if size > text.MaxFileSize {
		return nil, errTooLarge
	}
	return rows, err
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
