package convert

// This file prints, in both syntaxes, the declarations that say how words are looked up and spelt.

import (
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

func morphCompound(d *syntax.CompoundDecl) expression {
	var back expression
	if d.Back.Text != "" {
		back = quoted(d.Back.Text)
	}
	return list(symbol("morph-compound"), quoted(d.Front.Text), back,
		listSlot(":when", each(d.When, morphPiece)), flagSlot(":inherit", d.Inherit))
}

func yamlCompound(d *syntax.CompoundDecl) *value {
	return object("front", yamldoc.Text(d.Front.Text)).Set("back", nonEmptyText(d.Back.Text)).
		Set("when", yamlWhen(d.When)).Set("inherit", yamlFlag(d.Inherit))
}

func (c *converter) morphCase(d *syntax.CaseDecl) expression {
	return list(symbol("morph-case"), slot(":feature", morphName(d.Feature)), listSlot(":lexical", each(d.Lexical, morphPiece)),
		slot(":abbreviation", optionalText(d.Abbreviation)), each(d.Pairs, c.morphPair))
}

func (c *converter) yamlCase(d *syntax.CaseDecl) *value {
	return object("feature", yamlName(d.Feature)).Set("lexical", yamlWhen(d.Lexical)).
		Set("abbreviation", optionalYAML(d.Abbreviation)).Set("pairs", nonEmptyList(c.yamlPairs(d.Pairs)))
}

func (c *converter) morphWeighted(entry syntax.WeightedPieces) expression {
	return c.morphCommented(entry.Weight.Pos, func() expression { return list(morphWeight(entry.Weight), each(entry.Pieces, morphPiece)) })
}

func (c *converter) yamlWeighted(entry syntax.WeightedPieces) *value {
	return c.yamlCommented(entry.Weight.Pos, object("weight", yamlWeight(entry.Weight)).Set("when", yamlWhen(entry.Pieces)))
}

// A lenientPair is a pair with its weight.
type lenientPair struct {
	syntax.Pair
	weight syntax.Weight
}

func lenientPairs(d *syntax.LenientDecl) []lenientPair {
	pairs := make([]lenientPair, len(d.Pairs))
	for i, pair := range d.Pairs {
		pairs[i] = lenientPair{pair, d.Weights[i]}
	}
	return pairs
}

func (c *converter) morphLenient(d *syntax.LenientDecl) expression {
	pairs := each(lenientPairs(d), func(p lenientPair) expression {
		return c.morphCommented(p.From.Pos, func() expression {
			return list(quoted(p.From.Text), quoted(p.To.Text), slot(":weight", morphWeight(p.weight)))
		})
	})
	return list(symbol("morph-lenient"), slot(":incomplete", optionalText(d.Incomplete)), pairs)
}

func (c *converter) yamlLenient(d *syntax.LenientDecl) *value {
	pairs := repeatable(lenientPairs(d), func(p lenientPair) (string, *value) {
		typed := yamldoc.Text(p.To.Text)
		if p.weight.Value != 0 {
			typed = object("typed", typed).Set("weight", yamlWeight(p.weight))
		}
		return p.From.Text, c.yamlCommented(p.From.Pos, typed)
	})
	return object("incomplete", optionalYAML(d.Incomplete)).Set("pairs", pairs)
}
