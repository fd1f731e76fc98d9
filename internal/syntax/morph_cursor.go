package syntax

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// The morph_ files parse s-expressions into declarations by recursive descent, with one item of lookahead, in time
// linear in the items.

// A cursor reads the items of one list. After an item of the wrong shape it has failed, and yields nothing more:
// errors in the rest of the list would only follow from that one.
type cursor struct {
	*morphParser
	list   sexpr.Node
	items  []sexpr.Node
	shape  string // how the list should look, for messages
	failed bool
	slots  []string // the keywords read so far
}

// open starts on the items of n, which has to be a list.
func (p *morphParser) open(n sexpr.Node, shape string) *cursor {
	c := &cursor{morphParser: p, list: n, items: n.Items, shape: shape, failed: n.Kind != sexpr.List}
	if c.failed && n.Kind != sexpr.End {
		p.diags.Errorf(p.Pos(n), "expected %s, found %s", shape, describe(n))
	}
	return c
}

// openTail is open for a list whose head has been recognised.
func (p *morphParser) openTail(n sexpr.Node, shape string) *cursor {
	c := p.open(n, shape)
	c.items = c.items[1:]
	return c
}

func describe(n sexpr.Node) string {
	switch {
	case n.Kind == sexpr.String:
		return "the string " + strings.ReplaceAll(diag.Clip(n.Text), "\n", `\n`)
	case n.Kind != sexpr.List:
		return diag.Clip(n.Text)
	case len(n.Items) == 0:
		return "()"
	case n.Items[0].Kind == sexpr.List:
		return "a list of lists"
	}
	return "(" + strings.ReplaceAll(diag.Clip(n.Items[0].Text), "\n", `\n`) + " …)"
}

func (c *cursor) at() At { return At{c.Pos(c.list)} }

func (c *cursor) more() bool { return !c.failed && len(c.items) > 0 && !c.diags.Full() }

// peek returns the next item, or a node of kind End.
func (c *cursor) peek() sexpr.Node {
	if !c.more() {
		return sexpr.Node{}
	}
	return c.items[0]
}

func (c *cursor) next() sexpr.Node {
	n := c.peek()
	if n.Kind != sexpr.End {
		c.items = c.items[1:]
	}
	return n
}

// expect takes the next item if it fits, and else reports what should have stood there.
func (c *cursor) expect(what string, fits bool) sexpr.Node {
	switch n := c.peek(); {
	case c.failed:
	case n.Kind == sexpr.End:
		c.diags.Errorf(c.Pos(c.list), "missing %s in %s", what, c.shape)
	case !fits:
		c.diags.Errorf(c.Pos(n), "expected %s, found %s; the shape is %s", what, describe(n), c.shape)
	default:
		return c.next()
	}
	c.failed = true
	return sexpr.Node{}
}

// end reports anything that is left over.
func (c *cursor) end() {
	if n := c.peek(); n.Kind != sexpr.End {
		c.diags.Errorf(c.Pos(n), "unexpected %s; the shape is %s", strings.TrimPrefix(describe(n), "the "), c.shape)
		c.failed = true
	}
}

func (c *cursor) atName() bool { return c.peek().Kind == sexpr.Symbol && !c.peek().IsKeyword() }

func (c *cursor) name(what string) Name {
	n := c.expect(what, c.atName())
	if n.Kind == sexpr.End {
		return Name{}
	}
	return Name{n.Symbol(), c.Pos(n)}
}

func (c *cursor) names(what string) (names []Name) {
	for c.more() {
		names = append(names, c.name(what))
	}
	return names
}

func (c *cursor) text(what string) String {
	n := c.expect(what+" in double quotes", c.peek().Kind == sexpr.String)
	if n.Kind == sexpr.End {
		return String{}
	}
	text, err := sexpr.Unquote(n.Text)
	if err != nil {
		c.diags.Errorf(c.Pos(n), "%v", err)
		return String{}
	}
	return String{text, c.Pos(n)}
}

// texts reads the rest of the list: one string or more, none of them empty.
func (c *cursor) texts(what string) []String {
	texts := []String{c.filled(c.text(what), what)}
	for c.more() {
		texts = append(texts, c.filled(c.text(what), what))
	}
	return texts
}

func (c *cursor) value() Value {
	if c.peek().Kind == sexpr.String {
		s := c.text("a value")
		return Value{s.Text, true, s.Pos}
	}
	n := c.expect("a value", c.peek().Kind == sexpr.Symbol)
	return Value{Text: n.Symbol(), Pos: c.Pos(n)}
}

// values reads the rest of the list: one value or more.
func (c *cursor) values() []Value {
	values := []Value{c.value()}
	for c.more() {
		values = append(values, c.value())
	}
	return values
}

func (c *cursor) flag() bool {
	word := c.peek().Symbol()
	c.expect("t or nil", word == "t" || word == "nil")
	return word == "t"
}

func (c *cursor) weight() Weight {
	n := c.expect("a weight such as 0.1", c.atName())
	if n.Kind == sexpr.End {
		return Weight{}
	}
	return c.parseWeight(n.Text, c.Pos(n))
}

func (c *cursor) number(r numberRange) int {
	n := c.expect(r.what, c.atName())
	if n.Kind == sexpr.End {
		return r.least
	}
	return c.parseNumber(n.Text, c.Pos(n), r)
}

// inner opens the next item, which has to be a list.
func (c *cursor) inner(shape string) *cursor {
	if n := c.peek(); n.Kind != sexpr.End && !n.IsKeyword() {
		return c.open(c.next(), shape)
	}
	return c.open(c.expect(shape, false), shape)
}

// element is inner for one of a series of lists. If the item is no list, the series fails too.
func (c *cursor) element(shape string) *cursor {
	list := c.inner(shape)
	c.failed = c.failed || list.failed
	return list
}

// pair reads ("FROM" "TO"). Messages call its two strings by the names given.
func (c *cursor) pair(from, to string) Pair {
	pair := c.element(`("` + from + `" "` + to + `")`)
	defer pair.end()
	return Pair{c.filled(pair.text(from), from), pair.text(to)}
}

// slot takes the keyword that comes next and returns it. One that is not known is reported, and skipped with its value.
func (c *cursor) slot(known ...string) string {
	n := c.expect("a slot ("+alternatives(known)+")", c.peek().IsKeyword())
	keyword := n.Symbol()
	switch {
	case keyword == "":
	case !slices.Contains(known, keyword):
		c.unknown(c.Pos(n), "slot", keyword, known)
		if !c.peek().IsKeyword() || isPosition(c.peek()) {
			c.next()
		}
		return ""
	case slices.Contains(c.slots, keyword):
		c.diags.Errorf(c.Pos(n), "the slot %s is given twice", keyword)
	default:
		c.slots = append(c.slots, keyword)
	}
	return keyword
}
