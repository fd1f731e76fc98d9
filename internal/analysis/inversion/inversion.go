// Package inversion reads from a program's rules how to take clitics off a word. It runs no rule, and looks at no word.
//
// A node's last rules are outer if each changes a key only at its edges, in ways that can be listed (changes.go), or
// not at all (keys.go). Analysis runs those backwards. The index has the work of the steps before them, for every
// combination of clitics that these can tell apart (leaves.go). So every reading is found, whatever the rules are.
// The work is linear in the steps of the states, and in the matches of the outer rules' patterns.
package inversion

import (
	"fmt"
	"math"
	"slices"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// Options say how a program is inverted.
type Options struct {
	// Outer takes text of the inner script to the outer one.
	Outer func(string) string
	// IsListed reports whether the lexicon gives a feature.
	IsListed func(feature int) bool
	// Merge lets a few letters share a key, where that makes more rules outer. The index is then smaller, but the
	// templates for guessing know nothing of how those letters alternate.
	Merge bool
	// NoOuter makes no rule outer, and takes every clitic to leave the hosts as they are.
	NoOuter bool
}

// A Result is an inverted program.
type Result struct {
	Tables *analysis.Tables
	// Cuts has, for each state, the index of its first outer rule, or the number of its steps.
	Cuts []int
	// Obstacle is a rule that keeps optional rules before it from being outer, or nil.
	Obstacle *program.Rule
	Warnings []Warning
}

// A Warning says what analysis leaves out.
type Warning struct {
	Pos     diag.Pos
	Message string
}

type inverter struct {
	*Result
	Options
	program *program.Program
	keys    *keys
	clitics map[int]int // by feature
}

// Invert makes the tables for a program.
func Invert(p *program.Program, o Options) *Result {
	v := &inverter{Result: &Result{Tables: new(analysis.Tables)}, Options: o, program: p, keys: newKeys(p, o.Outer), clitics: map[int]int{}}
	v.findClitics()
	v.findCuts()
	v.addLeaves()
	t := v.Tables
	t.Letters, t.Category, t.HasCompounds = v.keys.letters(), v.category(), len(p.Compounds) > 0
	if p.Case != nil {
		t.Cased, t.Capitalised = true, testsOf(p.Case.Lexical)
	}
	for _, w := range p.Weights {
		t.Weights = append(t.Weights, analysis.Weighted{Tests: testsOf(w.Tests), Weight: w.Weight})
	}
	t.Watched = watched(t)
	return v.Result
}

// findClitics lists the optional features in the order in which their rules run, and then the settings that vary.
func (v *inverter) findClitics() {
	combinations := 1.0
	add := func(feature int, pos diag.Pos, isSetting bool) {
		f := &v.program.Features[feature]
		// What the lexicon says of a word is no clitic: the index has its work.
		if _, known := v.clitics[feature]; known || f.Lexical || f.Guessed {
			return
		}
		v.clitics[feature] = none
		combinations *= float64(f.Codes())
		if combinations >= math.MaxUint64 {
			v.warnf(pos, "analysis leaves out the feature %s: there are too many to combine", f.Name)
			return
		}
		if f.Kind != inventory.Closed {
			v.warnf(pos, "analysis cannot try every value of the optional feature %s; list them with morph-feature", f.Name)
		}
		c := analysis.Clitic{Feature: feature, Usual: f.Code([]byte(f.Default)), IsSetting: isSetting}
		for _, value := range f.ValueNames() {
			if s := v.program.Setting(feature, value); s.Code != c.Usual {
				c.Values = append(c.Values, s)
			}
		}
		v.clitics[feature], v.Tables.Clitics = len(v.Tables.Clitics), append(v.Tables.Clitics, c)
	}
	v.program.EachRule(func(rule *program.Rule) {
		if rule.IsOptional() && rule.Needs > 0 && !slices.Contains(v.program.Lookup, rule) {
			add(rule.Needs, rule.Pos, v.program.Features[rule.Needs].Varies)
		}
	})
	for feature, f := range v.program.Features {
		if f.Varies {
			add(feature, v.program.FeaturePos[feature], true)
		}
	}
}

const none = -1

// cliticOf returns the clitic that a rule waits for, or none.
func (v *inverter) cliticOf(rule *program.Rule) int {
	if clitic, ok := v.clitics[rule.Needs]; ok && rule.IsOptional() {
		return clitic
	}
	return none
}

func (v *inverter) warnf(pos diag.Pos, format string, args ...any) {
	v.Warnings = append(v.Warnings, Warning{pos, fmt.Sprintf(format, args...)})
}

// category finds the feature for the part of speech: by its name or tags, or as the first that the hierarchy asks of a word.
func (v *inverter) category() int {
	if feature := v.program.PartOfSpeech(); feature > 0 && v.program.Features[feature].Kind != inventory.Text {
		return feature
	}
	if ways := v.program.Nodes[0].Ways; len(ways) > 0 && len(ways[0].Tests) > 0 {
		feature := ways[0].Tests[0].Feature
		if f := &v.program.Features[feature]; f.Kind != inventory.Text && (f.Guessed || v.IsListed(feature)) {
			return feature
		}
	}
	return 0
}

// watched lists the features that the tables read.
func watched(t *analysis.Tables) []int {
	features := []int{t.Category}
	add := func(tests []inventory.Test) {
		for _, test := range tests {
			features = append(features, test.Feature)
		}
	}
	if t.Category == 0 {
		features = nil
	}
	add(t.Capitalised)
	for _, c := range t.Clitics {
		features = append(features, c.Feature)
	}
	for _, w := range t.Weights {
		add(w.Tests)
	}
	for _, rule := range slices.Concat(t.Outer...) {
		for _, change := range slices.Concat(rule.Changes...) {
			add(change.Tests)
		}
	}
	for _, leaf := range t.Leaves {
		for _, check := range leaf.Checks {
			for _, verdict := range check.Verdicts {
				add(verdict.Tests)
			}
		}
	}
	slices.Sort(features)
	return slices.Compact(features)
}

func testsOf(written []program.Test) []inventory.Test {
	var tests []inventory.Test
	for _, t := range written {
		tests = append(tests, t.Test)
	}
	return tests
}
