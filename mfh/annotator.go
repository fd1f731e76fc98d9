package mfh

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh/internal/segment"
	"github.com/imorphe/morphe/rules"
)

// An Annotator describes readings for other tools and for people: in a tag set, as the words of Universal
// Dependencies, and as glossed segments. It works on one goroutine.
//
// It derives a reading again to learn what the lexicon and the rules did. A reading without a Form stands for the
// main form.
type Annotator struct {
	description   *Description
	plain, traced *rules.Interpreter // the second also tells of each step, and is slower

	steps       []segment.Step
	derivations []annotated
}

// An annotated is a derivation with its form in the outer script.
type annotated struct {
	segment.Derivation
	form string
}

// NewAnnotator returns an annotator for one goroutine to keep.
func (d *Description) NewAnnotator() *Annotator {
	a := &Annotator{description: d}
	a.plain = d.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{Derived: func(*program.State) { a.record(a.plain.View()) }}})
	a.traced = d.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{
		Step:    func(step *program.Step, ran *program.Clause) { a.addStep(a.traced.View(), step, ran) },
		Derived: func(*program.State) { a.record(a.traced.View()) },
		Nested:  a.traceDerived,
	}})
	return a
}

// traceDerived takes the steps of a derived word for steps of the whole, since they write its endings and clitics.
func (a *Annotator) traceDerived(view rules.View) rules.Tracer {
	return rules.Tracer{Nested: a.traceDerived, Step: func(step *program.Step, ran *program.Clause) {
		if view.IsWhole() {
			a.addStep(view, step, ran)
		}
	}}
}

func (a *Annotator) addStep(view rules.View, step *program.Step, ran *program.Clause) {
	if ran != nil && view.Err() == nil {
		a.steps = append(a.steps, segment.Step{Step: step, Clause: ran, Form: string(view.Form())})
	}
}

func (a *Annotator) record(view rules.View) {
	d := a.description
	if view.Err() == nil {
		a.derivations = append(a.derivations, annotated{segment.Derivation{
			Completed: d.engine.Program.Completed(d.nothing, view.Value), Codes: slices.Clone(view.Codes()),
			Start: cmp.Or(view.Listed(), view.Value(0)), Steps: a.steps,
		}, view.Spelt()})
	}
	a.steps = nil
}

// derive returns each derivation that gives a reading's form: one or more, as several rows of the lexicon may.
func (a *Annotator) derive(in *rules.Interpreter, r Reading) ([]annotated, error) {
	request, err := a.description.request(r.Features)
	if err != nil {
		return nil, err
	}
	a.steps, a.derivations = nil, nil
	forms, _, err := in.Variants(r.Lemma, request)
	if err != nil {
		return nil, err
	}
	if r.Form == "" {
		r.Form = string(forms[0])
	}
	var found []annotated
	for _, derivation := range a.derivations {
		// A word may have had other capitals in a text.
		if strings.EqualFold(derivation.form, r.Form) {
			derivation.Request, derivation.form = request, r.Form
			derivation.Completed.Fill(request)
			found = append(found, derivation)
		}
	}
	if found == nil {
		return nil, failure.Errorf(failure.ErrRejected, "%s is no form of %s with these features", failure.Quote(r.Form), failure.Quote(r.Lemma))
	}
	return found, nil
}

// Format prints a reading's features in a tag set, with the lexical facts that the set has tags for, such as a noun's
// gender. What the set cannot say follows in the description's own terms, so the result reads back as the same request.
// A reading that has no such form is printed without lexical facts.
func (a *Annotator) Format(r Reading, tagset string) (string, error) {
	p := a.description.engine.Program
	set, err := p.TagsetNamed(tagset)
	if err != nil {
		return "", err
	}
	request, err := a.description.request(r.Features)
	if err != nil {
		return "", err
	}
	completed := request
	if found, err := a.derive(a.plain, r); err == nil {
		completed = found[0].Completed
	}
	return p.FormatIn(set, request, completed), nil
}
