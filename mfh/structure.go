package mfh

import (
	"fmt"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

// ParseStructure reads a feature structure, such as ((root "walk") (agr ((person 3)))), into its base form and its
// other features. Its errors match [ErrRejected]. The base form comes with the error if the fault is in another feature.
func (d *Description) ParseStructure(structure string) (lemma string, f Features, err error) {
	p := d.engine.Program
	r := p.NewRequest()
	settings, err := syntax.ParseRequest(structure)
	if err != nil {
		return "", Features{}, failure.Rejection(err.Error())
	}
	base, hasBase := p.Features[0].Name, false
	for _, s := range settings {
		var fault error
		switch value := text.Clean(s.Value.Text); {
		case s.Feature.Text != base:
			fault = p.Set(r, s.Feature.Text, value)
		case hasBase && value != lemma:
			fault = failure.Rejection(fmt.Sprintf("two values for %s: %s and %s", base, diag.Quote(lemma), diag.Quote(value)))
		default:
			lemma, hasBase = value, true
		}
		if err == nil {
			err = fault
		}
	}
	if !hasBase {
		return "", Features{}, failure.Rejection(fmt.Sprintf(`the feature structure has no base form; add (%s "…")`, base))
	}
	if err != nil {
		return lemma, Features{}, err
	}
	return lemma, Features{program: p, request: r}, nil
}
