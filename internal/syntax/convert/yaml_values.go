package convert

import (
	"regexp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

// A function of this file returns nil for what is left out, which Set then skips.

func object(key string, v *value) *value { return yamldoc.Mapping().Set(key, v) }

func mapped[T any](items []T, write func(T) *value) []*value {
	values := make([]*value, len(items))
	for i, item := range items {
		values[i] = write(item)
	}
	return values
}

func blockList(items []*value) *value {
	list := yamldoc.List(items...)
	list.Block = true
	return list
}

func nonEmptyList(list *value) *value {
	if len(list.Items) == 0 {
		return nil
	}
	return list
}

func oneOrList(items []*value) *value {
	if len(items) == 1 {
		return items[0]
	}
	return yamldoc.List(items...)
}

func nonEmptyText(text string) *value {
	if text == "" {
		return nil
	}
	return yamldoc.Text(text)
}

func optionalYAML(text *syntax.String) *value {
	if text == nil {
		return nil
	}
	return yamldoc.Text(text.Text)
}

func yamlName(name syntax.Name) *value { return nonEmptyText(name.Text) }

func yamlFlag(on bool) *value {
	if !on {
		return nil
	}
	return yamldoc.Flag(true)
}

func yamlWeight(weight syntax.Weight) *value {
	if weight.Value == 0 {
		return nil
	}
	return yamldoc.Number(weight.Value)
}

func yamlValue(v syntax.Value) *value {
	if v.Exact {
		return object("exact", yamldoc.Text(v.Text))
	}
	return yamldoc.Text(v.Text)
}

func (c *converter) yamlText(text syntax.String) *value {
	return c.yamlCommented(text.Pos, yamldoc.Text(text.Text))
}

// repeatable returns a mapping or, if a key comes twice, a list of mappings.
func repeatable[T any](items []T, write func(T) (string, *value)) *value {
	mappings := []*value{yamldoc.Mapping()}
	seen := map[string]bool{}
	for _, item := range items {
		key, v := write(item)
		if seen[key] {
			mappings = append(mappings, yamldoc.Mapping())
			clear(seen)
		}
		seen[key] = true
		mappings[len(mappings)-1].Set(key, v)
	}
	return oneOrList(mappings)
}

func (c *converter) yamlPairs(pairs []syntax.Pair) *value {
	return repeatable(pairs, func(p syntax.Pair) (string, *value) {
		return p.From.Text, c.yamlCommented(p.From.Pos, yamldoc.Text(p.To.Text))
	})
}

func (c *converter) yamlClass(d *syntax.ClassDecl) *value {
	switch {
	case d.Characters != nil:
		return optionalYAML(d.Characters)
	case d.Pattern != nil:
		return object("pattern", optionalYAML(d.Pattern))
	}
	return yamldoc.List(mapped(d.Strings, c.yamlText)...)
}

func (c *converter) yamlListedValues(values []syntax.Value) *value {
	return yamldoc.List(mapped(values, func(v syntax.Value) *value { return c.yamlCommented(v.Pos, yamlValue(v)) })...)
}

func (c *converter) yamlFeature(d *syntax.FeatureDecl) *value {
	values := yamldoc.Text("text")
	if !d.Text {
		values = c.yamlListedValues(d.Values)
	}
	if !d.Lexical && d.Guesses == nil && d.Default == nil && !d.Silent && !d.Vary {
		return values
	}
	guesses := mapped(d.Guesses, func(g syntax.Guess) *value {
		guess := object("match", yamldoc.Text(g.Pattern.Text)).Set("when", yamlWhen(g.When))
		return c.yamlCommented(g.Pattern.Pos, guess.Set("value", oneOrList(mapped(g.Values, yamlGuessed))))
	})
	feature := object("values", values).Set("lexical", yamlFlag(d.Lexical)).Set("guess", nonEmptyList(yamldoc.List(guesses...)))
	if d.Default != nil {
		feature.Set("default", yamlValue(*d.Default))
	}
	return feature.Set("silent", yamlFlag(d.Silent)).Set("vary", yamlFlag(d.Vary))
}

var registerSymbol = regexp.MustCompile(`^\*[\pL\pN_]+\*$`)

func yamlGuessed(v syntax.Value) *value {
	if !v.Exact && registerSymbol.MatchString(v.Text) {
		return object("group", yamldoc.Text(strings.Trim(v.Text, "*")))
	}
	return yamlValue(v)
}

func yamlTag(d *syntax.TagDecl) *value {
	settings := yamlSettings(d.Settings)
	reserved := func(s syntax.Setting) bool { return s.Feature.Text == "features" || s.Feature.Text == "silent" }
	if d.Silent || slices.ContainsFunc(d.Settings, reserved) {
		return object("features", settings).Set("silent", yamlFlag(d.Silent))
	}
	return settings
}

func yamlSettings(settings []syntax.Setting) *value {
	return repeatable(settings, func(s syntax.Setting) (string, *value) { return s.Feature.Text, yamlValue(s.Value) })
}

func yamlWhen(pieces []syntax.Piece) *value {
	return nonEmptyList(repeatable(pieces, func(piece syntax.Piece) (string, *value) { return piece.Feature.Text, yamlTest(piece) }))
}

func yamlTest(piece syntax.Piece) *value {
	values := mapped(piece.Values, yamlValue)
	switch {
	case piece.Kind == syntax.Defined || piece.Kind == syntax.Undefined:
		return object("defined", yamldoc.Flag(piece.Kind == syntax.Defined))
	case piece.Kind == syntax.NoneOf:
		return object("not", oneOrList(values))
	case piece.Kind == syntax.Matches:
		return object(syntax.MatchesWord, yamldoc.Text(piece.Values[0].Text))
	case isPlain(piece):
		return values[0]
	}
	return yamldoc.List(values...)
}

func yamlPosition(position syntax.Position) *value {
	if position.Anchor.Given() {
		return object(positionWords[position.Kind], yamlName(position.Anchor))
	}
	return nonEmptyText(positionWords[position.Kind])
}

func (c *converter) yamlForm(nested *nestedForm) *value {
	if table, ok := nested.decl.(*syntax.TableDecl); ok {
		return c.yamlTable(table, len(nested.path) == 1)
	}
	d := nested.forms[0]
	form := c.yamlCommented(d.Pos, object("name", yamlName(d.Node)))
	if len(nested.path) == 1 && d.Parent.Text != syntax.RootNode {
		form.Set("parent", yamlName(d.Parent))
	}
	form.Set("when", yamlWhen(d.Pieces)).Set("inherit", yamlName(d.Inherit))
	return c.yamlSlots(form, d.Allomorph, d.Rules).Set("children", nonEmptyList(blockList(mapped(nested.children, c.yamlForm))))
}

// yamlSlots adds the slots of a form, or of a table's row, to its mapping.
func (c *converter) yamlSlots(form *value, a *syntax.AllomorphSlots, slots syntax.RuleSlots) *value {
	if a != nil {
		form.Set("allomorph", c.yamlCommented(a.Pos, object("feature", yamlName(a.Own)).Set("borrow", yamlName(a.Borrow)).
			Set("cancel", yamlFlag(a.Cancel)).Set("position", yamlPosition(a.Position))))
	}
	borrows := mapped(slots.Borrow, func(b syntax.Borrow) *value {
		if !b.Rule.Given() {
			return yamlName(b.Node)
		}
		return object("node", yamlName(b.Node)).Set("rule", yamlName(b.Rule)).Set("as", yamlName(b.As))
	})
	uses := mapped(slots.Use, func(u syntax.Use) *value {
		if !u.As.Given() {
			return yamlName(u.Rule)
		}
		return object("rule", yamlName(u.Rule)).Set("as", yamlName(u.As))
	})
	rules := mapped(slots.Own, func(rule *syntax.Rule) *value { return c.yamlCommented(rule.Pos, c.yamlRule(yamldoc.Mapping(), rule)) })
	positions := repeatable(slots.Positions, func(p syntax.Placement) (string, *value) { return p.Rule.Text, yamlPosition(p.Position) })
	return form.
		Set("cancel", nonEmptyList(yamldoc.List(mapped(cancelled(slots), yamlName)...))).
		Set("borrow", nonEmptyList(yamldoc.List(borrows...))).
		Set("use", nonEmptyList(yamldoc.List(uses...))).
		Set("rules", nonEmptyList(blockList(rules))).
		Set("positions", nonEmptyList(positions))
}

func (c *converter) yamlRule(v *value, rule *syntax.Rule) *value {
	clauses := yamldoc.List(mapped(rule.Clauses, c.yamlClause)...)
	v.Block, clauses.Block = true, len(rule.Clauses) > 1
	return v.Set("name", yamlName(rule.Name)).Set("optional", yamlName(rule.Optional)).
		Set("position", yamlPosition(rule.Position)).Set("clauses", clauses)
}

func yamlReference(r *syntax.Reference) *value {
	reference := yamldoc.Mapping()
	if r.Source.Text != syntax.GlobalSource {
		reference.Set("node", yamlName(r.Source))
	}
	return object("borrow", reference.Set("rule", yamlName(r.Rule)).Set("name", yamlName(r.Name)))
}

func (c *converter) yamlClause(clause *syntax.Clause) *value {
	switch {
	case clause.Inherited:
		return c.yamlCommented(clause.Pos, yamldoc.Text("inherited"))
	case clause.Borrowed != nil:
		return c.yamlCommented(clause.Pos, yamlReference(clause.Borrowed))
	}
	ops := mapped(clause.Ops, func(op *syntax.Op) *value { return c.yamlCommented(op.Pos, c.yamlOp(op)) })
	return c.yamlCommented(clause.Pos, object("match", nonEmptyText(clause.Pattern.Text)).Set("name", yamlName(clause.Name)).
		Set("when", yamlWhen(clause.When)).Set("variant", yamlFlag(clause.Variant)).Set("weight", yamlWeight(clause.Weight)).
		Set("do", yamldoc.List(ops...)))
}

func (c *converter) yamlOp(op *syntax.Op) *value {
	if op.Borrowed != nil {
		return yamlReference(op.Borrowed)
	}
	key, signature := op.Operator.YAMLKey(), op.Operator.Signature()
	var v *value
	parts := oneOrList(mapped(op.Parts, yamlPart))
	switch {
	case op.Operator == syntax.Map:
		v = object(key, c.yamlPairs(op.Pairs)).Set("group", yamlName(op.Register))
	case signature.Alternatives:
		v = c.yamlSearch(key, op)
	case op.Operator == syntax.Derive:
		v = object(key, yamlSettings(op.With))
	case op.Operator == syntax.Inflect:
		v = object(key, yamlName(op.Register)).Set("with", nonEmptyList(yamlSettings(op.With))).
			Set("keep", nonEmptyList(yamldoc.List(mapped(op.Keep, yamlName)...)))
	case signature.Register || signature.Text:
		first := yamldoc.Text(op.Register.Text + op.Text.Text)
		if op.Removed != nil {
			first = oneOrList(mapped(op.Removed, yamlPart))
		}
		v = object(key, first)
		if signature.Parts {
			v.Set("with", parts)
		}
	case signature.Parts:
		v = object(key, parts)
	case op.Name.Given():
		v = object(key, yamldoc.Flag(true))
	default:
		return yamldoc.Text(key)
	}
	return v.Set("feed", yamlFlag(op.Feed)).Set("lemma", yamlFlag(op.Lemma)).Set("cells", yamlFlag(op.Cells)).Set("name", yamlName(op.Name))
}

func yamlPart(part syntax.Part) *value {
	switch part.Kind {
	case syntax.RegisterPart:
		return object("group", yamldoc.Text(part.Text))
	case syntax.FeaturePart:
		return object("feature", yamldoc.Text(part.Text))
	}
	return yamldoc.Text(part.Text)
}
