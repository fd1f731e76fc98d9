package kernel

import (
	"bytes"
	"errors"
	"slices"
)

// Variants are found by replay. A derivation is named by the variant clauses that it takes, counted among those
// that match along its way. Running it shows which later ones it passed over, and each of those starts another.
// Rules therefore need no way to suspend themselves, and the main form pays nothing.

type variants struct {
	taken   []int   // ordinals of the variant clauses to take, rising
	passed  []offer // those met after the last one taken, for every derivation being explored
	next    int     // how many of taken have been met
	ordinal int
	rule    int

	derivations int
	failure     error // of the main derivation
	text        []byte
	forms       [][]byte
}

type offer struct{ rule, ordinal int }

// BeginChoice marks the start of a rule that has variant clauses.
func (w *Word) BeginChoice() { w.variants.rule++ }

// HasMetVariant reports whether a variant clause has matched in this derivation.
func (w *Word) HasMetVariant() bool { return w.Varying && w.variants.ordinal > 0 }

// Vary reports whether this derivation takes the variant clause that has just matched.
func (w *Word) Vary() bool {
	v := &w.variants
	v.ordinal++
	switch {
	case v.next < len(v.taken):
		if v.taken[v.next] == v.ordinal {
			v.next++
			return true
		}
	case w.Err == nil:
		v.passed = append(v.passed, offer{v.rule, v.ordinal})
	}
	return false
}

// Variants returns every form, the main one first. The result is valid until the word is used again.
func (w *Word) Variants(lemma string, r *Request) ([][]byte, error) {
	if err := w.begin(lemma, r); err != nil {
		return nil, err
	}
	return w.allForms(w.Match.Rows)
}

// FirstVariant returns the number of the first of the last variants: 0, or 1 where there is no main form.
func (w *Word) FirstVariant() int {
	if w.variants.failure != nil {
		return 1
	}
	return 0
}

func (w *Word) allForms(rows []*Row) ([][]byte, error) {
	v := &w.variants
	v.derivations, v.failure, v.text, v.forms = 0, nil, v.text[:0], v.forms[:0]
	v.taken, v.passed = v.taken[:0], v.passed[:0]
	for _, row := range rows {
		if !w.fits(row) {
			continue
		}
		w.Reset()
		if w.complete(row); w.Err != nil {
			return nil, w.Err
		}
		w.Varying = true
		err := w.explore()
		w.Varying = false
		if err != nil {
			return nil, err
		}
	}
	if len(v.forms) == 0 {
		return nil, v.failure
	}
	return v.forms, nil
}

// explore runs the derivation that taken names, then those that branch from it.
func (w *Word) explore() error {
	v := &w.variants
	if v.derivations++; v.derivations > maxDerivations {
		return errVariants
	}
	start := len(v.passed)
	w.Err, v.next, v.ordinal, v.rule = nil, 0, 0, 0
	form, err := w.derive()
	switch {
	case err == nil:
		if err := v.keep(form); err != nil {
			return err
		}
	case errors.Is(err, ErrLimit):
		return err
	case v.derivations == 1:
		v.failure = err
	}
	// What a row's main derivation rejects, its variants do not allow.
	if len(v.taken) == 0 && err != nil && !errors.Is(err, ErrGap) {
		v.passed = v.passed[:start]
	}
	// A rule's main derivation gives all its forms before that rule's variants, so later rules come first.
	end := len(v.passed)
	slices.SortStableFunc(v.passed[start:], func(a, b offer) int { return b.rule - a.rule })
	for i := start; i < end; i++ {
		v.taken = append(v.taken, v.passed[i].ordinal)
		if err := w.explore(); err != nil {
			return err
		}
		v.taken = v.taken[:len(v.taken)-1]
	}
	v.passed = v.passed[:start]
	return nil
}

func (v *variants) keep(form []byte) error {
	if slices.ContainsFunc(v.forms, func(f []byte) bool { return bytes.Equal(f, form) }) {
		return nil
	}
	if len(v.forms) == maxVariants {
		return errVariants
	}
	v.text = append(v.text, form...)
	v.forms = append(v.forms, v.text[len(v.text)-len(form):])
	return nil
}
