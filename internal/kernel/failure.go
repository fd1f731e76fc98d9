package kernel

import (
	"errors"
	"fmt"
	"strconv"
)

// The ways in which a request can fail. Test for them with errors.Is.
var (
	// ErrGap means that the word has no such form.
	ErrGap = errors.New("the word has no such form")
	// ErrRejected means that the request is wrong.
	ErrRejected = errors.New("the request is rejected")
	// ErrAmbiguous means that an incompletely spelt lemma fits several listed words, or none.
	ErrAmbiguous = errors.New("the lemma is ambiguous")
	// ErrLimit means that the request is past a documented limit.
	ErrLimit = errors.New("the request is past a limit")
)

// The limits on a request.
const (
	MaxBytes       = 1024
	maxVariants    = 1024
	maxDerivations = 1 << 16
	maxCells       = 1_000_000
	matchingBudget = 4_000_000
	paradigmBudget = 25 * matchingBudget // for all the cells of a lemma together

	// Listing cells is measured in comparisons. A cell holds every feature, so it costs more where there are many.
	maxCellEffort   = 100_000_000
	effortOfFeature = 10
)

var (
	errLongForm = failf(ErrLimit, "the form grows past the limit of %d bytes", MaxBytes)
	errBudget   = failf(ErrLimit, "matching this form takes too many steps, past the limit; simplify nested repeats")
	errVariants = failf(ErrLimit, "the variants of this form multiply past the limit of %d", maxVariants)
	errCells    = failf(ErrLimit, "the paradigm is past the limit of %d cells (fewer in a very large hierarchy); give some features", maxCells)
)

type failure struct {
	kind    error
	message string
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return f.kind }

func failf(kind error, format string, args ...any) error {
	return &failure{kind, fmt.Sprintf(format, args...)}
}

// Rejection returns the error for a request that is wrong for this reason.
func Rejection(reason string) error { return &failure{ErrRejected, reason} }

func quote(s string) string { return strconv.Quote(Clip(s)) }

// Clip cuts long input short for a message.
func Clip(s string) string {
	const longest = 60
	count := 0
	for i := range s {
		if count++; count > longest {
			return s[:i] + "…"
		}
	}
	return s
}
