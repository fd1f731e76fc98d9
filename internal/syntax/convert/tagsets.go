package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

// This file prints morph-tags and morph-clitics in both syntaxes.

func (c *converter) morphTags(d *syntax.TagsDecl) expression {
	return list(symbol("morph-tags"), morphName(d.Set), listSlot(":when", each(d.When, morphPiece)),
		each(slices.Concat(d.Rows, d.Usual), c.morphTagRow))
}

func (c *converter) morphTagRow(row *syntax.TagRow) expression {
	head := symbol(":usual")
	if row.Tags.Text != "" {
		head = quoted(row.Tags.Text)
	}
	gives := each(row.Gives, func(piece syntax.Piece) expression {
		if !piece.Feature.Given() {
			return morphValue(piece.Values[0])
		}
		return morphPiece(piece)
	})
	return c.morphCommented(row.Pos, func() expression {
		return list(head, gives, listSlot(":when", each(row.When, morphPiece)), slot(":only", morphName(row.Only)))
	})
}

func (c *converter) morphClitics(d *syntax.CliticsDecl) expression {
	words := each(d.Words, func(w *syntax.CliticWord) expression {
		return c.morphCommented(w.Pos, func() expression {
			return list(morphValue(w.Value), quoted(w.Lemma.Text), quotedIfAny(w.Tags), slot(":form", quotedIfAny(w.Form)),
				slot(":gloss", quotedIfAny(w.Gloss)), listSlot(":when", each(w.When, morphPiece)))
		})
	})
	return list(symbol("morph-clitics"), morphName(d.Feature), morphName(d.Side), quotedIfAny(d.Tags), words)
}

func quotedIfAny(text syntax.String) expression {
	if text.Text == "" {
		return nil
	}
	return quoted(text.Text)
}

func (c *converter) yamlTags(d *syntax.TagsDecl) *value {
	table := object("set", yamlName(d.Set)).Set("when", yamlWhen(d.When))
	table.Block = true
	if len(d.Rows) > 0 {
		table.Set("tags", repeatable(d.Rows, func(row *syntax.TagRow) (string, *value) { return row.Tags.Text, c.yamlTagRow(row) }))
	}
	return table.Set("usual", nonEmptyList(blockList(mapped(d.Usual, c.yamlTagRow))))
}

func (c *converter) yamlTagRow(row *syntax.TagRow) *value {
	gives := oneOrList(mapped(row.Gives, func(piece syntax.Piece) *value {
		if !piece.Feature.Given() {
			return yamlValue(piece.Values[0])
		}
		return yamlWhen([]syntax.Piece{piece})
	}))
	isKey := func(piece syntax.Piece) bool {
		return slices.Contains([]string{"features", "when", "only"}, piece.Feature.Text)
	}
	if len(row.When) > 0 || row.Only.Given() || slices.ContainsFunc(row.Gives, isKey) {
		if len(row.Gives) == 0 {
			gives = nil
		}
		gives = object("features", gives).Set("when", yamlWhen(row.When)).Set("only", yamlName(row.Only))
	}
	return c.yamlCommented(row.Pos, gives)
}

func (c *converter) yamlClitics(d *syntax.CliticsDecl) *value {
	words := mapped(d.Words, func(w *syntax.CliticWord) *value {
		return c.yamlCommented(w.Pos, object("value", yamlValue(w.Value)).Set("lemma", yamldoc.Text(w.Lemma.Text)).
			Set("tags", nonEmptyText(w.Tags.Text)).Set("form", nonEmptyText(w.Form.Text)).Set("gloss", nonEmptyText(w.Gloss.Text)).
			Set("when", yamlWhen(w.When)))
	})
	return object("feature", yamlName(d.Feature)).Set("side", yamlName(d.Side)).Set("tags", nonEmptyText(d.Tags.Text)).
		Set("words", blockList(words))
}
