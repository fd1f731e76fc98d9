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

// A memo holds, for the first few rows of a request, the form after each leg that their cells have had in common.
type memo struct {
	series uint64
	used   int
	trails [4]trail
}

type trail struct {
	row   *kernel.Row
	stops []stop
}

// trailOf returns the trail of the word's row. A row's first derivation has none, since most requests have no other.
func trailOf(w *kernel.Word) *trail {
	m, ok := w.Memo.(*memo)
	if !ok {
		m = new(memo)
		w.Memo = m
	}
	if m.series != w.Series {
		m.series, m.used = w.Series, 0
	}
	for i := range m.used {
		if m.trails[i].row == w.Match.Row {
			return &m.trails[i]
		}
	}
	t := &m.trails[min(m.used, len(m.trails)-1)]
	t.row, t.stops, m.used = w.Match.Row, t.stops[:0], min(m.used+1, len(m.trails))
	return nil
}

type stop struct {
	after *program.CommonStart
	form  []byte
}

// resume runs the legs that a lemma's cells have in common, unless the last cell did, and returns how many it ran.
func resume(w *kernel.Word, legs []program.Leg) (done int) {
	t := trailOf(w)
	if t == nil {
		return 0
	}
	for done < min(len(legs), len(t.stops)) && t.stops[done].after == legs[done].Common {
		done++
	}
	if t.stops = t.stops[:done]; done > 0 {
		w.Load(t.stops[done-1].form)
	}
	// What follows the place where cells part is seldom shared, so a trail grows only a little at a time.
	const growth = 2
	for end := min(len(legs), done+growth); done < end && legs[done].Common != nil; {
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
