package learn

import (
	"cmp"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A target is a form, or a gap, that is attested for a cell.
type target struct {
	request *inventory.Request
	form    string
	inner   []rune // see innerForm
	rows    []*expect.Row
	// hasVariants is set if the cell has several targets. A gap among them says only that there is no main form.
	hasVariants bool
}

// A Word is the targets that one row of the lexicon could account for: those of one lemma and part of speech.
type Word struct {
	lemma   string
	given   *inventory.Request // what the attested rows themselves say of the word
	targets []*target

	listing listing // in the description's own lexicon
	alone   fit     // made without regard to other words
	fit     fit     // the one to write
	repairs int     // see repair
}

// Fit learns the rows of a lemma's words, each on its own. It passes over rows that cannot be read, and those that
// attest nothing.
func (l *Learner) Fit(lemma *expect.Lemma) []*Word {
	words := l.wordsOf(lemma)
	for _, w := range words {
		w.listing = l.lookUp(l.finder, w)
		w.alone = l.fitWord(w, w.listing)
		w.fit = w.alone
	}
	return words
}

func (l *Learner) wordsOf(lemma *expect.Lemma) []*Word {
	var words []*Word
	byKey := map[string]*Word{}
	for _, cell := range lemma.Cells {
		targets := targetsOf(cell)
		if len(targets) == 0 {
			continue
		}
		given := expect.WordFeatures(l.program, cell.Request, l.pos, l.optional)
		key := expect.Key(l.program, given)
		if byKey[key] == nil {
			byKey[key] = &Word{lemma: lemma.Text, given: given}
			words = append(words, byKey[key])
		}
		byKey[key].targets = append(byKey[key].targets, targets...)
	}
	return words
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
	for _, t := range targets {
		t.hasVariants = len(targets) > 1
	}
	return targets
}

// A listing is the rows that a lexicon has for a word, written out in full.
type listing struct {
	rows  []Row
	route rules.Route
	found string // the listed lemma, in the inner script: for a compound, its head
}

// lookUp finds a word in the lexicon of an interpreter.
func (l *Learner) lookUp(finder *rules.Interpreter, w *Word) listing {
	_, _ = finder.Generate(w.lemma, w.given) // only the match is wanted: the request names no cell
	match := finder.View().Match()
	match.Rows = slices.DeleteFunc(match.Rows, func(r rules.Row) bool { return r.Form != "" })
	if len(match.Rows) == 0 {
		return listing{}
	}
	result := listing{route: match.Route, found: match.Rows[0].Lemma}
	for _, listed := range match.Rows {
		if match.Route == rules.Leniently && listed.Lemma != result.found {
			return listing{}
		}
		row := l.blankRow(w.lemma, w.given)
		if match.Route == rules.ByKey || match.Route == rules.Leniently {
			row[0] = cmp.Or(listed.Spelling, l.engine.Outer(listed.Lemma))
		}
		for _, s := range listed.Settings {
			row[s.Feature] = s.Text
			if l.program.Features[s.Feature].Kind == inventory.Text {
				row[s.Feature] = l.engine.OuterValue(match.Prefix + s.Text)
			}
		}
		result.rows = append(result.rows, row)
	}
	return result
}

func (l *Learner) blankRow(lemma string, given *inventory.Request) Row {
	row := make(Row, len(l.program.Features))
	for i := range row {
		row[i] = l.program.ValueIn(given, i)
	}
	row[0] = lemma
	return row
}
