package xlsx

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/text"
)

// textFormat is the number format Text, under which a spreadsheet converts nothing, even after an edit.
const textFormat = 49

var errTooManyRows = errors.New("the table has more than a sheet's limit of 1,048,576 rows; write it to a .tsv file")

// WriteTable writes a workbook with the tab-separated rows that write produces. Every cell is text.
func WriteTable(w io.Writer, write func(io.Writer) error) error {
	book := excelize.NewFile()
	defer book.Close()
	rows, err := newRowWriter(book)
	if err != nil {
		return err
	}
	if err := write(rows); err != nil {
		return err
	}
	if err := rows.stream.Flush(); err != nil {
		return err
	}
	return book.Write(w)
}

// A rowWriter adds each whole line that it is given to a sheet.
type rowWriter struct {
	stream                   *excelize.StreamWriter
	textStyle, prefixedStyle int
	rows                     int
	unfinished               []byte // the start of a line
}

func newRowWriter(book *excelize.File) (*rowWriter, error) {
	style, err := book.NewStyle(&excelize.Style{NumFmt: textFormat})
	if err != nil {
		return nil, err
	}
	// excelize has no option for the apostrophe that marks a cell as literal.
	formats := book.Styles.CellXfs
	prefixed := formats.Xf[style]
	prefixed.QuotePrefix = new(true)
	formats.Xf = append(formats.Xf, prefixed)
	formats.Count = len(formats.Xf)
	stream, err := book.NewStreamWriter(book.GetSheetName(0))
	return &rowWriter{stream: stream, textStyle: style, prefixedStyle: len(formats.Xf) - 1}, err
}

func (w *rowWriter) Write(data []byte) (int, error) {
	for line := range bytes.Lines(data) {
		w.unfinished = append(w.unfinished, line...)
		whole, isWhole := bytes.CutSuffix(w.unfinished, []byte("\n"))
		if !isWhole {
			break
		}
		if err := w.addRow(text.SplitRow(string(whole))); err != nil {
			return 0, err
		}
		w.unfinished = w.unfinished[:0]
	}
	return len(data), nil
}

func isOutsideXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func (w *rowWriter) addRow(cells []string) error {
	if w.rows == excelize.TotalRows {
		return errTooManyRows
	}
	w.rows++
	values := make([]any, len(cells))
	for i, cell := range cells {
		switch {
		case cell == "":
		case len(cell) > excelize.TotalCellChars && len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars:
			return fmt.Errorf("row %d has a cell past a sheet's limit of 32,767 characters; write the table to a .tsv file", w.rows)
		case strings.ContainsFunc(cell, isOutsideXML):
			return fmt.Errorf("row %d has a control character, which a workbook cannot hold; write the table to a .tsv file", w.rows)
		case strings.HasPrefix(cell, "#"): // otherwise it would be read back as a comment
			values[i] = excelize.Cell{StyleID: w.prefixedStyle, Value: cell}
		default:
			values[i] = excelize.Cell{StyleID: w.textStyle, Value: cell}
		}
	}
	return w.stream.SetRow(fmt.Sprintf("A%d", w.rows), values)
}
