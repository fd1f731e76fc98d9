package grid

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/mfh"
)

const (
	mostColumns = 6 // in a table
	mostListed  = 8 // cells that are better as one list than as several tables
)

// arrangePart lays out the cells of one part of speech. The titles say what is needed of the free features.
func (a *arranger) arrangePart(cells []*Cell, free []int) []Table {
	down := a.chooseDown(cells, varying(cells, free))
	others := without(free, down)
	var tables []Table
	columns := gather(cells, func(c *Cell) string { return c.key(others) })
	for _, family := range gather(columns, func(column []*Cell) string { return a.kindOf(column, down, others) }) {
		tables = append(tables, a.arrangeFamily(slices.Concat(family...), down, free)...)
	}
	if len(cells) <= mostListed && (len(tables) > 1 || len(tables[0].Rows)*len(tables[0].Columns) > len(cells)*4/3) {
		return []Table{a.list(cells, free)}
	}
	return tables
}

// chooseDown returns the agreement features or, where there are none, the innermost of several others.
func (a *arranger) chooseDown(cells []*Cell, features []int) []int {
	down := slices.DeleteFunc(slices.Clone(features), func(f int) bool { return !a.roles[f].goesDown() })
	slices.SortStableFunc(down, func(f, g int) int { return cmp.Compare(a.roles[f], a.roles[g]) })
	if len(down) > 0 || len(features) < 2 {
		return down
	}
	// A feature that few cells have would leave most of them in one row.
	common := slices.DeleteFunc(outermostFirst(cells, features), func(f int) bool {
		having := slices.DeleteFunc(slices.Clone(cells), func(c *Cell) bool { return c.values[f] == "" })
		return len(having)*2 <= len(cells)
	})
	if unplaced := a.withRole(common, unknown); len(unplaced) > 0 {
		common = unplaced
	}
	return common[max(len(common)-1, 0):]
}

// kindOf is the same for columns that belong in one table: they have the same kinds of row, and all or none a case.
func (a *arranger) kindOf(column []*Cell, down, others []int) string {
	rows := present(column, down)
	if persons := a.withRole(rows, person); len(persons) > 0 {
		rows = persons
	}
	return fmt.Sprint(rows, present(column, a.withRole(others, grammaticalCase)))
}

// arrangeFamily makes one table of the cells, or several if it would be too wide.
func (a *arranger) arrangeFamily(cells []*Cell, down, free []int) []Table {
	down = varying(cells, down)
	if len(down) == 0 {
		return []Table{a.list(cells, free)}
	}
	across := outermostFirst(cells, without(varying(cells, free), down))
	columns := groupBy(cells, across)
	if len(columns) <= mostColumns {
		return []Table{a.table(cells, down, across, free)}
	}
	for _, feature := range slices.Concat(a.withRole(across, voice), across) {
		parts := groupBy(cells, []int{feature})
		if a.roles[feature] < tense && len(columns) >= 2*len(parts) {
			var tables []Table
			for _, part := range parts {
				tables = append(tables, a.arrangeFamily(part, down, free)...)
			}
			return tables
		}
	}
	// Many cases against few numbers read better turned over.
	if rows := len(groupBy(cells, down)); rows <= mostColumns && len(a.withRole(down, person)) == 0 {
		return []Table{a.table(cells, across, down, free)}
	}
	return a.table(cells, down, across, free).split((len(columns) + mostColumns - 1) / mostColumns)
}

func (a *arranger) title(cells []*Cell, free []int) []string {
	return a.labels(cells[0], without(free, varying(cells, free)))
}

// list gives each cell a row, labelled with all that sets it apart.
func (a *arranger) list(cells []*Cell, free []int) Table {
	t, features := Table{Title: a.title(cells, free), Columns: [][]string{{}}}, varying(cells, free)
	if len(cells) == 1 {
		t.Title, features = []string{}, free
	}
	for _, c := range cells {
		label := strings.Join(a.labels(c, features), " ")
		if label == "" && len(cells) > 1 {
			label = "plain"
		}
		t.Rows = append(t.Rows, Row{[]string{label}, []*Cell{c}})
	}
	return t
}

func (a *arranger) table(cells []*Cell, down, across, free []int) Table {
	t := Table{Title: a.title(cells, free)}
	columnOf := map[*Cell]int{}
	for i, column := range groupBy(cells, across) {
		heading := a.labels(column[0], across)
		if len(heading) == 0 && len(across) > 0 {
			heading = []string{"plain"}
		}
		t.Columns = append(t.Columns, heading)
		for _, c := range column {
			columnOf[c] = i
		}
	}
	// Gender is the finest distinction among persons, and the broadest among the forms of an adjective.
	if genders := a.withRole(down, gender); len(a.withRole(down, person)) == 0 {
		down = slices.Concat(genders, without(down, genders))
	}
	rows := groupBy(cells, down)
	slices.SortStableFunc(rows, func(r, s []*Cell) int { return a.compare(r[0], s[0], down) })
	for _, members := range rows {
		row := Row{Cells: make([]*Cell, len(t.Columns))}
		for _, feature := range down {
			row.Labels = append(row.Labels, a.label(members[0], feature))
		}
		for _, c := range members {
			row.Cells[columnOf[c]] = c
		}
		t.Rows = append(t.Rows, row)
	}
	t.Rows = spread(t.Rows)
	if last := t.Rows[len(t.Rows)-1]; strings.Join(last.Labels, "") == "" {
		last.Labels[0] = "otherwise"
	}
	return t
}

// compare orders cells by their values as declared, with an absent value last. Undeclared persons go 1, 2, 3.
func (a *arranger) compare(c, d *Cell, features []int) int {
	for _, feature := range features {
		f, x, y := &a.features[feature], c.values[feature], d.values[feature]
		order := cmp.Compare(rank(f, x), rank(f, y))
		if a.roles[feature] == person && f.Open && x != "" && y != "" {
			order = cmp.Compare(x, y)
		}
		if order != 0 {
			return order
		}
	}
	return 0
}

// rank puts a feature's known values in order, then any other, then none.
func rank(f *mfh.Feature, value string) int {
	if value == "" {
		return len(f.Values) + 1
	}
	if i := slices.IndexFunc(f.Values, func(known string) bool { return strings.EqualFold(known, value) }); i >= 0 {
		return i
	}
	return len(f.Values)
}

// spread removes a row such as "plural 3" that follows "plural 3 masculine" and "plural 3 feminine", if its cells can
// stand in those rows.
func spread(rows []Row) []Row {
	var kept []Row
	for _, row := range rows {
		general := row.Labels
		for len(general) > 0 && general[len(general)-1] == "" {
			general = general[:len(general)-1]
		}
		start := len(kept)
		for start > 0 && len(general) > 0 && slices.Equal(kept[start-1].Labels[:len(general)], general) {
			start--
		}
		finer := kept[start:]
		if len(finer) < 2 || slices.ContainsFunc(finer, row.overlaps) {
			kept = append(kept, row)
			continue
		}
		for _, other := range finer {
			for i, c := range row.Cells {
				other.Cells[i] = cmp.Or(c, other.Cells[i])
			}
		}
	}
	return kept
}

func (r Row) overlaps(other Row) bool {
	for i, c := range r.Cells {
		if c != nil && other.Cells[i] != nil {
			return true
		}
	}
	return false
}
