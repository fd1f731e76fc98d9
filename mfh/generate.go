package mfh

import "github.com/imorphe/morphe/internal/failure"

// The ways in which a request can fail. Test for them with [errors.Is].
var (
	// ErrGap means that the word has no such form.
	ErrGap = failure.ErrGap
	// ErrRejected means that the request is wrong: a rule rejects it, it names an unknown tag or value, it stops
	// above a leaf of a strict description, or its lemma is empty or in the wrong script.
	ErrRejected = failure.ErrRejected
	// ErrAmbiguous means that an incompletely spelt lemma fits several listed words, or none.
	ErrAmbiguous = failure.ErrAmbiguous
	// ErrLimit means that the request is past a documented limit.
	ErrLimit = failure.ErrLimit
)

// Generate returns the main form of a lemma.
func (d *Description) Generate(lemma string, f Features) (string, error) {
	var buffer [64]byte
	form, err := d.Append(buffer[:0], lemma, f)
	return string(form), err
}

// Append appends the main form of a lemma to dst. After an error, dst is returned as it was.
func (d *Description) Append(dst []byte, lemma string, f Features) ([]byte, error) {
	g := Generator{d, d.engine.Acquire()}
	dst, err := g.Append(dst, lemma, f)
	d.engine.Release(g.interpreter)
	return dst, err
}

// Variants returns every form of a lemma for the features, the main one first.
func (d *Description) Variants(lemma string, f Features) ([]string, error) {
	g := Generator{d, d.engine.Acquire()}
	defer d.engine.Release(g.interpreter)
	var forms []string
	err := g.Variants(lemma, f, func(_ int, form []byte) { forms = append(forms, string(form)) })
	return forms, err
}

// A Candidate is one of the forms of a request, with its cost.
type Candidate struct {
	Form    string
	Variant int // its number, as [Generator.Variants] gives it
	// Cost is the sum of the costs of the alternatives that made it. A variant clause adds -10 times log10 of its weight.
	Cost float64
}

// Best returns the n cheapest of [Description.Variants], or all if there are fewer. Equal ones keep their order.
func (d *Description) Best(lemma string, f Features, n int) ([]Candidate, error) {
	g := Generator{d, d.engine.Acquire()}
	defer d.engine.Release(g.interpreter)
	return g.Best(lemma, f, n)
}

// A Cell is one place in a paradigm, with its main form.
type Cell struct {
	Features Features
	Form     string
}

// Paradigm returns the cells of a lemma that the features allow, in hierarchy order. Gaps are left out, and a lemma
// with no cell is an error.
func (d *Description) Paradigm(lemma string, f Features) ([]Cell, error) {
	g := Generator{d, d.engine.Acquire()}
	defer d.engine.Release(g.interpreter)
	var cells []Cell
	err := g.Paradigm(lemma, f, false, func(cell Features, _ int, form []byte) { cells = append(cells, Cell{cell, string(form)}) })
	if err != nil {
		return nil, err
	}
	return cells, nil
}
