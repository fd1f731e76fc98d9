package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/text"
)

// This file checks a sheet's XML. excelize's row reader gives only the text of each cell, and takes a fault for the
// end of the sheet. So one more pass over the XML finds the faults, and the cells that are not plain text.

// A cellKind says what a cell holds.
type cellKind uint8

const (
	plainText     cellKind = iota
	prefixedText           // typed behind an apostrophe, which is not stored with it
	mergedDown             // the top of several rows that are merged
	numberOrDate           // a date is a number with a format
	boolean                // TRUE or FALSE
	errorValue             // such as #N/A
	formulaNotRun          // a formula that was saved without its value
)

// A typedCell is a cell that is not plain text. Rows and columns count from 1.
type typedCell struct {
	row, column int
	kind        cellKind
}

type scanner struct {
	book        *excelize.File
	decoder     *xml.Decoder
	row, column int // of the last cell
	inRow       bool
	cells       []typedCell
}

// scanSheet returns the cells that are not plain text. A fault is a [*text.Error] whose line is the row.
func scanSheet(book *excelize.File, sheet string) ([]typedCell, error) {
	content, err := sheetXML(book, sheet)
	if err != nil {
		return nil, unreadable(err)
	}
	s := scanner{book: book, decoder: newDecoder(book, content)}
	if err := s.scan(); err != nil {
		if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(fault.Msg) // without its line, which is not the row
		}
		place := "in row"
		if !s.inRow {
			place = "after row"
		}
		return nil, &text.Error{Line: max(s.row, 1), Message: fmt.Sprintf(
			"the sheet %q is damaged %s %d (%v); let a spreadsheet repair the workbook, or export it again", sheet, place, s.row, err)}
	}
	return s.cells, nil
}

func (s *scanner) scan() error {
	for {
		token, err := s.decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch element := token.(type) {
		case xml.StartElement:
			err = s.start(element)
		case xml.EndElement:
			s.inRow = s.inRow && element.Name.Local != "row"
		}
		if err != nil {
			return err
		}
	}
}

func (s *scanner) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		return s.startRow(attribute(element, "r"))
	case "c":
		return s.readCell(element)
	case "mergeCell":
		s.addMerged(attribute(element, "ref"))
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *scanner) startRow(number string) error {
	row := s.row + 1
	if number != "" {
		var err error
		row, err = strconv.Atoi(number)
		if err != nil || row <= s.row || row > excelize.TotalRows {
			return fmt.Errorf("the next row has the number %.20q", number)
		}
	}
	s.row, s.column, s.inRow = row, 0, true
	return nil
}

// A cellElement is what decides the kind of a cell.
type cellElement struct {
	Name    string    `xml:"r,attr"`
	Type    string    `xml:"t,attr"`
	Style   int       `xml:"s,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
}

func (s *scanner) readCell(element xml.StartElement) error {
	var cell cellElement
	err := s.decoder.DecodeElement(&cell, &element)
	if err != nil {
		return err
	}
	column := s.column + 1
	if cell.Name != "" {
		column, _, err = excelize.CellNameToCoordinates(cell.Name)
		if err != nil || column <= s.column {
			return fmt.Errorf("the next cell has the name %.20q", cell.Name)
		}
	}
	s.column = column
	kind, err := s.kindOf(cell)
	if kind != plainText {
		s.cells = append(s.cells, typedCell{s.row, s.column, kind})
	}
	return err
}

func (s *scanner) kindOf(cell cellElement) (cellKind, error) {
	isEmpty := cell.Value == nil || *cell.Value == ""
	switch {
	case cell.Formula != nil && cell.Type != "inlineStr" && (cell.Value == nil || isEmpty && cell.Type != "str"):
		return formulaNotRun, nil
	case cell.Type == "e":
		return errorValue, nil
	case isEmpty && cell.Type != "inlineStr":
		return plainText, nil
	case cell.Type == "b":
		return boolean, nil
	case cell.Type == "" || cell.Type == "n" || cell.Type == "d":
		return numberOrDate, nil
	case cell.Type == "s" && !s.isSharedString(*cell.Value):
		return plainText, errors.New("the text of a cell is missing from the workbook")
	case s.hasQuotePrefix(cell.Style):
		return prefixedText, nil
	}
	return plainText, nil
}

// isSharedString relies on the rows having been read, which loads the shared strings.
func (s *scanner) isSharedString(index string) bool {
	i, err := strconv.Atoi(strings.TrimSpace(index))
	return err == nil && s.book.SharedStrings != nil && i >= 0 && i < len(s.book.SharedStrings.SI)
}

func (s *scanner) hasQuotePrefix(style int) bool {
	styles := s.book.Styles
	if styles == nil || styles.CellXfs == nil || style < 0 || style >= len(styles.CellXfs.Xf) {
		return false
	}
	prefix := styles.CellXfs.Xf[style].QuotePrefix
	return prefix != nil && *prefix
}

func (s *scanner) addMerged(area string) {
	first, last, _ := strings.Cut(area, ":")
	column, top, firstErr := excelize.CellNameToCoordinates(first)
	_, bottom, lastErr := excelize.CellNameToCoordinates(last)
	if firstErr == nil && lastErr == nil && bottom > top {
		s.cells = append(s.cells, typedCell{top, column, mergedDown})
	}
}

func newDecoder(book *excelize.File, content []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = book.CharsetReader
	return decoder
}

// sheetXML follows the package's relationships from its root to the workbook, and from there to a sheet.
func sheetXML(book *excelize.File, sheet string) ([]byte, error) {
	var id string
	for _, s := range book.WorkBook.Sheets.Sheet {
		if s.Name == sheet {
			id = s.ID
		}
	}
	workbook := related(book, "", func(r relationship) bool { return strings.HasSuffix(r.Type, "/officeDocument") })
	content := part(book, related(book, workbook, func(r relationship) bool { return r.ID == id }))
	if content == nil {
		return nil, fmt.Errorf("the sheet %q is missing", sheet)
	}
	return content, nil
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// related returns the name of the first part that a source part is related to in the way wanted, or "".
func related(book *excelize.File, source string, wanted func(relationship) bool) string {
	folder, name := path.Split(source)
	var list struct {
		Relationships []relationship `xml:"Relationship"`
	}
	if err := newDecoder(book, part(book, folder+"_rels/"+name+".rels")).Decode(&list); err != nil {
		return ""
	}
	for _, r := range list.Relationships {
		if !wanted(r) {
			continue
		}
		target := strings.ReplaceAll(r.Target, `\`, "/")
		if path.IsAbs(target) {
			return path.Clean(target)[1:]
		}
		return path.Join(folder, target)
	}
	return ""
}

func part(book *excelize.File, name string) []byte {
	stored, _ := book.Pkg.Load(name)
	content, _ := stored.([]byte)
	return content
}
