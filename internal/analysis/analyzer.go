package analysis

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

// maxWordBytes is the length of the longest form.
const maxWordBytes = 1024

// A Reading is a lemma and a request that generate a form. The request is shared, and must not be changed.
type Reading struct {
	Lemma, Form string
	Request     *inventory.Request
	Label       string
	Score       float32
	IsGuess     bool
	Clitics     int // how many it has, settings included

	// These are filled in only in the mode Completed.
	Codes    []inventory.Code // the completed request
	Likeness float32          // for a guess, the chance of its lemma for each letter

	plainLabel string // less the settings that were varied
	guess      int    // for a guess, which of the word's guessed lemmas it has
	rank       int    // among equal scores: the number of clitics, and much more if the word is not the full spelling
}

// A Mode says which readings are wanted.
type Mode struct {
	Exact     bool // only the full spelling
	Guess     bool // also lemmas that are not listed
	BesideAny bool // guess as for a word without a listed reading, however usual its readings are
	BestOnly  bool // leave out the guesses that would not come first
	Completed bool // tell apart the readings of different rows

	category inventory.Code // only this part of speech, unless it is 0
}

// An Analyzer is safe for concurrent use.
type Analyzer struct {
	*Language
	alphabet *Alphabet
	layout   layout
	index    *Index
	guesser  func() *guesser
	searches sync.Pool
}

// NewAnalyzer returns an analyzer, which calls templates when it first has to guess.
func (l *Language) NewAnalyzer(index *Index, templates func() *Templates) *Analyzer {
	a := &Analyzer{Language: l, alphabet: NewAlphabet(l.Tables.Letters), index: index}
	a.layout = newLayout(len(l.Lemmas), a.alphabet.hasMarks)
	a.guesser = sync.OnceValue(func() *guesser { return a.newGuesser(templates()) })
	return a
}

// Analyze calls visit with each reading of a word, the best first. A reading is valid during the call,
// and must not be changed.
func (a *Analyzer) Analyze(word string, mode Mode, visit func(*Reading)) {
	s := a.acquire()
	readings := s.readingsOf(word, mode)
	for i := range readings {
		visit(&readings[i])
	}
	a.searches.Put(s)
}

// A query is a word with the readings that are wanted of it.
type query struct {
	word string
	mode Mode
}

// readingsOf remembers the readings of a word that comes again. They are valid until the search is used again.
func (s *search) readingsOf(word string, mode Mode) []Reading {
	if readings, ok := s.remembered.Find(query{word, mode}); ok {
		return readings
	}
	if len(word) > maxWordBytes || !s.recent.note(word) {
		s.analyze(word, mode)
		return s.readings
	}
	word = strings.Clone(word)
	s.analyze(word, mode)
	s.remembered.Add(query{word, mode}, slices.Clone(s.readings), 1+len(s.readings))
	return s.readings
}

// analyze leaves the readings of a word in the search.
func (s *search) analyze(word string, mode Mode) {
	s.readings = s.readings[:0]
	if word == "" || len(word) > maxWordBytes || !utf8.ValidString(word) {
		return
	}
	s.begin(word, mode)
	s.findListed()
	if mode.Guess {
		s.findGuesses(mode)
	}
	s.dropNeedlessSettings()
	if len(s.readings) > 1 {
		slices.SortStableFunc(s.readings, func(a, b Reading) int { return cmp.Or(cmp.Compare(b.Score, a.Score), a.rank-b.rank) })
	}
}

// Alphabet returns what makes the keys of words.
func (a *Analyzer) Alphabet() *Alphabet { return a.alphabet }

func (a *Analyzer) acquire() *search {
	if s, ok := a.searches.Get().(*search); ok {
		return s
	}
	return a.newSearch()
}
