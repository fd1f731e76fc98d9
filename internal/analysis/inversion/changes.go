package inversion

// This file lists what a rule can do to the edges of a key. It runs each clause on each text that its pattern can
// match at an edge, the rest of the form being unknown. An operation that depends on the unknown part is followed both
// ways. So every real change is listed, with some that cannot happen.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// An edit says that an edge of the form has gone from one inner text to another.
type edit struct {
	atStart       bool
	before, after string
}

// A run is the edits of one clause so far, in order.
type run []edit

// invertRule returns nil for a rule that does nothing to keys, and false for one whose changes cannot be listed.
func (v *inverter) invertRule(rule *program.Rule) (*analysis.OuterRule, bool) {
	inverted := &analysis.OuterRule{Clitic: v.cliticOf(rule)}
	codes := []inventory.Code{anyCode}
	if inverted.Clitic != none {
		codes, inverted.Changes = nil, [][]analysis.Change{nil}
		for code := 1; code < v.program.Features[rule.Needs].Codes(); code++ {
			codes = append(codes, inventory.Code(code))
		}
	}
	doesNothing := true
	for _, code := range codes {
		changes, ok := v.changesOf(rule, code)
		if !ok {
			return nil, false
		}
		inverted.Changes = append(inverted.Changes, changes)
		doesNothing = doesNothing && !slices.ContainsFunc(changes, func(c analysis.Change) bool { return movesLetters(c.Edits) })
	}
	if doesNothing {
		return nil, true
	}
	return inverted, true
}

func movesLetters(edits []analysis.Edit) bool {
	return slices.ContainsFunc(edits, func(e analysis.Edit) bool { return len(e.Removed)+len(e.Added) > 0 })
}

// changesOf lists a rule's changes where the feature that it waits for has a code.
func (v *inverter) changesOf(rule *program.Rule, code inventory.Code) (changes []analysis.Change, ok bool) {
	mayDoNothing := true
	for _, clause := range rule.Clauses {
		isSettled := func(t inventory.Test) bool { return t.Feature == rule.Needs && code != anyCode }
		tests := testsOf(clause.When)
		if slices.ContainsFunc(tests, func(t inventory.Test) bool { return isSettled(t) && !t.Allows(code) }) {
			continue
		}
		tests = slices.DeleteFunc(tests, isSettled)
		runs, ok := v.invertClause(clause, rule.Needs, code)
		if !ok {
			return nil, false
		}
		for _, r := range runs {
			changes = append(changes, analysis.Change{Edits: v.editsOfKeys(r), Tests: tests})
		}
		if len(tests) == 0 && !clause.Variant && clause.Pattern.AlwaysMatches() {
			mayDoNothing = rule.Needs != program.None && code == anyCode
			break
		}
	}
	if mayDoNothing {
		changes = append(changes, analysis.Change{})
	}
	return withoutRepeats(changes), len(changes) <= mostMatches
}

// invertClause lists the runs of a clause, where a feature has a code.
func (v *inverter) invertClause(clause *program.Clause, feature int, code inventory.Code) (runs []run, ok bool) {
	if fails(clause) {
		return nil, true
	}
	isInvisible := func(op *program.Op) bool { return v.isInvisible(clause, op) }
	edits := slices.DeleteFunc(slices.Clone(clause.Edits), isInvisible)
	matches, ok := edgeMatches(clause.Pattern.Tree, neededGroups(edits, slices.DeleteFunc(slices.Clone(clause.Ops), isInvisible)))
	if !ok {
		return nil, false
	}
	for _, m := range matches {
		r := runner{inverter: v, match: m, feature: feature, code: code}
		some := r.edited(edits)
		// After an operation that keys do not see, the text at the edge is no longer known letter by letter.
		isBlurred := len(edits) < len(clause.Edits)
		for i, op := range clause.Ops {
			if isInvisible(op) {
				isBlurred = true
				continue
			}
			some, isBlurred = r.applyToEach(op, some, isBlurred, i == 0), false
		}
		if some == nil || len(runs)+len(some) > mostMatches {
			return nil, false
		}
		runs = append(runs, some...)
	}
	return runs, true
}

// neededGroups lists the groups of a clause's pattern that its operations edit or write.
func neededGroups(edits, ops []*program.Op) (groups []int) {
	for _, op := range slices.Concat(edits, ops) {
		if op.Action == program.ReplaceGroup {
			groups = append(groups, op.Group)
		}
		if op.Action == program.SetForm {
			groups = append(groups, 0)
		}
		for _, part := range slices.Concat(op.Removed, op.Parts) {
			if op.Action != program.Substitute && part.Source != program.FromText && part.Source != program.FromFeature {
				groups = append(groups, part.Index)
			}
		}
	}
	return groups
}

// A runner runs operations for one match. Its methods return nil where they cannot list the results.
type runner struct {
	*inverter
	match   edgeMatch
	feature int
	code    inventory.Code
}

// edited makes the edits of registers, which all see the match as it was.
func (r *runner) edited(ops []*program.Op) (runs []run) {
	m, texts, copied := r.match, []string{""}, 0
	ops = slices.DeleteFunc(slices.Clone(ops), func(op *program.Op) bool {
		_, tookPart := m.groups[op.Group]
		return !tookPart
	})
	slices.SortStableFunc(ops, func(a, b *program.Op) int {
		return cmp.Or(slices.Compare(new(m.groups[a.Group])[:], new(m.groups[b.Group])[:]), a.Group-b.Group)
	})
	for _, op := range ops {
		span, pieces := m.groups[op.Group], r.textsOf(op.Parts, op.Pairs, m.match, r.feature, r.code)
		if pieces == nil || span[0] < copied || len(texts)*len(pieces) > mostMatches {
			return nil
		}
		heads := texts
		texts = nil
		for _, head := range heads {
			for _, piece := range pieces {
				texts = append(texts, head+m.text[copied:span[0]]+piece)
			}
		}
		copied = span[1]
	}
	for _, text := range texts {
		runs = append(runs, run{{m.atStart, m.text, text + m.text[copied:]}})
	}
	return runs
}

func (r *runner) applyToEach(op *program.Op, runs []run, isBlurred, isFirst bool) (results []run) {
	for _, each := range runs {
		if isBlurred {
			each = append(slices.Clone(each), edit{})
		}
		more := r.apply(op, each, isFirst)
		if more == nil || len(results) > mostMatches {
			return nil
		}
		results = append(results, more...)
	}
	return results
}

func (r *runner) apply(op *program.Op, so run, isFirst bool) (runs []run) {
	if op.Action == program.Substitute {
		return r.substitute(op, so)
	}
	added, removed := r.textsOf(op.Parts, nil, r.match.match, r.feature, r.code), []string{op.Text}
	if op.Removed != nil {
		removed = r.textsOf(op.Removed, nil, r.match.match, r.feature, r.code)
	}
	for _, text := range added {
		switch op.Action {
		case program.ReplaceStart, program.ReplaceEnd:
			for _, old := range removed {
				runs = append(runs, so.replace(op.Action == program.ReplaceStart, old, text)...)
			}
		case program.SetForm:
			if isFirst && r.match.isWhole {
				runs = append(runs, run{{r.match.atStart, r.match.text, text}})
			}
		}
	}
	return runs
}

// substitute follows a sub whose pattern is tied to one edge and takes some text, so that it matches at most once.
func (r *runner) substitute(op *program.Op, so run) []run {
	tree := op.Pattern.Tree
	least, _ := tree.Length()
	needed := []int{0}
	for _, part := range op.Parts {
		if part.Source == program.FromGroup {
			needed = append(needed, part.Index)
		}
	}
	matches, ok := edgeMatches(tree, needed)
	if !ok || least == 0 && !tree.Anchored(true) || op.Feed {
		return nil
	}
	runs := []run{so}
	for _, m := range matches {
		texts := r.textsOf(op.Parts, nil, m.match, r.feature, r.code)
		if texts == nil {
			return nil
		}
		for _, text := range texts {
			runs = append(runs, so.replace(m.atStart, m.text, text)...)
		}
	}
	return runs
}

// replace puts new text in the place of old at an edge, if the form has it there.
func (r run) replace(atStart bool, old, text string) []run {
	earlier, last := r[:len(r)-1], r[len(r)-1]
	if last.atStart != atStart {
		earlier, last = r, edit{atStart: atStart}
	}
	cut, join := strings.CutSuffix, func(inner, outer string) string { return inner + outer }
	if atStart {
		cut, join = strings.CutPrefix, func(inner, outer string) string { return outer + inner }
	}
	with := func(before, after string) run { return append(slices.Clone(earlier), edit{atStart, before, after}) }
	if rest, found := cut(last.after, old); found {
		return []run{with(last.before, join(rest, text))}
	}
	if unknown, mayBe := cut(old, last.after); mayBe {
		return []run{r, with(join(unknown, last.before), text)}
	}
	return []run{r}
}

// editsOfKeys turns a run into edits of keys, the last first.
func (v *inverter) editsOfKeys(r run) (edits []analysis.Edit) {
	const mostBeside = 2
	for _, each := range slices.Backward(r) {
		before, after := v.keys.unitsOf(each.before), v.keys.ofInner(each.after)
		// The letters that stay are furthest from the edge.
		turn := func() {
			if each.atStart {
				slices.Reverse(before)
				slices.Reverse(after)
			}
		}
		turn()
		same := 0
		for same < min(len(before), len(after)) && before[same].Key == after[same] {
			same++
		}
		beside := slices.Clone(after[max(0, same-mostBeside):same])
		before, after = before[same:], after[same:]
		turn()
		e := analysis.NewEdit(each.atStart, before, after)
		e.Beside = beside
		if each.atStart {
			slices.Reverse(e.Beside)
		}
		if len(e.Removed)+len(e.Added)+len(e.Beside) > 0 {
			edits = append(edits, e)
		}
	}
	return edits
}

// withoutRepeats joins the changes that move the same letters, since undoing each would find the same hosts again.
// They keep the tests that they share, and what stands beside them if every one of them has something there.
func withoutRepeats(changes []analysis.Change) (joined []analysis.Change) {
	const mostContexts = 16
	groups, order := map[string][]analysis.Change{}, []string(nil)
	for _, c := range changes {
		key := fmt.Sprint(withoutContext(c.Edits, true))
		if groups[key] == nil {
			order = append(order, key)
		}
		groups[key] = append(groups[key], c)
	}
	for _, key := range order {
		group := groups[key]
		tests, seen := slices.Clone(group[0].Tests), map[string]bool{}
		var contexts [][]analysis.Edit
		for _, c := range group {
			tests = slices.DeleteFunc(tests, func(t inventory.Test) bool { return !strings.Contains(fmt.Sprint(c.Tests), fmt.Sprint(t)) })
			if text := fmt.Sprint(c.Edits); !seen[text] {
				seen[text], contexts = true, append(contexts, c.Edits)
			}
		}
		hasNoContext := func(edits []analysis.Edit) bool {
			return !slices.ContainsFunc(edits, func(e analysis.Edit) bool { return len(e.Beside) > 0 })
		}
		if len(contexts) > mostContexts || slices.ContainsFunc(contexts, hasNoContext) {
			contexts = [][]analysis.Edit{withoutContext(group[0].Edits, false)}
		}
		for _, edits := range contexts {
			joined = append(joined, analysis.Change{Edits: edits, Tests: tests})
		}
	}
	return joined
}

func withoutContext(edits []analysis.Edit, withoutSpelling bool) (plain []analysis.Edit) {
	for _, e := range edits {
		e.Beside = nil
		if withoutSpelling {
			e.Spelt = nil
		}
		if len(e.Removed)+len(e.Added) > 0 {
			plain = append(plain, e)
		}
	}
	return plain
}
