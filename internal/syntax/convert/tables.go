package convert

// This file prints tables in both syntaxes.

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

// formsOf returns the forms that a declaration is or stands for.
func formsOf(decl syntax.Decl) []*syntax.FormDecl {
	switch d := decl.(type) {
	case *syntax.FormDecl:
		return []*syntax.FormDecl{d}
	case *syntax.TableDecl:
		return d.Forms()
	}
	return nil
}

// bareOps returns the operations of a cell that has nothing else.
func bareOps(cell *syntax.Cell) []*syntax.Op {
	c := cell.Clauses[0]
	if len(cell.Clauses) > 1 || c.Pattern.Text != "" || c.Name.Given() || c.When != nil || c.Variant || c.Weight.Value != 0 {
		return nil
	}
	return c.Ops
}

func (c *converter) morphTable(d *syntax.TableDecl) expression {
	rows := each(d.Rows, func(row *syntax.Row) expression {
		return c.morphCommented(row.Pos, func() expression {
			return list(each(row.Tests, morphTest), each(row.Cells, c.morphCell), c.morphAllomorph(row.Allomorph), c.morphRuleSlots(row.Rules))
		})
	})
	return list(symbol("morph-table"), morphName(d.Parent), list(each(d.Features, morphName)),
		listSlot(":across", morphName(d.Across), each(d.Columns, morphTest)), slot(":name", morphName(d.Rule)), morphPosition(d.Position), rows)
}

func (c *converter) morphCell(cell *syntax.Cell) expression {
	switch {
	case cell.Kind == syntax.MissingCell:
		return symbol(syntax.NoCell)
	case cell.Kind == syntax.SharedCell:
		return morphName(cell.Source)
	case cell.Kind == syntax.AffixCell && cell.Prefix == "":
		return quoted(cell.Suffix)
	case cell.Kind == syntax.AffixCell:
		return list(quoted(cell.Prefix), quoted(cell.Suffix))
	}
	items := each(bareOps(cell), c.morphOp)
	if items == nil {
		items = each(cell.Clauses, c.morphClause)
	}
	if len(items) == 1 {
		return items
	}
	return list(items)
}

func (c *converter) yamlTable(d *syntax.TableDecl, atTop bool) *value {
	table := c.yamlCommented(d.Pos, object("table", yamldoc.List(mapped(d.Features, yamlName)...)))
	if atTop && d.Parent.Text != syntax.RootNode {
		table.Set("parent", yamlName(d.Parent))
	}
	if d.Across.Given() {
		table.Set("across", object(d.Across.Text, yamldoc.List(mapped(d.Columns, yamlTest)...)))
	}
	return table.Set("rule", yamlName(d.Rule)).Set("position", yamlPosition(d.Position)).Set("rows", blockList(mapped(d.Rows, c.yamlRow)))
}

func (c *converter) yamlRow(row *syntax.Row) *value {
	items := yamldoc.List(slices.Concat(mapped(row.Tests, yamlTest), mapped(row.Cells, c.yamlCell))...)
	withSlots := c.yamlSlots(object("row", items), row.Allomorph, row.Rules)
	if len(withSlots.Items) == 1 {
		return c.yamlCommented(row.Pos, items)
	}
	return c.yamlCommented(row.Pos, withSlots)
}

func (c *converter) yamlCell(cell *syntax.Cell) *value {
	switch {
	case cell.Kind == syntax.MissingCell:
		return yamldoc.Text(syntax.NoCell)
	case cell.Kind == syntax.SharedCell:
		return object("same", yamlName(cell.Source))
	case cell.Kind == syntax.AffixCell && cell.Prefix == "" && cell.Suffix != syntax.NoCell:
		return yamldoc.Text(cell.Suffix)
	case cell.Kind == syntax.AffixCell:
		return yamldoc.List(yamldoc.Text(cell.Prefix), yamldoc.Text(cell.Suffix))
	case len(cell.Clauses) > 1 || cell.Clauses[0].Inherited:
		return object("clauses", yamldoc.List(mapped(cell.Clauses, c.yamlClause)...))
	}
	// Alone in a cell, a borrowed operation would be read as a borrowed clause, and gap as a suffix.
	if ops := bareOps(cell); len(ops) == 1 && ops[0].Borrowed == nil && ops[0].Operator != syntax.Gap {
		return c.yamlOp(ops[0])
	}
	return c.yamlClause(cell.Clauses[0])
}
