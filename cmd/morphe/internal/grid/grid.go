// Package grid lays a paradigm out as a grammar book's tables, for the terminal and the workbench alike.
//
// Agreement features go down. Each combination of the other features is a column, and columns that have the same
// kinds of row make a table. A table that is too wide is split, by voice or mood for instance. The package knows the
// usual names of features (roles.go) and no language; any other feature is placed by where the hierarchy tests it.
package grid

import (
	"slices"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
	"github.com/imorphe/morphe/mfh"
)

// A Paradigm is a lemma's cells, each in exactly one table.
type Paradigm struct {
	Lemma       string   `json:"lemma"`
	Common      []string `json:"common"` // the values that every cell has
	RightToLeft bool     `json:"rightToLeft"`
	Tables      []Table  `json:"tables"`
}

// A Table has headings, each a list of values from the outermost in. A plain list has one column, without a heading.
type Table struct {
	Title   []string   `json:"title"`
	Columns [][]string `json:"columns"`
	Rows    []Row      `json:"rows"`
}

// A Row has a label for each feature that goes down, and a cell for each column, or nil where there is no form.
// A cell that does not make the distinction between neighbouring rows stands in each of them.
type Row struct {
	Labels []string `json:"labels"`
	Cells  []*Cell  `json:"cells"`
}

// A Cell is one place in a paradigm.
type Cell struct {
	Features string   `json:"features"`
	Forms    []string `json:"forms"` // the main one first

	values []string // beside the description's features
}

// Cells returns a lemma's cells in hierarchy order, with their main forms or all of them.
func Cells(d *mfh.Description, lemma string, asked mfh.Features, all bool) ([]*Cell, error) {
	var cells []*Cell
	features := d.Features()
	err := d.NewGenerator().Paradigm(lemma, asked, all, func(cell mfh.Features, _ int, form []byte) {
		if len(cells) == 0 || cells[len(cells)-1].Features != cell.String() {
			values := make([]string, len(features))
			for i, feature := range features {
				values[i] = cell.Get(feature.Name)
			}
			cells = append(cells, &Cell{Features: cell.String(), values: values})
		}
		last := cells[len(cells)-1]
		last.Forms = append(last.Forms, string(form))
	})
	if err != nil {
		return nil, err
	}
	return cells, nil
}

// Arrange lays out what Cells returned.
func Arrange(d *mfh.Description, lemma string, cells []*Cell) Paradigm {
	a := newArranger(d.Features())
	p := Paradigm{Lemma: lemma, Common: []string{}, Tables: []Table{}}
	if len(cells) == 0 {
		return p
	}
	free := varying(cells, a.all())
	fixed := without(a.all(), free)
	inflectional := slices.DeleteFunc(slices.Clone(fixed), func(f int) bool { return !a.features[f].MakesCells })
	p.Common = a.labels(cells[0], slices.Concat(inflectional, without(fixed, inflectional)))
	p.RightToLeft = slices.ContainsFunc(cells, func(c *Cell) bool { return terminal.RightToLeft(c.Forms[0]) })
	for _, part := range groupBy(cells, a.withRole(free, partOfSpeech)) {
		p.Tables = append(p.Tables, a.arrangePart(part, free)...)
	}
	return p
}

// Part returns some neighbouring columns as a table of their own, without the rows that are empty there.
func (t Table) Part(from, to int) Table {
	part := Table{Title: t.Title, Columns: t.Columns[from:to]}
	for _, row := range t.Rows {
		if cells := row.Cells[from:to]; slices.ContainsFunc(cells, func(c *Cell) bool { return c != nil }) {
			part.Rows = append(part.Rows, Row{row.Labels, cells})
		}
	}
	return part
}

// split cuts the table into so many parts of nearly equal width.
func (t Table) split(parts int) []Table {
	tables, columns := make([]Table, parts), len(t.Columns)
	for i := range tables {
		tables[i] = t.Part((i*columns+parts-1)/parts, ((i+1)*columns+parts-1)/parts)
	}
	return tables
}
