package program

import (
	"fmt"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

// ParseStructure adds the features of a feature structure to r, and returns its base form, even after an error.
func (p *Program) ParseStructure(r *kernel.Request, structure string) (lemma string, err error) {
	settings, err := syntax.ParseRequest(structure)
	if err != nil {
		return "", kernel.Rejection(err.Error())
	}
	base, hasBase := p.Language.Features[0].Name, false
	for _, s := range settings {
		var fault error
		switch value := text.Clean(s.Value.Text); {
		case s.Feature.Text != base:
			fault = p.Language.Set(r, s.Feature.Text, value)
		case hasBase && value != lemma:
			fault = kernel.Rejection(fmt.Sprintf("two values for %s: %s and %s", base, diag.Quote(lemma), diag.Quote(value)))
		default:
			lemma, hasBase = value, true
		}
		if err == nil {
			err = fault
		}
	}
	if !hasBase {
		return "", kernel.Rejection(fmt.Sprintf(`the feature structure has no base form; add (%s "…")`, base))
	}
	return lemma, err
}
