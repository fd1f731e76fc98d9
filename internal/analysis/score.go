package analysis

import (
	"math"

	"github.com/imorphe/morphe/internal/inventory"
)

// Rounded returns a score without the digits that single precision has added.
func Rounded(score float32) float64 { return math.Round(1000*float64(score)) / 1000 }

// WeightOf adds up the weights of a completed request.
func (t *Tables) WeightOf(codes []inventory.Code) float32 { return t.weightOf(codes, codes) }

// weightOf adds up the weights of a derivation's cell and clitics, by its completed request before or after any derive.
func (t *Tables) weightOf(codes, firstCodes []inventory.Code) (sum float32) {
	isDerived := &codes[0] != &firstCodes[0]
	for i := range t.Weights {
		if tests := t.Weights[i].Tests; allHold(tests, codes) || isDerived && allHold(tests, firstCodes) {
			sum += t.Weights[i].Weight
		}
	}
	return sum
}
