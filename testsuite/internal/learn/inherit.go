package learn

// This file fits a word again if it would find another word's learnt rows, so that its own rows hide nothing of theirs.
// It takes one lookup for each word, and builds a lexicon of the irregular words for each length of lemma among them.

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/rules"
)

// inherit fits words again from the learnt rows that they would find. Only rows that say something new can matter. The
// words that have such rows go first, one length of lemma at a time, so that a head is settled before its compounds.
func (l *Learner) inherit(words []*Word) error {
	byLength := map[int][]*Word{}
	var others []*Word
	for _, w := range words {
		if length := utf8.RuneCountInString(w.lemma); w.fit.isNew {
			byLength[length] = append(byLength[length], w)
		} else {
			others = append(others, w)
		}
	}
	var groups [][]*Word
	for _, length := range slices.Sorted(maps.Keys(byLength)) {
		groups = append(groups, byLength[length])
	}
	groups = append(groups, others)
	var settled []*Word
	for i := 1; i < len(groups); i++ {
		settled = append(settled, groups[i-1]...)
		engine, err := l.engineWith(settled, false)
		if err != nil {
			return err
		}
		finder := engine.NewInterpreter(rules.Options{WalkOnly: true})
		for _, w := range groups[i] {
			l.refit(w, l.lookUp(finder, w))
		}
	}
	return nil
}

// refit fits a word from other words' learnt rows, if the lookup would prefer those to the listed ones.
func (l *Learner) refit(w *Word, learnt listing) {
	listed := w.listing
	if learnt.route == rules.NotListed || listed.route != rules.NotListed && listed.route < learnt.route {
		return
	}
	if learnt.route != rules.AsCompound {
		// The rows are another spelling's, and are not this word's to change: they serve as they are, or it keeps its own.
		if learnt.route != listed.route && l.countMain(w, learnt.rows[0]) == len(w.targets) {
			w.fit = fit{reproduced: len(w.targets)}
		}
		return
	}
	if listed.route == rules.AsCompound && len(listed.found) > len(learnt.found) {
		return
	}
	if listed.found == learnt.found {
		for _, row := range listed.rows {
			if !containsRow(learnt.rows, row) {
				learnt.rows = append(learnt.rows, row)
			}
		}
	}
	if f := l.fitWord(w, learnt); f.reproduced >= w.fit.reproduced {
		w.fit = f
	}
}

func (l *Learner) countMain(w *Word, row Row) int {
	count := 0
	for _, t := range w.targets {
		if l.mark(row, t) == asMain {
			count++
		}
	}
	return count
}
