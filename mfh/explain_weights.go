package mfh

import (
	"fmt"
	"math"
	"strconv"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// A Weight is one factor of a reading's score.
type Weight struct {
	Factor float64  `json:"factor"`
	Reason string   `json:"reason"`
	At     Position `json:"at,omitzero"`
}

func newWeight(logarithm float32, reason string, at Position) Weight {
	const digits = 1e4
	factor := math.Pow(10, float64(logarithm))
	scale := digits / math.Pow(10, math.Ceil(math.Log10(factor)))
	return Weight{math.Round(factor*scale) / scale, reason, at}
}

// weightOfChoices returns the factor that the costs of a step's choices stand for.
func weightOfChoices(s Step) Weight {
	cost := 0
	for _, c := range s.Choices {
		cost += c.Cost
	}
	// Rounding as text also works for a factor that is too small for newWeight to scale.
	factor, _ := strconv.ParseFloat(fmt.Sprintf("%.4g", math.Pow(10, -float64(cost)/10)), 64)
	return Weight{factor, fmt.Sprintf("the choices of %s, which cost %d", s.Name, cost), s.ClauseAt}
}

// addWeights says what analysis would make the derivation's score, if the description has any weights that bear on it.
func (x *explainer) addWeights(d *Derivation) {
	row, sum := x.rowInUse(), x.Weight()
	add := func(logarithm float32, reason string, at Position) {
		sum, d.Weights = sum+logarithm, append(d.Weights, newWeight(logarithm, reason, at))
	}
	switch route := x.Match().Route; {
	case route != rules.NotListed && route != rules.AsCompound && row.Weight != 0:
		add(row.Weight, "the row of "+x.spellingOf(row), x.placeOf(row))
	case (route == rules.NotListed || route == rules.AsCompound) && x.engine.HasWeights():
		add(analysis.BestGuess, "a guess; less if another lemma for the word looks more like the listed ones", Position{})
	}
	last := x.View
	for word, ok := x.Derived(); ok && !word.IsBare; word, ok = word.Derived() {
		last = word.View
	}
	for _, w := range x.engine.Program.Weights {
		if program.AllHold(w.Tests, x.Codes()) || program.AllHold(w.Tests, last.Codes()) {
			add(w.Weight, program.Condition(w.Tests), position(w.Pos))
		}
	}
	d.Weights, d.Score = append(d.Weights, *x.variantWeights...), analysis.Rounded(sum)
}
