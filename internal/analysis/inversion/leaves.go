package inversion

// This file cuts each node's steps into inner and outer ones, and says what the inner ones can tell of the clitics.

import (
	"fmt"
	"slices"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// statesByNode groups the states. A node below a *path* node has several.
func (v *inverter) statesByNode() [][]*program.State {
	states := make([][]*program.State, len(v.program.Nodes))
	for _, state := range v.program.States {
		states[state.Node.Index] = append(states[state.Node.Index], state)
	}
	return states
}

// sharedEnd returns the last steps, as far as all the states have the same rules.
func sharedEnd(states []*program.State) []*program.Step {
	if len(states) == 0 {
		return nil
	}
	steps := states[0].Steps
	for _, other := range states[1:] {
		same := 0
		for same < min(len(steps), len(other.Steps)) && steps[len(steps)-1-same].Rule == other.Steps[len(other.Steps)-1-same].Rule {
			same++
		}
		steps = steps[len(steps)-same:]
	}
	return steps
}

// findCuts makes as many rules outer as it can, dropping or merging letters of the key where that helps.
func (v *inverter) findCuts() {
	v.Cuts = make([]int, len(v.program.States))
	isLocal := map[*program.Rule]bool{}
	for _, states := range v.statesByNode() {
		steps, outer := sharedEnd(states), 0
		isClitic := func(step *program.Step) bool { return v.cliticOf(step.Rule) != none }
		first := slices.IndexFunc(steps, isClitic)
		for i := len(steps) - 1; i >= first && first >= 0 && !v.NoOuter; i-- {
			rule := steps[i].Rule
			if _, known := isLocal[rule]; !known {
				isLocal[rule] = v.makeLocal(rule)
			}
			if !isLocal[rule] {
				v.Obstacle = rule
				break
			}
			if isClitic(steps[i]) {
				outer = len(steps) - i
			}
		}
		for _, state := range states {
			v.Cuts[state.Index] = len(state.Steps) - outer
		}
	}
}

// makeLocal reports whether a rule can be run backwards, if need be with coarser keys.
func (v *inverter) makeLocal(rule *program.Rule) bool {
	if !v.keys.followsEdits {
		return false
	}
	if _, ok := v.invertRule(rule); ok {
		return true
	}
	before := v.keys
	v.keys = before.clone()
	for _, clause := range rule.Clauses {
		if _, ok := v.invertClause(clause, rule.Needs, anyCode); ok {
			continue
		}
		for _, op := range slices.Concat(clause.Edits, clause.Ops) {
			pairs, _ := v.rewrites(clause, op)
			for _, p := range pairs {
				v.keys.equate(p.From, p.To, v.Merge)
			}
		}
	}
	_, ok := v.invertRule(rule)
	if !ok {
		v.keys = before
	}
	return ok
}

func (v *inverter) addLeaves() {
	t := v.Tables
	t.LeafOf = make([]int, len(v.program.Nodes))
	outerLists, leaves := map[string]int{}, map[string]int{}
	inverted, everywhere := map[*program.Rule]*analysis.OuterRule{}, v.testsBeforeSteps()
	for node, states := range v.statesByNode() {
		var outer []analysis.OuterRule
		var outerKey []byte
		if len(states) > 0 {
			for _, step := range slices.Backward(states[0].Steps[v.Cuts[states[0].Index]:]) {
				if _, known := inverted[step.Rule]; !known {
					inverted[step.Rule], _ = v.invertRule(step.Rule) // findCuts has seen that it can be
				}
				if rule := inverted[step.Rule]; rule != nil {
					outer, outerKey = append(outer, *rule), fmt.Appendf(outerKey, "%p", rule)
				}
			}
		}
		leaf := v.leafOf(states, everywhere)
		leaf.Outer = intern(outerLists, &t.Outer, outer, string(outerKey))
		t.LeafOf[node] = intern(leaves, &t.Leaves, leaf, fmt.Sprint(leaf))
	}
}

// intern returns the index in a list of the item with this key, adding it if it is new.
func intern[T any](indexes map[string]int, list *[]T, item T, key string) int {
	index, known := indexes[key]
	if !known {
		index = len(*list)
		indexes[key], *list = index, append(*list, item)
	}
	return index
}

// testsBeforeSteps lists the tests on clitics that choose a request's node or complete it.
func (v *inverter) testsBeforeSteps() []inventory.Test {
	var written []program.Test
	for _, node := range v.program.Nodes {
		for _, way := range node.Ways {
			written = append(written, way.Tests...)
		}
	}
	for _, guess := range slices.Concat(v.program.Guesses...) {
		written = append(written, guess.When...)
	}
	for _, compound := range v.program.Compounds {
		written = append(written, compound.When...)
	}
	return slices.DeleteFunc(testsOf(written), func(t inventory.Test) bool {
		_, isClitic := v.clitics[t.Feature]
		return !isClitic
	})
}

// A reader collects what some steps read of the features.
type reader struct {
	tests   []inventory.Test
	written map[int]bool // a step writes the value, or passes it on
}

func (r *reader) add(rule *program.Rule, clitics []analysis.Clitic) {
	if rule.Needs != program.None {
		r.tests = append(r.tests, inventory.Test{Feature: rule.Needs, Codes: []inventory.Code{0}})
	}
	for _, clause := range rule.Clauses {
		r.tests = append(r.tests, testsOf(clause.When)...)
		for _, part := range clause.Parts() {
			if part.Source == program.FromFeature {
				r.written[part.Index] = true
			}
		}
		for _, op := range clause.Edits {
			for _, c := range clitics {
				if op.Nested != nil && (c.IsSetting || slices.Contains(op.Nested.Keep, c.Feature)) {
					r.written[c.Feature] = true
				}
			}
		}
	}
}

// classes returns, for each code of a feature, the first that the steps treat in the same way.
func (r *reader) classes(feature, codes int) []inventory.Code {
	classes := make([]inventory.Code, codes)
	for i := range classes {
		code := inventory.Code(i)
		tellsApart := func(t inventory.Test) bool { return t.Feature == feature && t.Allows(code) != t.Allows(classes[i]) }
		for classes[i] < code && (r.written[feature] || slices.ContainsFunc(r.tests, tellsApart)) {
			classes[i]++
		}
	}
	return classes
}

func (v *inverter) leafOf(states []*program.State, everywhere []inventory.Test) analysis.Leaf {
	clitics := v.Tables.Clitics
	leaf := analysis.Leaf{Takes: make([]bool, len(clitics))}
	if len(clitics) == 0 {
		return leaf
	}
	inner, holders := reader{slices.Clone(everywhere), map[int]bool{}}, map[*program.Rule]int{}
	for _, state := range states {
		for i, step := range state.Steps {
			holders[step.Rule]++
			if i < v.Cuts[state.Index] {
				inner.add(step.Rule, clitics)
			}
			clitic := v.cliticOf(step.Rule)
			if clitic == none {
				continue
			}
			leaf.Takes[clitic] = true
			if verdicts := verdictsOf(step.Rule); holders[step.Rule] == len(states) && len(verdicts) > 0 {
				leaf.Checks = append(leaf.Checks, analysis.Check{Clitic: clitic, IsOuter: i >= v.Cuts[state.Index], Verdicts: verdicts})
			}
		}
	}
	if v.NoOuter {
		inner = reader{}
	}
	for i, c := range clitics {
		leaf.Takes[i] = leaf.Takes[i] || c.IsSetting
		leaf.Classes = append(leaf.Classes, inner.classes(c.Feature, v.program.Features[c.Feature].Codes()))
	}
	return leaf
}

func fails(c *program.Clause) bool {
	return slices.ContainsFunc(c.Ops, func(op *program.Op) bool { return op.Action == program.Fail })
}

// verdictsOf lists the clauses of a rule up to the last that is sure to fail where its tests hold.
func verdictsOf(rule *program.Rule) (verdicts []analysis.Verdict) {
	needed := 0
	for _, clause := range rule.Clauses {
		switch {
		case !fails(clause):
			verdicts = append(verdicts, analysis.Verdict{Tests: testsOf(clause.When)})
		case !clause.Variant && clause.Pattern.AlwaysMatches():
			verdicts = append(verdicts, analysis.Verdict{Tests: testsOf(clause.When), Refuses: true})
			needed = len(verdicts)
		}
	}
	return verdicts[:needed]
}
