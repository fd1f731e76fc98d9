package resolve

import (
	"cmp"
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

type global struct {
	rule *syntax.Rule
	used bool
	// bodies holds the rule as read at each occurrence, so that a reference to it from itself is seen as a cycle.
	bodies map[occurrence]*body
}

func (r *resolver) declareGlobals(decls []*syntax.GlobalRuleDecl) {
	for _, decl := range decls {
		name := decl.Rule.Name
		if first := r.globals[name.Text]; first != nil {
			r.Errorf(name.Pos, "global rule %s is declared twice", diag.Clip(name.Text)).Note(first.rule.Name.Pos, "the first")
			continue
		}
		r.globals[name.Text] = &global{rule: decl.Rule, bodies: map[occurrence]*body{}}
	}
}

func (r *resolver) global(name syntax.Name) *global {
	g := r.globals[name.Text]
	if g != nil {
		g.used = true
	} else if !r.Full() {
		r.Errorf(name.Pos, "unknown global rule %s%s", diag.Clip(name.Text), diag.Suggest(name.Text, maps.Keys(r.globals)))
	}
	return g
}

// localRules returns the rules that a node gives itself, to be merged into l.
// Rules that neither override nor borrow are made once, however many paths lead to the node.
func (r *resolver) localRules(l *list, at occurrence) []*entry {
	const maxCompared = 32
	overrides := func(e *entry) bool {
		return slices.ContainsFunc(l.entries, func(old *entry) bool { return old.Name == e.Name })
	}
	if shared := r.sharedRules[at.node]; shared != nil && !slices.ContainsFunc(shared, overrides) {
		return shared
	}
	local := r.makeLocalRules(l, at)
	if at.path != nil && len(local) <= maxCompared && !slices.ContainsFunc(local, borrows) && !slices.ContainsFunc(local, overrides) {
		r.sharedRules[at.node] = local
	}
	return local
}

// borrows reports whether a local rule takes anything from another rule.
func borrows(e *entry) bool {
	return e.Origin == program.Borrowed || slices.ContainsFunc(e.body.written.Clauses, func(c *syntax.Clause) bool {
		return c.Inherited || c.Borrowed != nil || slices.ContainsFunc(c.Ops, func(op *syntax.Op) bool { return op.Borrowed != nil })
	})
}

func (r *resolver) makeLocalRules(l *list, at occurrence) []*entry {
	var local []*entry
	for _, borrow := range at.node.Rules.Borrow {
		if borrow.Rule.Given() {
			local = append(local, r.borrowOne(l, at, borrow)...)
		}
	}
	for _, use := range at.node.Rules.Use {
		if g := r.global(use.Rule); g != nil {
			local = append(local, r.writtenEntry(l, at, g.rule, program.Global, cmp.Or(use.As, use.Rule)))
		} else {
			l.broken = true
		}
	}
	for _, rule := range slices.Concat(at.node.Rules.Own, at.node.Declared) {
		name := cmp.Or(rule.Name, syntax.Name{Text: syntax.DefaultRule, Pos: rule.Pos})
		local = append(local, r.writtenEntry(l, at, rule, program.Own, name))
	}
	first := map[string]*entry{}
	return slices.DeleteFunc(local, func(e *entry) bool {
		earlier := first[e.Name]
		if earlier == nil || e.Name == syntax.DefaultRule {
			first[e.Name] = e
			return false
		}
		r.Errorf(e.Pos, "%s has two rules named %s; rename one, or join their clauses", diag.Clip(at.node.Name), diag.Clip(e.Name)).
			Note(earlier.Pos, "the other")
		return true
	})
}

func (r *resolver) writtenEntry(l *list, at occurrence, rule *syntax.Rule, origin program.Origin, name syntax.Name) *entry {
	b := &body{written: rule, at: at, name: name.Text, isGlobal: origin == program.Global, inheritedOptional: l.broken}
	if slices.ContainsFunc(rule.Clauses, func(c *syntax.Clause) bool { return c.Inherited }) && r.countSearch(at.node, len(l.entries)) {
		if overridden := l.named(name.Text); len(overridden) > 0 {
			b.overridden = overridden[0].body
		}
	}
	if name.Text == syntax.AllomorphStep {
		r.Errorf(name.Pos, "%s stands for the allomorph, so it cannot name a rule", name.Text)
	}
	r.recordAnchor(rule.Position)
	return r.newEntry(program.Step{
		Name: name.Text, Holder: at.node.Node, Origin: origin, Pos: name.Pos, Position: rule.Position, PlacedBy: at.node.Node,
	}, b)
}

// borrowOne takes a rule by name, without its position. The source's list is not needed yet, unless it must say how
// many unnamed rules there are.
func (r *resolver) borrowOne(l *list, at occurrence, borrow syntax.Borrow) []*entry {
	source := r.hierarchy.Find(borrow.Node)
	if source == nil {
		return nil
	}
	name := cmp.Or(borrow.As, borrow.Rule)
	step := program.Step{Name: name.Text, Holder: at.node.Node, Origin: program.Borrowed, Pos: name.Pos, Source: source.Node}
	if name.Text != syntax.DefaultRule {
		e := r.newEntry(step, &body{at: at, name: name.Text, source: source, sourceRule: borrow.Rule})
		e.body.step = &e.Step
		return []*entry{e}
	}
	var group []*entry
	for _, e := range r.rulesNamed(at, source, borrow.Rule) {
		step.Via = &e.Step
		group = append(group, r.newEntry(step, e.body))
	}
	l.broken = l.broken || group == nil
	return group
}

// checkUnattached looks for faults in the rules that no node has, and warns of unused global rules.
func (r *resolver) checkUnattached(unattached []*syntax.Rule) {
	root := occurrence{node: r.hierarchy.Nodes[0]}
	names := slices.Sorted(maps.Keys(r.globals))
	for _, name := range names {
		if g := r.globals[name]; !g.used {
			r.rule(g.bodyAt(root), dependency{})
		}
	}
	for _, rule := range unattached {
		r.rule(&body{written: rule, at: root, name: rule.Name.Text, inheritedOptional: true}, dependency{})
		r.names[rule.Name.Text] = true
	}
	for _, name := range names {
		if g := r.globals[name]; !g.used && !r.diags.HasErrors() {
			r.diags.Warnf(g.rule.Name.Pos, "global rule %s is unused", diag.Clip(name))
		}
	}
}

func (g *global) bodyAt(at occurrence) *body {
	if g.bodies[at] == nil {
		g.bodies[at] = &body{written: g.rule, at: at, name: g.rule.Name.Text, isGlobal: true, inheritedOptional: true}
	}
	return g.bodies[at]
}

// lookupRules compiles morph-lookup. A key is made before the request is completed, so features play no part in it.
func (r *resolver) lookupRules(decls []*syntax.LookupDecl) []*program.Rule {
	var lookup []*program.Rule
	for _, decl := range decls {
		written := &syntax.Rule{At: decl.At, Name: syntax.Name{Text: "lookup"}, Clauses: decl.Clauses}
		rule := r.rule(&body{written: written, at: occurrence{node: r.hierarchy.Nodes[0]}, name: "lookup", isGlobal: true}, dependency{})
		for _, clause := range rule.Clauses {
			readsFeature := slices.ContainsFunc(clause.Parts(), func(p program.Part) bool { return p.Source == program.FromFeature })
			if len(clause.When) > 0 || clause.Variant || readsFeature {
				r.Errorf(clause.Pos, "a lookup clause sees only the lemma, so it has no :when, :variant or (feature …)")
			}
			if clause.Searches() {
				r.Errorf(clause.Pos, "a lookup clause makes one key, so it has no choose or revise")
			}
			if clause.Nests() {
				r.Errorf(clause.Pos, "a lookup clause runs before the hierarchy, so it has no inflect or derive")
			}
		}
		lookup = append(lookup, rule)
	}
	return lookup
}
