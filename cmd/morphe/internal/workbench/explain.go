package workbench

import (
	"errors"
	"fmt"
	"net/url"
	"slices"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// maxVariants bounds an answer; a form may have a thousand.
const maxVariants = 32

type explanation struct {
	Status      string           `json:"status"` // "ok", "gap" or "error"
	Message     string           `json:"message"`
	Derivations []mfh.Derivation `json:"derivations"` // of each form or, without any, of the failure
	// Sources has the text of each step that ran. The key is the FILE:LINE of its clause, or of the step if it has none.
	Sources map[string]excerpt `json:"sources"`
	// Segments has those of each form.
	Segments map[string][]mfh.Segment `json:"segments"`
}

func explain(b *build, query url.Values) (any, error) {
	lemma := text.Clean(query.Get("lemma"))
	features, err := b.good.ParseFeatures(text.Clean(query.Get("features")))
	if err != nil {
		return nil, err
	}
	e := explanation{Status: "ok", Sources: map[string]excerpt{}, Segments: map[string][]mfh.Segment{}}
	e.Derivations, err = b.good.ExplainVariants(lemma, features)
	if err != nil {
		e.Status, e.Message = "error", err.Error()
		if errors.Is(err, mfh.ErrGap) {
			e.Status = "gap"
		}
		failed, _ := b.good.Explain(lemma, features)
		if len(failed.Features) == 0 {
			return nil, err
		}
		e.Derivations = []mfh.Derivation{failed}
	}
	e.Derivations = slices.Clip(e.Derivations[:min(len(e.Derivations), maxVariants)])
	annotator := b.good.NewAnnotator()
	for _, derivation := range e.Derivations {
		if segments, err := annotator.Segments(mfh.Reading{Lemma: lemma, Features: features, Form: derivation.Form}); err == nil {
			e.Segments[derivation.Form] = segments
		}
		e.addSources(b.good, derivation)
	}
	return e, nil
}

func (e *explanation) addSources(d *mfh.Description, derivation mfh.Derivation) {
	for _, step := range derivation.Steps {
		at := step.ClauseAt
		if at.File == "" {
			at = step.At
		}
		key := fmt.Sprintf("%s:%d", at.File, at.Line)
		if _, known := e.Sources[key]; step.Ran && !known {
			e.Sources[key] = ruleExcerpt(d, step.At, at)
		}
	}
	for _, nested := range derivation.Nested {
		e.addSources(d, nested.Derivation)
	}
}
