package sexpr

// This file is a greedy pretty-printer. A list goes on one line if it fits. Otherwise its rules, clauses and slots
// with a list for a value get lines of their own, and its other items fill the lines. The test of whether something
// fits stops at the end of the line, so the time is linear in the output for a fixed Width.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/imorphe/morphe/internal/diag"
)

// Width is the number of columns that code is kept within, where it can be.
const Width = 120

// columns ignores the locale, so that the layout is the same on every machine.
var columns = runewidth.Condition{StrictEmojiNeutral: true}

// Columns returns how wide text is on a screen.
func Columns(text string) int { return columns.StringWidth(text) }

// Format gives a file the one layout. The result is of no use if a fault was reported.
func Format(file *diag.File, diags *diag.List) string {
	var nodes []Node
	for r := NewReader(file, diags); ; {
		n := r.Next()
		if n.Kind == End {
			return Layout(nodes)
		}
		nodes = append(nodes, n)
	}
}

// Layout prints top-level nodes. Of their own layout it keeps only empty lines between them, between the rows of a
// table and before comments, and whether a comment has a line to itself.
func Layout(nodes []Node) string {
	var l layout
	for _, n := range hoistComments(nodes) {
		if n.Kind == Comment {
			l.comment(n, 0)
			continue
		}
		l.newLine(0, n.Breaks > 1)
		if isRow := tableRows(n); isRow != nil {
			l.table(n, isRow)
		} else {
			l.node(n, 0, true)
		}
	}
	return l.text()
}

// hoistComments moves a comment that ends a list behind its parenthesis, which then needs no line of its own.
func hoistComments(nodes []Node) []Node {
	result := make([]Node, 0, len(nodes))
	for _, n := range nodes {
		if n.Kind != List {
			result = append(result, n)
			continue
		}
		n.Items = hoistComments(n.Items)
		end := len(n.Items)
		for end > 0 && n.Items[end-1].Kind == Comment {
			end--
		}
		comments := n.Items[end:]
		if slices.ContainsFunc(comments, func(c Node) bool { return c.Breaks > 0 }) {
			comments = nil
		}
		n.Items = n.Items[:len(n.Items)-len(comments)]
		result = append(append(result, n), comments...)
	}
	return result
}

type line struct {
	code    []byte
	width   int
	comment string
	closed  bool // it ends in a ";" comment, so nothing can follow on it
}

type layout struct{ lines []line }

func (l *layout) current() *line { return &l.lines[len(l.lines)-1] }

func (l *layout) newLine(indent int, spaced bool) {
	if spaced && len(l.lines) > 0 {
		l.lines = append(l.lines, line{})
	}
	l.lines = append(l.lines, line{code: []byte(strings.Repeat(" ", indent)), width: indent})
}

func (l *layout) write(text string) {
	c := l.current()
	c.code = append(c.code, text...)
	c.width += Columns(text)
}

func (l *layout) comment(n Node, indent int) {
	if n.Breaks > 0 || len(l.lines) == 0 || l.current().closed {
		l.newLine(indent, n.Breaks > 1)
	}
	c := l.current()
	if c.comment != "" {
		c.comment += " "
	}
	c.comment += strings.TrimRightFunc(n.Text, unicode.IsSpace)
	c.closed = n.Text[0] == ';'
}

// node prints n at the current place; tail is the number of parentheses that will follow it.
func (l *layout) node(n Node, tail int, top bool) {
	if n.Kind != List {
		l.write(n.Text)
		return
	}
	flat := l.fits(n, tail)
	indent := l.current().width + 1
	if top {
		indent++
	}
	l.write("(")
	afterOwnLines := false // the item before had its lines to itself
	for i, item := range n.Items {
		if item.Kind == Comment {
			l.comment(item, indent)
			continue
		}
		itemTail := tailOf(n.Items, i, tail)
		ownLines := !flat && needsOwnLines(n.Items, i)
		switch {
		case l.current().comment != "":
			l.newLine(indent, false)
		case i == 0:
		case flat || isSlotValue(n.Items, i), readsTheSame(n.Items, i) && l.itemFits(n.Items, i, tail):
			l.write(" ")
		case ownLines || afterOwnLines || (startsPairs(n.Items, i) || startsTagRows(n.Items, i)) && top || !l.itemFits(n.Items, i, tail):
			l.newLine(indent, false)
		default:
			l.write(" ")
		}
		before := len(l.lines)
		l.node(item, itemTail, false)
		afterOwnLines = ownLines || len(l.lines) > before || afterOwnLines && (takesValue(item) || isSlotValue(n.Items, i))
	}
	if l.current().comment != "" {
		l.newLine(indent, false)
	}
	l.write(")")
}

// tailOf returns the number of parentheses that follow an item, given the number that follow its list.
func tailOf(items []Node, i, tail int) int {
	if i == len(items)-1 {
		return tail + 1
	}
	return 0
}

func (l *layout) fits(n Node, tail int) bool { return roomAfter(n, Width-l.current().width-tail) >= 0 }

// itemFits reports whether an item, with its value if it is a keyword, fits on the current line after a space.
func (l *layout) itemFits(items []Node, i, tail int) bool {
	room := roomAfter(items[i], Width-l.current().width-1)
	if i+1 < len(items) && isSlotValue(items, i+1) {
		i++
		room = roomAfter(items[i], room-1)
	}
	return room >= tailOf(items, i, tail)
}

// roomAfter returns what is left of room once n is on one line, or a negative number if it cannot be.
func roomAfter(n Node, room int) int {
	switch {
	case n.Kind == Comment || room < 0:
		return -1
	case n.Kind != List:
		return room - Columns(n.Text)
	}
	room -= max(len(n.Items)+1, len("()"))
	blocks := 0
	for i, item := range n.Items {
		if isBlock(item) && !isSlotValue(n.Items, i) {
			blocks++
		}
		room = roomAfter(item, room)
		if room < 0 || blocks > 1 {
			return -1
		}
	}
	return room
}

func takesValue(n Node) bool { return n.IsKeyword() && n.Symbol() != ":first" && n.Symbol() != ":last" }

func isSlotValue(items []Node, i int) bool { return i > 0 && takesValue(items[i-1]) }

func isPair(n Node) bool {
	return len(n.Items) == 2 && n.Items[0].Kind == String && n.Items[1].Kind == String
}

// startsPairs reports whether an item is the first of a run of pairs.
func startsPairs(items []Node, i int) bool { return isPair(items[i]) && !isPair(items[i-1]) }

// readsTheSame reports whether an item is an alternative of a choose for the same text as the one before it.
func readsTheSame(items []Node, i int) bool {
	this, before := items[i].Items, items[i-1].Items
	return items[0].Symbol() == "choose" && len(this) > 0 && len(before) > 0 && this[0].Text == before[0].Text
}

// isBlock reports whether n looks like a rule or a clause. No two of those share a line.
func isBlock(n Node) bool {
	switch {
	case len(n.Items) == 0:
		return false
	case n.Items[0].Kind == String:
		return len(n.Items) == 1 || n.Items[1].Kind == List || n.Items[1].IsKeyword()
	}
	return n.Items[0].Kind == List || slices.Contains([]string{":name", ":optional", ":clause", ":inherited"}, n.Head())
}

// needsOwnLines reports whether an item of a list that takes several lines gets lines of its own. Others fill the line.
func needsOwnLines(items []Node, i int) bool {
	n := items[i]
	switch {
	case isTagTable(items):
		return tagRowNeedsOwnLines(items, i)
	case items[0].Kind == String || isSlotValue(items, i):
		return false
	case takesValue(n):
		return i+1 < len(items) && items[i+1].Kind == List
	}
	return isBlock(n) || len(n.Items) > 0 && n.Items[0].Kind == String && !isPair(n)
}

// text joins the lines, and aligns the comments behind neighbouring ones.
func (l *layout) text() string {
	var out strings.Builder
	column, end := 0, 0
	for i, line := range l.lines {
		out.Write(line.code)
		if line.hasTrailingComment() {
			if i >= end {
				column, end = l.commentColumn(i)
			}
			out.WriteString(strings.Repeat(" ", column-line.width+1))
		}
		out.WriteString(line.comment)
		out.WriteByte('\n')
	}
	return out.String()
}

func (l line) hasTrailingComment() bool {
	return l.comment != "" && len(l.code) > 0 && l.code[len(l.code)-1] != ' '
}

// commentColumn finds the lines from start whose comments can share a column without one being pushed past the width.
func (l *layout) commentColumn(start int) (column, end int) {
	longest := 0
	for end = start; end < len(l.lines) && l.lines[end].hasTrailingComment(); end++ {
		wider, longer := max(column, l.lines[end].width), max(longest, Columns(l.lines[end].comment))
		if end > start && wider+1+longer > Width {
			break
		}
		column, longest = wider, longer
	}
	return column, end
}
