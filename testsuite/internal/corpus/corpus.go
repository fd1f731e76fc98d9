// Package corpus finds the lemmas that the words of a text support.
//
// Every word is analysed with guesses, and each guessed lemma, with its part of speech and class, is a candidate. The
// candidates with the most attested forms are taken first. One is taken if it has two forms that no earlier lemma of
// its part of speech explains, and one that no earlier lemma at all does. The time goes with the number of words.
package corpus

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/inventory"
)

// An Entry is a lemma that the text supports.
type Entry struct {
	Lemma    string
	Settings *inventory.Request // its part of speech and class
	Count    float64            // its share of the words' counts
}

// A use is a word with one of its readings.
type use struct {
	word int
	analysis.Reading
}

// A lexeme is a guessed lemma with a part of speech, whatever its class.
type lexeme struct {
	lemma    string
	category inventory.Code
}

type candidate struct {
	lexeme
	class *inventory.Request
	words []int
	forms []string // the different ones, in full spelling
	score float32  // of its readings, on average
}

type learner struct {
	*analysis.Analyzer
	words  []string
	uses   map[lexeme][]use
	owners map[string][]inventory.Code // for each form, the parts of speech of the lemmas that explain it
	shares []int                       // for each word, how many lemmas explain it
}

// Learn returns the entries for some words with their counts, in alphabetical order.
func Learn(a *analysis.Analyzer, counts map[string]int, progress func(done, total int)) ([]Entry, error) {
	l := &learner{Analyzer: a, words: slices.Sorted(maps.Keys(counts)), uses: map[lexeme][]use{}, owners: map[string][]inventory.Code{}}
	l.shares = make([]int, len(l.words))
	if err := l.analyse(progress); err != nil {
		return nil, err
	}
	var taken []candidate
	for _, c := range l.candidates() {
		if l.take(c) {
			taken = append(taken, c)
		}
	}
	slices.SortStableFunc(taken, func(a, b candidate) int { return strings.Compare(a.lemma, b.lemma) })
	entries := make([]Entry, len(taken))
	for i, c := range taken {
		entries[i] = Entry{Lemma: c.lemma, Settings: c.class}
		for _, word := range c.words {
			entries[i].Count += float64(counts[l.words[word]]) / float64(l.shares[word])
		}
	}
	return entries, nil
}

// analyse reads every word, on all cores.
func (l *learner) analyse(progress func(done, total int)) error {
	const wordsAtATime = 256
	jobs := func(yield func(int, error) bool) {
		for start := 0; start < len(l.words); start += wordsAtATime {
			if !yield(start, nil) {
				return
			}
		}
	}
	var work batch.Worker[int, []use] = func(start int, uses *[]use) error {
		*uses = (*uses)[:0]
		for word := start; word < min(start+wordsAtATime, len(l.words)); word++ {
			l.Analyze(l.words[word], analysis.Mode{Guess: true, BesideAny: true}, func(r *analysis.Reading) { *uses = append(*uses, use{word, *r}) })
		}
		return nil
	}
	done := 0
	return batch.Run(jobs, func() batch.Worker[int, []use] { return work }, func(uses *[]use) error {
		for _, u := range *uses {
			key := lexeme{u.Lemma, l.CategoryIn(u.Request)}
			if u.IsGuess {
				l.uses[key] = append(l.uses[key], u)
			} else {
				l.owners[u.Form], l.shares[u.word] = append(l.owners[u.Form], key.category), 1
			}
		}
		done = min(done+wordsAtATime, len(l.words))
		progress(done, len(l.words))
		return nil
	})
}

// candidates returns each lexeme in its best class, the best supported first.
func (l *learner) candidates() (all []candidate) {
	inflector := l.NewInflector()
	for key, uses := range l.uses {
		if len(uses) < 2 || l.isName(key.lemma, uses) {
			continue
		}
		var best candidate
		for _, class := range l.classesOf(uses) {
			if c := l.support(key, class, uses, inflector); len(c.forms) > len(best.forms) {
				best = c
			}
		}
		if len(best.forms) >= 2 {
			all = append(all, best)
		}
	}
	slices.SortFunc(all, func(a, b candidate) int {
		return cmp.Or(len(b.forms)-len(a.forms), cmp.Compare(b.score, a.score), strings.Compare(a.lemma, b.lemma), int(a.category)-int(b.category))
	})
	return all
}

// isName reports whether a lemma without a capital is only attested with one.
func (l *learner) isName(lemma string, uses []use) bool {
	return !strings.ContainsFunc(lemma, unicode.IsUpper) && !slices.ContainsFunc(uses, func(u use) bool {
		return !strings.ContainsFunc(l.words[u.word], unicode.IsUpper)
	})
}

// isOfLemma reports whether a feature of a guessed reading belongs in the lemma's row.
func (l *learner) isOfLemma(feature int) bool {
	isClitic := slices.ContainsFunc(l.Tables.Clitics, func(c analysis.Clitic) bool { return c.Feature == feature })
	return feature == l.Tables.Category || !l.Inventory.Features[feature].MakesCells() && !isClitic
}

// classesOf lists the different rows that some readings call for, those that say least first.
func (l *learner) classesOf(uses []use) (classes []*inventory.Request) {
	sizes := map[*inventory.Request]int{}
	for _, u := range uses {
		class, size := l.Inventory.NewRequest(), 0
		for feature := range class.Codes {
			if l.isOfLemma(feature) && l.Inventory.ValueIn(u.Request, feature) != "" {
				class.Codes[feature], class.Texts[feature], size = u.Request.Codes[feature], u.Request.Texts[feature], size+1
			}
		}
		if !slices.ContainsFunc(classes, func(other *inventory.Request) bool { return fmt.Sprint(other) == fmt.Sprint(class) }) {
			classes, sizes[class] = append(classes, class), size
		}
	}
	slices.SortStableFunc(classes, func(a, b *inventory.Request) int { return sizes[a] - sizes[b] })
	return classes
}

// support finds the readings that still hold if the lemma is of one class.
func (l *learner) support(key lexeme, class *inventory.Request, uses []use, inflector analysis.Inflector) candidate {
	c := candidate{lexeme: key, class: class}
	for _, u := range uses {
		r, holds := u.Request.Clone(), false
		for feature := range r.Codes {
			if l.isOfLemma(feature) {
				r.Codes[feature], r.Texts[feature] = class.Codes[feature], class.Texts[feature]
			}
		}
		inflector.Derive(key.lemma, r, func(d *analysis.Derivation) { holds = holds || string(d.Form) == u.Form })
		if holds && !slices.Contains(c.words, u.word) {
			c.words, c.score = append(c.words, u.word), c.score+u.Score
			if !slices.Contains(c.forms, u.Form) {
				c.forms = append(c.forms, u.Form)
			}
		}
	}
	c.score /= float32(max(len(c.words), 1))
	return c
}

// take gives a candidate its forms, if it explains enough that is new.
func (l *learner) take(c candidate) bool {
	newToAll, newToCategory := 0, 0
	for _, form := range c.forms {
		if len(l.owners[form]) == 0 {
			newToAll++
		}
		if !slices.Contains(l.owners[form], c.category) {
			newToCategory++
		}
	}
	if newToAll == 0 || newToCategory < 2 {
		return false
	}
	for _, form := range c.forms {
		l.owners[form] = append(l.owners[form], c.category)
	}
	for _, word := range c.words {
		l.shares[word]++
	}
	return true
}
