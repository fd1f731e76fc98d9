// Package learn fits lexicon rows to attested forms, knowing nothing of any language.
//
// A row starts as what the lexicon or the guesses would give. It is then changed a step at a time, in the features that
// the rules read on the way to a form that is still wrong: a feature with declared values takes another (search.go),
// and a text feature takes a stem worked back from the form (recover.go). Every step is judged by generating.
// Forms that the best row leaves over get further rows.
package learn

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// The limits on the search, which keep the time for a table in proportion to its size.
const (
	mostRows             = 32   // for one lemma and part of speech
	longestForm          = 100  // in letters, for a stem to be found from it
	derivationsPerChange = 3000 // derivations to find the next change to a row,
	derivationsPerForm   = 100  // and so many more for each attested form
)

// A Row is an entry of a lexicon: the lemma, then a value or "" for each other feature, as users write them.
type Row []string

func (r Row) with(feature int, value string) Row {
	changed := slices.Clone(r)
	changed[feature] = value
	return changed
}

func (r Row) key() string { return strings.Join(r, "\xFF") }

// A Miss is an attested form that no row reproduces.
type Miss struct {
	Row    *expect.Row
	Actual []string // what the best row gives instead
	Err    error    // or why it gives nothing
}

// A Fit is what was learnt of one lemma.
type Fit struct {
	Rows       []Row
	Reproduced int
	Missed     []Miss
	// Doubtful lists the forms that needed a row to themselves, which disagrees with several other forms.
	Doubtful []*expect.Row
}

// A Learner fits one lemma at a time.
type Learner struct {
	*Model
	interpreter *rules.Interpreter // which ignores the lexicon
	finder      *rules.Interpreter // which finds rows, and runs no step
	lister      *rules.Interpreter // which lists cells, and runs no step
	request     *inventory.Request
	reads       map[*program.State][]int
	showing     map[string][]*inventory.Request // see cellsShowing

	last   observation
	budget int // the derivations that the current change may still cost
}

// NewLearner returns a learner for one goroutine to keep.
func (m *Model) NewLearner() *Learner {
	l := &Learner{Model: m, request: m.program.NewRequest()}
	l.reads, l.showing = map[*program.State][]int{}, map[string][]*inventory.Request{}
	l.interpreter = m.engine.NewInterpreter(rules.Options{Unlisted: true, Tracer: rules.Tracer{Derived: l.derived}})
	l.finder = m.engine.NewInterpreter(rules.Options{WalkOnly: true})
	l.lister = m.engine.NewInterpreter(rules.Options{WalkOnly: true, Unlisted: true})
	return l
}

// A target is a form, or a gap, that is attested for a cell.
type target struct {
	request *inventory.Request
	form    string
	inner   []rune // see innerForm
	rows    []*expect.Row
}

// An entry is the targets that one row of the lexicon could account for: those of one part of speech.
type entry struct {
	given   *inventory.Request
	targets []*target
}

// Fit learns the rows of a lemma. It passes over rows that cannot be read, and those that attest nothing.
func (l *Learner) Fit(lemma *expect.Lemma) Fit {
	var fit Fit
	for _, e := range l.entries(lemma) {
		best := l.fitEntry(lemma.Text, e)
		fit.Rows, fit.Reproduced = append(fit.Rows, best.Rows...), fit.Reproduced+best.Reproduced
		fit.Missed, fit.Doubtful = append(fit.Missed, best.Missed...), append(fit.Doubtful, best.Doubtful...)
	}
	return fit
}

func (l *Learner) entries(lemma *expect.Lemma) []*entry {
	var entries []*entry
	byKey := map[string]*entry{}
	for _, cell := range lemma.Cells {
		targets := targetsOf(cell)
		if len(targets) == 0 {
			continue
		}
		given := expect.WordFeatures(l.program, cell.Request, l.pos, l.optional)
		key := expect.Key(l.program, given)
		if byKey[key] == nil {
			byKey[key] = &entry{given: given}
			entries = append(entries, byKey[key])
		}
		byKey[key].targets = append(byKey[key].targets, targets...)
	}
	return entries
}

func targetsOf(cell *expect.Cell) []*target {
	var targets []*target
	byForm := map[string]*target{}
	for _, row := range cell.Rows {
		if cell.Err != nil || row.Kind == expect.NotForm || row.Kind == expect.Rejection {
			continue
		}
		if byForm[row.Form] == nil {
			byForm[row.Form] = &target{request: cell.Request, form: row.Form}
			targets = append(targets, byForm[row.Form])
		}
		byForm[row.Form].rows = append(byForm[row.Form].rows, row)
	}
	return targets
}

// fitEntry learns under the lemma that the lexicon takes this one for, and failing that under the lemma as typed.
func (l *Learner) fitEntry(lemma string, e *entry) Fit {
	listed, how := l.listedRows(lemma, e.given)
	base := lemma
	if len(listed) > 0 {
		base = listed[0][0]
	}
	fit := l.cover(base, listed, e, how)
	if len(fit.Missed) > 0 && base != lemma {
		respelt := make([]Row, len(listed))
		for i, row := range listed {
			respelt[i] = row.with(0, lemma)
		}
		if other := l.cover(lemma, respelt, e, rules.AsCompound); other.Reproduced > fit.Reproduced {
			return other
		}
	}
	return fit
}

// listedRows returns the rows that the lexicon has for a word, written out in full.
func (l *Learner) listedRows(lemma string, given *inventory.Request) ([]Row, rules.Route) {
	_, _ = l.finder.Generate(lemma, given) // only the match is wanted: the request names no cell
	match := l.finder.View().Match()
	var rows []Row
	for _, listed := range match.Rows {
		if match.Route == rules.Leniently && listed.Lemma != match.Rows[0].Lemma {
			return nil, rules.NotListed
		}
		row := l.blankRow(lemma, given)
		if match.Route == rules.ByKey || match.Route == rules.Leniently {
			row[0] = l.engine.Outer(listed.Lemma)
		}
		for _, s := range listed.Settings {
			row[s.Feature] = s.Text
			if l.program.Features[s.Feature].Kind == inventory.Text {
				row[s.Feature] = l.engine.Outer(match.Prefix + s.Text)
			}
		}
		rows = append(rows, row)
	}
	return rows, match.Route
}

func (l *Learner) blankRow(lemma string, given *inventory.Request) Row {
	row := make(Row, len(l.program.Features))
	for i := range row {
		row[i] = l.program.ValueIn(given, i)
	}
	row[0] = lemma
	return row
}

// cover chooses rows greedily: each reproduces as many as it can of the forms that those before it leave over.
func (l *Learner) cover(base string, listed []Row, e *entry, how rules.Route) Fit {
	s := newSearch(l, e)
	starts := append(slices.Clone(listed), l.blankRow(base, e.given))
	var fit Fit
	var first *trial
	reproduced := make([]bool, len(e.targets))
	for slices.Contains(s.wanted, true) && len(fit.Rows) < mostRows {
		best := s.bestFrom(starts)
		if first == nil {
			first, starts = best, append([]Row{best.row}, starts...)
		}
		if best.gained == 0 {
			break
		}
		fit.Rows = append(fit.Rows, best.row)
		if s.isDoubtful(best, first) && !containsRow(listed, best.row) {
			fit.Doubtful = append(fit.Doubtful, s.firstGain(best).rows[0])
		}
		for i, t := range e.targets {
			reproduced[i] = reproduced[i] || s.wanted[i] && best.marks[i] >= asVariant
			// A later row can neither take a form away nor outvote the first one's rejection.
			s.wanted[i] = !reproduced[i] && t.form != "" && first.marks[i] != refused
		}
	}
	// A row under a compound's own lemma hides those of the listed word, which may hold other variants.
	for _, row := range listed {
		if how == rules.AsCompound && len(fit.Rows) > 0 && !containsRow(fit.Rows, row) {
			fit.Rows = append(fit.Rows, row)
		}
	}
	for i, t := range e.targets {
		if reproduced[i] {
			fit.Reproduced += len(t.rows)
		} else {
			fit.Missed = append(fit.Missed, l.misses(first.row, t)...)
		}
	}
	return fit
}

func containsRow(rows []Row, row Row) bool {
	return slices.ContainsFunc(rows, func(other Row) bool { return slices.Equal(other, row) })
}

func (l *Learner) misses(row Row, t *target) []Miss {
	forms, err := l.generate(row, t)
	actual := make([]string, len(forms))
	for i, form := range forms {
		actual[i] = string(form)
	}
	misses := make([]Miss, len(t.rows))
	for i, attested := range t.rows {
		misses[i] = Miss{attested, actual, err}
	}
	return misses
}
