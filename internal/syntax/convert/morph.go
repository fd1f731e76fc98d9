package convert

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// An expression is a run of nodes: nothing, or a node with its comments, or a keyword with its value.
type expression = []sexpr.Node

func symbol(text string) expression {
	if text == "" {
		return nil
	}
	return expression{{Kind: sexpr.Symbol, Text: text}}
}

func quoted(text string) expression { return expression{{Kind: sexpr.String, Text: sexpr.Quote(text)}} }

func list(parts ...expression) expression {
	n := sexpr.Node{Kind: sexpr.List}
	for _, part := range parts {
		n.Items = append(n.Items, part...)
	}
	return expression{n}
}

func each[T any](items []T, write func(T) expression) (e expression) {
	for _, item := range items {
		e = append(e, write(item)...)
	}
	return e
}

// slot returns a keyword with its value, or nothing if there is no value.
func slot(keyword string, value expression) expression {
	if value == nil {
		return nil
	}
	return append(symbol(keyword), value...)
}

func listSlot(keyword string, items ...expression) expression {
	if value := list(items...); len(value[0].Items) > 0 {
		return slot(keyword, value)
	}
	return nil
}

func flagSlot(keyword string, on bool) expression {
	if on {
		return slot(keyword, symbol("t"))
	}
	return nil
}

func morphName(name syntax.Name) expression { return symbol(name.Text) }

func morphValue(value syntax.Value) expression {
	if value.Exact {
		return quoted(value.Text)
	}
	return symbol(value.Text)
}

// morphComments returns comment lines as nodes, and the line ends before what follows them.
func morphComments(lines []string) (e expression, breaks uint8) {
	breaks = 1
	for _, line := range lines {
		if line == emptyLine {
			breaks = 2
			continue
		}
		e = append(e, sexpr.Node{Kind: sexpr.Comment, Text: ";" + line, Breaks: breaks})
		breaks = 1
	}
	return e, breaks
}

// morphCommented puts the comments of the construct at pos around what write gives for it.
func (c *converter) morphCommented(pos diag.Pos, write func() expression) expression {
	group := c.comments.take(pos)
	e, breaks := morphComments(group.leading)
	body := write()
	body[0].Breaks = breaks
	e = append(e, body...)
	for _, line := range group.trailing {
		e = append(e, sexpr.Node{Kind: sexpr.Comment, Text: ";" + line})
	}
	return e
}

func (c *converter) printMorph(decls []syntax.Decl, closing []string) string {
	var nodes []sexpr.Node
	var previous syntax.Decl
	for _, decl := range c.summary.moveOutOfForms(decls) {
		e := c.morphCommented(decl.Start(), func() expression { return c.morphDecl(decl) })
		if syntax.IsYAML(decl.Start().File.Name) && startsParagraph(previous, decl) {
			e[0].Breaks = 2
		}
		nodes = append(nodes, e...)
		previous = decl
	}
	comments, _ := morphComments(closing)
	return sexpr.Layout(append(nodes, comments...))
}

// startsParagraph keeps declarations of one kind together, and a form with its rules.
func startsParagraph(previous, decl syntax.Decl) bool {
	_, afterForm := previous.(*syntax.FormDecl)
	switch decl.(type) {
	case *syntax.GlobalRuleDecl, *syntax.TableDecl:
		return true
	case *syntax.RuleDecl, *syntax.EquivalenceDecl:
		if afterForm {
			return false
		}
	}
	return reflect.TypeOf(previous) != reflect.TypeOf(decl)
}

func (c *converter) morphDecl(decl syntax.Decl) expression {
	switch d := decl.(type) {
	case *syntax.FormDecl:
		return list(symbol("morph-form"), morphName(d.Node), morphName(d.Parent), each(d.Pieces, morphPiece),
			slot(":inherit", morphName(d.Inherit)), c.morphAllomorph(d.Allomorph), c.morphRuleSlots(d.Rules))
	case *syntax.TableDecl:
		return c.morphTable(d)
	case *syntax.ValuesDecl:
		return list(symbol("morph-values"), morphName(d.Name), each(d.Values, c.morphListedValue))
	case *syntax.AllomorphDecl:
		return list(symbol("morph-allomorph"), morphName(d.Node), morphName(d.Feature), morphPosition(d.Position))
	case *syntax.RuleDecl:
		return list(symbol("morph-rule"), morphName(d.Node), slot(":name", morphName(d.Rule.Name)), c.morphBody(d.Rule))
	case *syntax.GlobalRuleDecl:
		return list(symbol("morph-grule"), morphName(d.Rule.Name), c.morphBody(d.Rule))
	case *syntax.EquivalenceDecl:
		return list(symbol("morph-equivalence"), morphName(d.Common), list(each(d.Nodes, morphName)))
	case *syntax.DescriptionDecl:
		return list(symbol("morph-description"), morphName(d.Name), slot(":base", morphName(d.Base)), flagSlot(":strict", d.Strict))
	case *syntax.IncludeDecl:
		return list(symbol("morph-include"), each(d.Files, c.morphText))
	case *syntax.LexiconDecl:
		return list(symbol("morph-lexicon"), each(d.Files, c.morphText))
	case *syntax.LookupDecl:
		return list(symbol("morph-lookup"), flagSlot(":keep", d.Keep), slot(":if", optionalText(d.If)), each(d.Clauses, c.morphClause))
	case *syntax.CompoundDecl:
		return morphCompound(d)
	case *syntax.WordsDecl:
		return list(symbol("morph-words"), each(d.Files, c.morphText))
	case *syntax.CaseDecl:
		return c.morphCase(d)
	case *syntax.MarkersDecl:
		return list(symbol("morph-markers"), quoted(d.Characters.Text))
	case *syntax.WeightsDecl:
		return list(symbol("morph-weights"), each(d.Entries, c.morphWeighted))
	case *syntax.ClassDecl:
		return list(symbol("morph-class"), morphName(d.Name), c.morphClass(d))
	case *syntax.FeatureDecl:
		return list(symbol("morph-feature"), morphName(d.Name), c.morphFeature(d))
	case *syntax.TagDecl:
		return list(symbol("morph-tag"), quoted(d.Tag.Text), each(d.Settings, morphSetting), flagSlot(":silent", d.Silent))
	case *syntax.TagsDecl:
		return c.morphTags(d)
	case *syntax.CliticsDecl:
		return c.morphClitics(d)
	case *syntax.ScriptDecl:
		return list(symbol("morph-script"), each(d.Pairs, c.morphPair))
	case *syntax.LenientDecl:
		return c.morphLenient(d)
	}
	panic("unknown kind of declaration")
}

func morphSetting(s syntax.Setting) expression {
	return list(morphName(s.Feature), morphValue(s.Value))
}

func morphWeight(weight syntax.Weight) expression {
	if weight.Value == 0 {
		return nil
	}
	return symbol(fmt.Sprint(weight.Value))
}

func optionalText(text *syntax.String) expression {
	if text == nil {
		return nil
	}
	return quoted(text.Text)
}

func (c *converter) morphText(text syntax.String) expression {
	return c.morphCommented(text.Pos, func() expression { return quoted(text.Text) })
}

func (c *converter) morphListedValue(v syntax.Value) expression {
	return c.morphCommented(v.Pos, func() expression { return morphValue(v) })
}

func (c *converter) morphPair(pair syntax.Pair) expression {
	return c.morphCommented(pair.From.Pos, func() expression { return list(quoted(pair.From.Text), quoted(pair.To.Text)) })
}

func (c *converter) morphClass(d *syntax.ClassDecl) expression {
	switch {
	case d.Characters != nil:
		return optionalText(d.Characters)
	case d.Pattern != nil:
		return slot(":pattern", optionalText(d.Pattern))
	}
	return list(each(d.Strings, c.morphText))
}

func (c *converter) morphFeature(d *syntax.FeatureDecl) expression {
	e := symbol("text")
	if !d.Text {
		e = list(each(d.Values, c.morphListedValue))
	}
	e = append(e, flagSlot(":lexical", d.Lexical)...)
	e = append(e, listSlot(":guess", each(d.Guesses, func(g syntax.Guess) expression {
		return c.morphCommented(g.Pattern.Pos, func() expression {
			return list(quoted(g.Pattern.Text), listSlot(":when", each(g.When, morphPiece)), each(g.Values, morphValue))
		})
	}))...)
	if d.Default != nil {
		e = append(e, slot(":default", morphValue(*d.Default))...)
	}
	return slices.Concat(e, flagSlot(":silent", d.Silent), flagSlot(":vary", d.Vary))
}
