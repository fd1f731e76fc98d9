package syntax

// This file reads the YAML sections that say how words are listed, looked up and spelt.

import "gopkg.in/yaml.v3"

func (p *yamlParser) lookupDecl(n *yaml.Node) Decl {
	o := p.object(n, "a lookup rule", "clauses", "keep", "if")
	return &LookupDecl{At: p.at(n), Clauses: p.clauses(o.need("clauses")), Keep: p.flag(o.get("keep")), If: p.optionalPattern(o.get("if"))}
}

// compound: COMPOUND | [COMPOUND...]
func (p *yamlParser) declareCompounds(e entry) {
	for _, n := range p.some(e.value, "a compound") {
		o := p.object(n, "a compound", "front", "back", "when", "inherit")
		d := &CompoundDecl{
			At: p.at(n), Front: p.text(o.need("front"), "a pattern"), Back: p.text(o.get("back"), "a pattern"),
			When: p.when(o.get("when")), Inherit: p.flag(o.get("inherit")),
		}
		if n == e.value {
			d.At = p.at(e.key)
		}
		p.declare(d)
	}
}

// lenient: {incomplete: PATTERN, pairs: {WRITTEN: TYPED | {typed: TYPED, weight: WEIGHT}}}
func (p *yamlParser) lenientDecl(at At, n *yaml.Node) Decl {
	o := p.object(n, "lenient spelling", "incomplete", "pairs")
	d := &LenientDecl{At: at, Incomplete: p.optionalPattern(o.get("incomplete"))}
	for _, e := range p.repeatable(o.get("pairs"), "a mapping {WRITTEN: TYPED}") {
		typed, weight := e.value, Weight{}
		if p.hasKey(typed, "typed", "weight") {
			weighted := p.object(typed, "a spelling with a weight", "typed", "weight")
			typed, weight = weighted.need("typed"), p.weight(weighted.get("weight"))
		}
		pair := Pair{p.text(e.key, "WRITTEN"), p.text(typed, "TYPED")}
		if pair.To.Text == "" {
			p.filled(pair.From, "WRITTEN")
		}
		d.Pairs, d.Weights = append(d.Pairs, pair), append(d.Weights, weight)
	}
	return d
}

func (p *yamlParser) optionalPattern(n *yaml.Node) *String {
	if n == nil {
		return nil
	}
	return new(p.text(n, "a pattern"))
}

func (p *yamlParser) caseDecl(at At, n *yaml.Node) Decl {
	o := p.object(n, "letter case", "feature", "lexical", "abbreviation", "pairs")
	return &CaseDecl{
		At: at, Feature: p.name(o.get("feature"), "a feature"), Lexical: p.when(o.get("lexical")),
		Abbreviation: p.optionalPattern(o.get("abbreviation")), Pairs: p.pairs(o.get("pairs"), "CAPITAL", "SMALL"),
	}
}

func (p *yamlParser) weightsDecl(at At, n *yaml.Node) Decl {
	d := &WeightsDecl{At: at}
	for _, item := range p.list(n, "weights") {
		o := p.object(item, "a weight", "weight", "when")
		d.Entries = append(d.Entries, WeightedPieces{p.weight(o.need("weight")), p.when(o.get("when"))})
	}
	return d
}
