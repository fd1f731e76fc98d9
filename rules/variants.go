package rules

// Variants are found by replay. A derivation is named by the variant clauses that it takes, counted among those that
// match along its way. Running it shows which later ones it passed over, and each of those starts another derivation.
// Rules therefore need no way to suspend themselves, and the main form pays nothing. Each variant costs one derivation.

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
)

// choices tell the rules which variant clauses to take.
type choices struct {
	varying bool     // all forms are asked for
	taken   []int    // the ordinals of the variant clauses to take, rising
	next    int      // how many of taken have been met
	ordinal int      // how many variant clauses have matched
	rule    int      // how many rules with variant clauses have begun
	passed  []choice // those met after the last one taken, for every derivation under way
	weight  float32  // the sum of those of the clauses taken so far, each a log10
	cost    int      // of the alternatives that choose and revise have taken so far
}

// costOfTenth is the cost that stands for a weight of a tenth.
const costOfTenth = 10

// wholeWeight returns the derivation's weights and costs together, as a log10.
func (c *choices) wholeWeight() float32 { return c.weight - float32(c.cost)/costOfTenth }

// wholeCost returns the same as a cost, to two decimal places.
func (c *choices) wholeCost() float64 {
	return (100*float64(c.cost) - math.Round(100*costOfTenth*float64(c.weight))) / 100
}

// A choice is a variant clause that matched, in the so-manieth rule that has any, or a further row of a nested request,
// or a further outcome of a choose.
type choice struct {
	rule, ordinal int
	isRow         bool
}

// vary reports whether this derivation takes the variant clause that has just matched.
func (w *word) vary(weight float32) bool {
	takes := w.takes(false)
	if takes {
		w.weight += weight
	}
	return takes
}

// chooseRow returns which of so many rows this derivation takes for a nested request, or which outcome of a choose.
func (w *word) chooseRow(count int) int {
	w.rule++
	for i := 1; i < count && w.varying; i++ {
		if w.takes(true) {
			return i
		}
	}
	return 0
}

func (w *word) takes(isRow bool) bool {
	w.ordinal++
	if w.next == len(w.taken) {
		if w.err == nil {
			w.passed = append(w.passed, choice{w.rule, w.ordinal, isRow})
		}
		return false
	}
	if w.taken[w.next] != w.ordinal {
		return false
	}
	w.next++
	return true
}

// variants holds the forms of one cell.
type variants struct {
	forms       [][]byte
	weights     []float32 // beside the forms: the best of the derivations that gave each
	costs       []float64 // the same, as costs
	choiceCosts []int     // the lowest that choose and revise gave each
	text        []byte    // behind the forms
	derivations int
	mainErr     error // why there is no main form
}

// first returns the number of the first form: 0, or 1 where there is no main form.
func (v *variants) first() int {
	if v.mainErr != nil {
		return 1
	}
	return 0
}

// allForms returns every form, the main one first. The result is valid until the machine is used again.
func (m *machine) allForms(lemma string, r *inventory.Request) ([][]byte, error) {
	if err := m.begin(lemma, r); err != nil {
		return nil, err
	}
	m.repeats = true
	return m.formsFrom(m.rows)
}

// formsFrom gives the forms of each row in turn.
func (m *machine) formsFrom(rows []row) ([][]byte, error) {
	v, w := &m.variants, m.word
	*v = variants{forms: v.forms[:0], weights: v.weights[:0], costs: v.costs[:0], choiceCosts: v.choiceCosts[:0], text: v.text[:0]}
	for i := range rows {
		if i > 0 && !m.fits(&rows[i]) {
			continue
		}
		w.reset()
		m.complete(&rows[i])
		if w.err != nil {
			return nil, w.err
		}
		w.varying = true
		err := m.explore(true)
		w.choices = choices{taken: w.taken[:0], passed: w.passed[:0]}
		if err != nil {
			return nil, err
		}
	}
	if len(v.forms) == 0 {
		return nil, v.mainErr
	}
	return v.forms, nil
}

// explore runs the derivation that taken names, then those that branch from it. It is the main one of its rows if
// it takes no variant clause.
func (m *machine) explore(isMain bool) error {
	v, w := &m.variants, m.word
	v.derivations++
	if v.derivations > maxDerivations {
		return errVariants
	}
	start := len(w.passed)
	w.err, w.next, w.ordinal, w.rule, w.weight = nil, 0, 0, 0, 0
	form, err := m.derive()
	if err == nil {
		err = v.keep(form, &w.choices)
	}
	if m.observe != nil {
		m.observe(form)
	}
	if err != nil {
		if errors.Is(err, failure.ErrLimit) {
			return err
		}
		if v.derivations == 1 {
			v.mainErr = err
		}
		// What a row's main derivation rejects, its variants do not allow. Another row may.
		if isMain && !errors.Is(err, failure.ErrGap) {
			rows := slices.DeleteFunc(w.passed[start:], func(c choice) bool { return !c.isRow })
			w.passed = w.passed[:start+len(rows)]
		}
	}
	// A rule's main derivation gives all its forms before that rule's variants, so later rules come first.
	end := len(w.passed)
	slices.SortStableFunc(w.passed[start:], func(a, b choice) int { return b.rule - a.rule })
	for i := start; i < end; i++ {
		w.taken = append(w.taken, w.passed[i].ordinal)
		if err := m.explore(isMain && w.passed[i].isRow); err != nil {
			return err
		}
		w.taken = w.taken[:len(w.taken)-1]
	}
	w.passed = w.passed[:start]
	return nil
}

// keep adds a form, unless it is a repeat.
func (v *variants) keep(form []byte, made *choices) error {
	weight, cost := made.wholeWeight(), made.wholeCost()
	if i := slices.IndexFunc(v.forms, func(f []byte) bool { return bytes.Equal(f, form) }); i >= 0 {
		v.weights[i], v.costs[i] = max(v.weights[i], weight), min(v.costs[i], cost)
		v.choiceCosts[i] = min(v.choiceCosts[i], made.cost)
		return nil
	}
	if len(v.forms) == maxVariants {
		return errVariants
	}
	v.text = append(v.text, form...)
	v.forms, v.weights = append(v.forms, v.text[len(v.text)-len(form):]), append(v.weights, weight)
	v.costs, v.choiceCosts = append(v.costs, cost), append(v.choiceCosts, made.cost)
	return nil
}
