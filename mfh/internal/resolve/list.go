package resolve

// This file builds the list of rules of each occurrence: a copy of its parent's, with whole lists merged in, cancelled
// rules removed, its own rules merged in, and positions applied. Lists are memoised. Each merge, cancellation and
// position takes time linear in the lists involved.

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh/internal/hierarchy"
)

// An entry is a step whose clauses may not be known yet. Once in a finished list, it is never changed.
type entry struct {
	program.Step
	body *body
}

// A list is a node's rules. A node that changes nothing shares its parent's.
type list struct {
	entries []*entry
	steps   []*program.Step // the entries, as the program holds them
	broken  bool            // an error has been reported, so a name that is missing is not reported again
}

var (
	emptyList      = &list{}
	brokenList     = &list{broken: true}
	listInProgress = &list{broken: true}
)

func (r *resolver) newEntry(step program.Step, b *body) *entry {
	e := &entry{step, b}
	r.pending = append(r.pending, e)
	r.names[step.Name] = true
	r.entryCount++
	return e
}

func (l *list) named(name string) []*entry {
	var found []*entry
	for _, e := range l.entries {
		if e.Name == name {
			found = append(found, e)
		}
	}
	return found
}

func (l *list) suggest(name string) string {
	names := make([]string, len(l.entries))
	for i, e := range l.entries {
		names[i] = e.Name
	}
	return diag.Suggest(name, slices.Values(names))
}

// list returns the rules of an occurrence.
func (r *resolver) list(at occurrence, dep dependency) *list {
	m := r.paths.memo(at)
	dep.target = &m.list
	switch {
	case m.list == listInProgress:
		r.reportCycle(dep)
		return brokenList
	case m.list != nil:
		return m.list
	case !r.enter(dep, at.node):
		return brokenList
	}
	m.list = listInProgress
	m.list = r.buildList(at)
	r.leave()
	return m.list
}

func (r *resolver) buildList(at occurrence) *list {
	node, slots := at.node, &at.node.Rules
	inherited := emptyList
	if parent := r.paths.parent(at); parent.node != nil && !slots.CancelAll {
		inherited = r.list(parent, dependency{pos: node.Pos, from: node, verb: "inherits from", to: parent.node})
	}
	changes := len(slots.Own) + len(slots.Use) + len(slots.Borrow) + len(slots.Cancel) + len(slots.Positions) + len(node.Declared)
	if changes == 0 && node.Equivalence == nil && !node.Broken {
		return inherited
	}
	l := &list{entries: make([]*entry, 0, len(inherited.entries)+changes), broken: inherited.broken || node.Broken}
	l.entries = append(l.entries, inherited.entries...)
	if e := node.Equivalence; e != nil {
		r.mergeWhole(l, at, program.Equivalent, dependency{pos: e.Pos, from: node, verb: "is equivalent to", to: e.Source})
	}
	for _, borrow := range slots.Borrow {
		if source := r.hierarchy.Find(borrow.Node); source == nil {
			l.broken = true
		} else if !borrow.Rule.Given() {
			r.mergeWhole(l, at, program.Borrowed, dependency{pos: borrow.Node.Pos, from: node, verb: "borrows the rules of", to: source})
		}
	}
	if !r.countSearch(node, (len(slots.Cancel)+len(slots.Positions))*(len(l.entries)+changes)) {
		return brokenList
	}
	for _, name := range slots.Cancel {
		r.requireRule(name, l, node, "to cancel")
	}
	for _, name := range slots.Cancel {
		l.entries = slices.DeleteFunc(l.entries, func(e *entry) bool { return e.Name == name.Text })
	}
	l.merge(r.localRules(l, at))
	for _, placement := range slots.Positions {
		r.requireRule(placement.Rule, l, node, "to position")
		for i, e := range l.entries {
			if e.Name == placement.Rule.Text {
				l.entries[i] = r.moved(e, placement.Position, node)
			}
		}
		r.recordAnchor(placement.Position)
	}
	r.countList(node, l)
	return l
}

func (r *resolver) moved(e *entry, position syntax.Position, by *hierarchy.Node) *entry {
	step := e.Step
	step.Position, step.PlacedBy, step.Moved = position, by.Node, true
	return r.newEntry(step, e.body)
}

// mergeWhole merges into l the whole list of the node that a dependency leads to.
func (r *resolver) mergeWhole(l *list, at occurrence, origin program.Origin, dep dependency) {
	source := r.list(r.paths.to(dep.to, at.path), dep)
	l.broken = l.broken || source.broken
	r.countList(at.node, source)
	if !r.countWork(at.node, len(l.entries)) {
		return
	}
	common := make(map[*entry]bool, len(l.entries))
	for _, e := range l.entries {
		common[e] = true
	}
	incoming := slices.Clone(source.entries)
	for i, e := range incoming {
		if !common[e] {
			incoming[i] = r.borrowed(e, at.node, dep.to, origin, dep.pos)
		}
	}
	l.merge(incoming)
}

// borrowed returns a node's copy of another's step, with the same position.
func (r *resolver) borrowed(e *entry, holder, source *hierarchy.Node, origin program.Origin, pos diag.Pos) *entry {
	return r.newEntry(program.Step{
		Name: e.Name, Holder: holder.Node, Origin: origin, Pos: pos, Source: source.Node, Via: &e.Step,
		Position: e.Position, PlacedBy: e.PlacedBy, Moved: e.Moved,
	}, e.body)
}

// merge puts each incoming rule in the place of the one with its name, or else at the end.
// Unnamed rules replace those already there as a group.
func (l *list) merge(incoming []*entry) {
	unnamed := func(e *entry) bool { return e.Name == syntax.DefaultRule }
	if first := slices.IndexFunc(l.entries, unnamed); first >= 0 && slices.ContainsFunc(incoming, unnamed) {
		group := (&list{entries: incoming}).named(syntax.DefaultRule)
		present := map[*entry]bool{}
		for _, e := range l.named(syntax.DefaultRule) {
			present[e] = true
		}
		for _, e := range group {
			if !present[e] {
				e.override(l.entries[first])
			}
		}
		l.entries = slices.Insert(slices.DeleteFunc(l.entries, unnamed), first, group...)
		incoming = slices.DeleteFunc(incoming, unnamed)
	}
	index := func(name string) int {
		return slices.IndexFunc(l.entries, func(e *entry) bool { return e.Name == name })
	}
	if len(incoming) > 32 { // a search for each would take quadratic time
		indexes := make(map[string]int, len(l.entries))
		for i, e := range l.entries {
			indexes[e.Name] = i + 1
		}
		index = func(name string) int { return indexes[name] - 1 }
	}
	for _, e := range incoming {
		if i := index(e.Name); i < 0 || unnamed(e) {
			l.entries = append(l.entries, e)
		} else if l.entries[i] != e {
			e.override(l.entries[i])
			l.entries[i] = e
		}
	}
}

func (e *entry) override(old *entry) {
	e.Overrides = &old.Step
	if e.Position.Kind == syntax.Unplaced {
		e.Position, e.PlacedBy, e.Moved = old.Position, old.PlacedBy, old.Moved
	}
}
