package convert

// This file writes choose and revise in both syntaxes.

import (
	"slices"
	"strconv"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

func morphNumber(n *int) expression {
	if n == nil {
		return nil
	}
	return symbol(strconv.Itoa(*n))
}

func morphSearchSlots(op *syntax.Op) expression {
	var boundary expression
	if op.Boundary.Text != "" {
		boundary = quoted(op.Boundary.Text)
	}
	return slices.Concat(slot(":boundary", boundary), slot(":beam", morphNumber(op.Beam)), slot(":other", morphNumber(op.Other)))
}

func (c *converter) morphAlternative(a syntax.Alternative) expression {
	return c.morphCommented(a.Pos, func() expression {
		return list(quoted(a.Text.Text), each(a.Parts, morphPart), morphNumber(&a.Cost))
	})
}

func yamlNumber(n *int) *value {
	if n == nil {
		return nil
	}
	return yamldoc.Number(float64(*n))
}

func (c *converter) yamlSearch(key string, op *syntax.Op) *value {
	alternatives := mapped(op.Alternatives, func(a syntax.Alternative) *value {
		v := object("match", yamldoc.Text(a.Text.Text))
		if len(a.Parts) > 0 {
			v.Set("with", oneOrList(mapped(a.Parts, yamlPart)))
		}
		return c.yamlCommented(a.Pos, v.Set("cost", yamlNumber(&a.Cost)))
	})
	return object(key, yamldoc.List(alternatives...)).
		Set("boundary", nonEmptyText(op.Boundary.Text)).Set("beam", yamlNumber(op.Beam)).Set("other", yamlNumber(op.Other))
}
