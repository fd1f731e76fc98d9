package mfh

import (
	"cmp"
	"errors"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/rules"
)

// Explain is [Description.Generate] with its working shown. It fails as Generate does, and the derivation then
// tells how far the request got.
func (d *Description) Explain(lemma string, f Features) (Derivation, error) {
	r, err := d.request(f)
	if err != nil {
		return Derivation{}, err
	}
	var derivation Derivation
	form, err := d.newExplainer(lemma, func(made Derivation, _ error) { derivation = made }).Generate(lemma, r)
	derivation.Form = string(form)
	return derivation, err
}

// ExplainVariants returns a derivation for each form of [Description.Variants], and fails as that does.
func (d *Description) ExplainVariants(lemma string, f Features) ([]Derivation, error) {
	r, err := d.request(f)
	if err != nil {
		return nil, err
	}
	cheapest := map[string]Derivation{}
	forms, _, err := d.newExplainer(lemma, func(derivation Derivation, failed error) {
		if failed != nil || d.engine.Program.Strict && len(derivation.Refused) > 0 {
			return
		}
		if earlier, repeated := cheapest[derivation.Form]; !repeated || derivation.Cost < earlier.Cost {
			cheapest[derivation.Form] = derivation
		}
	}).Variants(lemma, r)
	var derivations []Derivation
	for _, form := range forms {
		derivations = append(derivations, cheapest[string(form)])
	}
	return derivations, err
}

// An explainer writes down what an interpreter does.
type explainer struct {
	*Description
	rules.View
	lemma   string
	steps   []Step
	made    []*program.Step // beside steps
	nested  []NestedDerivation
	choices []Choice // of the step that is running

	variantWeights *[]Weight // shared with the explainers of nested requests
}

// newExplainer returns an interpreter that reports each derivation, with its failure if it has one.
func (d *Description) newExplainer(lemma string, report func(Derivation, error)) *rules.Interpreter {
	x := &explainer{Description: d, lemma: lemma, steps: []Step{}, variantWeights: new([]Weight)}
	derived := func(state *program.State) {
		derivation := x.derivation(state)
		if x.Listed() == "" && len(derivation.Nested) == 0 {
			x.markUnread(&derivation, x.View, state)
		}
		if x.Err() == nil {
			x.addWeights(&derivation)
			derivation.Cost = x.Cost()
		}
		*x.variantWeights = nil
		report(derivation, x.Err())
	}
	in := d.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{Step: x.addStep, Choice: x.addChoice, Derived: derived, Nested: x.traceNested}})
	x.View = in.View()
	return in
}

// traceNested returns a tracer that adds each derivation of a nested interpreter to the step that is running.
func (x *explainer) traceNested(view rules.View) rules.Tracer {
	inner := &explainer{Description: x.Description, View: view, steps: []Step{}, variantWeights: x.variantWeights}
	derived := func(state *program.State) {
		inner.lemma = x.engine.Outer(string(view.Lemma()))
		n := NestedDerivation{Step: len(x.steps), Operation: string(syntax.Inflect), Lemma: inner.lemma, Derivation: inner.derivation(state)}
		if view.IsDerived() {
			n.Operation = string(syntax.Derive)
		}
		if view.Err() != nil || x.engine.Program.Strict && len(n.Refused) > 0 {
			n.Form = ""
		}
		x.nested = append(x.nested, n)
	}
	return rules.Tracer{Step: inner.addStep, Choice: inner.addChoice, Derived: derived, Nested: inner.traceNested}
}

func (x *explainer) addChoice(c rules.Choice) {
	choice := Choice{Read: c.Read, Result: c.Open, Cost: c.Cost, At: position(c.Pos)}
	if c.Pattern != nil {
		choice.Pattern = c.Text
	}
	x.choices = append(x.choices, choice)
}

func (x *explainer) addStep(step *program.Step, clause *program.Clause) {
	rule, err := step.Rule, x.Err()
	s := Step{Name: step.Title(), At: position(rule.Pos), Ran: clause != nil, Failed: err != nil, Choices: x.choices}
	x.choices = nil
	if clause != nil && !rule.IsAllomorph {
		s.Clause, s.ClauseAt = clause.String(), position(clause.Pos)
	}
	if clause != nil && clause.Weight != 0 {
		*x.variantWeights = append(*x.variantWeights, newWeight(clause.Weight, "a variant of "+step.Title(), s.ClauseAt))
	}
	if len(s.Choices) > 0 {
		*x.variantWeights = append(*x.variantWeights, weightOfChoices(s))
	}
	if clause != nil && clause.Derive() != nil && err == nil {
		word, _ := x.Derived()
		x.nested[len(x.nested)-1].Bare = word.IsBare
	}
	skips, skipsAll := x.Skips()
	switch {
	case errors.Is(err, ErrRejected):
		s.Reason = "rejected: " + err.Error()
	case err != nil:
		s.Reason = err.Error()
	case clause != nil:
	case skipsAll:
		s.Reason = "skipped after derive"
	case skips:
		s.Reason = "skipped after inflect"
	case rule.Needs != program.None && x.Codes()[rule.Needs] == 0:
		s.Reason = "no " + x.engine.Program.Features[rule.Needs].Name
	case rule.IsOptional() && x.Listed() != "" && lists(x.rowInUse(), rule.Needs):
		s.Reason = "the listed form has " + x.engine.Program.Features[rule.Needs].Name
	default:
		s.Reason = "no clause fits"
	}
	if err == nil {
		s.Inner = string(x.Form())
		s.Form = x.Spelt()
	}
	x.steps, x.made = append(x.steps, s), append(x.made, step)
}

// derivation hands over the steps since the last one, with the way to the state that has them.
func (x *explainer) derivation(end *program.State) Derivation {
	derivation := Derivation{
		Features: x.findings(), Path: []Branch{}, Start: cmp.Or(x.Listed(), x.Value(0)), Steps: x.steps, Form: x.Spelt(),
		Nested: x.nested,
	}
	for i, step := range x.made {
		derivation.Steps[i].Origin = step.Provenance(end.Node)
	}
	x.steps, x.made, x.nested = []Step{}, nil, nil
	for state := x.engine.Program.States[0]; state != end; {
		way := state.Node.FirstFit(x.Codes())
		derivation.Path = append(derivation.Path, x.branch(state.Node.Ways[way]))
		state = state.Next[way]
	}
	if x.Listed() != "" {
		return derivation // a listed form needs no leaf
	}
	for _, way := range end.Node.Ways {
		derivation.Refused = append(derivation.Refused, x.branch(way))
	}
	return derivation
}

func (x *explainer) branch(way *program.Way) Branch {
	var faults []string
	for _, test := range way.Tests {
		if !test.Holds(x.Codes()) {
			name := test.Piece.Feature.Text
			feature, _ := x.engine.Program.FeatureNamed(name)
			faults = append(faults, name+" is "+cmp.Or(x.outerValue(feature), "missing"))
		}
	}
	return Branch{Node: way.To.Name, Tests: program.Condition(way.Tests), Reason: strings.Join(faults, ", "), At: position(way.Pos)}
}

func (x *explainer) outerValue(feature int) string {
	if x.engine.Program.Features[feature].Kind == inventory.Text {
		return x.engine.OuterValue(x.Value(feature))
	}
	return x.Value(feature)
}
