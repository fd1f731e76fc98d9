package learn

// This file puts the words' rows together. A row is not only its own word's: a compound finds its head's, and the lookup
// rules and lenient spelling find those of another spelling. So there are two steps:
//
//  1. A word that would find another's learnt rows is fitted again, from those (inherit.go).
//  2. Every attested form is generated with the whole lexicon, as a user would. Words that have lost a form are repaired,
//     and the check is repeated. Each round costs one request for each form; one round is usual.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A Result is a learnt lexicon, and what it generates when it stands before the description's own.
type Result struct {
	Rows       []Row
	Counts     []float64 // beside Rows: how often treebanks have the row's word
	Reproduced int
	Missed     []Miss
	// Doubtful lists the forms that needed a row to themselves, which disagrees with several other forms.
	Doubtful []*expect.Row
	// Unconfirmed lists the other stems that rest on one form, though they show in several.
	Unconfirmed []Stem
	Conflicts   []Conflict
}

// A Miss is an attested form that the lexicon does not reproduce.
type Miss struct {
	Row    *expect.Row
	Actual []string // what it gives instead
	Err    error    // or why it gives nothing
}

// A Conflict is a lemma whose rows were left out, with the attested form that they made wrong.
type Conflict struct {
	Lemma string
	Form  *expect.Row
}

// Combine makes one lexicon of fitted words.
func (l *Learner) Combine(words []*Word) (*Result, error) {
	if err := l.inherit(words); err != nil {
		return nil, err
	}
	before := l.engine.NewInterpreter(rules.Options{})
	var conflicts []Conflict
	for {
		ordered := inWritingOrder(words)
		engine, err := l.engineWith(ordered, true)
		if err != nil {
			return nil, err
		}
		c := check{Learner: l, words: ordered, before: before, after: engine.NewInterpreter(rules.Options{})}
		c.result.Conflicts = conflicts
		for _, w := range ordered {
			c.checkWord(w)
		}
		if !c.hasRepaired {
			return &c.result, nil
		}
		conflicts = c.result.Conflicts
	}
}

// inWritingOrder moves a word to the end if its rows stand under another attested lemma, whose own rows must give that
// lemma's main forms.
func inWritingOrder(words []*Word) []*Word {
	isAttested := make(map[string]bool, len(words))
	for _, w := range words {
		isAttested[w.lemma] = true
	}
	var own, others []*Word
	for _, w := range words {
		if len(w.fit.rows) > 0 && w.fit.rows[0][0] != w.lemma && isAttested[w.fit.rows[0][0]] {
			others = append(others, w)
		} else {
			own = append(own, w)
		}
	}
	return append(own, others...)
}

// learntFile is the file number of learnt rows. Their line number is the index of their word.
const learntFile = 0

// engineWith returns an engine whose lexicon has the words' rows, and then the description's own if withListed is set.
func (l *Learner) engineWith(words []*Word, withListed bool) (*rules.Engine, error) {
	builder := l.engine.NewLexiconBuilder()
	for i, w := range words {
		for _, row := range w.fit.rows {
			settings, err := l.settingsOf(row, builder)
			if err != nil {
				return nil, err
			}
			builder.Add(rules.Row{Lemma: string(l.inner(row[0])), Spelling: builder.Spelling(row[0]), Settings: settings, File: learntFile, Line: i})
		}
	}
	if withListed {
		for row := range l.engine.Rows() {
			row.File++
			builder.Add(row)
		}
	}
	image, err := builder.Image()
	if err != nil {
		return nil, err
	}
	return l.engine.WithLexicon(image), nil
}

func (l *Learner) settingsOf(row Row, builder *rules.LexiconBuilder) (settings []inventory.Setting, err error) {
	for feature, value := range row {
		if l.isStem(row, feature) {
			value, err = builder.Value(l.program.Features[feature].Name, value)
			if err != nil {
				return nil, err
			}
		}
		if feature > 0 && value != "" {
			settings = append(settings, l.program.Setting(feature, value))
		}
	}
	return settings, nil
}

// A check is one round of generating every attested form.
type check struct {
	*Learner
	words         []*Word
	before, after *rules.Interpreter // without the learnt rows, and with them
	result        Result
	hasRepaired   bool
}

func (c *check) checkWord(w *Word) {
	r := &c.result
	count := 0
	for _, t := range w.targets {
		for _, row := range t.rows {
			count += row.Count
		}
	}
	r.Rows, r.Counts = append(r.Rows, w.fit.rows...), append(r.Counts, slices.Repeat([]float64{float64(count)}, len(w.fit.rows))...)
	r.Doubtful, r.Unconfirmed = append(r.Doubtful, w.fit.doubtful...), append(r.Unconfirmed, w.fit.unconfirmed...)
	var lost *target
	reproduced := 0
	for _, t := range w.targets {
		if markWith(c.after, w, t) >= asVariant {
			reproduced++
			r.Reproduced += len(t.rows)
			continue
		}
		forms, _, err := c.after.Variants(w.lemma, t.request)
		for _, row := range t.rows {
			r.Missed = append(r.Missed, Miss{row, stringsOf(forms), err})
		}
		if markWith(c.before, w, t) >= asVariant {
			lost = t
		}
	}
	if lost != nil || reproduced < w.alone.reproduced && w.repairs == 0 {
		c.repair(w, lost)
	}
}

// repair takes the next of three ever stronger steps for a word that does worse in the whole lexicon than it did alone, or
// has lost a form that was right before any learning. The last step only takes rows away, so the rounds come to an end.
func (c *check) repair(w *Word, lost *target) {
	w.repairs++
	switch w.repairs {
	case 1:
		w.fit, c.hasRepaired = w.alone, true
	case 2:
		w.fit, c.hasRepaired = c.cover(w, w.listing, true), true
	default:
		c.dropRowsFoundFor(w, lost)
	}
}

// dropRowsFoundFor leaves out the learnt rows that a request finds.
func (c *check) dropRowsFoundFor(w *Word, lost *target) {
	_, _ = c.after.Generate(w.lemma, lost.request)
	for _, row := range c.after.View().Match().Rows {
		if row.File != learntFile {
			continue
		}
		owner := c.words[row.Line]
		// A row that is listed already changes nothing.
		if len(owner.fit.rows) == 0 || !owner.fit.isNew && owner.listing.found == row.Lemma {
			continue
		}
		owner.fit, owner.repairs, c.hasRepaired = fit{}, max(owner.repairs, 2), true
		c.result.Conflicts = append(c.result.Conflicts, Conflict{owner.lemma, lost.rows[0]})
	}
}
