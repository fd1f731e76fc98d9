package syntax

import (
	"slices"

	"gopkg.in/yaml.v3"
)

var (
	tableKeys = []string{"table", "parent", "across", "rule", "position", "rows"}
	rowKeys   = []string{"row", "allomorph", "rules", "use", "borrow", "cancel", "positions"}
)

func (p *yamlParser) valuesDecl(e entry) Decl {
	return &ValuesDecl{p.at(e.key), p.name(e.key, "the set's name"), p.values(e.value)}
}

// table declares a table, which stands among forms. The parent is nil at the top of the file.
func (p *yamlParser) table(n *yaml.Node, parent *Name) {
	o := p.object(n, "a table", tableKeys...)
	d := &TableDecl{At: p.at(n), Parent: o.parent(parent), Rule: p.name(o.get("rule"), "the rule's name"), Position: p.position(o.get("position"))}
	d.Features = p.names(p.some(o.need("table"), "a feature"), "a feature")
	across := o.get("across")
	if across != nil {
		p.columns(d, across)
	}
	rows := o.need("rows")
	if o.faulty || d.Features == nil || across != nil && d.Columns == nil {
		return // the length of a row is not known
	}
	if rows != nil && (rows.Kind != yaml.SequenceNode || len(rows.Content) == 0) {
		p.diags.Errorf(p.pos(rows), `a table needs a list of rows, each after "- "`)
		return
	}
	for _, item := range p.items(rows) {
		if row, ok := p.row(d, item); ok {
			d.Rows = append(d.Rows, row)
		}
	}
	if p.checkTable(d, p.file) {
		p.declare(d)
	}
}

// across: {FEATURE: [TEST...]}
func (p *yamlParser) columns(d *TableDecl, n *yaml.Node) {
	if n.Kind != yaml.MappingNode || len(p.entries(n, "")) != 1 {
		p.diags.Errorf(p.pos(n), "across takes one feature with a test for each column, as in {number: [sg, pl]}")
		return
	}
	e := p.entries(n, "")[0]
	d.Across = p.name(e.key, "a feature")
	for _, item := range p.some(e.value, "a value") {
		d.Columns = append(d.Columns, p.test(d.Across, item))
	}
}

// row = [TEST..., CELL...] | {row: [TEST..., CELL...], SLOT: ...}
func (p *yamlParser) row(d *TableDecl, n *yaml.Node) (*Row, bool) {
	row := &Row{At: p.at(n)}
	if n.Kind == yaml.MappingNode {
		o := p.object(n, "a row with slots", rowKeys...)
		n, row.Allomorph, row.Rules = o.need("row"), p.allomorphSlots(o.get("allomorph")), o.ruleSlots()
	}
	if n != nil && n.Kind != yaml.SequenceNode {
		p.mismatch(n, "a row such as [VALUE, SUFFIX]")
		return nil, false
	}
	items := p.items(n)
	if n == nil || !p.checkRowLength(d, row.Pos, len(items)) {
		return nil, false
	}
	for i, feature := range d.Features {
		row.Tests = append(row.Tests, p.test(feature, items[i]))
	}
	for _, item := range items[len(d.Features):] {
		row.Cells = append(row.Cells, p.cell(item))
	}
	return row, true
}

// CELL = SUFFIX | [PREFIX, SUFFIX] | '-' | {same: NAME} | OP | CLAUSE | {clauses: [CLAUSE...]}
func (p *yamlParser) cell(n *yaml.Node) *Cell {
	cell := &Cell{At: p.at(n), Kind: ClauseCell}
	switch {
	case isWord(n, NoCell):
		cell.Kind = MissingCell
	case n.Kind == yaml.ScalarNode:
		cell.Kind, cell.Suffix = AffixCell, p.text(n, "a suffix").Text
	case n.Kind == yaml.SequenceNode:
		cell.Kind = AffixCell
		if len(n.Content) != 2 || slices.ContainsFunc(n.Content, func(item *yaml.Node) bool { return follow(item).Kind != yaml.ScalarNode }) {
			p.diags.Errorf(cell.Pos, "a list in a cell is [PREFIX, SUFFIX]; for others write {do: [OPERATION, ...]} or {clauses: [CLAUSE, ...]}")
			break
		}
		cell.Prefix, cell.Suffix = p.text(follow(n.Content[0]), "a prefix").Text, p.text(follow(n.Content[1]), "a suffix").Text
	case p.hasKey(n, "same"):
		cell.Kind, cell.Source = SharedCell, p.name(p.object(n, "a cell", "same").get("same"), "a row, a column or a node")
		if cell.Source.Text == NoCell {
			cell.Kind, cell.Source = MissingCell, Name{}
		}
	case p.hasKey(n, "clauses"):
		for _, item := range p.some(p.object(n, "a cell", "clauses").get("clauses"), "a clause") {
			cell.Clauses = append(cell.Clauses, p.clause(item))
		}
	case p.hasKey(n, operatorKeys...):
		cell.Clauses = []*Clause{{At: cell.At, Pattern: String{Pos: cell.Pos}, Ops: []*Op{p.op(n)}}}
	default:
		cell.Clauses = []*Clause{p.clause(n)}
	}
	return cell
}
