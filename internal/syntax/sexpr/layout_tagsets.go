package sexpr

import "slices"

// isTagTable reports whether some items are those of morph-tags, morph-clitics or morph-weights, whose rows have a layout of their own.
func isTagTable(items []Node) bool {
	return items[0].Symbol() == "morph-tags" || items[0].Symbol() == "morph-clitics" || items[0].Symbol() == "morph-weights"
}

// tagRowNeedsOwnLines keeps the rows apart from what heads the table. Plain rows of tags fill their lines.
func tagRowNeedsOwnLines(items []Node, i int) bool {
	if isSlotValue(items, i) || items[i].Kind != List {
		return false
	}
	return items[0].Symbol() != "morph-tags" || slices.ContainsFunc(items[i].Items, Node.IsKeyword)
}

// startsTagRows reports whether an item is the first row of such a table.
func startsTagRows(items []Node, i int) bool {
	isRow := func(i int) bool { return items[i].Kind == List && !isSlotValue(items, i) }
	return isTagTable(items) && isRow(i) && !isRow(i-1)
}
