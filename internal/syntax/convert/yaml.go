package convert

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

type value = yamldoc.Value

// A section is the declarations under one top-level key.
type section struct {
	key    string
	decls  []syntax.Decl
	names  map[string]bool
	closed bool // it can take no more
	passed bool // a later section makes a first mention, so it can take no more mentions
}

// sectionOf returns a declaration's top-level key, its own key there if it has one, and whether it fills the section.
func sectionOf(decl syntax.Decl) (key, name string, alone bool) {
	switch d := decl.(type) {
	case *syntax.FormDecl, *syntax.TableDecl:
		return "forms", "", false
	case *syntax.ValuesDecl:
		return "values", d.Name.Text, false
	case *syntax.AllomorphDecl:
		return "allomorphs", "", false
	case *syntax.RuleDecl:
		return "rules", "", false
	case *syntax.GlobalRuleDecl:
		return "global-rules", "", false
	case *syntax.EquivalenceDecl:
		return "equivalences", "", false
	case *syntax.IncludeDecl:
		return "include", "", false
	case *syntax.LexiconDecl:
		return "lexicon", "", false
	case *syntax.LookupDecl:
		return "lookup", "", false
	case *syntax.ClassDecl:
		return "classes", d.Name.Text, false
	case *syntax.FeatureDecl:
		return "features", d.Name.Text, false
	case *syntax.TagDecl:
		return "tags", d.Tag.Text, false
	case *syntax.TagsDecl:
		return "tagsets", "", false
	case *syntax.CliticsDecl:
		return "clitics", "", false
	case *syntax.DescriptionDecl:
		return "name", "", true
	case *syntax.CompoundDecl:
		return "compound", "", false
	case *syntax.WordsDecl:
		return "words", "", false
	case *syntax.CaseDecl:
		return "case", "", true
	case *syntax.MarkersDecl:
		return "markers", "", true
	case *syntax.WeightsDecl:
		return "weights", "", true
	case *syntax.ScriptDecl:
		return "script", "", true
	case *syntax.LenientDecl:
		return "lenient", "", true
	}
	panic("unknown kind of declaration")
}

// divide sorts declarations into sections, greedily and in linear time. It starts another document where a key would
// come twice, or a declaration would move before an include or a first mention.
func (s summary) divide(decls []syntax.Decl) (documents [][]*section) {
	var sections []*section
	first := s.firstMentions(decls)
	for index, decl := range decls {
		key, name, alone := sectionOf(decl)
		mentions := s.mentions(decl)
		i := slices.IndexFunc(sections, func(other *section) bool { return other.key == key })
		if i >= 0 && (sections[i].closed || sections[i].names[name] || sections[i].passed && len(mentions) > 0) {
			documents = append(documents, sections)
			sections, i = nil, -1
		}
		if i < 0 {
			i = len(sections)
			sections = append(sections, &section{key: key, names: map[string]bool{}, closed: alone})
		}
		sections[i].decls = append(sections[i].decls, decl)
		sections[i].names[name] = name != ""
		isFirst := slices.ContainsFunc(mentions, func(m mention) bool { return first[m] == index })
		for j, other := range sections {
			acrossInclude := (other.key == "include") != (key == "include")
			// The description's own tags keep their order, and both sections can hold them.
			other.closed = other.closed || key == "tags" && other.key == "tagsets" || key == "tagsets" && other.key == "tags"
			other.closed = other.closed || acrossInclude
			other.passed = other.passed || isFirst && j < i
		}
	}
	if sections != nil {
		documents = append(documents, sections)
	}
	return documents
}

func (c *converter) printYAML(decls []syntax.Decl, closing []string) string {
	var documents []*value
	for _, sections := range c.summary.divide(c.summary.moveIntoForms(decls)) {
		document := yamldoc.Mapping()
		for _, s := range sections {
			first := len(document.Items)
			heading := c.takeHeading(s.decls[0].Start())
			c.yamlSection(document, s)
			if first > 0 {
				heading = append([]string{""}, heading...)
			}
			document.Items[first].Before = append(heading, document.Items[first].Before...)
		}
		documents = append(documents, document)
	}
	return yamldoc.Write(documents, yamlComments(closing))
}

// takeHeading takes the comments that an empty line parts from a section's first declaration, to go above its key.
func (c *converter) takeHeading(pos diag.Pos) []string {
	group := c.comments[pos]
	end := len(group.leading)
	for end > 0 && group.leading[end-1] != emptyLine {
		end--
	}
	c.comments[pos] = commentGroup{group.leading[end:], group.trailing}
	return yamlComments(group.leading[:end])
}

func yamlComments(lines []string) (comments []string) {
	for _, line := range lines {
		if line == emptyLine {
			comments = append(comments, "")
		} else {
			comments = append(comments, "#"+line)
		}
	}
	return comments
}

// yamlCommented gives v the comments of the construct at pos, ahead of those that it has.
func (c *converter) yamlCommented(pos diag.Pos, v *value) *value {
	group := c.comments.take(pos)
	if v.Comment != "" {
		group = commentGroup{leading: group.lines()}
	}
	v.Before = append(yamlComments(group.leading), v.Before...)
	for _, line := range group.trailing {
		v.Comment = "#" + line
	}
	return v
}

func (c *converter) yamlSection(document *value, s *section) {
	items, entries := blockList(nil), yamldoc.Mapping()
	entries.Block = true
	var forms []syntax.Decl
	shared := map[string]*value{}
	for _, decl := range s.decls {
		var whole, item *value
		switch d := decl.(type) {
		case *syntax.FormDecl, *syntax.TableDecl:
			forms = append(forms, d)
		case *syntax.ValuesDecl:
			entries.Set(d.Name.Text, c.yamlCommented(d.Pos, c.yamlListedValues(d.Values)))
		case *syntax.AllomorphDecl:
			item = object("node", yamlName(d.Node)).Set("feature", yamlName(d.Feature)).Set("position", yamlPosition(d.Position))
		case *syntax.RuleDecl:
			item = c.yamlRule(object("node", yamlName(d.Node)), d.Rule)
		case *syntax.GlobalRuleDecl:
			item = c.yamlRule(yamldoc.Mapping(), d.Rule)
		case *syntax.LookupDecl:
			item = object("clauses", blockList(mapped(d.Clauses, c.yamlClause))).Set("keep", yamlFlag(d.Keep)).Set("if", optionalYAML(d.If))
		case *syntax.IncludeDecl:
			c.yamlFiles(items, d.Pos, d.Files)
		case *syntax.LexiconDecl:
			c.yamlFiles(items, d.Pos, d.Files)
		case *syntax.WordsDecl:
			c.yamlFiles(items, d.Pos, d.Files)
		case *syntax.EquivalenceDecl:
			if shared[d.Common.Text] == nil {
				shared[d.Common.Text] = yamldoc.List()
				entries.Set(d.Common.Text, shared[d.Common.Text])
			}
			nodes := c.yamlCommented(d.Pos, shared[d.Common.Text])
			nodes.Items = append(nodes.Items, mapped(d.Nodes, yamlName)...)
		case *syntax.ClassDecl:
			entries.Set(d.Name.Text, c.yamlCommented(d.Pos, c.yamlClass(d)))
		case *syntax.FeatureDecl:
			entries.Set(d.Name.Text, c.yamlCommented(d.Pos, c.yamlFeature(d)))
		case *syntax.TagDecl:
			entries.Set(d.Tag.Text, c.yamlCommented(d.Pos, yamlTag(d)))
		case *syntax.TagsDecl:
			item = c.yamlTags(d)
		case *syntax.CliticsDecl:
			item = c.yamlClitics(d)
		case *syntax.DescriptionDecl:
			document.Set("name", c.yamlCommented(d.Pos, yamlName(d.Name))).Set("base", yamlName(d.Base)).Set("strict", yamlFlag(d.Strict))
			return
		case *syntax.CompoundDecl:
			item = yamlCompound(d)
			if len(s.decls) == 1 {
				whole = item
			}
		case *syntax.CaseDecl:
			whole = c.yamlCase(d)
		case *syntax.MarkersDecl:
			whole = yamldoc.Text(d.Characters.Text)
		case *syntax.WeightsDecl:
			whole = blockList(mapped(d.Entries, c.yamlWeighted))
		case *syntax.ScriptDecl:
			whole = c.yamlPairs(d.Pairs)
		case *syntax.LenientDecl:
			whole = c.yamlLenient(d)
		}
		if whole != nil {
			document.Set(s.key, c.yamlCommented(decl.Start(), whole))
			return
		}
		if item != nil {
			items.Items = append(items.Items, c.yamlCommented(decl.Start(), item))
		}
	}
	items.Items = append(items.Items, mapped(c.summary.nest(forms), c.yamlForm)...)
	if len(entries.Items) > 0 {
		items = entries
	}
	document.Set(s.key, items)
}

func (c *converter) yamlFiles(list *value, pos diag.Pos, files []syntax.String) {
	items := mapped(files, c.yamlText)
	c.yamlCommented(pos, items[0])
	list.Items = append(list.Items, items...)
	list.Block = false
}
