package diag

import (
	"iter"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
)

// Suggest returns "; did you mean X?" for the known name nearest to a misspelt one, or "" if none is near.
// Nearness is edit distance, which costs the product of two names' lengths. If that comes to more than a fixed
// amount for all the names, it suggests nothing: a file may have hundreds of faults, and each would pay it again.
func Suggest(name string, known iter.Seq[string]) string {
	workLeft := 2_000_000
	var names []string
	for candidate := range known {
		workLeft -= (min(len(name), 64) + 8) * (min(len(candidate), 256) + 8)
		if workLeft < 0 {
			return ""
		}
		names = append(names, candidate)
	}
	return failure.Suggest(name, slices.Values(names))
}

// Clip cuts long input short for a message.
func Clip(s string) string { return failure.Clip(s) }

// Quote is Clip in double quotes, with control characters escaped.
func Quote(s string) string { return failure.Quote(s) }
