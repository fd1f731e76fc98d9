package workbench

import (
	"errors"
	"fmt"
	"net/url"
	"slices"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// mostVariants bounds an answer; a form may have a thousand.
const mostVariants = 32

type explanation struct {
	Status      string           `json:"status"` // "ok", "gap" or "error"
	Message     string           `json:"message"`
	Derivations []mfh.Derivation `json:"derivations"` // of each form or, without any, of the failure
	// Sources has, by FILE:LINE of the clause or else the step, the text of each step that ran.
	Sources map[string]excerpt `json:"sources"`
}

func explain(b *build, query url.Values) (any, error) {
	lemma := text.Clean(query.Get("lemma"))
	features, err := b.good.ParseFeatures(text.Clean(query.Get("features")))
	if err != nil {
		return nil, err
	}
	e := explanation{Status: "ok", Sources: map[string]excerpt{}}
	if e.Derivations, err = b.good.ExplainVariants(lemma, features); err != nil {
		if e.Status, e.Message = "error", err.Error(); errors.Is(err, mfh.ErrGap) {
			e.Status = "gap"
		}
		failed, _ := b.good.Explain(lemma, features)
		if len(failed.Features) == 0 {
			return nil, err
		}
		e.Derivations = []mfh.Derivation{failed}
	}
	e.Derivations = slices.Clip(e.Derivations[:min(len(e.Derivations), mostVariants)])
	for _, derivation := range e.Derivations {
		for _, step := range derivation.Steps {
			at := step.ClauseAt
			if at.File == "" {
				at = step.At
			}
			key := fmt.Sprintf("%s:%d", at.File, at.Line)
			if _, known := e.Sources[key]; step.Ran && !known {
				e.Sources[key] = ruleExcerpt(b.good, step.At, at)
			}
		}
	}
	return e, nil
}
