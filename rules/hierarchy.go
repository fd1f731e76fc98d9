package rules

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// A node is a form of the hierarchy. This table serves paradigms and messages; a request takes machine.inflect.
type node struct {
	name string
	ways []way
}

// A way leads to a child, for a request that passes all its tests.
type way struct {
	to    int
	tests []inventory.Test
}

// firstFailure returns the index of the first test that a completed request fails, or -1.
func firstFailure(tests []inventory.Test, codes []inventory.Code) int {
	for i := range tests {
		if !tests[i].Allows(codes[tests[i].Feature]) {
			return i
		}
	}
	return -1
}

// stoppedEarly says what a request that stopped above a leaf is missing, and what would fit.
func (m *machine) stoppedEarly() error {
	w := m.word
	var features []int
	failed := map[int][]inventory.Test{}
	for _, child := range m.nodes[w.node].ways {
		test := child.tests[firstFailure(child.tests, w.codes)]
		if failed[test.Feature] == nil {
			features = append(features, test.Feature)
		}
		failed[test.Feature] = append(failed[test.Feature], test)
	}
	// What is missing comes first: among the many cells of a table, it is likelier the fault than what is given.
	isMissing := func(feature int) bool { return !w.has(feature) }
	features = append(slices.DeleteFunc(slices.Clone(features), w.has), slices.DeleteFunc(features, isMissing)...)
	faults := make([]string, len(features))
	for i, feature := range features {
		f, has := &m.Features[feature], "missing"
		if w.has(feature) {
			has = failure.Quote(w.value(feature))
		}
		faults[i] = f.Name + " is " + has + " (what would fit: " + failure.List(passing(f, failed[feature])) + ")"
		if f.Hidden {
			faults[i] = "it is not so that " + f.Name
		}
	}
	return rejected("the request stops at %s, above a leaf: %s", m.nodes[w.node].name, strings.Join(faults, ", or "))
}

// passing names the values of a feature that pass one of some tests.
func passing(f *inventory.Feature, tests []inventory.Test) []string {
	named := make([]bool, f.Codes())
	for _, t := range tests {
		for _, code := range t.Codes {
			named[code] = named[code] || !t.Not
		}
	}
	negative := slices.DeleteFunc(tests, func(t inventory.Test) bool { return !t.Not })
	var names []string
	for code, name := range slices.Concat([]string{"leaving it out"}, f.ValueNames(), []string{"another value"})[:f.Codes()] {
		if named[code] || slices.ContainsFunc(negative, func(t inventory.Test) bool { return t.Allows(inventory.Code(code)) }) {
			names = append(names, name)
		}
	}
	return names
}
