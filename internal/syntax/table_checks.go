package syntax

// This file holds the checks of a table that both front ends make.

import (
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

const (
	maxColumns = 256
	// cellSize is what a cell counts towards MaxSize besides its name: about the text of its form and its rule.
	cellSize = 256
)

// rowShape names the items of a row, for messages.
func (d *TableDecl) rowShape() []string {
	const mostNamed = 8
	var words []string
	for _, feature := range d.Features[:min(len(d.Features), mostNamed)] {
		words = append(words, strings.ToUpper(diag.Clip(feature.Text)))
	}
	if len(d.Features) > mostNamed {
		words = append(words, "…")
	}
	if len(d.Columns) > 1 {
		return append(words, "CELL...")
	}
	return append(words, "CELL")
}

func (c checker) checkRowLength(d *TableDecl, pos diag.Pos, length int) bool {
	cells := max(len(d.Columns), 1)
	if length != len(d.Features)+cells {
		c.diags.Errorf(pos, "a row of this table has %d items (%s), but this one has %d; %s stands for any value, and %s for no cell",
			len(d.Features)+cells, strings.Join(d.rowShape(), " "), length, AnyValue, NoCell)
		return false
	}
	return true
}

// checkTable reports a feature that is named twice, and a table that would be too large once written out. Each cell
// repeats the tests of its row and its column, so that size is not bounded by the table's own.
func (c checker) checkTable(d *TableDecl, file *File) bool {
	seen := map[string]bool{d.Across.Text: true}
	for _, feature := range d.Features {
		if seen[feature.Text] && feature.Given() {
			c.diags.Errorf(feature.Pos, "the table names the feature %s twice", diag.Clip(feature.Text))
		}
		seen[feature.Text] = true
	}
	if len(d.Columns) > maxColumns {
		c.diags.Errorf(d.Across.Pos, "the table has more columns than the limit of %d", maxColumns)
		return false
	}
	columnsSize := piecesSize(d.Columns)
	for _, row := range d.Rows {
		file.expansion += len(row.Cells)*(cellSize+len(d.Parent.Text)+piecesSize(row.Tests)) + columnsSize
		if file.expansion > MaxSize {
			c.diags.Errorf(d.Pos, "with its tables written out, the file is larger than the limit of %d MiB", MaxSize>>20)
			return false
		}
	}
	return true
}

func piecesSize(pieces []Piece) (size int) {
	const punctuation = 4
	for _, piece := range pieces {
		size += len(piece.Feature.Text) + punctuation
		for _, value := range piece.Values {
			size += len(value.Text) + punctuation
		}
	}
	return size
}
