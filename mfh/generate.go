package mfh

import "github.com/imorphe/morphe/internal/kernel"

// The ways in which a request can fail. Test for them with [errors.Is].
var (
	// ErrGap means that the word has no such form.
	ErrGap = kernel.ErrGap
	// ErrRejected means that the request is wrong: a rule rejects it, it names an unknown tag or value, it stops
	// above a leaf of a strict description, or its lemma is empty or in the wrong script.
	ErrRejected = kernel.ErrRejected
	// ErrAmbiguous means that an incompletely spelt lemma fits several listed words, or none.
	ErrAmbiguous = kernel.ErrAmbiguous
	// ErrLimit means that the request is past a documented limit.
	ErrLimit = kernel.ErrLimit
)

// Generate returns the main form of a lemma.
func (d *Description) Generate(lemma string, f Features) (string, error) {
	var buffer [64]byte
	form, err := d.Append(buffer[:0], lemma, f)
	return string(form), err
}

// Append appends the main form of a lemma to dst. After an error, dst is returned as it was.
func (d *Description) Append(dst []byte, lemma string, f Features) ([]byte, error) {
	r, err := d.request(f)
	if err != nil {
		return dst, err
	}
	return d.language.Append(dst, lemma, r)
}

// Variants returns every form of a lemma for the features, the main one first.
func (d *Description) Variants(lemma string, f Features) ([]string, error) {
	r, err := d.request(f)
	if err != nil {
		return nil, err
	}
	return d.language.Variants(lemma, r)
}

// A Cell is one place in a paradigm, with its main form.
type Cell struct {
	Features Features
	Form     string
}

// Paradigm returns the cells of a lemma that the features allow, in hierarchy order. Gaps are left out, and a lemma
// with no cell is an error.
func (d *Description) Paradigm(lemma string, f Features) ([]Cell, error) {
	r, err := d.request(f)
	if err != nil {
		return nil, err
	}
	w := d.language.Acquire()
	defer d.language.Release(w)
	var cells []Cell
	err = w.Paradigm(lemma, r, false, func(cell *kernel.Cell, _ int, form []byte) {
		cells = append(cells, Cell{Features{language: d.language, request: cell.Request}, string(form)})
	})
	if err != nil {
		return nil, err
	}
	return cells, nil
}

// Lemmas returns each lemma of the lexicon once, in order.
func (d *Description) Lemmas() []string { return d.language.Lemmas() }
