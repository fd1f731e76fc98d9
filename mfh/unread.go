package mfh

// This file finds the features of a request that played no part in its form. It goes over the tests that the walk and
// the steps made, in time linear in them. Where it cannot tell, it takes a feature as read.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/rules"
)

// readBeforeWalk returns the features that are tested while a request is looked up and completed.
func readBeforeWalk(decls []syntax.Decl) map[string]bool {
	read := map[string]bool{}
	for _, decl := range decls {
		switch decl.(type) {
		case *syntax.FeatureDecl, *syntax.CompoundDecl, *syntax.CaseDecl:
			syntax.EachPiece(decl, func(piece *syntax.Piece) { read[piece.Feature.Text] = true })
		}
		if d, ok := decl.(*syntax.CaseDecl); ok {
			read[d.Feature.Text] = true
		}
	}
	return read
}

// markUnread marks each feature that the request gave and that nothing read on its way to a form.
func (d *Description) markUnread(derivation *Derivation, view rules.View, end *program.State) {
	if view.Err() != nil || d.engine.Program.Strict && len(derivation.Refused) > 0 {
		return
	}
	p := d.engine.Program
	r := featureReads{inventory: &p.Inventory, codes: view.Codes(), read: make([]bool, len(p.Features))}
	r.read[0] = true
	for _, row := range view.Match().Rows {
		for _, setting := range row.Settings {
			r.read[setting.Feature] = true
		}
	}
	r.walk(p.States[0])
	for _, step := range end.Steps {
		r.rule(step.Rule, derivation.Steps)
	}
	for i := range derivation.Features {
		f := &derivation.Features[i]
		feature, _ := p.FeatureNamed(f.Feature)
		if f.Source == SourceRequest && !r.read[feature] && !r.passedOn && !d.readBeforeWalk[f.Feature] {
			f.Unread, f.Reason = true, "nothing read "+f.Feature+", so it has no effect on this form"
		}
	}
}

type featureReads struct {
	inventory *inventory.Inventory
	codes     []inventory.Code
	read      []bool
	passedOn  bool // a step made a request of its own, which may have read any feature
}

// holds notes the features that decide some tests: all of them if they hold, and else the first that fails.
func (r *featureReads) holds(tests []program.Test) bool {
	if i := slices.IndexFunc(tests, func(t program.Test) bool { return !t.Holds(r.codes) }); i >= 0 {
		r.read[tests[i].Feature] = true
		return false
	}
	for _, test := range tests {
		r.read[test.Feature] = true
	}
	return true
}

func (r *featureReads) walk(state *program.State) {
	for {
		taken := slices.IndexFunc(state.Node.Ways, func(way *program.Way) bool { return r.holds(way.Tests) })
		if taken < 0 {
			return
		}
		state = state.Next[taken]
	}
}

func (r *featureReads) rule(rule *program.Rule, steps []Step) {
	if rule.Needs != program.None {
		r.read[rule.Needs] = true
		if r.codes[rule.Needs] == 0 {
			return
		}
	}
	for _, clause := range rule.Clauses {
		at := position(clause.Pos)
		if !r.holds(clause.When) || !slices.ContainsFunc(steps, func(s Step) bool { return s.ClauseAt == at }) {
			continue
		}
		for _, op := range slices.Concat(clause.Edits, clause.Ops) {
			r.op(op)
		}
		return
	}
}

func (r *featureReads) op(op *program.Op) {
	for _, part := range op.Parts {
		if part.Source == program.FromFeature {
			r.read[part.Index] = true
		}
	}
	if written := op.Written; written != nil {
		r.passedOn = r.passedOn || written.Operator == syntax.Inflect || written.Operator == syntax.Derive
		for _, part := range written.Removed {
			if part.Kind == syntax.FeaturePart {
				feature, _ := r.inventory.FeatureNamed(part.Text)
				r.read[feature] = true
			}
		}
	}
}
