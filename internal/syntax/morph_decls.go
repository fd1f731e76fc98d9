package syntax

import (
	"maps"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// A morphParser turns the s-expressions of one file into declarations.
type morphParser struct {
	*sexpr.Reader
	checker
	file *File
}

var declarations = map[string]struct {
	arguments string
	parse     func(*cursor) Decl
}{
	"morph-form":        {"NODE PARENT PIECE... [:allomorph (...)] [:rules (...)] [:inherit PARENT]", (*cursor).formDecl},
	"morph-table":       {"PARENT (FEATURE...) [:across (FEATURE TEST...)] [:name RULE] [POSITION] (TEST... CELL...)...", (*cursor).tableDecl},
	"morph-values":      {"NAME VALUE...", (*cursor).valuesDecl},
	"morph-allomorph":   {"NODE FEATURE [POSITION]", (*cursor).allomorphDecl},
	"morph-rule":        {"NODE [:name NAME] CLAUSE... [POSITION]", (*cursor).ruleDecl},
	"morph-grule":       {"NAME CLAUSE... [POSITION]", (*cursor).globalRuleDecl},
	"morph-equivalence": {"COMMON (NODE...)", (*cursor).equivalenceDecl},
	"morph-description": {"NAME [:base FEATURE] [:strict t]", (*cursor).descriptionDecl},
	"morph-include":     {`"FILE"...`, func(c *cursor) Decl { return &IncludeDecl{c.at(), c.texts("a file name")} }},
	"morph-lexicon":     {`"FILE"...`, func(c *cursor) Decl { return &LexiconDecl{c.at(), c.texts("a file name")} }},
	"morph-lookup":      {`[:keep t] [:if "PATTERN"] ("PATTERN" OP...)...`, (*cursor).lookupDecl},
	"morph-compound":    {`"FRONT-PATTERN" ["BACK-PATTERN"] [:when (PIECE...)] [:inherit t]`, (*cursor).compoundDecl},
	"morph-class":       {`NAME "CHARACTERS" | ("STRING"...) | :pattern "PATTERN"`, (*cursor).classDecl},
	"morph-feature":     {"NAME (VALUE...)|text [:lexical t] [:guess (...)] [:default VALUE] ...", (*cursor).featureDecl},
	"morph-tag":         {`"TAG" (FEATURE VALUE)... [:silent t]`, (*cursor).tagDecl},
	"morph-tags":        {tagsArguments, (*cursor).tagsDecl},
	"morph-clitics":     {cliticsArguments, (*cursor).cliticsDecl},
	"morph-script":      {`("OUTER" "INNER")...`, (*cursor).scriptDecl},
	"morph-lenient":     {`[:incomplete "PATTERN"] ("WRITTEN" "TYPED")...`, (*cursor).lenientDecl},
	"morph-case":        {`[:feature FEATURE] [:lexical (PIECE...)] [:abbreviation "PATTERN"] ("CAPITAL" "SMALL")...`, (*cursor).caseDecl},
	"morph-words":       {`"FILE"...`, func(c *cursor) Decl { return &WordsDecl{c.at(), c.texts("a file name")} }},
	"morph-markers":     {`"CHARACTERS"`, (*cursor).markersDecl},
	"morph-weights":     {"(WEIGHT PIECE...)...", (*cursor).weightsDecl},
}

func parseMorph(source *diag.File, diags *diag.List) *File {
	file := &File{Source: source}
	p := &morphParser{sexpr.NewReader(source, diags), checker{diags}, file}
	p.OnComment = func(sexpr.Node) {}
	// One ")" too many leaves the rest of a declaration at the top level. Only the first of those items is reported.
	recovering := false
	for n := p.Next(); n.Kind != sexpr.End; n = p.Next() {
		head := n.Head()
		declaration, known := declarations[head]
		switch {
		case known:
			c := p.openTail(n, "("+head+" "+declaration.arguments+")")
			file.Decls = append(file.Decls, declaration.parse(c))
			c.end()
		case strings.HasPrefix(head, "morph") || head != "" && n.Column == 1:
			p.unknown(p.Pos(n.Items[0]), "declaration", head, slices.Sorted(maps.Keys(declarations)))
		case recovering:
		case n.Kind == sexpr.Close:
			diags.Errorf(p.Pos(n), `this ")" closes nothing: there is one parenthesis too many`)
		default:
			diags.Errorf(p.Pos(n), "expected a declaration such as (morph-form …), found %s%s", describe(n), topLevelHint(n, file))
		}
		recovering = !known
	}
	return file
}

func topLevelHint(n sexpr.Node, file *File) string {
	switch {
	case strings.HasPrefix(n.Text, "#"), strings.HasPrefix(n.Text, "//"):
		return "; a comment starts with a semicolon"
	case n.Kind == sexpr.Symbol && strings.HasSuffix(n.Text, ":"):
		return "; the name of a YAML file has to end in .yaml"
	case len(file.Decls) > 0 && n.Column > 1:
		return "; is the declaration before it closed too early?"
	}
	return ""
}

func (c *cursor) allomorphDecl() Decl {
	d := &AllomorphDecl{At: c.at(), Node: c.name("a node"), Feature: c.name("a feature")}
	if c.more() {
		d.Position = c.position()
	}
	return d
}

func (c *cursor) ruleDecl() Decl {
	return &RuleDecl{c.at(), c.name("a node"), c.rule(":name", ":optional")}
}

func (c *cursor) globalRuleDecl() Decl {
	name := c.name("the rule's name")
	rule := c.rule(":optional")
	rule.Name = name
	return &GlobalRuleDecl{c.at(), rule}
}

func (c *cursor) equivalenceDecl() Decl {
	d := &EquivalenceDecl{At: c.at(), Common: c.name("the common node")}
	if c.peek().Kind == sexpr.List {
		c = c.inner("(NODE...)")
	}
	d.Nodes = append([]Name{c.name("a node")}, c.names("a node")...)
	return d
}

func (c *cursor) descriptionDecl() Decl {
	d := &DescriptionDecl{At: c.at(), Name: c.name("the description's name")}
	for c.more() {
		switch c.slot(":base", ":strict") {
		case ":base":
			d.Base = c.name("a feature")
		case ":strict":
			d.Strict = c.flag()
		}
	}
	return d
}

func (c *cursor) classDecl() Decl {
	d := &ClassDecl{At: c.at(), Name: c.name("the class's name")}
	switch n := c.peek(); {
	case n.Kind == sexpr.List:
		d.Strings = c.inner(`("STRING"...)`).texts("a string of a class")
	case !n.IsKeyword():
		d.Characters = new(c.filled(c.text("the characters"), "a class"))
	case c.slot(":pattern") != "":
		d.Pattern = new(c.text("a pattern"))
	}
	return d
}

func (c *cursor) featureDecl() Decl {
	d := &FeatureDecl{At: c.at(), Name: c.name("the feature's name")}
	if c.peek().Kind == sexpr.List {
		d.Values = c.inner("(VALUE...)").values()
	} else {
		d.Text = true
		c.expect("(VALUE...) or text", c.peek().Symbol() == "text")
	}
	for c.more() {
		switch c.slot(":lexical", ":guess", ":default", ":silent", ":vary") {
		case ":lexical":
			d.Lexical = c.flag()
		case ":default":
			d.Default = new(c.value())
		case ":silent":
			d.Silent = c.flag()
		case ":vary":
			d.Vary = c.flag()
		case ":guess":
			for guesses := c.inner(`(("PATTERN" VALUE)...)`); guesses.more(); {
				d.Guesses = append(d.Guesses, guesses.element(`("PATTERN" [:when (PIECE...)] VALUE...)`).guess())
			}
		}
	}
	return d
}

func (c *cursor) guess() Guess {
	guess := Guess{Pattern: c.text("a pattern")}
	if c.peek().Symbol() == ":when" && len(c.items) > 1 {
		c.next()
		guess.When = c.pieces()
	}
	guess.Values = c.values()
	return guess
}

func (c *cursor) tagDecl() Decl {
	d := &TagDecl{At: c.at(), Tag: c.filled(c.text("the tag"), "a tag")}
	for c.more() {
		if !c.peek().IsKeyword() {
			d.Settings = c.setting(d.Settings, "")
		} else if c.slot(":silent") != "" {
			d.Silent = c.flag()
		}
	}
	return d
}

// setting = (FEATURE VALUE) | (FEATURE (setting...))
func (c *cursor) setting(settings []Setting, prefix string) []Setting {
	pair := c.element("(FEATURE VALUE)")
	defer pair.end()
	feature := pair.name("a feature")
	feature.Text = prefix + feature.Text
	if !isListOfLists(pair.peek()) {
		return append(settings, Setting{feature, pair.value()})
	}
	prefix, ok := c.nestedPrefix(feature)
	for nested := pair.inner("((FEATURE VALUE)...)"); ok && nested.more(); {
		settings = nested.setting(settings, prefix)
	}
	return settings
}
