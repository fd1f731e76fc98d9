package syntax

import (
	"maps"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
)

var ruleKeys = []string{"name", "optional", "clauses", "position"}

func (o *object) rule() *Rule {
	return &Rule{
		At:       o.at(o.node),
		Name:     o.name(o.get("name"), "the rule's name"),
		Optional: o.name(o.get("optional"), "a feature"),
		Clauses:  o.clauses(o.need("clauses")),
		Position: o.position(o.get("position")),
	}
}

func (p *yamlParser) clauses(n *yaml.Node) (clauses []*Clause) {
	for _, item := range p.list(n, "clauses") {
		clauses = append(clauses, p.clause(item))
	}
	return clauses
}

// clause = {match:, name:, when:, variant:, weight:, do:} | {borrow: REFERENCE} | inherited
func (p *yamlParser) clause(n *yaml.Node) *Clause {
	clause := &Clause{At: p.at(n)}
	if n.Kind == yaml.ScalarNode {
		clause.Inherited = isWord(n, "inherited")
		if !clause.Inherited {
			p.mismatch(n, "a clause such as {match: PATTERN, do: [...]}, or the word inherited")
		}
		return clause
	}
	o := p.object(n, "a clause", "match", "name", "when", "variant", "weight", "do", "borrow")
	if source := o.get("borrow"); source != nil {
		o.forbid("a borrowed clause is taken as it is", "match", "name", "when", "variant", "weight", "do")
		clause.Borrowed = p.object(source, "a borrowed clause", "node", "rule", "name").reference()
		return clause
	}
	clause.Pattern = String{Pos: clause.Pos}
	if pattern := o.get("match"); pattern != nil {
		clause.Pattern = p.text(pattern, "a pattern")
	}
	clause.Name = p.name(o.get("name"), "the clause's name")
	clause.When, clause.Variant = p.when(o.get("when")), p.flag(o.get("variant"))
	clause.Weight = p.weight(o.get("weight"))
	if isNull(o.get("do")) {
		return clause
	}
	for _, item := range p.items(o.get("do")) {
		clause.Ops = append(clause.Ops, p.op(item))
	}
	return clause
}

// reference = {node: NODE, rule: RULE, name: NAME}. Without a node, the rule is a global one.
func (o *object) reference() *Reference {
	reference := &Reference{Name{GlobalSource, o.pos(o.node)}, o.name(o.need("rule"), "a rule"), o.name(o.get("name"), "a name")}
	if node := o.get("node"); node != nil {
		reference.Source = o.name(node, "a node")
	}
	return reference
}

var yamlOperators = map[string]Operator{
	"prefix": AddPrefix, "suffix": AddSuffix, "remove-prefix": RemovePrefix, "remove-suffix": RemoveSuffix,
	"replace-prefix": ReplacePrefix, "replace-suffix": ReplaceSuffix,
	"replace-group": ReplaceGroup, "remove-group": RemoveGroup, "insert-after": InsertAfter,
	"map": Map, "set": Set, "sub": Sub, "gap": Gap, "reject": Reject, "inflect": Inflect, "derive": Derive,
	"choose": Choose, "revise": Revise,
}

var (
	operatorKeys = slices.Sorted(maps.Keys(yamlOperators))
	slotKeys     = []string{"with", "group", "name", "feed", "keep", "lemma", "cells", "boundary", "beam", "other"}
	opKeys       = slices.Concat(operatorKeys, []string{"borrow"}, slotKeys)
)

// slotOwners gives the one operator that takes each of these keys.
var slotOwners = map[string]Operator{
	"group": Map, "feed": Sub, "keep": Inflect, "lemma": Derive, "cells": Derive, "boundary": Choose, "beam": Choose, "other": Choose,
}

// YAMLKey returns the key by which o is written in YAML.
func (o Operator) YAMLKey() string {
	return operatorKeys[slices.IndexFunc(operatorKeys, func(key string) bool { return yamlOperators[key] == o })]
}

// op = {OPERATOR: ARGUMENT, with: PARTS, name: NAME, ...} | {borrow: REFERENCE} | gap
func (p *yamlParser) op(n *yaml.Node) *Op {
	op := &Op{At: p.at(n)}
	if n.Kind == yaml.ScalarNode {
		op.Operator = Gap
		if !isWord(n, "gap") {
			p.mismatch(n, "an operation such as {suffix: TEXT}, or the word gap")
		}
		return op
	}
	o := p.object(n, "an operation", opKeys...)
	main := slices.IndexFunc(o.entries, func(e entry) bool { return yamlOperators[e.key.Value] != "" || e.key.Value == "borrow" })
	if main < 0 {
		if !o.faulty {
			p.diags.Errorf(op.Pos, "an operation needs an operator: %s", alternatives(operatorKeys))
		}
		return op
	}
	key, argument := o.entries[main].key.Value, o.entries[main].value
	for _, e := range o.entries[main+1:] {
		if yamlOperators[e.key.Value] != "" || e.key.Value == "borrow" {
			o.forbid("each operation is a list item of its own, as in [{"+key+": …}, {"+e.key.Value+": …}]", e.key.Value)
			return op
		}
	}
	if key == "borrow" {
		o.forbid("a borrowed operation is taken as it is", slotKeys...)
		source := p.object(argument, "a borrowed operation", "node", "rule", "name")
		source.need("name")
		op.Borrowed = source.reference()
		return op
	}
	op.Operator, op.Name = yamlOperators[key], p.name(o.get("name"), "the operation's name")
	o.what = key
	o.arguments(op, argument)
	return op
}

// arguments reads the first argument from the operator's own key, and the parts that follow one from with.
func (o *object) arguments(op *Op, first *yaml.Node) {
	signature := op.Operator.Signature()
	switch {
	case op.Operator == Map:
		op.Pairs, op.Register = o.pairs(first, "FROM", "TO"), o.group(o.get("group"))
	case op.Operator == Derive:
		op.With = o.allSettings(first)
	case signature.Alternatives:
		for _, item := range o.list(first, "alternatives") {
			op.Alternatives = append(op.Alternatives, o.alternative(item))
		}
	case signature.Register:
		op.Register = o.group(first)
	case signature.Removes && signature.Parts:
		op.remove([]Part{o.part(first)})
	case signature.Removes:
		op.remove(o.partsOf(o.some(first, "text")))
	case signature.Text:
		op.Text = o.text(first, "text")
	case signature.Parts:
		op.Parts = o.parts(first)
	case !isWord(first, "true"):
		o.mismatch(first, "true")
	}
	switch {
	case op.Operator == Inflect:
		op.With = o.allSettings(o.get("with"))
	case signature.Parts && (signature.Register || signature.Text):
		op.Parts = o.parts(o.need("with"))
	default:
		o.forbid(o.what+" takes no replacement", "with")
	}
	for _, e := range o.entries {
		if owner := slotOwners[e.key.Value]; owner != "" && owner != op.Operator {
			o.forbid("only "+owner.YAMLKey()+" takes it", e.key.Value)
		}
	}
	op.Feed, op.Lemma, op.Cells = o.flag(o.get("feed")), o.flag(o.get("lemma")), o.flag(o.get("cells"))
	op.Keep = o.names(o.items(o.get("keep")), "a feature")
	op.Boundary = o.filled(o.text(o.get("boundary"), "the boundary"), "a boundary")
	op.Beam, op.Other = o.number(o.get("beam"), beams), o.number(o.get("other"), costs)
}

// alternative = {match: TEXT, with: PARTS, cost: COST}
func (p *yamlParser) alternative(n *yaml.Node) Alternative {
	o := p.object(n, "an alternative", "match", "with", "cost")
	a := Alternative{At: p.at(n), Text: p.text(o.need("match"), "text"), Parts: p.parts(o.get("with"))}
	if cost := p.number(o.need("cost"), costs); cost != nil {
		a.Cost = *cost
	}
	return a
}

// group reads the number or name of a group. The asterisks of a register may stand around it.
func (p *yamlParser) group(n *yaml.Node) Name {
	if is(n, yaml.ScalarNode) && len(n.Value) > len("**") && strings.HasPrefix(n.Value, "*") && strings.HasSuffix(n.Value, "*") {
		n = &yaml.Node{Kind: n.Kind, Value: n.Value[1 : len(n.Value)-1], Line: n.Line, Column: n.Column}
	}
	return p.name(n, "a group's number or name")
}

// PARTS = PART | [PART...]
func (p *yamlParser) parts(n *yaml.Node) []Part {
	if isBlank(n) {
		return []Part{p.part(n)}
	}
	return p.partsOf(p.items(n))
}

func (p *yamlParser) partsOf(items []*yaml.Node) (parts []Part) {
	for _, item := range items {
		parts = append(parts, p.part(item))
	}
	return parts
}

// PART = TEXT | {group: GROUP} | {feature: NAME}
func (p *yamlParser) part(n *yaml.Node) Part {
	if n.Kind != yaml.MappingNode {
		return p.literalPart(n)
	}
	o := p.object(n, "a part", "group", "feature")
	if feature := o.get("feature"); feature != nil {
		o.forbid("each part is a list item of its own", "group")
		return Part{p.at(n), FeaturePart, p.name(feature, "a feature").Text}
	}
	return Part{p.at(n), RegisterPart, p.group(o.need("group")).Text}
}

func (p *yamlParser) literalPart(n *yaml.Node) Part {
	text := p.text(n, "text").Text
	if len(text) == len("*1*") && text[0] == '*' && text[2] == '*' && '0' <= text[1] && text[1] <= '9' {
		p.diags.Warnf(p.pos(n), "%s is literal text in YAML; for the group write {group: %c}", diag.Quote(text), text[1])
	}
	return Part{p.at(n), LiteralPart, text}
}
