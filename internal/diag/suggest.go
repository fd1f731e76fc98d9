package diag

import (
	"iter"
	"strconv"

	"github.com/imorphe/morphe/internal/kernel"
)

// Suggest returns "; did you mean X?" for the known name nearest to a misspelt one, or "" if none is near.
func Suggest(name string, known iter.Seq[string]) string { return kernel.Suggest(name, known) }

// Clip cuts long input short for a message.
func Clip(s string) string { return kernel.Clip(s) }

// Quote is Clip in double quotes, with control characters escaped.
func Quote(s string) string { return strconv.Quote(Clip(s)) }
