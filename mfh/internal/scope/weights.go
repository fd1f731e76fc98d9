package scope

import (
	"math"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

func (s *Scope) declareWeights(decls []*syntax.WeightsDecl) {
	for _, decl := range decls {
		for _, entry := range decl.Entries {
			weight := float32(math.Log10(entry.Weight.Value))
			s.program.Weights = append(s.program.Weights, program.Weighted{Pos: entry.Weight.Pos, Tests: s.Tests(entry.Pieces), Weight: weight})
		}
	}
}
