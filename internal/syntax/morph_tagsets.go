package syntax

import "github.com/imorphe/morphe/internal/syntax/sexpr"

const (
	tagsArguments    = `[SET] [:when (PIECE...)] ("TAGS" VALUE...)... (:usual VALUE...)...`
	cliticsArguments = `FEATURE before|after ["TAGS"] (VALUE "LEMMA" ["TAGS"])...`
)

func (c *cursor) tagsDecl() Decl {
	d := &TagsDecl{At: c.at()}
	if c.atName() {
		d.Set = c.name("the tag set")
	}
	for c.more() {
		if c.peek().IsKeyword() {
			if c.slot(":when") != "" {
				d.When = c.pieces()
			}
			continue
		}
		list := c.element(`("TAGS" VALUE... [:when (PIECE...)] [:only read|print])`)
		row := &TagRow{At: list.at()}
		if list.peek().Symbol() == ":usual" {
			list.next()
			d.Usual = append(d.Usual, list.tagRow(row, ":when"))
		} else {
			row.Tags = list.filled(list.text("the tags"), "a tag")
			d.Rows = append(d.Rows, list.tagRow(row, ":when", ":only"))
		}
	}
	return d
}

// tagRow reads what follows the tags.
func (c *cursor) tagRow(row *TagRow, slots ...string) *TagRow {
	for c.more() {
		switch {
		case c.peek().Kind == sexpr.List:
			row.Gives = c.piece(row.Gives, "")
		case !c.peek().IsKeyword():
			row.Gives = append(row.Gives, bareValue(c.value()))
		default:
			switch c.slot(slots...) {
			case ":when":
				row.When = c.pieces()
			case ":only":
				row.Only = c.either(c.name("read or print"), OnlyRead, OnlyPrint)
			}
		}
	}
	return row
}

func (c *cursor) cliticsDecl() Decl {
	d := &CliticsDecl{At: c.at(), Feature: c.name("a feature"), Side: c.either(c.name("before or after"), SideBefore, SideAfter)}
	if c.peek().Kind == sexpr.String {
		d.Tags = c.text("the tags")
	}
	for len(d.Words) == 0 || c.more() {
		d.Words = append(d.Words, c.element(`(VALUE "LEMMA" ["TAGS"] [:form "FORM"] [:gloss "GLOSS"] [:when (PIECE...)])`).cliticWord())
	}
	return d
}

func (c *cursor) cliticWord() *CliticWord {
	word := &CliticWord{At: c.at(), Value: c.value(), Lemma: c.filled(c.text("the lemma"), "a lemma")}
	if c.peek().Kind == sexpr.String {
		word.Tags = c.text("the tags")
	}
	for c.more() {
		switch c.slot(":form", ":gloss", ":when") {
		case ":form":
			word.Form = c.text("the form")
		case ":gloss":
			word.Gloss = c.text("the gloss")
		case ":when":
			word.When = c.pieces()
		}
	}
	return word
}
