package syntax

import (
	"strings"

	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

func (c *cursor) valuesDecl() Decl {
	return &ValuesDecl{c.at(), c.name("the set's name"), c.values()}
}

// (morph-table PARENT (FEATURE...) [:across (FEATURE TEST...)] [:name RULE] [POSITION] ROW...)
func (c *cursor) tableDecl() Decl {
	d := &TableDecl{At: c.at(), Parent: c.name("the parent (* for the root)")}
	features := c.element("(FEATURE...)")
	d.Features = append([]Name{features.name("a feature")}, features.names("a feature")...)
	var rows []sexpr.Node // they are read last, since the slots give their shape
	for c.more() {
		switch n := c.peek(); {
		case isPosition(n):
			if d.Position.Kind != Unplaced {
				c.diags.Errorf(c.Pos(n), "the table's position is given twice")
			}
			d.Position = c.position()
		case n.IsKeyword():
			c.tableSlot(d)
		default:
			rows = append(rows, c.expect("a row in parentheses", n.Kind == sexpr.List))
		}
	}
	if c.failed || features.failed {
		return d
	}
	shape := "(" + strings.Join(d.rowShape(), " ") + ")"
	for _, n := range rows {
		if row, ok := c.open(n, shape).row(d); ok {
			d.Rows = append(d.Rows, row)
		}
	}
	if rows == nil {
		c.expect("a row", false)
	}
	if !c.checkTable(d, c.file) {
		d.Rows = nil
	}
	return d
}

func (c *cursor) tableSlot(d *TableDecl) {
	switch c.slot(":across", ":name", ":first", ":last") {
	case ":across":
		columns := c.element("(FEATURE TEST...)")
		d.Across = columns.name("a feature")
		d.Columns = []Piece{columns.tableTest(d.Across)}
		for columns.more() {
			d.Columns = append(d.Columns, columns.tableTest(d.Across))
		}
		c.failed = c.failed || columns.failed
	case ":name":
		d.Rule = c.name("the rule's name")
	default:
		c.failed = true // the slot may be a misspelt :across, without which no row has the right length
	}
}

func (c *cursor) tableTest(feature Name) Piece { return c.test(feature, `(*matches* "PATTERN")`) }

// ROW = (TEST... CELL... [:allomorph (A-SLOT...)] [:rules (R-SLOT...)])
func (c *cursor) row(d *TableDecl) (*Row, bool) {
	row := &Row{At: c.at()}
	length := 0
	for length < len(c.items) && !c.items[length].IsKeyword() {
		length++
	}
	if !c.checkRowLength(d, row.Pos, length) {
		return nil, false
	}
	for _, feature := range d.Features {
		row.Tests = append(row.Tests, c.tableTest(feature))
	}
	for range length - len(d.Features) {
		row.Cells = append(row.Cells, c.cell())
	}
	var slots FormDecl
	for c.more() {
		c.formSlot(&slots, ":allomorph", ":rules")
	}
	row.Allomorph, row.Rules = slots.Allomorph, slots.Rules
	return row, !c.failed
}

// CELL = "SUFFIX" | ("PREFIX" "SUFFIX") | OP | (OP...) | CLAUSE | (CLAUSE...) | - | NAME
func (c *cursor) cell() *Cell {
	n := c.peek()
	cell := &Cell{At: At{c.Pos(n)}}
	switch {
	case n.Kind == sexpr.String:
		cell.Suffix = c.text("a suffix").Text
	case n.Symbol() == NoCell:
		c.next()
		cell.Kind = MissingCell
	case len(n.Items) == 0:
		cell.Kind, cell.Source = SharedCell, c.name(`a cell such as "SUFFIX"`)
	case len(n.Items) > 1 && n.Items[0].Kind == sexpr.String && n.Items[1].Kind == sexpr.String:
		affixes := c.inner(`("PREFIX" "SUFFIX")`)
		cell.Prefix, cell.Suffix = affixes.text("a prefix").Text, affixes.text("a suffix").Text
		affixes.end()
	default:
		cell.Kind, cell.Clauses = ClauseCell, c.cellClauses(cell.At)
	}
	return cell
}

// cellClauses reads a clause or an operation, or a list of either.
func (c *cursor) cellClauses(at At) (clauses []*Clause) {
	n := c.next()
	list := c.open(n, "(CLAUSE...) or (OP...)")
	if !isListOfLists(n) {
		list.items = []sexpr.Node{n}
	}
	if isClause(list.peek()) {
		for list.more() {
			clauses = append(clauses, list.clause())
		}
		return clauses
	}
	clause := &Clause{At: at, Pattern: String{Pos: at.Pos}}
	for list.more() {
		clause.Ops = append(clause.Ops, list.op())
	}
	return []*Clause{clause}
}

func isClause(n sexpr.Node) bool {
	return len(n.Items) > 0 && (n.Items[0].Kind == sexpr.String || n.Items[0].IsKeyword() && n.Head() != ":op")
}
