package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/syntax"
)

// isPlain reports whether a piece can be written as a bare value, in either syntax.
func isPlain(piece syntax.Piece) bool {
	return piece.Kind == syntax.OneOf && len(piece.Values) == 1 &&
		(piece.Values[0].Exact || piece.Values[0].Text != "*defined*" && piece.Values[0].Text != "*undefined*")
}

func morphPiece(piece syntax.Piece) expression {
	return list(morphName(piece.Feature), morphTest(piece))
}

func morphTest(piece syntax.Piece) expression {
	test := each(piece.Values, morphValue)
	switch {
	case piece.Kind == syntax.Defined:
		test = symbol("*defined*")
	case piece.Kind == syntax.Undefined:
		test = symbol("*undefined*")
	case piece.Kind == syntax.NoneOf:
		test = list(symbol("*not*"), test)
	case piece.Kind == syntax.Matches:
		test = list(symbol(syntax.MatchesWord), test)
	case !isPlain(piece):
		test = list(symbol("*or*"), test)
	}
	return test
}

var positionWords = map[syntax.PositionKind]string{syntax.First: "first", syntax.Last: "last", syntax.Before: "before", syntax.After: "after"}

func morphPosition(position syntax.Position) expression {
	switch keyword := symbol(":" + positionWords[position.Kind]); {
	case position.Kind == syntax.Unplaced:
		return nil
	case position.Anchor.Given():
		return list(keyword, morphName(position.Anchor))
	default:
		return keyword
	}
}

func (c *converter) morphAllomorph(a *syntax.AllomorphSlots) expression {
	if a == nil {
		return nil
	}
	return c.morphCommented(a.Pos, func() expression {
		return slot(":allomorph", list(slot(":own", morphName(a.Own)), slot(":borrow", morphName(a.Borrow)),
			flagSlot(":cancel", a.Cancel), slot(":position", morphPosition(a.Position))))
	})
}

// cancelled returns the names in a cancel slot.
func cancelled(slots syntax.RuleSlots) []syntax.Name {
	if slots.CancelAll {
		return append([]syntax.Name{{Text: syntax.AllRules}}, slots.Cancel...)
	}
	return slots.Cancel
}

func (c *converter) morphRuleSlots(slots syntax.RuleSlots) expression {
	cancel := listSlot(":cancel", each(cancelled(slots), morphName))
	if slots.CancelAll && slots.Cancel == nil {
		cancel = slot(":cancel", symbol(syntax.AllRules))
	}
	return listSlot(":rules",
		cancel,
		listSlot(":borrow", each(slots.Borrow, func(b syntax.Borrow) expression {
			if !b.Rule.Given() {
				return morphName(b.Node)
			}
			return list(morphName(b.Node), morphName(b.Rule), slot(":as", morphName(b.As)))
		})),
		listSlot(":use", each(slots.Use, func(u syntax.Use) expression {
			if !u.As.Given() {
				return morphName(u.Rule)
			}
			return list(morphName(u.Rule), slot(":as", morphName(u.As)))
		})),
		listSlot(":own", each(slots.Own, func(rule *syntax.Rule) expression {
			return c.morphCommented(rule.Pos, func() expression { return list(slot(":name", morphName(rule.Name)), c.morphBody(rule)) })
		})),
		listSlot(":position", each(slots.Positions, func(p syntax.Placement) expression {
			return list(morphName(p.Rule), morphPosition(p.Position))
		})))
}

func (c *converter) morphBody(rule *syntax.Rule) expression {
	return slices.Concat(slot(":optional", morphName(rule.Optional)), each(rule.Clauses, c.morphClause), morphPosition(rule.Position))
}

func morphReference(keyword string, r *syntax.Reference) expression {
	return list(symbol(keyword), morphName(r.Source), morphName(r.Rule), morphName(r.Name))
}

func (c *converter) morphClause(clause *syntax.Clause) expression {
	return c.morphCommented(clause.Pos, func() expression {
		switch {
		case clause.Inherited:
			return list(symbol(":inherited"))
		case clause.Borrowed != nil:
			return morphReference(":clause", clause.Borrowed)
		}
		return list(quoted(clause.Pattern.Text), slot(":name", morphName(clause.Name)), listSlot(":when", each(clause.When, morphPiece)),
			flagSlot(":variant", clause.Variant), slot(":weight", morphWeight(clause.Weight)), each(clause.Ops, c.morphOp))
	})
}

func (c *converter) morphOp(op *syntax.Op) expression {
	return c.morphCommented(op.Pos, func() expression {
		if op.Borrowed != nil {
			return morphReference(":op", op.Borrowed)
		}
		var first expression
		switch {
		case op.Register.Given():
			first = symbol("*" + op.Register.Text + "*")
		case op.Removed != nil:
			first = each(op.Removed, morphPart)
		case op.Operator.Signature().Text:
			first = quoted(op.Text.Text)
		}
		return list(symbol(string(op.Operator)), first, each(op.Parts, morphPart), each(op.Pairs, c.morphPair),
			listSlot(":with", each(op.With, morphSetting)), listSlot(":keep", each(op.Keep, morphName)),
			flagSlot(":feed", op.Feed), flagSlot(":lemma", op.Lemma), flagSlot(":cells", op.Cells), slot(":name", morphName(op.Name)),
			morphSearchSlots(op), each(op.Alternatives, c.morphAlternative))
	})
}

func morphPart(part syntax.Part) expression {
	switch part.Kind {
	case syntax.RegisterPart:
		return symbol("*" + part.Text + "*")
	case syntax.FeaturePart:
		return list(symbol("feature"), symbol(part.Text))
	}
	return quoted(part.Text)
}
