package learn

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/kernel"
)

// A watch is what the last request showed from the inside.
type watch struct {
	codes []kernel.Code // the completed request; empty if it never reached the hierarchy
	text  []byte        // each form in the inner script, one after another
	ends  []int
}

func (l *Learner) inflect(w *kernel.Word) {
	l.effort--
	l.language.Inflect(w)
	seen := &l.watched
	if seen.codes = append(seen.codes[:0], w.Codes...); w.Err == nil {
		seen.text = append(seen.text, w.Form...)
		seen.ends = append(seen.ends, len(seen.text))
	}
}

var errUnfit = kernel.Rejection("the lexicon's row gives one of these features another value")

// generate returns the forms of a target's cell as if the row were the whole lexicon. They last until the next call.
func (l *Learner) generate(row Row, t *target) ([][]byte, error) {
	l.watched = watch{l.watched.codes[:0], l.watched.text[:0], l.watched.ends[:0]}
	l.effort--
	if !l.fill(row, t.request) {
		return nil, errUnfit
	}
	return l.word.Variants(row[0], l.request)
}

// fill makes l.request a request completed from a row, and reports whether the row fits it.
func (l *Learner) fill(row Row, request *kernel.Request) bool {
	copy(l.request.Codes, request.Codes)
	copy(l.request.Texts, request.Texts)
	for i := 1; i < len(row); i++ {
		f := &l.language.Features[i]
		if row[i] == "" {
			continue
		}
		switch given := l.language.ValueIn(request, i); {
		case given != "" && !strings.EqualFold(given, row[i]):
			return false
		case f.Kind == kernel.Closed:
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
	isGap := errors.Is(err, kernel.ErrGap)
	switch {
	case t.form == "" && (isGap || len(forms) > 0 && l.word.FirstVariant() > 0):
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

// try marks a row on every target. It gives up, and returns nil, once the row cannot gain as much as its rival.
func (s *search) try(row Row, rival *trial) *trial {
	t := &trial{row: row, marks: make([]mark, len(s.targets))}
	canMiss := len(s.targets)
	if rival != nil {
		canMiss = len(s.unmet(rival))
	}
	for _, wanted := range []bool{true, false} {
		for i, target := range s.targets {
			if s.wanted[i] != wanted {
				continue
			}
			t.marks[i] = s.mark(row, target)
			if t.count(t.marks[i], wanted); wanted && t.marks[i] < asVariant {
				if canMiss--; canMiss < 0 {
					return nil
				}
			}
		}
	}
	for i, value := range row {
		switch {
		case value == s.start[i]:
		case value == "" || s.language.Features[i].Kind == kernel.Closed:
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
		if t.agreed++; wanted {
			t.gained++
		}
	}
}

// unmet returns the wanted targets that a trial does not reproduce.
func (s *search) unmet(t *trial) []*target {
	var unmet []*target
	for i, target := range s.targets {
		if s.wanted[i] && t.marks[i] < asVariant {
			unmet = append(unmet, target)
		}
	}
	return unmet
}

// isDoubtful holds for a later row that one form speaks for and several against: that form may be a slip.
func (s *search) isDoubtful(t, first *trial) bool {
	const several = 3
	return t != first && t.gained == 1 && first.agreed-(t.agreed-1) >= several
}

func (s *search) firstGain(t *trial) *target {
	i := 0
	for !s.wanted[i] || t.marks[i] < asVariant {
		i++
	}
	return s.targets[i]
}

// spread returns at most so many items, taken evenly from all.
func spread[T any](all []T, most int) []T {
	if len(all) <= most {
		return all
	}
	some := slices.Grow([]T(nil), most)
	for i := range most {
		some = append(some, all[i*len(all)/most])
	}
	return some
}
