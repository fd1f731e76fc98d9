package text

import (
	"slices"
	"strings"
)

// This file recognises a header of two rows: names of groups above the names of columns. A cell that was merged
// across both rows has its name in the upper one.

// findTwoRowHeader returns the header that two lines make together, unless one of them is a row.
func (d *dialect) findTwoRowHeader(upper, lower string) (*header, byte) {
	if len(upper) > MaxLineSize || len(lower) > MaxLineSize || isStructure(upper) || isComment(lower) && !startsWithNumberColumn(lower) {
		return nil, 0
	}
	for _, separator := range d.separatorsIn(upper) {
		groups, _ := splitLine(nil, upper, separator)
		cells, _ := splitLine(nil, lower, separator)
		if countFilled(groups) < 2 || !slices.ContainsFunc(cells, isColumnName) {
			continue
		}
		h := parseHeader(mergeRows(groups, cells), d.layout)
		if h == nil || !namesColumns(cells, h) {
			h = parseHeader(cells, d.layout)
		}
		if h != nil && !d.isWordListHeader(groups) && !d.holdsFeatures(groups, h) && !d.holdsFeatures(cells, h) {
			return h, separator
		}
	}
	return nil, 0
}

func isColumnName(cell string) bool { return isNameIn(columnNames, cell) }

// mergeRows fills the empty cells of the lower row from the upper.
func mergeRows(upper, lower []string) []string {
	merged := make([]string, max(len(upper), len(lower)))
	copy(merged, upper)
	for i, cell := range lower {
		if cell != "" {
			merged[i] = cell
		}
	}
	return merged
}

// namesColumns tells the lower row of a header from a first row that has empty cells under a whole header.
func namesColumns(lower []string, h *header) bool {
	return isNameIn(featuresNames, cellAt(lower, h.features)) ||
		isNameIn(lemmaNames, cellAt(lower, h.lemma)) && isNameIn(formNames, cellAt(lower, h.form))
}

// isWordListHeader keeps the first row of a word list, whose word may be the name of a column, out of its header.
func (d *dialect) isWordListHeader(upper []string) bool {
	return d.layout == Words && parseHeader(upper, Words) != nil
}

// holdsFeatures reports whether some cells are a row, read under the header or without one.
func (d *dialect) holdsFeatures(cells []string, h *header) bool {
	if d.layout == Words {
		return false
	}
	return slices.ContainsFunc([]string{cellAt(cells, h.features), cellAt(cells, 1), cellAt(cells, 2)}, func(cell string) bool {
		if cell == "" || isNameIn(featuresNames, cell) {
			return false
		}
		if d.areFeatures == nil {
			return looksLikeFeatures(cell)
		}
		return strings.ContainsAny(cell, ";=") || d.areFeatures(cell)
	})
}
