package learn

// This file judges a row by generating: one request for each attested form, with the row in place of the lexicon.

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// An observation is what the last request showed from the inside.
type observation struct {
	codes     []inventory.Code // the completed request; empty if it never reached the hierarchy
	text      []byte           // each form in the inner script, one after another
	ends      []int
	hasNoMain bool // its first form is a variant
}

// forms returns the forms in the inner script.
func (o *observation) forms() [][]rune {
	forms, start := make([][]rune, len(o.ends)), 0
	for i, end := range o.ends {
		forms[i], start = []rune(string(o.text[start:end])), end
	}
	return forms
}

func (l *Learner) derived(*program.State) {
	l.budget--
	seen, view := &l.last, l.interpreter.View()
	seen.codes = append(seen.codes[:0], view.Codes()...)
	if view.Err() == nil {
		seen.text = append(seen.text, view.Form()...)
		seen.ends = append(seen.ends, len(seen.text))
	}
}

var errUnfit = failure.Rejection("the lexicon's row gives one of these features another value")

// generate returns the forms of a target's cell as if the row were the whole lexicon. They last until the next call.
func (l *Learner) generate(row Row, t *target) ([][]byte, error) {
	l.last = observation{l.last.codes[:0], l.last.text[:0], l.last.ends[:0], false}
	l.budget--
	if !l.fill(row, t.request) {
		return nil, errUnfit
	}
	forms, first, err := l.interpreter.Variants(row[0], l.request)
	l.last.hasNoMain = first > 0
	return forms, err
}

// fill makes l.request a request completed from a row, and reports whether the row fits it.
func (l *Learner) fill(row Row, request *inventory.Request) bool {
	copy(l.request.Codes, request.Codes)
	copy(l.request.Texts, request.Texts)
	for i := 1; i < len(row); i++ {
		f := &l.program.Features[i]
		if row[i] == "" {
			continue
		}
		switch given := l.program.ValueIn(request, i); {
		case given != "" && !strings.EqualFold(given, row[i]):
			return false
		case f.Kind == inventory.Closed:
			l.request.Codes[i] = f.Code([]byte(row[i]))
		default:
			l.request.Texts[i] = row[i]
		}
	}
	return true
}

// A mark says how well a row does on one target.
type mark uint8

const (
	refused mark = iota
	wrong
	asVariant
	asMain
)

func (l *Learner) mark(row Row, t *target) mark {
	forms, err := l.generate(row, t)
	return markOf(t, forms, l.last.hasNoMain, err)
}

// markWith marks a target under the whole lexicon of an interpreter.
func markWith(in *rules.Interpreter, w *Word, t *target) mark {
	forms, first, err := in.Variants(w.lemma, t.request)
	return markOf(t, forms, first > 0, err)
}

func markOf(t *target, forms [][]byte, hasNoMain bool, err error) mark {
	isGap := errors.Is(err, failure.ErrGap)
	switch {
	case t.form == "" && (isGap || t.hasVariants && len(forms) > 0 && hasNoMain):
		return asMain
	case err != nil && !isGap && !errors.Is(err, errUnfit):
		return refused
	}
	for i, form := range forms {
		if string(form) == t.form || !norm.NFC.IsNormal(form) && string(norm.NFC.Bytes(form)) == t.form {
			if i == 0 {
				return asMain
			}
			return asVariant
		}
	}
	return wrong
}

// A trial is a row with its marks.
type trial struct {
	row   Row
	marks []mark

	gained, agreed, main int // the wanted targets that it reproduces; all that it does; those as the main form
	texts, values, size  int // what it says beyond the row that the search started from
}

// compare is positive if a is the better trial: it reproduces more, or else says less.
func compare(a, b *trial) int {
	return cmp.Or(a.gained-b.gained, a.agreed-b.agreed, b.texts-a.texts, a.main-b.main, b.values-a.values, b.size-a.size)
}

// better keeps a unless b, which may be nil, beats it.
func better(a, b *trial) *trial {
	if b != nil && (a == nil || compare(b, a) > 0) {
		return b
	}
	return a
}

// try marks a row on every target. It gives up, and returns nil, once the row cannot do as well as its rival.
func (s *search) try(row Row, rival *trial) *trial {
	t := &trial{row: row, marks: make([]mark, len(s.targets))}
	canMiss := len(s.targets)
	if rival != nil {
		canMiss = len(s.missed(rival))
	}
	for _, wanted := range []bool{true, false} {
		if !wanted {
			canMiss = len(s.targets)
			if rival != nil && t.gained == rival.gained {
				canMiss = len(s.targets) - rival.agreed - len(s.missed(rival))
			}
		}
		for i, target := range s.targets {
			if s.wanted[i] != wanted {
				continue
			}
			t.marks[i] = s.mark(row, target)
			t.count(t.marks[i], wanted)
			if t.marks[i] < asVariant {
				canMiss--
				if canMiss < 0 {
					return nil
				}
			}
		}
	}
	for i, value := range row {
		switch {
		case value == s.start[i]:
		case value == "" || s.program.Features[i].Kind == inventory.Closed:
			t.values++
		default:
			t.texts, t.size = t.texts+1, t.size+utf8.RuneCountInString(value)
		}
	}
	return t
}

func (t *trial) count(m mark, wanted bool) {
	if m == asMain {
		t.main++
	}
	if m >= asVariant {
		t.agreed++
		if wanted {
			t.gained++
		}
	}
}

// missed returns the wanted targets that a trial does not reproduce.
func (s *search) missed(t *trial) []*target {
	var missed []*target
	for i, target := range s.targets {
		if s.wanted[i] && t.marks[i] < asVariant {
			missed = append(missed, target)
		}
	}
	return missed
}

// evenSample returns at most so many items, taken evenly from all.
func evenSample[T any](all []T, most int) []T {
	if len(all) <= most {
		return all
	}
	some := slices.Grow([]T(nil), most)
	for i := range most {
		some = append(some, all[i*len(all)/most])
	}
	return some
}
