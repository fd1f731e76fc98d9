package rules

import (
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// An Interpreter answers requests on one goroutine. What it returns is valid until it is used again.
type Interpreter struct {
	engine      *Engine
	options     Options
	machine     *machine
	checkpoints checkpoints
}

// Options say how an interpreter works.
type Options struct {
	Tracer   Tracer
	Unlisted bool // ignore the lexicon
	WalkOnly bool // run no step

	AllDerivedCells bool // a paradigm lists the cells of every derived word, as if each derive had :cells
}

// A Tracer is told what an interpreter does, and may then look at [Interpreter.View]. Any field may be nil.
type Tracer struct {
	// Lookup is told of each clause of a lookup rule that runs.
	Lookup func(*program.Clause)
	// Step is told of each step after it, with the clause that ran, if any did. No step follows one that fails.
	Step func(*program.Step, *program.Clause)
	// Choice is told of each alternative that a choose or a revise takes, before Step is told of their step.
	Choice func(Choice)
	// Derived is told of each derivation after its last step, with the state that the request stopped at.
	Derived func(*program.State)
	// Nested returns the tracer for the requests that inflect or derive makes of a nested interpreter, which the view
	// shows. It is called once for each such interpreter. Those requests end before Step is told of their step.
	Nested func(View) Tracer
}

// NewInterpreter returns an interpreter for one goroutine to keep.
func (e *Engine) NewInterpreter(o Options) *Interpreter {
	in := &Interpreter{engine: e, options: o}
	in.machine = newMachine(e.language, in.inflect, nil)
	in.machine.unlisted, in.machine.listing.listsAll, in.machine.newNested = o.Unlisted, o.AllDerivedCells, in.newNested
	if len(e.lookup) > 0 {
		in.machine.lookupKey = in.lookupKey
	}
	in.watchChoices()
	return in
}

func (in *Interpreter) watchChoices() {
	if in.options.Tracer.Choice != nil {
		in.machine.observeChoice = in.traceChoices
	}
}

func (in *Interpreter) newNested() *machine {
	nested := in.engine.NewInterpreter(Options{})
	if trace := in.options.Tracer.Nested; trace != nil {
		nested.options.Tracer = trace(nested.View())
		nested.watchChoices()
	}
	return nested.machine
}

// Generate returns the main form.
func (in *Interpreter) Generate(lemma string, r *inventory.Request) ([]byte, error) {
	return in.machine.generate(lemma, r)
}

// Variants returns every form, and the number of the first: 0, or 1 where there is no main form.
func (in *Interpreter) Variants(lemma string, r *inventory.Request) (forms [][]byte, first int, err error) {
	forms, err = in.machine.allForms(lemma, r)
	return forms, in.machine.variants.first(), err
}

// Weights returns log10 of how usual each form of the last Variants is, or of the cell that a Paradigm with all
// variants is visiting. The first belongs to the first form, whatever its number.
func (in *Interpreter) Weights() []float32 { return in.machine.variants.weights }

// Costs returns the cost of each form of the last Variants.
func (in *Interpreter) Costs() []float64 { return in.machine.variants.costs }

// ChoiceCosts is Costs for the alternatives of choose and revise alone.
func (in *Interpreter) ChoiceCosts() []int { return in.machine.variants.choiceCosts }

// Paradigm calls visit for each cell of a lemma, with its main form or, if all is set, with each variant in turn.
// The form is valid during the call, and the interpreter must not be used in it.
func (in *Interpreter) Paradigm(lemma string, r *inventory.Request, all bool, visit func(cell *Cell, variant int, form []byte)) error {
	return in.machine.paradigm(lemma, r, all, visit)
}

// Inner checks typed text, which messages call what, and maps it to the inner script.
func (in *Interpreter) Inner(what, text string) ([]byte, error) { return in.machine.inner(what, text) }

// Agrees reports whether typed is a way of typing the full spelling.
func (in *Interpreter) Agrees(written, typed []byte) bool { return in.machine.agrees(written, typed) }

// View returns the request that is being answered, or was last.
func (in *Interpreter) View() View { return View{in.machine} }

// A View shows a request from the inside, and cannot change it. Its text is in the inner script.
type View struct{ machine *machine }

// Form returns the form so far.
func (v View) Form() []byte { return v.machine.word.form }

// Base returns the base form of the completed request.
func (v View) Base() []byte { return v.machine.word.texts[0] }

// Lemma returns the lemma that a nested request was given, before the lexicon had its say.
func (v View) Lemma() []byte { return v.machine.lemma }

// Skips reports whether the derivation is passing over its node's steps, and whether it passes over all that are left.
func (v View) Skips() (some, all bool) {
	return v.machine.word.skipped != skipNone, v.machine.word.skipped == skipAll
}

// A DerivedWord is the lemma that a derive made, with the request that it got. Its own Derived gives the next in the
// chain, and [Engine.Walk] of its codes the state whose steps it ran.
type DerivedWord struct {
	View
	IsLemma bool // the derive has :lemma
	IsBare  bool // the request named no form of it, so the node that derived it went on with its own steps
}

// Derived returns the word that the last derivation went on to, if it did. A word that only a part of an inflect
// derives does not count.
func (v View) Derived() (DerivedWord, bool) {
	if !v.machine.hasDerived {
		return DerivedWord{}, false
	}
	n := v.machine.derived
	return DerivedWord{View{n}, n.request.isLemma, n.isBare}, true
}

// IsDerived reports whether a derive made the request, and not an inflect or the caller.
func (v View) IsDerived() bool { return v.machine.request != nil && v.machine.request.derives }

// IsWhole reports whether the request is for the whole word, as the caller's is and that of a word derived from it.
func (v View) IsWhole() bool {
	return v.machine.parent == nil || v.IsDerived() && View{v.machine.parent}.IsWhole()
}

// Err returns the failure of the derivation, if it has failed.
func (v View) Err() error { return v.machine.word.err }

// Weight returns the sum of the weights of the variant clauses and the choices that the derivation has taken, each a log10.
func (v View) Weight() float32 { return v.machine.word.wholeWeight() }

// Cost returns the cost of the derivation so far.
func (v View) Cost() float64 { return v.machine.word.wholeCost() }

// Codes returns the completed request.
func (v View) Codes() []inventory.Code { return v.machine.word.codes }

// Value returns the value of a feature in the completed request, or "".
func (v View) Value(feature int) string { return v.machine.word.value(feature) }

// Given reports whether the request itself, not the lexicon or a guess, gave the feature.
func (v View) Given(feature int) bool { return v.machine.given[feature] != 0 }

// Guess returns the index of the first of a feature's guesses that matches the base form, or -1.
func (v View) Guess(feature int) int {
	for i := range v.machine.guessed {
		if g := &v.machine.guessed[i]; g.otherwise.Feature == feature {
			// Guessing overwrites the form, so it is done again in a word of its own.
			w := newWord(v.machine.language)
			w.reset()
			w.codes, w.texts = v.machine.word.codes, v.machine.word.texts
			return g.firstMatch(w)
		}
	}
	return -1
}

// RowInUse returns which of the rows that fit completed the request, and how many there are.
// A word that is not listed counts as one row.
func (v View) RowInUse() (index, count int) {
	m := v.machine
	for index < len(m.rows) && &m.rows[index] != m.row {
		index++
	}
	return index, len(m.rows)
}

// TraceKey tells the tracer how the lookup rules make the key of a listed lemma, which a request takes ready made.
func (in *Interpreter) TraceKey(lemma string) { in.machine.keyOf([]byte(lemma)) }
