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

// lexiconSource writes the lexicon's image as a constant, in at most a few hundred lines, since a very long sum of
// strings would slow the Go compiler.
func lexiconSource(image string) []byte {
	var out bytes.Buffer
	out.WriteString("\n// morpheListed is the lexicon, laid out as morpheLexicon says.\nconst morpheListed = \"\"")
	for size := max(1<<10, len(image)/500); image != ""; {
		line := image[:min(size, len(image))]
		fmt.Fprintf(&out, " +\n\t%s", strconv.QuoteToASCII(line))
		image = image[len(line):]
	}
	out.WriteByte('\n')
	return out.Bytes()
}
