package symbols

// This file records the names in a morph-table. A cell is named after its table's parent and the values that it tests,
// so a use of the name present.1.sg is also a use of the node present and of two values.

import (
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

func (t *Table) table(d *syntax.TableDecl, cells []*syntax.FormDecl) {
	if d.Parent.Pos != d.Pos { // in YAML, a parent may follow from the nesting
		t.node(d.Parent)
	}
	for _, name := range d.Features {
		t.feature(name)
	}
	t.feature(d.Across)
	t.ruleName(d.Parent.Text, d.Rule, true)
	t.ruleName(d.Parent.Text, d.Position.Anchor, false)
	for i := range d.Columns {
		t.piece(&d.Columns[i])
	}
	shared := map[diag.Pos]string{}
	for _, row := range d.Rows {
		for i := range row.Tests {
			t.piece(&row.Tests[i])
		}
		for _, cell := range row.Cells {
			if cell.Kind == syntax.SharedCell {
				shared[cell.Source.Pos] = cell.Source.Text
			}
		}
	}
	for _, cell := range cells {
		t.add(Occurrence{Symbol: Symbol{Kind: Node, Name: cell.Node.Text}, Pos: cell.Pos, Defines: true,
			Fixed: "it is a cell of a table, named after the table's parent and its values; rename one of those"})
		rule := *cell.Rules.Own[0]
		if !d.Rule.Given() {
			t.add(Occurrence{Symbol: Symbol{Kind: Rule, Name: rule.Name.Text}, Pos: d.Features[0].Pos, Defines: true, Holder: d.Parent.Text,
				Fixed: "a table's rule is named after its features, unless the table gives it a name"})
		}
		// What the cell's rule takes from the table has been recorded where it is written.
		rule.Name, rule.Position = syntax.Name{}, syntax.Position{}
		if len(rule.Clauses) == 1 && rule.Clauses[0].Borrowed != nil {
			if source := rule.Clauses[0].Borrowed.Source; shared[source.Pos] != "" {
				t.nodeAs(source, shared[source.Pos])
				rule.Clauses = nil
			}
		}
		form := *cell
		form.Rules.Own = append([]*syntax.Rule{&rule}, cell.Rules.Own[1:]...)
		t.form(&form)
		t.contents(&form, form.Node.Text)
	}
}

func (t *Table) node(name syntax.Name) { t.nodeAs(name, name.Text) }

// nodeAs records a use of a node. In a table, the name that is written may be just a row, a column or both.
func (t *Table) nodeAs(name syntax.Name, written string) {
	use := Occurrence{Symbol: Symbol{Kind: Node, Name: name.Text}, Pos: name.Pos}
	cell := t.cells[name.Text]
	if cell == nil {
		t.add(use)
		return
	}
	start := skipQuote(name.Pos)
	t.addWritten(use, start, written)
	t.cellParts(cell, start, written)
}

// cellParts records the names inside a cell's name, of which all or some is written at a place.
func (t *Table) cellParts(cell *syntax.FormDecl, start diag.Pos, written string) {
	name := cell.Node
	shift := len(name.Text) - len(written)
	if own := len(parentPrefix(cell)); shift > 0 && strings.HasPrefix(name.Text[own:]+".", written+".") {
		shift = own
	}
	for _, part := range t.parts(name.Text) {
		if offset := part.offset - shift; offset >= 0 && offset+len(part.Name) <= len(written) {
			t.add(Occurrence{Symbol: part.Symbol, Pos: start.After(written[:offset]), Derived: true})
		}
	}
}

// ruleParts records the features inside the name of a rule, if a table has made it from them.
func (t *Table) ruleParts(name syntax.Name) {
	pos := skipQuote(name.Pos)
	for _, feature := range t.unnamed[name.Text] {
		t.add(Occurrence{Symbol: Symbol{Kind: Feature, Name: feature.Text}, Pos: pos, Derived: true})
		pos = pos.After(feature.Text + ".")
	}
}

func parentPrefix(cell *syntax.FormDecl) string {
	if cell.Parent.Text == syntax.RootNode {
		return ""
	}
	return cell.Parent.Text + "."
}

// A part is a symbol at some offset in a node's name.
type part struct {
	Symbol
	offset int
}

// parts returns what a node's name is made of.
func (t *Table) parts(name string) []part {
	cell := t.cells[name]
	if cell == nil {
		return []part{{Symbol: Symbol{Kind: Node, Name: name}}}
	}
	var parts []part
	offset := len(parentPrefix(cell))
	if offset > 0 {
		parts = t.parts(cell.Parent.Text)
	}
	for _, piece := range cell.Pieces {
		for _, value := range piece.Values {
			symbol := Symbol{Value, strings.ToLower(value.Text), piece.Feature.Text}
			if t.sets[value.Text] != nil {
				symbol = Symbol{Kind: Set, Name: value.Text}
			}
			if found := indexPart(name[offset:], symbol.Name); found >= 0 && piece.Kind != syntax.Matches {
				parts = append(parts, part{symbol, offset + found})
				offset += found + len(symbol.Name)
			}
		}
	}
	return parts
}

// indexPart finds a word in a cell's name, where . and + stand between words, and not- before one.
func indexPart(name, word string) int {
	for i := range len(name) {
		before, after := name[:i], name[min(i+len(word), len(name)):]
		starts := before == "" || strings.HasSuffix(before, ".") || strings.HasSuffix(before, "+") || strings.HasSuffix(before, "not-")
		if starts && strings.HasPrefix(name[i:], word) && (after == "" || after[0] == '.' || after[0] == '+') {
			return i
		}
	}
	return -1
}
