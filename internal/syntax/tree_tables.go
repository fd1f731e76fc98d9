package syntax

// This file is the part of the tree that is shorthand: Expand writes it out in terms of the rest.

// AnyValue stands for no test in a table, and NoCell for a place in it that has no node.
const (
	AnyValue = "*"
	NoCell   = "-"
)

// A TableDecl is morph-table.
type TableDecl struct {
	At
	Parent   Name
	Features []Name  // those that the rows test
	Across   Name    // the feature that the columns test
	Columns  []Piece // none without Across
	Rule     Name
	Position Position
	Rows     []*Row
}

// A Row is one line of a table. Its slots go to each of its cells.
type Row struct {
	At
	Tests     []Piece // one for each feature of the table
	Cells     []*Cell // one for each column, or just one
	Allomorph *AllomorphSlots
	Rules     RuleSlots
}

// A CellKind says what a cell of a table holds.
type CellKind int

// The kinds of cell. The comments name the fields of Cell that each one uses.
const (
	AffixCell   CellKind = iota // Prefix, Suffix
	ClauseCell                  // Clauses; operations alone are one clause without a pattern
	SharedCell                  // Source
	MissingCell                 // none
)

// A Cell is what a table says of one form.
type Cell struct {
	At
	Kind           CellKind
	Prefix, Suffix string
	Clauses        []*Clause
	Source         Name // a row, a column or a cell of the same table, or any node
}

// A ValuesDecl is morph-values.
type ValuesDecl struct {
	At
	Name   Name
	Values []Value // a symbol may name another set
}
