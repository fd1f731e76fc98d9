package kernel

import (
	"slices"
	"strings"
)

// A Node is a form of the hierarchy. This table serves paradigms and messages; requests take Language.Inflect.
type Node struct {
	Name string
	Ways []Way
}

// A Way leads to a child, for a request that passes all its tests.
type Way struct {
	To    int
	Tests []Test
}

// A Test holds where a feature has one of these codes or, if Not is set, none of them.
type Test struct {
	Feature int
	Codes   []Code
	Not     bool
}

// Allows reports whether the test holds for a code.
func (t Test) Allows(code Code) bool { return slices.Contains(t.Codes, code) != t.Not }

func (way Way) firstFailure(codes []Code) int {
	return slices.IndexFunc(way.Tests, func(t Test) bool { return !t.Allows(codes[t.Feature]) })
}

// arrival returns the node at which a request stops, and about how many values it is compared with on the way.
func (l *Language) arrival(codes []Code) (node, compared int) {
	for {
		ways := l.Nodes[node].Ways
		next := slices.IndexFunc(ways, func(way Way) bool {
			for _, t := range way.Tests {
				if compared += 1 + len(t.Codes)/8; !t.Allows(codes[t.Feature]) {
					return false
				}
			}
			return true
		})
		if next < 0 {
			return node, compared
		}
		node = ways[next].To
	}
}

// stoppedEarly says what a request that stopped above a leaf is missing, and what would fit.
func (w *Word) stoppedEarly() error {
	node := w.language.Nodes[w.Node]
	var features []int
	failed := map[int][]Test{}
	for _, way := range node.Ways {
		test := way.Tests[way.firstFailure(w.Codes)]
		if failed[test.Feature] == nil {
			features = append(features, test.Feature)
		}
		failed[test.Feature] = append(failed[test.Feature], test)
	}
	faults := make([]string, len(features))
	for i, feature := range features {
		f := &w.language.Features[feature]
		var wanted []string
		fits := make([]bool, f.Codes())
		for _, t := range failed[feature] {
			for _, code := range t.Codes {
				fits[code] = fits[code] || !t.Not
			}
		}
		negative := slices.DeleteFunc(failed[feature], func(t Test) bool { return !t.Not })
		for code, name := range slices.Concat([]string{"leaving it out"}, f.ValueNames(), []string{"another value"})[:f.Codes()] {
			if fits[code] || slices.ContainsFunc(negative, func(t Test) bool { return t.Allows(Code(code)) }) {
				wanted = append(wanted, name)
			}
		}
		has := "missing"
		if w.Has(feature) {
			has = quote(w.Value(feature))
		}
		faults[i] = f.Name + " is " + has + " (what would fit: " + listed(wanted) + ")"
	}
	return failf(ErrRejected, "the request stops at %s, above a leaf: %s", node.Name, strings.Join(faults, ", or "))
}
