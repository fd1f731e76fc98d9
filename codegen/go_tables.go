package codegen

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/imorphe/morphe/codegen/internal/gosource"
)

// writeLanguage declares the features, the hierarchy and the spelling, and returns their variable.
func (e *emitter) writeLanguage() string {
	for feature, guesses := range e.program.Guesses {
		finders := e.tables.GuessFinders(feature)
		for i, guess := range guesses {
			e.values.Declare(finders[i], "guess "+e.program.Features[feature].Name+" "+guess.Value,
				"finds "+gosource.Comment(guess.Pattern.Source)+", from "+e.where(guess.Pos))
		}
	}
	return e.values.Declare(e.tables.Language(), "", "holds the features, the tags, the hierarchy and the spelling")
}

// constantSource writes some data as a constant, in at most a few hundred lines, since a very long sum of
// strings would slow the Go compiler.
func constantSource(name, says, image string) []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, "\n// %s %s.\nconst %[1]s = \"\"", name, says)
	for size := max(1<<10, len(image)/500); image != ""; {
		line := image[:min(size, len(image))]
		fmt.Fprintf(&out, " +\n\t%s", strconv.QuoteToASCII(line))
		image = image[len(line):]
	}
	out.WriteByte('\n')
	return out.Bytes()
}
