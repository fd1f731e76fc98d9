package analysis

import "github.com/imorphe/morphe/internal/inventory"

// Holds reports whether a weight counts for a derivation, by its completed request before or after any derive.
func (w *Weighted) Holds(codes, firstCodes []inventory.Code) bool {
	return allHold(w.Tests, codes) || &codes[0] != &firstCodes[0] && allHold(w.Tests, firstCodes)
}

// WeightOf adds up the weights of a completed request.
func (t *Tables) WeightOf(codes []inventory.Code) float32 { return t.weightOf(codes, codes) }

// weightOf adds up the weights of a derivation's cell and clitics.
func (t *Tables) weightOf(codes, firstCodes []inventory.Code) (sum float32) {
	for i := range t.Weights {
		if t.Weights[i].Holds(codes, firstCodes) {
			sum += t.Weights[i].Weight
		}
	}
	return sum
}
