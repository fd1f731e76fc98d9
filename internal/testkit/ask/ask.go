// Package ask puts the questions of a test to the engine.
package ask

import (
	"errors"
	"strings"

	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

// Engine answers a question in process. A feature structure may stand for the lemma.
func Engine(d *mfh.Description, q testkit.Question) (a testkit.Answer) {
	f, err := d.ParseFeatures(q.Features)
	if strings.HasPrefix(q.Lemma, "((") {
		q.Lemma, f, err = d.ParseStructure(q.Lemma)
	}
	switch {
	case err != nil:
	case q.Ask == "paradigm":
		var cells []mfh.Cell
		cells, err = d.Paradigm(q.Lemma, f)
		for _, cell := range cells {
			a.Forms = append(a.Forms, cell.Form)
			a.Labels = append(a.Labels, cell.Features.String())
		}
	case q.Ask == "variants":
		a.Forms, err = d.Variants(q.Lemma, f)
	default:
		var form string
		form, err = d.Generate(q.Lemma, f)
		if err == nil {
			a.Forms, a.Labels = []string{form}, []string{f.String()}
		}
	}
	for name, kind := range map[string]error{"gap": mfh.ErrGap, "rejected": mfh.ErrRejected, "ambiguous": mfh.ErrAmbiguous, "limit": mfh.ErrLimit} {
		if errors.Is(err, kind) {
			a.Failure, a.Message = name, err.Error()
		}
	}
	return a
}
