package rules

// A selector is the interpreter's fast path for choosing among a node's children, or a rule's clauses. For each
// feature that they test, it has the alternatives that each value allows, as bits. So it takes one AND for each
// feature, however many alternatives there are. It applies to up to 64 of them, and features with few values.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

type selector []featureBits

type featureBits struct {
	feature int
	allowed []uint64 // by code
}

// newSelector returns nil if the alternatives are better tried one by one, or cannot be held in bits.
func newSelector(count int, testsOf func(int) []inventory.Test, features []inventory.Feature) (s selector) {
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
				if !test.Allows(inventory.Code(code)) {
					s[k].allowed[code] &^= 1 << i
				}
			}
		}
	}
	return s
}

// fitting returns a bit for each alternative whose tests all hold in a completed request.
func (s selector) fitting(codes []inventory.Code) uint64 {
	bits := ^uint64(0)
	for i := range s {
		bits &= s[i].allowed[codes[s[i].feature]]
	}
	return bits
}
