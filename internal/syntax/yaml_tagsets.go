package syntax

import "gopkg.in/yaml.v3"

// {set:, when:, tags: {TAGS: ROW}, usual: [ROW...]}
func (p *yamlParser) tagsDecl(n *yaml.Node) Decl {
	o := p.object(n, "a table of tags", "set", "when", "tags", "usual")
	d := &TagsDecl{At: p.at(n), Set: p.name(o.get("set"), "the tag set"), When: p.when(o.get("when"))}
	for _, e := range p.repeatable(o.get("tags"), "a mapping {TAGS: VALUES}") {
		row := &TagRow{At: p.at(e.key), Tags: p.filled(p.text(e.key, "the tags"), "a tag")}
		d.Rows = append(d.Rows, p.tagRow(row, e.value, "features", "when", "only"))
	}
	for _, item := range p.list(o.get("usual"), "usual values") {
		d.Usual = append(d.Usual, p.tagRow(&TagRow{At: p.at(item)}, item, "features", "when"))
	}
	return d
}

// ROW = VALUES | {features: VALUES, when:, only:}, where VALUES is one or a list of VALUE and {FEATURE: VALUE}
func (p *yamlParser) tagRow(row *TagRow, n *yaml.Node, keys ...string) *TagRow {
	if p.hasKey(n, "features", "when", "only") {
		o := p.object(n, "a row of tags", keys...)
		n, row.When = o.get("features"), p.when(o.get("when"))
		row.Only = p.either(p.name(o.get("only"), "read or print"), OnlyRead, OnlyPrint)
	}
	for _, item := range p.items(n) {
		switch {
		case isNull(item):
		case item.Kind == yaml.MappingNode && !p.hasKey(item, "exact"):
			row.Gives = p.pieces(row.Gives, p.entries(item, ""), "")
		default:
			row.Gives = append(row.Gives, bareValue(p.value(item)))
		}
	}
	return row
}

// {feature:, side:, tags:, words: [{value:, lemma:, tags:, form:, gloss:, when:}...]}
func (p *yamlParser) cliticsDecl(n *yaml.Node) Decl {
	o := p.object(n, "a table of clitics", "feature", "side", "tags", "words")
	d := &CliticsDecl{
		At: p.at(n), Feature: p.name(o.need("feature"), "a feature"),
		Side: p.either(p.name(o.need("side"), "before or after"), SideBefore, SideAfter), Tags: p.text(o.get("tags"), "the tags"),
	}
	for _, item := range p.some(o.need("words"), "a clitic") {
		w := p.object(item, "a clitic", "value", "lemma", "tags", "form", "gloss", "when")
		d.Words = append(d.Words, &CliticWord{
			At: p.at(item), Value: p.value(w.need("value")), Lemma: p.filled(p.text(w.need("lemma"), "the lemma"), "a lemma"),
			Tags: p.text(w.get("tags"), "the tags"), Form: p.text(w.get("form"), "the form"), Gloss: p.text(w.get("gloss"), "the gloss"),
			When: p.when(w.get("when")),
		})
	}
	return d
}
