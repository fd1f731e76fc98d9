package resolve

// This file finds the clauses of each rule, by memoised depth-first search through the rules that it borrows from.
// A body is resolved once, in time linear in the clauses and operations of the rules that it refers to.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// maxClauses bounds one rule. If each rule of a chain borrows the one before it twice, their sizes grow exponentially.
const maxClauses = 1 << 16

// A body is a rule's clauses, resolved lazily.
type body struct {
	at   occurrence
	name string

	// For a written rule:
	written           *syntax.Rule
	overridden        *body // what (:inherited) stands for
	isGlobal          bool
	inheritedOptional bool // it is no error if (:inherited) stands for nothing

	// For a rule that is borrowed by name:
	source     *hierarchy.Node
	sourceRule syntax.Name
	step       *program.Step

	inProgress bool
	rule       *program.Rule
}

// brokenRule stands for a rule whose error has been reported.
var brokenRule = &program.Rule{Needs: program.None}

// rule resolves a body.
func (r *resolver) rule(b *body, dep dependency) *program.Rule {
	dep.target = b
	switch {
	case b.rule != nil:
		return b.rule
	case b.inProgress:
		r.reportCycle(dep)
		return brokenRule
	case !r.enter(dep, b.at.node):
		return brokenRule
	}
	b.inProgress = true
	if b.written != nil {
		b.rule = r.readRule(b)
	} else {
		b.rule = r.borrowRule(b)
	}
	r.leave()
	return b.rule
}

func (r *resolver) borrowRule(b *body) *program.Rule {
	switch found := r.rulesNamed(b.at, b.source, b.sourceRule); len(found) {
	case 0:
	case 1:
		b.step.Via = &found[0].Step
		return r.rule(found[0].body, b.dependency(b.sourceRule.Pos, "is borrowed from", b.source))
	default:
		r.Errorf(b.sourceRule.Pos, "%s has several unnamed rules, which cannot take one name", diag.Clip(b.source.Name))
	}
	return brokenRule
}

func (b *body) dependency(pos diag.Pos, verb string, to *hierarchy.Node) dependency {
	return dependency{pos: pos, from: b.at.node, rule: b.name, verb: verb, to: to}
}

// rulesNamed returns the rules of one name that a source ends up with, and reports it if there is none.
func (r *resolver) rulesNamed(at occurrence, source *hierarchy.Node, name syntax.Name) []*entry {
	l := r.list(r.paths.to(source, at.path), dependency{pos: name.Pos, from: at.node, verb: "borrows from", to: source})
	if !r.countSearch(at.node, len(l.entries)) {
		return nil
	}
	found := l.named(name.Text)
	if len(found) == 0 && !l.broken && !r.Full() {
		r.Errorf(name.Pos, "%s has no rule %s%s", diag.Clip(source.Name), diag.Clip(name.Text), l.suggest(name.Text))
	}
	return found
}

func (r *resolver) readRule(b *body) *program.Rule {
	written := b.written
	var clauses []*program.Clause
	var always *program.Clause
	broken := false
	for _, c := range written.Clauses {
		if always != nil {
			r.diags.Warnf(c.Pos, "this clause never runs: one before it always does").Note(always.Pos, "that clause")
		}
		more, ok := r.readClause(b, c)
		if len(clauses)+len(more) > maxClauses {
			r.Errorf(c.Pos, "with what it borrows, this rule has more clauses than the limit of %d", maxClauses)
			return brokenRule
		}
		if !r.countWork(b.at.node, clauseWeight+len(more)) {
			return brokenRule
		}
		broken = broken || !ok
		clauses = append(clauses, more...)
		if i := slices.IndexFunc(more, (*program.Clause).AlwaysRuns); always == nil && i >= 0 {
			always = more[i]
		}
	}
	if broken {
		return brokenRule
	}
	// A rule usually has the same clauses at every occurrence, and those can share one program.Rule.
	const maxCompared = 64
	known := r.rules[written]
	for _, rule := range known[max(0, len(known)-maxCompared):] {
		if slices.Equal(rule.Clauses, clauses) {
			return rule
		}
	}
	rule := &program.Rule{Pos: written.Pos, Name: cmp.Or(written.Name.Text, syntax.DefaultRule), Needs: program.None, Clauses: clauses}
	rule.HasVariants = slices.ContainsFunc(clauses, func(c *program.Clause) bool { return c.Variant })
	if !b.isGlobal {
		rule.Home = b.at.node.Node
	}
	if written.Optional.Given() {
		rule.Needs = r.Feature(written.Optional.Text)
	}
	r.rules[written] = append(known, rule)
	return rule
}

// readClause returns the clauses that a written one stands for, and whether it is free of errors.
func (r *resolver) readClause(b *body, c *syntax.Clause) ([]*program.Clause, bool) {
	switch {
	case c.Inherited:
		return r.inheritedClauses(b, c)
	case c.Borrowed == nil:
		return r.compileClause(b, c)
	}
	clauses, ok := r.referredClauses(b, c.Borrowed)
	if name := c.Borrowed.Name; ok && name.Given() {
		clause, found := pick(r, c.Borrowed, "clause", clauses, func(c *program.Clause) string { return c.Name })
		if !found {
			return nil, false
		}
		return []*program.Clause{clause}, true
	}
	return clauses, ok
}

func (r *resolver) inheritedClauses(b *body, c *syntax.Clause) ([]*program.Clause, bool) {
	if b.name == syntax.DefaultRule {
		r.Errorf(c.Pos, "(:inherited) needs a named rule, to say which one it overrides")
		return nil, false
	}
	if !b.inheritedOptional {
		r.require(c.Pos, b.overridden != nil, func() string {
			return fmt.Sprintf("(:inherited) stands for nothing: %s has no rule %s to override", diag.Clip(b.at.node.Name), diag.Clip(b.name))
		})
	}
	if b.overridden == nil {
		return nil, true
	}
	rule := r.rule(b.overridden, b.dependency(c.Pos, "takes the clauses of the rule at", b.overridden.at.node))
	return rule.Clauses, rule != brokenRule
}

// referredClauses returns all the clauses of the rule that a reference names.
func (r *resolver) referredClauses(b *body, ref *syntax.Reference) ([]*program.Clause, bool) {
	var bodies []*body
	var source *hierarchy.Node
	if ref.Source.Text == syntax.GlobalSource {
		if g := r.global(ref.Rule); g != nil {
			bodies = []*body{g.bodyAt(b.at)}
		}
	} else {
		source = r.hierarchy.Find(ref.Source)
		if source == nil {
			return nil, false
		}
		for _, e := range r.rulesNamed(b.at, source, ref.Rule) {
			bodies = append(bodies, e.body)
		}
	}
	var clauses []*program.Clause
	for _, referred := range bodies {
		rule := r.rule(referred, b.dependency(ref.Rule.Pos, "takes part of rule "+diag.Clip(ref.Rule.Text)+" of", source))
		if rule == brokenRule || !r.countWork(b.at.node, len(rule.Clauses)) {
			return nil, false
		}
		clauses = append(clauses, rule.Clauses...)
	}
	return clauses, len(bodies) > 0
}

// pick finds the one clause or operation that a reference names.
func pick[T comparable](r *resolver, ref *syntax.Reference, kind string, all []T, nameOf func(T) string) (picked T, found bool) {
	var names []string
	for _, item := range all {
		switch name := nameOf(item); {
		case name != ref.Name.Text:
			names = append(names, name)
		case found && item != picked:
			r.Errorf(ref.Name.Pos, "rule %s has more than one %s named %s", diag.Clip(ref.Rule.Text), kind, diag.Clip(name))
			return picked, false
		default:
			picked, found = item, true
		}
	}
	if !found {
		r.Errorf(ref.Name.Pos, "rule %s of %s has no %s %s%s", diag.Clip(ref.Rule.Text), diag.Clip(ref.Source.Text), kind,
			diag.Clip(ref.Name.Text), diag.Suggest(ref.Name.Text, slices.Values(names)))
	}
	return picked, found
}

// A clauseKey is a written clause with the operations that it borrows.
type clauseKey struct {
	written  *syntax.Clause
	borrowed string
}

func (r *resolver) compileClause(b *body, written *syntax.Clause) ([]*program.Clause, bool) {
	key := clauseKey{written: written}
	ops := slices.Clone(written.Ops)
	ok := true
	for i, op := range ops {
		if op.Borrowed != nil {
			ops[i] = r.borrowOp(b, op.Borrowed)
			key.borrowed += fmt.Sprintf("%p", ops[i])
			ok = ok && ops[i] != nil
		}
	}
	clause := r.clauses[key]
	if clause == nil {
		clause = compileWritten(written, ops, r.Scope)
		clause.Title = b.titleOf(written)
		if written.Weight.Value > 0 && !written.Variant {
			r.diags.Warnf(written.Weight.Pos, "this weight has no effect: only a clause with :variant t has one")
		}
		r.clauses[key], r.ops[clause] = clause, ops
	}
	if !ok || clause.Pattern == nil {
		return nil, false
	}
	return []*program.Clause{clause}, true
}

func (b *body) titleOf(c *syntax.Clause) string {
	title := b.written.Name.Text
	if !b.isGlobal && (title == "" || b.at.node.Index != 0) {
		title = strings.TrimPrefix(title+" of "+b.at.node.Name, " of ")
	}
	if c.Name.Given() {
		return title + " " + c.Name.Text
	}
	// Clauses are in the order of the text, unless YAML aliases have moved some.
	i, _ := slices.BinarySearchFunc(b.written.Clauses, c, func(x, y *syntax.Clause) int { return diag.Compare(x.Pos, y.Pos) })
	return title + " " + strconv.Itoa(i+1)
}

func (r *resolver) borrowOp(b *body, ref *syntax.Reference) *syntax.Op {
	clauses, ok := r.referredClauses(b, ref)
	if !ok {
		return nil
	}
	var ops []*syntax.Op
	for _, clause := range clauses {
		ops = append(ops, r.ops[clause]...)
		if !r.countWork(b.at.node, len(r.ops[clause])) {
			return nil
		}
	}
	if op, found := pick(r, ref, "operation", ops, func(op *syntax.Op) string { return op.Name.Text }); found {
		return op
	}
	return nil
}
