package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
)

// A Selector tests several alternatives at once, such as a node's children or a rule's guards. For each feature
// that they test, it has the alternatives that each code allows, as bits. The nil Selector allows them all.
type Selector []featureBits

type featureBits struct {
	feature int
	allowed []uint64 // by code
}

// newSelector returns nil if the alternatives are better tried one by one, or cannot be held in bits.
func newSelector(count int, testsOf func(int) []Test, features []kernel.Feature) (s Selector) {
	const mostCodes = 256
	if count < 2 || count > 64 {
		return nil
	}
	for i := range count {
		for _, test := range testsOf(i) {
			codes := features[test.Feature].Codes()
			if codes > mostCodes {
				return nil
			}
			k := slices.IndexFunc(s, func(f featureBits) bool { return f.feature == test.Feature })
			if k < 0 {
				k, s = len(s), append(s, featureBits{test.Feature, slices.Repeat([]uint64{1<<count - 1}, codes)})
			}
			for code := range codes {
				if !test.Allows(kernel.Code(code)) {
					s[k].allowed[code] &^= 1 << i
				}
			}
		}
	}
	return s
}

// Select returns a bit for each alternative whose tests all hold in a completed request.
func (s Selector) Select(codes []kernel.Code) uint64 {
	bits := ^uint64(0)
	for i := range s {
		bits &= s[i].allowed[codes[s[i].feature]]
	}
	return bits
}

// BuildSelectors speeds up the walk.
func (p *Program) BuildSelectors() {
	const mostNodes = 100_000
	for _, n := range p.Nodes[:min(len(p.Nodes), mostNodes)] {
		n.selector = newSelector(len(n.Ways), func(i int) []Test { return n.Ways[i].Tests }, p.Language.Features)
		if n.selector == nil && len(n.Ways) > 8 {
			n.jump = newJump(n.Ways)
		}
	}
}

// A jump serves a node with too many children for a Selector, if each names values of the same feature.
type jump struct {
	feature int
	ways    map[kernel.Code][]int // those that name a value, in order
	all     []*Way
}

func newJump(ways []*Way) *jump {
	j := &jump{feature: None, ways: map[kernel.Code][]int{}, all: ways}
	for i, way := range ways {
		if len(way.Tests) == 0 || way.Tests[0].Not || i > 0 && way.Tests[0].Feature != j.feature {
			return nil
		}
		j.feature = way.Tests[0].Feature
		for _, code := range way.Tests[0].Codes {
			j.ways[code] = append(j.ways[code], i)
		}
	}
	return j
}

func (j *jump) way(codes []kernel.Code) int {
	for _, i := range j.ways[codes[j.feature]] {
		if AllHold(j.all[i].Tests[1:], codes) {
			return i
		}
	}
	return -1
}
