package mfh

import (
	"cmp"
	"slices"

	"github.com/imorphe/morphe/rules"
)

// A Generator makes forms on one goroutine, as fast as the morphe command does. It keeps its buffers, and what it
// has found out about paradigms, from one request to the next. Its methods fail as those of [Description] do.
type Generator struct {
	description *Description
	interpreter *rules.Interpreter
}

// NewGenerator returns a generator for one goroutine to keep.
func (d *Description) NewGenerator() *Generator {
	return &Generator{d, d.engine.NewInterpreter(rules.Options{})}
}

// Append appends the main form of a lemma to dst. After an error, dst is returned as it was.
func (g *Generator) Append(dst []byte, lemma string, f Features) ([]byte, error) {
	r, err := g.description.request(f)
	if err != nil {
		return dst, err
	}
	form, err := g.interpreter.Generate(lemma, r)
	return append(dst, form...), err
}

// Variants calls visit with each form of a lemma for the features. The main form is variant 0, and may be missing.
// A form is valid during the call, and the generator must not be used in it.
func (g *Generator) Variants(lemma string, f Features, visit func(variant int, form []byte)) error {
	r, err := g.description.request(f)
	if err != nil {
		return err
	}
	forms, first, err := g.interpreter.Variants(lemma, r)
	for i, form := range forms {
		visit(first+i, form)
	}
	return err
}

// Best is [Description.Best].
func (g *Generator) Best(lemma string, f Features, n int) ([]Candidate, error) {
	var candidates []Candidate
	err := g.Variants(lemma, f, func(variant int, form []byte) {
		candidates = append(candidates, Candidate{string(form), variant, g.interpreter.Costs()[len(candidates)]})
	})
	slices.SortStableFunc(candidates, func(a, b Candidate) int { return cmp.Compare(a.Cost, b.Cost) })
	return candidates[:min(max(n, 0), len(candidates))], err
}

// Paradigm calls visit for each cell of [Description.Paradigm], with its main form or, if all is set, with each
// variant in turn. A form is valid during the call, and the generator must not be used in it.
func (g *Generator) Paradigm(lemma string, f Features, all bool, visit func(cell Features, variant int, form []byte)) error {
	r, err := g.description.request(f)
	if err != nil {
		return err
	}
	p := g.description.engine.Program
	return g.interpreter.Paradigm(lemma, r, all, func(cell *rules.Cell, variant int, form []byte) {
		visit(Features{p, cell.Request, cell.Label}, variant, form)
	})
}
