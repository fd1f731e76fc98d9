package rules

import "github.com/imorphe/morphe/internal/failure"

// The limits on a request.
const (
	maxBytes       = 1024
	maxVariants    = 1024
	maxDerivations = 1 << 16
	maxCells       = 1_000_000
	matchingBudget = 4_000_000
	paradigmBudget = 25 * matchingBudget // for all the cells of a lemma together

	maxDepth      = 8  // of inflect and derive inside one another
	costOfNesting = 50 // what each of them takes from the matching budget

	choosingBudget = 100_000_000 // for all the searches of one request or paradigm
	costOfArc      = 50          // about the bytes that it holds, so that the budget bounds memory too
	maxOpenBytes   = 64          // of what a revise sees from earlier readings

	maxConstituents = 256 // past these, no head is searched for one of its own

	// Listing cells is measured in comparisons. A cell holds every feature, so it costs more where there are many.
	maxCellEffort   = 100_000_000
	effortOfFeature = 10
)

var (
	errLongForm = pastLimit("the form grows past the limit of %d bytes", maxBytes)
	errBudget   = pastLimit("matching this form takes too many steps, past the limit; simplify nested repeats")
	errVariants = pastLimit("the variants of this form multiply past the limit of %d", maxVariants)
	errCells    = pastLimit("the paradigm is past the limit of %d cells (fewer in a very large hierarchy); give some features", maxCells)

	errChoosing = pastLimit("choose and revise take too many steps for this request, past the limit; shorten it, or narrow the :beam")

	errDepth = pastLimit("inflect and derive are nested past the limit of %d; "+
		"see that each gives a shorter lemma, or changes the features that led to it", maxDepth)
	errNested      = pastLimit("this form and its variants take too many steps in inflect and derive, past the limit")
	errBlankNested = rejected("inflect or derive is given a blank lemma")
)

func pastLimit(format string, args ...any) error {
	return failure.Errorf(failure.ErrLimit, format, args...)
}

func rejected(format string, args ...any) error {
	return failure.Errorf(failure.ErrRejected, format, args...)
}
