package lexicon

import (
	"math"
	"strconv"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/text"
)

// The column of weights has the first name, unless a feature does, or else the second.
const (
	weightColumn        = "weight"
	starredWeightColumn = "*weight*"
)

// takeWeightColumn notes the column of weights.
func (r *reader) takeWeightColumn(column int) {
	if r.weights >= 0 {
		r.diags.Warnf(r.table.Pos(r.table.Header, column), "this second column of weights is ignored")
		return
	}
	r.weights = column
}

// weight returns log10 of a row's weight, or 0 if it has none.
func (r *reader) weight(row text.Row) float32 {
	if r.weights < 0 || row.Cells[r.weights] == "" {
		return 0
	}
	cell := row.Cells[r.weights]
	weight, err := strconv.ParseFloat(cell, 64)
	if err != nil || math.IsNaN(weight) || weight <= 0 || math.IsInf(weight, 1) {
		r.diags.Warnf(r.table.Pos(row, r.weights), "the weight %s is ignored: a weight is a number above 0, such as 250 or 0.01", diag.Quote(cell))
		return 0
	}
	return float32(math.Log10(weight))
}
