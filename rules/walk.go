package rules

// This file takes a completed request down the hierarchy. Each node costs one selector or, if it has too many
// children for that, one lookup of the value that they start by testing.

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// A fork chooses among a node's children.
type fork struct {
	selector selector
	ways     []way
	feature  int                      // whose values each child's first test names, if byCode is set
	byCode   map[inventory.Code][]int // the children that name a value, in order
}

func newForks(l *language) []fork {
	const mostSelectors, fewWays = 100_000, 8
	forks := make([]fork, len(l.nodes))
	for i, n := range l.nodes {
		f := &forks[i]
		f.ways = n.ways
		if i < mostSelectors {
			f.selector = newSelector(len(n.ways), func(k int) []inventory.Test { return n.ways[k].tests }, l.Features)
		}
		if f.selector == nil && len(n.ways) > fewWays {
			f.indexWays()
		}
	}
	return forks
}

func (f *fork) indexWays() {
	byCode := map[inventory.Code][]int{}
	for i, w := range f.ways {
		if len(w.tests) == 0 || w.tests[0].Not || i > 0 && w.tests[0].Feature != f.feature {
			return
		}
		f.feature = w.tests[0].Feature
		for _, code := range w.tests[0].Codes {
			byCode[code] = append(byCode[code], i)
		}
	}
	f.byCode = byCode
}

// firstFit returns the way that a completed request takes, or a number past the last.
func (f *fork) firstFit(codes []inventory.Code) int {
	if f.selector != nil {
		return bits.TrailingZeros64(f.selector.fitting(codes))
	}
	for _, i := range f.byCode[codes[f.feature]] {
		if firstFailure(f.ways[i].tests[1:], codes) < 0 {
			return i
		}
	}
	for i := 0; i < len(f.ways) && f.byCode == nil; i++ {
		if firstFailure(f.ways[i].tests, codes) < 0 {
			return i
		}
	}
	return len(f.ways)
}

// Walk returns the state at which a completed request stops.
func (e *Engine) Walk(codes []inventory.Code) *program.State {
	state := e.Program.States[0]
	for len(state.Next) > 0 {
		next := e.forks[state.Node.Index].firstFit(codes)
		if next >= len(state.Next) {
			break
		}
		state = state.Next[next]
	}
	return state
}
