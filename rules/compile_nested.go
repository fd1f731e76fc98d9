package rules

import (
	"slices"

	"github.com/imorphe/morphe/internal/program"
)

// compileNested gives each inflect and derive of a clause its request.
func compileNested(c *clause) {
	isFirst := true
	for _, ops := range [][]op{c.edits, c.ops} {
		for i := range ops {
			o := &ops[i]
			if o.Nested == nil {
				continue
			}
			o.request = &nestedRequest{
				with: slices.Clone(o.Nested.With), keep: o.Nested.Keep, isFirst: isFirst,
				derives: o.Action == program.Derive, isLemma: o.Nested.IsLemma, listsCells: o.Nested.ListsCells,
			}
			isFirst, c.nests = false, true
		}
	}
}
