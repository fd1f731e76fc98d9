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

// A Test holds where a feature has one of these codes.
type Test struct {
	Feature int
	Codes   []Code
}

func (t Test) allows(code Code) bool { return slices.Contains(t.Codes, code) }

func (way Way) firstFailure(codes []Code) int {
	return slices.IndexFunc(way.Tests, func(t Test) bool { return !t.allows(codes[t.Feature]) })
}

func (l *Language) arrival(codes []Code) int {
	for node := 0; ; {
		ways := l.Nodes[node].Ways
		next := slices.IndexFunc(ways, func(way Way) bool { return way.firstFailure(codes) < 0 })
		if next < 0 {
			return node
		}
		node = ways[next].To
	}
}

// stoppedEarly says what a request that stopped above a leaf is missing, and what would fit.
func (w *Word) stoppedEarly() error {
	node := w.language.Nodes[w.Node]
	var features []int
	wanted := map[int][]string{}
	for _, way := range node.Ways {
		test := way.Tests[way.firstFailure(w.Codes)]
		if wanted[test.Feature] == nil {
			features = append(features, test.Feature)
		}
		f := &w.language.Features[test.Feature]
		names := slices.Concat([]string{"left out"}, f.ValueNames(), []string{"any other value"})
		for _, code := range test.Codes {
			if !slices.Contains(wanted[test.Feature], names[code]) {
				wanted[test.Feature] = append(wanted[test.Feature], names[code])
			}
		}
	}
	faults := make([]string, len(features))
	for i, feature := range features {
		has := "missing"
		if w.Has(feature) {
			has = quote(w.Value(feature))
		}
		faults[i] = w.language.Features[feature].Name + " is " + has + " (what would fit: " + listed(wanted[feature]) + ")"
	}
	return failf(ErrRejected, "the request stops at %s, above a leaf: %s", node.Name, strings.Join(faults, ", or "))
}
