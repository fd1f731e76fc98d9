package sexpr

// This file lays out morph-table: a line for each row, with the items in columns. One pass over the rows measures
// the columns and another prints them.

import (
	"slices"
	"strings"
)

// widestAligned keeps one long cell from pushing apart the columns of every other row.
const widestAligned = 24

// tableRows marks the items of a top-level list that are rows of a table. It returns nil for any other list.
func tableRows(n Node) []bool {
	if n.Head() != "morph-table" {
		return nil
	}
	const heading = 3 // the head, the parent and the features
	isRow, count, previous := make([]bool, len(n.Items)), 0, Node{}
	for i, item := range n.Items {
		if item.Kind != Comment {
			isRow[i] = count >= heading && len(item.Items) > 0 && !item.Items[0].IsKeyword() && !takesValue(previous)
			count, previous = count+1, item
		}
	}
	return isRow
}

func (l *layout) table(n Node, isRow []bool) {
	const indent = 2
	var widths []int
	for i, item := range n.Items {
		if isRow[i] {
			widths = widen(widths, item)
		}
	}
	l.write("(")
	afterRow := false
	for i, item := range n.Items {
		if item.Kind == Comment {
			l.comment(item, indent)
			continue
		}
		switch {
		case i == 0:
		case isRow[i]:
			l.newLine(indent, afterRow && item.Breaks > 1)
		case afterRow || l.current().comment != "" || !isSlotValue(n.Items, i) && !l.itemFits(n.Items, i, 0):
			l.newLine(indent, false)
		default:
			l.write(" ")
		}
		afterRow = isRow[i]
		if isRow[i] {
			l.row(item, widths, tailOf(n.Items, i, 0))
		} else {
			l.node(item, tailOf(n.Items, i, 0), false)
		}
	}
	if l.current().comment != "" {
		l.newLine(indent, false)
	}
	l.write(")")
}

// alignedItems returns how many items of a row are padded: its tests and cells, but for the last item.
func alignedItems(row Node) int {
	if slot := slices.IndexFunc(row.Items, Node.IsKeyword); slot >= 0 {
		return slot
	}
	return len(row.Items) - 1
}

func widen(widths []int, row Node) []int {
	for i, item := range row.Items[:alignedItems(row)] {
		if i == len(widths) {
			widths = append(widths, 0)
		}
		if text, ok := oneLine(item); ok && Columns(text) <= widestAligned {
			widths[i] = max(widths[i], Columns(text))
		}
	}
	return widths
}

// row prints a row in columns or, if it is then too long, without padding or, failing that, as any other list.
func (l *layout) row(row Node, widths []int, tail int) {
	plain, ok := oneLine(row)
	room := Width - l.current().width - tail
	if !ok || Columns(plain) > room {
		l.node(row, tail, false)
		return
	}
	texts, aligned := make([]string, len(row.Items)), alignedItems(row)
	ahead := 0 // how far a long cell has pushed the row past its columns
	for i, item := range row.Items {
		texts[i], _ = oneLine(item)
		if i < aligned {
			padding := widths[i] - Columns(texts[i]) - ahead
			texts[i] += strings.Repeat(" ", max(padding, 0))
			ahead = max(-padding, 0)
		}
	}
	if padded := "(" + strings.Join(texts, " ") + ")"; Columns(padded) <= room {
		l.write(padded)
	} else {
		l.write(plain)
	}
}

// oneLine returns a node's text with single spaces, unless it holds a comment.
func oneLine(n Node) (string, bool) {
	if n.Kind != List {
		return n.Text, n.Kind != Comment
	}
	texts := make([]string, len(n.Items))
	for i, item := range n.Items {
		text, ok := oneLine(item)
		if !ok {
			return "", false
		}
		texts[i] = text
	}
	return "(" + strings.Join(texts, " ") + ")", true
}
