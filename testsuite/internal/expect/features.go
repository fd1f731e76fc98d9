package expect

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// PartOfSpeech returns the feature that holds the part of speech, or 0 if there is none.
func PartOfSpeech(l *program.Program) int { return l.PartOfSpeech() }

// WordFeatures keeps what a request says of the word and not of the cell: lexical features, text and the part of speech.
func WordFeatures(l *program.Program, r *inventory.Request, pos int, optional []int) *inventory.Request {
	word := r.Clone()
	for i := range l.Features {
		if f := &l.Features[i]; !f.Lexical && f.Kind != inventory.Text && i != pos || slices.Contains(optional, i) {
			word.Codes[i], word.Texts[i] = 0, ""
		}
	}
	return word
}

// OptionalFeatures returns the features that call up optional rules, unless they are lexical.
func OptionalFeatures(p *program.Program) []int {
	var features []int
	for i, f := range p.Features {
		if f.Optional && !f.Lexical {
			features = append(features, i)
		}
	}
	return features
}
