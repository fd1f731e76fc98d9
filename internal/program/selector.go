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
	}
}
