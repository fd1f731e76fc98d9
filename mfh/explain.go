package mfh

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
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
	w := d.language.NewWord()
	w.Inflect = func(w *kernel.Word) { derivation = watch(program.Of(d), w, lemma) }
	form, err := w.Generate(lemma, r)
	derivation.Form = string(form)
	return derivation, err
}

// ExplainVariants returns a derivation for each form of [Description.Variants], and fails as that does.
func (d *Description) ExplainVariants(lemma string, f Features) ([]Derivation, error) {
	r, err := d.request(f)
	if err != nil {
		return nil, err
	}
	first := map[string]Derivation{}
	w := d.language.NewWord()
	w.Inflect = func(w *kernel.Word) {
		derivation := watch(program.Of(d), w, lemma)
		if w.Err != nil || d.language.Strict && len(derivation.Refused) > 0 {
			return
		}
		derivation.Form = d.language.Outer(string(w.Form))
		if _, repeated := first[derivation.Form]; !repeated {
			first[derivation.Form] = derivation
		}
	}
	forms, err := w.Variants(lemma, r)
	var derivations []Derivation
	for _, form := range forms {
		derivations = append(derivations, first[string(form)])
	}
	return derivations, err
}

// watch does what inflect does, and writes it down.
func watch(p *program.Program, w *kernel.Word, lemma string) Derivation {
	derivation := Derivation{Features: findings(p, w, lemma), Path: []Branch{}, Start: string(w.Form), Steps: []Step{}}
	state := p.States[0]
	for i := state.Node.FirstFit(w.Codes); i >= 0; i = state.Node.FirstFit(w.Codes) {
		derivation.Path = append(derivation.Path, branch(p, w, state.Node.Ways[i]))
		state = state.Next[i]
	}
	w.Node = state.Node.Index
	for _, way := range state.Node.Ways {
		derivation.Refused = append(derivation.Refused, branch(p, w, way))
	}
	if p.Language.Strict && !state.Node.IsLeaf() {
		return derivation
	}
	for _, step := range state.Steps {
		if w.Err == nil {
			derivation.Steps = append(derivation.Steps, runStep(p, w, step, state.Node))
		}
	}
	return derivation
}

func branch(p *program.Program, w *kernel.Word, way *program.Way) Branch {
	var faults []string
	for _, test := range way.Tests {
		if test.Holds(w.Codes) {
			continue
		}
		value := "missing"
		if w.Has(test.Feature) {
			value = outerValue(p.Language, w, test.Feature)
		}
		faults = append(faults, p.Language.Features[test.Feature].Name+" is "+value)
	}
	return Branch{Node: way.To.Name, Tests: program.Condition(way.Tests), Reason: strings.Join(faults, ", "), At: position(way.Pos)}
}

func runStep(p *program.Program, w *kernel.Word, step *program.Step, at *program.Node) Step {
	rule := step.Rule
	clause := rules.Apply(w, rule)
	s := Step{Name: step.Title(), At: position(rule.Pos), Origin: step.Provenance(at), Ran: clause != nil, Failed: w.Err != nil}
	if clause != nil && !rule.IsAllomorph {
		s.Clause, s.ClauseAt = clause.String(), position(clause.Pos)
	}
	switch {
	case errors.Is(w.Err, ErrRejected):
		s.Reason = "rejected: " + w.Err.Error()
		return s
	case w.Err != nil:
		s.Reason = w.Err.Error()
		return s
	case clause != nil:
	case rule.Needs != program.None && !w.Has(rule.Needs):
		s.Reason = "no " + p.Language.Features[rule.Needs].Name
	default:
		s.Reason = "no clause fits"
	}
	s.Inner = string(w.Form)
	s.Form = p.Language.Outer(s.Inner)
	return s
}

func outerValue(l *kernel.Language, w *kernel.Word, feature int) string {
	if feature == 0 {
		return l.Outer(string(w.Texts[0]))
	}
	if l.Features[feature].Kind == kernel.Text {
		return l.Outer(w.Value(feature))
	}
	return w.Value(feature)
}

// findings says what is behind each feature of the word's completed request.
func findings(p *program.Program, w *kernel.Word, lemma string) []Finding {
	l, row := p.Language, w.Match.Row
	// Guessing overwrites the form, so it is done again in a word of its own.
	guesser := l.NewWord()
	guesser.Texts[0] = w.Texts[0]
	all := []Finding{baseFinding(p, w, lemma)}
	for i := 1; i < len(l.Features); i++ {
		if !w.Has(i) {
			continue
		}
		f := Finding{Feature: l.Features[i].Name, Value: outerValue(l, w, i)}
		switch {
		case w.Given(i):
			f.Source = SourceRequest
		case row != nil && slices.ContainsFunc(row.Settings, func(s kernel.Setting) bool { return s.Feature == i }):
			f.Source, f.At = SourceLexicon, position(p.RowPos[row.Index])
		default:
			f.Source, f.At = SourceDefault, position(p.Features[i].Pos)
			guesser.Reset()
			if k, guesses := guesser.Guess(&l.Features[i]), p.Features[i].Guesses; k < len(guesses) {
				f.Source, f.At, f.Reason = SourceGuess, position(guesses[k].Pos), "matches "+sexpr.Quote(guesses[k].Pattern.Source)
			}
		}
		all = append(all, f)
	}
	return all
}

func baseFinding(p *program.Program, w *kernel.Word, lemma string) Finding {
	l, row := p.Language, w.Match.Row
	f := Finding{Feature: l.Features[0].Name, Value: outerValue(l, w, 0), Source: SourceRequest}
	if row == nil {
		if len(l.Rows()) > 0 {
			f.Reason = "no row of the lexicon fits"
		}
		return f
	}
	f.Source, f.At = SourceLexicon, position(p.RowPos[row.Index])
	switch w.Match.How {
	case kernel.ByKey:
		f.Reason = "has the same lookup key as " + lemma
	case kernel.AsCompound:
		f.Reason = "a compound of " + l.Outer(row.Lemma)
	case kernel.Leniently:
		f.Reason = "the full spelling of " + lemma
	default:
		f.Reason = "listed"
	}
	if rows := w.Match.Rows; len(rows) > 1 {
		f.Reason += fmt.Sprintf(", row %d of %d that fit", slices.Index(rows, row)+1, len(rows))
	}
	return f
}
