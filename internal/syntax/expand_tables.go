package syntax

// This file writes tables out. Each cell becomes a child of the table's parent, with the tests of its row and its
// column and one rule, all at the cell's own place in the file. The cells are siblings in the order written, so a
// request takes the first that fits, and a paradigm lists them row by row. The time is linear in what is made.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

// Expand returns the declarations with their tables and sets of values written out, as the later passes take them.
// It changes the tests of the declarations given, so it is not for a tree that is to be printed.
func Expand(decls []Decl, diags *diag.List) []Decl {
	if tables := All[*TableDecl](decls); tables != nil {
		decls = expandTables(decls, diags)
		checkSharedCells(tables, decls, diags)
	}
	expandSets(decls, diags)
	return decls
}

func expandTables(decls []Decl, diags *diag.List) []Decl {
	type origin struct {
		form  *FormDecl
		table *TableDecl
	}
	expanded, cells := make([]Decl, 0, len(decls)), map[string]origin{}
	for _, decl := range decls {
		table, ok := decl.(*TableDecl)
		if !ok {
			expanded = append(expanded, decl)
			continue
		}
		for _, form := range table.Forms() {
			first := cells[form.Node.Text]
			switch {
			case first.form == nil:
				cells[form.Node.Text] = origin{form, table}
			case first.table != table && first.form.Parent.Text == form.Parent.Text && slices.EqualFunc(first.form.Pieces, form.Pieces, samePiece):
				// A second table of the same cells adds a rule to each, and no second way in.
				cells[form.Node.Text] = origin{first.form, table}
				form.Parent, form.Pieces = Name{}, nil
			default:
				diags.Errorf(form.Pos, "two cells are named %s; remove one, or put their tables under different nodes",
					diag.Clip(form.Node.Text)).Note(first.form.Pos, "the other")
				continue
			}
			expanded = append(expanded, form)
		}
	}
	return expanded
}

// checkSharedCells reports a name in a cell that names nothing, which is most often a suffix without its quotes.
func checkSharedCells(tables []*TableDecl, expanded []Decl, diags *diag.List) {
	nodes := map[string]bool{RootNode: true, GlobalSource: true}
	for _, form := range All[*FormDecl](expanded) {
		nodes[form.Node.Text] = true
	}
	for _, equivalence := range All[*EquivalenceDecl](expanded) {
		nodes[equivalence.Common.Text] = true
	}
	nodeNames := slices.Sorted(maps.Keys(nodes))
	for _, table := range tables {
		names := table.names()
		for r, row := range table.Rows {
			for c, cell := range row.Cells {
				if cell.Kind != SharedCell || diags.Full() {
					continue
				}
				name := cell.Source.Text
				source := names.resolve(name, r, c)
				if nodes[source] {
					continue
				}
				if names.isCell[source] {
					diags.Errorf(cell.Source.Pos, "the table has %s at %s, so there is no ending to share", NoCell, diag.Clip(source))
					continue
				}
				hint := diag.Suggest(name, slices.Values(slices.Concat(names.rows, names.columns, nodeNames)))
				if !IsYAML(cell.Pos.File.Name) {
					hint = " (a suffix needs double quotes)" + hint
				}
				diags.Errorf(cell.Source.Pos, "%s is no row or column of this table, and no node%s", diag.Clip(name), hint)
			}
		}
	}
}

func samePiece(a, b Piece) bool {
	return a.Feature.Text == b.Feature.Text && a.Kind == b.Kind &&
		slices.EqualFunc(a.Values, b.Values, func(x, y Value) bool { return x.Text == y.Text && x.Exact == y.Exact })
}

// A tableNames has the names of a table's rows and columns, from which those of its cells are made.
type tableNames struct {
	prefix        string
	rows, columns []string
	isRow, isCell map[string]bool
}

// Forms returns the form that each cell stands for, row by row.
func (d *TableDecl) Forms() []*FormDecl {
	names, ruleName := d.names(), d.ruleName()
	var forms []*FormDecl
	for r, row := range d.Rows {
		for c, cell := range row.Cells {
			if cell.Kind == MissingCell {
				continue
			}
			pieces := slices.Clone(row.Tests)
			if d.Columns != nil {
				pieces = append(pieces, d.Columns[c])
			}
			rule := &Rule{At: cell.At, Name: Name{ruleName, cell.Pos}, Clauses: cell.Clauses, Position: d.Position}
			switch cell.Kind {
			case SharedCell:
				source := Name{names.resolve(cell.Source.Text, r, c), cell.Source.Pos}
				rule.Clauses = []*Clause{{At: cell.At, Borrowed: &Reference{Source: source, Rule: rule.Name}}}
			case AffixCell:
				rule.Clauses = []*Clause{{At: cell.At, Pattern: String{Pos: cell.Pos}, Ops: cell.ops()}}
			}
			form := &FormDecl{
				At: cell.At, Node: Name{names.cell(names.rows[r], names.columns[c]), cell.Pos}, Parent: d.Parent,
				Pieces: slices.DeleteFunc(pieces, testsNothing), Allomorph: row.Allomorph, Rules: row.Rules,
			}
			form.Rules.Own = append([]*Rule{rule}, row.Rules.Own...)
			forms = append(forms, form)
		}
	}
	return forms
}

func testsNothing(piece Piece) bool {
	return piece.Kind == OneOf && len(piece.Values) == 1 && piece.Values[0].Text == AnyValue && !piece.Values[0].Exact
}

// ops returns the operations of a cell that has affixes.
func (cell *Cell) ops() (ops []*Op) {
	if cell.Prefix != "" {
		ops = append(ops, &Op{At: cell.At, Operator: AddPrefix, Parts: []Part{{cell.At, LiteralPart, cell.Prefix}}})
	}
	if cell.Suffix != "" {
		ops = append(ops, &Op{At: cell.At, Operator: AddSuffix, Parts: []Part{{cell.At, LiteralPart, cell.Suffix}}})
	}
	return ops
}

// ruleName goes by the features if no name is given. So the rules of tables on one path add up, as the affixes of
// different features do, while a table of the same features overrides.
func (d *TableDecl) ruleName() string {
	if d.Rule.Given() {
		return d.Rule.Text
	}
	var words []string
	for _, feature := range d.Features {
		words = append(words, feature.Text)
	}
	if d.Across.Given() {
		words = append(words, d.Across.Text)
	}
	return strings.Join(words, ".")
}

func (d *TableDecl) names() tableNames {
	names := tableNames{columns: make([]string, max(len(d.Columns), 1)), isRow: map[string]bool{}, isCell: map[string]bool{}}
	if d.Parent.Text != RootNode {
		names.prefix = d.Parent.Text + "."
	}
	for c, column := range d.Columns {
		names.columns[c] = testName(column, c)
	}
	for r, row := range d.Rows {
		tests := row.Tests
		for len(tests) > 1 && testsNothing(tests[len(tests)-1]) {
			tests = tests[:len(tests)-1]
		}
		words := make([]string, len(tests))
		for i, test := range tests {
			words[i] = testName(test, r)
		}
		name := strings.Join(words, ".")
		names.rows, names.isRow[name] = append(names.rows, name), true
		for _, column := range names.columns {
			names.isCell[names.cell(name, column)] = true
		}
	}
	return names
}

// testName is what a test of the so-manieth row or column adds to a cell's name.
func testName(test Piece, index int) string {
	switch {
	case testsNothing(test):
		return "any"
	case test.Kind == Defined:
		return "defined"
	case test.Kind == Undefined:
		return "undefined"
	case test.Kind == Matches:
		return "match" + strconv.Itoa(index+1)
	}
	words := make([]string, len(test.Values))
	for i, value := range test.Values {
		words[i] = strings.ToLower(value.Text)
	}
	if test.Kind == NoneOf {
		return "not-" + strings.Join(words, "+")
	}
	return strings.Join(words, "+")
}

func (names tableNames) cell(row, column string) string {
	if column == "" {
		return names.prefix + row
	}
	return names.prefix + row + "." + column
}

// resolve returns the node that a name means in a cell: a row's cell in the same column, a column's cell in the same
// row, another cell without its parent's name, or else the node of that very name.
func (names tableNames) resolve(name string, row, column int) string {
	switch {
	case names.isRow[name]:
		return names.cell(name, names.columns[column])
	case slices.Contains(names.columns, name):
		return names.cell(names.rows[row], name)
	case names.isCell[names.prefix+name]:
		return names.prefix + name
	}
	return name
}
