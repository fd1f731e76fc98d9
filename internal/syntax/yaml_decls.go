package syntax

import (
	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
)

var sections = []string{
	"name", "base", "strict", "include", "lexicon", "lookup", "compound", "classes", "features", "tags", "script", "lenient",
	"global-rules", "forms", "rules", "allomorphs", "equivalences", "case", "words", "markers", "weights", "values",
	"tagsets", "clitics",
}

func parseYAML(source *diag.File, diags *diag.List) *File {
	stream := yamldoc.Read(source, diags)
	p := &yamlParser{checker{diags}, &File{Source: source, expansion: stream.Expansion}}
	for _, document := range stream.Documents {
		if !isNull(document) {
			p.document(follow(document))
		}
	}
	return p.file
}

func (p *yamlParser) declare(d Decl) { p.file.Decls = append(p.file.Decls, d) }

// document takes the sections in the order written, which is their reading order.
func (p *yamlParser) document(n *yaml.Node) {
	o := p.object(n, "a description", sections...)
	described := false
	for _, e := range o.entries {
		switch key := e.key.Value; {
		case key != "name" && key != "base" && key != "strict":
			p.section(e)
		case !described:
			described = true
			o.node, o.what = e.key, "a description with base or strict"
			p.declare(&DescriptionDecl{
				p.at(e.key), p.name(o.need("name"), "the description's name"), p.name(o.get("base"), "a feature"), p.flag(o.get("strict")),
			})
		}
	}
}

func (p *yamlParser) section(e entry) {
	at, n := p.at(e.key), e.value
	switch e.key.Value {
	case "include":
		p.declare(&IncludeDecl{at, p.texts(n, "a file name")})
	case "lexicon":
		p.declare(&LexiconDecl{at, p.texts(n, "a file name")})
	case "lookup":
		p.declareItems(n, "rules", p.lookupDecl)
	case "compound":
		p.declareCompounds(e)
	case "words":
		p.declare(&WordsDecl{at, p.texts(n, "a file name")})
	case "case":
		p.declare(p.caseDecl(at, n))
	case "markers":
		p.declare(&MarkersDecl{at, p.filled(p.text(n, "the characters"), "the markers")})
	case "weights":
		p.declare(p.weightsDecl(at, n))
	case "classes":
		p.declareEntries(n, "a mapping {NAME: CHARACTERS}", p.classDecl)
	case "features":
		p.declareEntries(n, "a mapping {NAME: [VALUE, ...]}", p.featureDecl)
	case "values":
		p.declareEntries(n, "a mapping {NAME: [VALUE, ...]}", p.valuesDecl)
	case "tags":
		p.declareEntries(n, "a mapping {TAG: {FEATURE: VALUE}}", p.tagDecl)
	case "tagsets":
		p.declareItems(n, "tables of tags", p.tagsDecl)
	case "clitics":
		p.declareItems(n, "tables of clitics", p.cliticsDecl)
	case "script":
		p.declare(&ScriptDecl{at, p.pairs(n, "OUTER", "INNER")})
	case "lenient":
		p.declare(p.lenientDecl(at, n))
	case "global-rules":
		p.declareItems(n, "rules", p.globalRuleDecl)
	case "forms":
		for _, item := range p.list(n, "forms") {
			p.form(item, nil)
		}
	case "rules":
		p.declareItems(n, "rules", p.ruleDecl)
	case "allomorphs":
		p.declareItems(n, "allomorphs", p.allomorphDecl)
	case "equivalences":
		p.declareEntries(n, "a mapping {COMMON: [NODE, ...]}", p.equivalenceDecl)
	}
}

func (p *yamlParser) declareItems(n *yaml.Node, what string, parse func(*yaml.Node) Decl) {
	for _, item := range p.list(n, what) {
		p.declare(parse(item))
	}
}

func (p *yamlParser) declareEntries(n *yaml.Node, what string, parse func(entry) Decl) {
	for _, e := range p.entries(n, what) {
		p.declare(parse(e))
	}
}

func (p *yamlParser) globalRuleDecl(n *yaml.Node) Decl {
	o := p.object(n, "a global rule", ruleKeys...)
	o.need("name")
	return &GlobalRuleDecl{p.at(n), o.rule()}
}

func (p *yamlParser) ruleDecl(n *yaml.Node) Decl {
	o := p.object(n, "a rule outside a form", append([]string{"node"}, ruleKeys...)...)
	return &RuleDecl{p.at(n), p.name(o.need("node"), "a node"), o.rule()}
}

func (p *yamlParser) allomorphDecl(n *yaml.Node) Decl {
	o := p.object(n, "an allomorph", "node", "feature", "position")
	return &AllomorphDecl{p.at(n), p.name(o.need("node"), "a node"), p.name(o.need("feature"), "a feature"), p.position(o.get("position"))}
}

func (p *yamlParser) equivalenceDecl(e entry) Decl {
	return &EquivalenceDecl{p.at(e.key), p.name(e.key, "the common node"), p.names(p.some(e.value, "a node"), "a node")}
}

// NAME: CHARACTERS | [STRING...] | {pattern: PATTERN}
func (p *yamlParser) classDecl(e entry) Decl {
	d := &ClassDecl{At: p.at(e.key), Name: p.name(e.key, "the class's name")}
	switch e.value.Kind {
	case yaml.SequenceNode:
		d.Strings = p.texts(e.value, "a string of a class")
	case yaml.MappingNode:
		d.Pattern = new(p.text(p.object(e.value, "a class", "pattern").need("pattern"), "a pattern"))
	default:
		d.Characters = new(p.filled(p.text(e.value, "the characters"), "a class"))
	}
	return d
}

// NAME: VALUES | {values: VALUES, lexical:, guess:, default:, silent:, vary:}, where VALUES = [VALUE...] | text
func (p *yamlParser) featureDecl(e entry) Decl {
	d := &FeatureDecl{At: p.at(e.key), Name: p.name(e.key, "the feature's name")}
	values := e.value
	if values.Kind == yaml.MappingNode {
		o := p.object(values, "a feature", "values", "lexical", "guess", "default", "silent", "vary")
		values, d.Lexical = o.need("values"), p.flag(o.get("lexical"))
		d.Silent, d.Vary = p.flag(o.get("silent")), p.flag(o.get("vary"))
		for _, item := range p.list(o.get("guess"), "guesses") {
			d.Guesses = append(d.Guesses, p.guess(item))
		}
		if n := o.get("default"); n != nil {
			d.Default = new(p.value(n))
		}
	}
	switch {
	case isWord(values, "text"):
		d.Text = true
	case is(values, yaml.SequenceNode):
		d.Values = p.values(values)
	case values != nil:
		p.mismatch(values, "a list of values or the word text")
	}
	return d
}

// guess = {match: PATTERN, when: TESTS, value: ITEM | [ITEM...]}, where ITEM = VALUE | {group: GROUP}
func (p *yamlParser) guess(n *yaml.Node) Guess {
	o := p.object(n, "a guess", "match", "when", "value")
	guess := Guess{Pattern: p.text(o.need("match"), "a pattern"), When: p.when(o.get("when"))}
	for _, item := range p.some(o.need("value"), "a value") {
		if !p.hasKey(item, "group") {
			guess.Values = append(guess.Values, p.value(item))
			continue
		}
		group := p.group(p.object(item, "a group", "group").get("group"))
		guess.Values = append(guess.Values, Value{Text: "*" + group.Text + "*", Pos: group.Pos})
	}
	return guess
}

// TAG: SETTINGS | {features: SETTINGS, silent: FLAG}
func (p *yamlParser) tagDecl(e entry) Decl {
	d := &TagDecl{At: p.at(e.key), Tag: p.filled(p.text(e.key, "the tag"), "a tag")}
	settings := e.value
	if p.hasKey(settings, "features", "silent") {
		o := p.object(settings, "a tag", "features", "silent")
		settings, d.Silent = o.get("features"), p.flag(o.get("silent"))
	}
	d.Settings = p.allSettings(settings)
	return d
}

func (p *yamlParser) allSettings(n *yaml.Node) []Setting {
	return p.settings(nil, p.repeatable(n, "a mapping {FEATURE: VALUE}"), "")
}

func (p *yamlParser) settings(settings []Setting, entries []entry, prefix string) []Setting {
	for _, e := range entries {
		feature := p.name(e.key, "a feature")
		feature.Text = prefix + feature.Text
		if e.value.Kind != yaml.MappingNode || len(e.value.Content) == 0 || p.hasKey(e.value, "exact") {
			settings = append(settings, Setting{feature, p.value(e.value)})
		} else if prefix, ok := p.nestedPrefix(feature); ok {
			settings = p.settings(settings, p.entries(e.value, ""), prefix)
		}
	}
	return settings
}
