package mfh

import (
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// connectEngine gives the kernel the functions that generated code would: here they interpret the program.
func connectEngine(p *program.Program) {
	l := p.Language
	l.Inflect = func(w *kernel.Word) { inflect(p, w) }
	if len(p.Lookup) > 0 {
		l.Key = func(w *kernel.Word) {
			for _, rule := range p.Lookup {
				rules.Apply(w, rule)
			}
		}
	}
	l.Prepare()
}

// inflect is one walk down the hierarchy and one run of a fixed list of steps.
func inflect(p *program.Program, w *kernel.Word) {
	state := p.Walk(w.Codes)
	w.Node = state.Node.Index
	legs := p.Plan(state).Legs
	for i := resume(w, legs); i < len(legs) && w.Err == nil; i++ {
		run(w, &legs[i])
	}
}

func run(w *kernel.Word, leg *program.Leg) {
	if sieve := leg.Sieve; sieve != nil {
		for i, mask := range leg.Masks {
			if w.Recall(sieve)&mask != 0 && leg.Tasks[i].Filter.Passes(w) {
				rules.Apply(w, leg.Tasks[i].Rule)
			}
		}
		return
	}
	if leg.Needs == nil || slices.ContainsFunc(leg.Needs, w.Has) {
		for _, task := range leg.Tasks {
			rules.Apply(w, task.Rule)
		}
	}
}

// A trail holds the form after each leg that the cells of one lemma have had in common.
type trail struct {
	series uint64
	stops  []stop
}

type stop struct {
	after *program.CommonStart
	form  []byte
}

// resume runs the legs that a lemma's cells have in common, unless the last cell did, and returns how many it ran.
// The first derivation of a request records nothing, since most requests have no other.
func resume(w *kernel.Word, legs []program.Leg) (done int) {
	t, ok := w.Memo.(*trail)
	if !ok {
		t = new(trail)
		w.Memo = t
	}
	if t.series != w.Series {
		t.series, t.stops = w.Series, t.stops[:0]
		return 0
	}
	for done < min(len(legs), len(t.stops)) && t.stops[done].after == legs[done].Common {
		done++
	}
	if t.stops = t.stops[:done]; done > 0 {
		w.Load(t.stops[done-1].form)
	}
	for done < len(legs) && legs[done].Common != nil {
		run(w, &legs[done])
		if done++; w.Err != nil || w.HasMetVariant() {
			break
		}
		t.stops = slices.Grow(t.stops, 1)[:done]
		last := &t.stops[done-1]
		last.after, last.form = legs[done-1].Common, append(last.form[:0], w.Form...)
	}
	return done
}
