package syntax

import "gopkg.in/yaml.v3"

var formKeys = []string{
	"name", "parent", "when", "inherit", "equivalent-to", "allomorph", "rules", "use", "borrow", "cancel", "positions", "children",
}

// form declares a node and then its children. The parent is nil at the top of the file.
func (p *yamlParser) form(n *yaml.Node, parent *Name) {
	if p.hasKey(n, "table", "rows") {
		p.table(n, parent)
		return
	}
	o := p.object(n, "a form", formKeys...)
	d := &FormDecl{At: p.at(n), Node: p.name(o.need("name"), "the node's name")}
	if d.Node.Text == RootNode {
		o.forbid("the root * has no parent and no pieces", "parent", "when")
		if parent != nil {
			p.diags.Errorf(d.Node.Pos, "the root * has no parent; move it to the top of forms")
		}
	} else {
		d.Parent = o.parent(parent)
	}
	d.Pieces = p.when(o.get("when"))
	d.Inherit = p.name(o.get("inherit"), "a parent or '*path*'")
	d.Allomorph = p.allomorphSlots(o.get("allomorph"))
	d.Rules = o.ruleSlots()
	p.declare(d)
	if e := o.find("equivalent-to"); e.key != nil {
		p.declare(&EquivalenceDecl{p.at(e.key), p.name(e.value, "a node"), []Name{{d.Node.Text, p.pos(e.key)}}})
	}
	for _, child := range p.list(o.get("children"), "forms") {
		p.form(child, &d.Node)
	}
}

// parent returns the node that a form or a table stands under, or else the one that it names.
func (o *object) parent(above *Name) Name {
	switch {
	case above != nil:
		o.forbid(o.what+" under children has its parent already", "parent")
		return Name{above.Text, o.pos(o.node)}
	case o.get("parent") != nil:
		return o.name(o.get("parent"), "a node")
	}
	return Name{RootNode, o.pos(o.node)}
}

func (p *yamlParser) when(n *yaml.Node) []Piece {
	return p.pieces(nil, p.repeatable(n, "a mapping {FEATURE: VALUE}"), "")
}

// testKeys are the keys by which a mapping is a test, and no set of nested features.
var testKeys = []string{"not", "defined", "exact", MatchesWord}

// FEATURE: TEST | {FEATURE: ...}
func (p *yamlParser) pieces(pieces []Piece, entries []entry, prefix string) []Piece {
	for _, e := range entries {
		feature := p.name(e.key, "a feature")
		feature.Text = prefix + feature.Text
		if e.value.Kind != yaml.MappingNode || len(e.value.Content) == 0 || p.hasKey(e.value, testKeys...) {
			pieces = append(pieces, p.test(feature, e.value))
		} else if prefix, ok := p.nestedPrefix(feature); ok {
			pieces = p.pieces(pieces, p.entries(e.value, ""), prefix)
		}
	}
	return pieces
}

// TEST = VALUE | [VALUE...] | {not: VALUES} | {defined: FLAG} | {'*matches*': PATTERN}
func (p *yamlParser) test(feature Name, n *yaml.Node) Piece {
	piece := Piece{Feature: feature}
	switch {
	case p.hasKey(n, "not"):
		piece.Kind, piece.Values = NoneOf, p.values(p.object(n, "a test", "not").get("not"))
	case p.hasKey(n, "defined"):
		piece.Kind = Undefined
		if p.flag(p.object(n, "a test", "defined").get("defined")) {
			piece.Kind = Defined
		}
	case p.hasKey(n, MatchesWord):
		pattern := p.text(p.object(n, "a test", MatchesWord).get(MatchesWord), "a pattern")
		piece.Kind, piece.Values = Matches, []Value{{pattern.Text, true, pattern.Pos}}
	case isWord(n, "*defined*"):
		piece.Kind = Defined
	case isWord(n, "*undefined*"):
		piece.Kind = Undefined
	default:
		piece.Values = p.values(n)
	}
	return piece
}

// allomorph: FEATURE | {feature:, borrow:, cancel:, position:}
func (p *yamlParser) allomorphSlots(n *yaml.Node) *AllomorphSlots {
	switch {
	case n == nil:
		return nil
	case n.Kind == yaml.ScalarNode:
		return &AllomorphSlots{At: p.at(n), Own: p.name(n, "a feature")}
	}
	o := p.object(n, "an allomorph", "feature", "borrow", "cancel", "position")
	return &AllomorphSlots{
		p.at(n), p.name(o.get("feature"), "a feature"), p.name(o.get("borrow"), "a node"), p.flag(o.get("cancel")), p.position(o.get("position")),
	}
}

func (o *object) ruleSlots() (slots RuleSlots) {
	for _, n := range o.list(o.get("rules"), "rules") {
		slots.Own = append(slots.Own, o.object(n, "a rule", ruleKeys...).rule())
	}
	for _, n := range o.items(o.get("use")) {
		slots.Use = append(slots.Use, o.use(n))
	}
	for _, n := range o.items(o.get("borrow")) {
		slots.Borrow = append(slots.Borrow, o.borrow(n))
	}
	slots.cancel(o.names(o.items(o.get("cancel")), "a rule or '*all*'"))
	for _, e := range o.repeatable(o.get("positions"), "a mapping {RULE: POSITION}") {
		slots.Positions = append(slots.Positions, Placement{o.name(e.key, "a rule"), o.position(e.value)})
	}
	return slots
}

// use: GRULE | {rule: GRULE, as: NAME}
func (p *yamlParser) use(n *yaml.Node) Use {
	if n.Kind != yaml.MappingNode {
		return Use{Rule: p.name(n, "a global rule")}
	}
	o := p.object(n, "a use of a global rule", "rule", "as")
	return Use{p.name(o.need("rule"), "a global rule"), p.name(o.get("as"), "the new name")}
}

// borrow: NODE | {node: NODE, rule: RULE, as: NAME}
func (p *yamlParser) borrow(n *yaml.Node) Borrow {
	if n.Kind != yaml.MappingNode {
		return Borrow{Node: p.name(n, "a node")}
	}
	o := p.object(n, "a borrowed rule", "node", "rule", "as")
	return Borrow{p.name(o.need("node"), "a node"), p.name(o.need("rule"), "a rule"), p.name(o.get("as"), "the new name")}
}

// position: first | last | {before: STEP} | {after: STEP}
func (p *yamlParser) position(n *yaml.Node) Position {
	const step = "a rule or '*allomorph*'"
	switch {
	case n == nil:
	case isWord(n, "first"):
		return Position{At: p.at(n), Kind: First}
	case isWord(n, "last"):
		return Position{At: p.at(n), Kind: Last}
	case n.Kind == yaml.MappingNode && len(n.Content) > 0:
		o := p.object(n, "a position", "before", "after")
		if before := o.get("before"); before != nil {
			o.forbid("a step has one position", "after")
			return Position{p.at(n), Before, p.name(before, step)}
		}
		return Position{p.at(n), After, p.name(o.need("after"), step)}
	default:
		p.mismatch(n, "a position (first, last, {before: STEP} or {after: STEP})")
	}
	return Position{}
}
