// Package rules gives clauses and operations their meaning: it compiles a clause, and applies a rule to a form.
//
// Its functions take the compiler's internal types, so only morphe's own packages can call them.
// Programs run rules through package mfh, or through generated code.
package rules

import (
	"math/bits"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
)

// Apply runs a rule on the word's form, and returns the clause that ran, if any did.
func Apply(w *kernel.Word, rule *program.Rule) *program.Clause {
	if rule.Needs != program.None && !w.Has(rule.Needs) {
		return nil
	}
	if rule.HasVariants {
		w.BeginChoice()
	}
	if rule.Guards != nil {
		for allowed := rule.Guards.Select(w.Codes); allowed != 0; allowed &= allowed - 1 {
			if clause := rule.Clauses[bits.TrailingZeros64(allowed)]; try(w, clause) {
				return clause
			}
		}
		return nil
	}
	for _, clause := range rule.Clauses {
		if program.AllHold(clause.When, w.Codes) && try(w, clause) {
			return clause
		}
	}
	return nil
}

// try runs a clause whose guard holds, if its pattern matches.
func try(w *kernel.Word, clause *program.Clause) bool {
	if clause.Variant && !w.Varying || clause.Filter.Mask != 0 && !clause.Filter.Passes(w) {
		return false
	}
	if clause.Pattern.IsEmpty() {
		w.Slots[0], w.Slots[1] = 0, 0
	} else if !clause.Pattern.Find(w, 0) {
		return false
	}
	if clause.Variant && !w.Vary() {
		return false
	}
	runClause(w, clause)
	return true
}

func runClause(w *kernel.Word, clause *program.Clause) {
	if clause.Holds {
		w.Hold()
	}
	if edits := clause.Edits; len(edits) == 1 {
		put(w, edits[0]).Replace(edits[0].Group)
	} else if len(edits) > 1 {
		for _, edit := range edits {
			put(w, edit).Edit(edit.Group)
		}
		w.Commit()
	}
	for _, op := range clause.Ops {
		if op.Filter.Mask == 0 || op.Filter.Passes(w) {
			runOp(w, op)
		}
	}
}

func runOp(w *kernel.Word, op *program.Op) {
	switch op.Action {
	case program.ReplaceStart:
		if op.Text == "" || w.StartsWith(op.Text) {
			put(w, op).ReplaceStart(op.Text)
		}
	case program.ReplaceEnd:
		if op.Text == "" || w.EndsWith(op.Text) {
			put(w, op).ReplaceEnd(op.Text)
		}
	case program.SetForm:
		put(w, op).Set()
	case program.MapForm:
		w.Map(op.Mapping.Mapping)
	case program.Substitute:
		for at := w.BeginSub(); op.Pattern.Find(w, at); {
			at = put(w, op).Substitute()
		}
		w.EndSub()
	case program.Fail:
		w.Fail(op.Err)
	}
}

func put(w *kernel.Word, op *program.Op) *kernel.Word {
	for i := range op.Parts {
		switch part := &op.Parts[i]; part.Source {
		case program.FromText:
			w.PutPadded(part.Padded)
		case program.FromFeature:
			w.PutFeature(part.Index)
		case program.FromGroup:
			w.PutGroup(part.Index)
		case program.FromHeld:
			w.PutHeld(part.Index)
		case program.FromMapped:
			w.PutMapped(part.Index, op.Mapping.Mapping)
		}
	}
	return w
}
