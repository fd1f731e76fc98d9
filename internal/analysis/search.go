package analysis

// This file finds a word's listed readings. Each host that the word can have is looked up, each cell found is given
// the clitics that were taken off, and each such candidate is generated and compared with the word.

import (
	"cmp"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// maxCandidates bounds the listed readings that are tried for one word.
const maxCandidates = 100_000

// A search is the working space for one word at a time.
type search struct {
	*Analyzer
	typing
	inflector Inflector
	undoer    undoer
	chooser   chooser

	mode       Mode
	key        []rune
	marks      uint64
	candidates []candidate
	readings   []Reading
	requests   map[requestKey]*request
	guessing   guessing
	remembered Memo[query, []Reading]
	recent     recentWords

	// The candidate that is being confirmed, for onDerivation.
	trial        trial
	onDerivation func(*Derivation)
}

// A combination gives each clitic a value. It is a number with a digit for each.
type combination uint64

type candidate struct {
	lemma, cell int
	combination combination
}

// A request is a cell with clitics.
type request struct {
	Request           *inventory.Request
	label, plainLabel string
	clitics           int
}

type requestKey struct {
	cell        *inventory.Request
	combination combination
}

func (a *Analyzer) newSearch() *search {
	clitics := len(a.Tables.Clitics)
	s := &search{
		Analyzer: a, inflector: a.NewInflector(), requests: map[requestKey]*request{},
		undoer:  undoer{tables: a.Tables, values: make([]inventory.Code, clitics)},
		chooser: chooser{tables: a.Tables, values: make([]inventory.Code, clitics)},
	}
	s.typing, s.onDerivation = typing{inflector: s.inflector, cased: a.Tables.Cased}, s.compare
	return s
}

func (s *search) begin(word string, mode Mode) {
	s.typing.begin(word, mode.Exact)
	s.key, s.marks = s.alphabet.AppendKey(s.key[:0], s.typed)
	s.mode, s.candidates = mode, s.candidates[:0]
}

func (s *search) findListed() {
	s.undoer.eachHost(s.key, func(host []rune) {
		s.index.find(s.layout, host, func(lemma, number int, marks uint64) {
			cell := &s.index.Cells[number]
			s.chooser.each(cell, s.undoer.parse(), func() {
				// The marks are those of the form that the host was made with.
				lacksMarks := s.marks&^marks != 0 && slices.Equal(s.chooser.values, cell.Sample)
				if !lacksMarks && len(s.candidates) < maxCandidates {
					s.candidates = append(s.candidates, candidate{lemma, number, s.combine(s.chooser.values)})
				}
			})
		})
	})
	if len(s.candidates) > 1 {
		order := s.index.Order
		slices.SortFunc(s.candidates, func(a, b candidate) int {
			return cmp.Or(a.lemma-b.lemma, cmp.Compare(order[a.cell], order[b.cell]), cmp.Compare(a.combination, b.combination))
		})
	}
	for _, c := range slices.Compact(s.candidates) {
		t := trial{lemma: s.Lemmas[c.lemma], request: s.requestOf(&s.index.Cells[c.cell], c.combination)}
		if !s.isReadWithoutSettings(t.lemma, t.request.label, t.request.plainLabel) {
			s.confirm(t)
		}
	}
}

func (s *search) combine(values []inventory.Code) (c combination) {
	for i, k := range slices.Backward(s.Tables.Clitics) {
		c *= combination(s.Inventory.Features[k.Feature].Codes())
		if values[i] != k.Usual {
			c += combination(values[i])
		}
	}
	return c
}

// requestOf returns the request for a cell with clitics. The commonest are kept, with their labels.
func (s *search) requestOf(cell *Cell, c combination) *request {
	const mostKept = 1 << 14
	key := requestKey{cell.Request, c}
	if known := s.requests[key]; known != nil {
		return known
	}
	made := &request{Request: s.Inventory.NewRequest()}
	values := s.Tables.UsualValues()
	for i, k := range s.Tables.Clitics {
		radix := combination(s.Inventory.Features[k.Feature].Codes())
		if digit := inventory.Code(c % radix); digit != 0 {
			values[i] = digit
			made.clitics++
		}
		c /= radix
	}
	s.WithClitics(made.Request, cell, values)
	made.label = s.Inventory.Format(made.Request)
	made.plainLabel = s.labelWithoutSettings(made.Request, made.label)
	if len(s.requests) == mostKept {
		clear(s.requests)
	}
	s.requests[key] = made
	return made
}

// A trial is a proposed reading, with what generating it has shown.
type trial struct {
	lemma   string
	request *request

	isGuess      bool
	guess        int     // an index into the lemmas that have been judged
	onlyCompound bool    // the lemma counts only if the description takes it for a compound
	score        float32 // of the guess, before its weights
	least        float32 // the lowest score that a guess may have

	wasCompound bool
}

// confirm generates a proposed reading, and keeps it if it gives the word.
func (s *search) confirm(t trial) {
	s.trial = t
	s.inflector.Derive(t.lemma, t.request.Request, s.onDerivation)
}

func (s *search) compare(d *Derivation) {
	t := &s.trial
	t.wasCompound = t.wasCompound || d.IsCompound
	if d.Form == nil || t.isGuess && (d.IsListed || t.onlyCompound && !d.IsCompound) {
		return
	}
	spelling, agrees := s.typing.compare(d.Form)
	if !agrees {
		return
	}
	score := t.score + d.Weight + spelling.weight + s.Tables.weightOf(d.Codes, d.FirstCodes)
	if spelling.hasNeedlessCapital && len(s.Tables.Capitalised) > 0 {
		score += needlessCapital
	}
	if t.isGuess && spelling.rank&lenientRank != 0 && !s.guessing.withoutMarks {
		score += missingMarks
	}
	if t.isGuess && score < t.least {
		return
	}
	r := Reading{
		Lemma: t.lemma, Form: s.word, Request: t.request.Request, Label: t.request.label, plainLabel: t.request.plainLabel,
		Score: score, IsGuess: t.isGuess, Clitics: t.request.clitics, guess: t.guess, rank: spelling.rank + t.request.clitics,
	}
	if string(d.Form) != s.word {
		r.Form = string(d.Form)
	}
	if s.mode.Completed {
		r.Codes = slices.Clone(d.FirstCodes)
	}
	if d.OwnLemma != nil && s.isWanted(d.Codes) {
		own := r
		own.Lemma, own.Request = d.OwnLemma()
		own.Label = s.Inventory.Format(own.Request)
		own.plainLabel = s.labelWithoutSettings(own.Request, own.Label)
		if s.mode.Completed {
			own.Codes = slices.Clone(d.Codes)
		}
		s.add(own)
	}
	if s.isWanted(d.FirstCodes) {
		s.add(r)
	}
}

// labelWithoutSettings returns the label of a request less the settings that were varied.
func (s *search) labelWithoutSettings(r *inventory.Request, label string) string {
	plain := r
	for _, k := range s.Tables.Clitics {
		if k.IsSetting && s.Inventory.ValueIn(r, k.Feature) != "" {
			plain = plain.Clone()
			s.Inventory.Assign(plain, inventory.Setting{Feature: k.Feature})
		}
	}
	if plain == r {
		return label
	}
	return s.Inventory.Format(plain)
}

func (s *search) isWanted(codes []inventory.Code) bool {
	return s.mode.category == 0 || s.mode.category == codes[s.Tables.Category]
}

// add keeps a reading once, with its best score. Several rows, or a cell and a clitic, can come to the same one.
func (s *search) add(r Reading) {
	for i := range s.readings {
		if known := &s.readings[i]; known.Label == r.Label && known.Lemma == r.Lemma && known.Form == r.Form && slices.Equal(known.Codes, r.Codes) {
			if known.IsGuess == r.IsGuess {
				known.Score = max(known.Score, r.Score)
			}
			return
		}
	}
	s.readings = append(s.readings, r)
}

// dropNeedlessSettings drops a reading that varies a setting, where the word is also read without.
func (s *search) dropNeedlessSettings() {
	for i := len(s.readings) - 1; i >= 0; i-- {
		if r := &s.readings[i]; s.isReadWithoutSettings(r.Lemma, r.Label, r.plainLabel) {
			s.readings = slices.Delete(s.readings, i, i+1)
		}
	}
}

// isReadWithoutSettings reports whether a label varies a setting, and the word has the same reading without.
func (s *search) isReadWithoutSettings(lemma, label, plainLabel string) bool {
	return label != plainLabel && slices.ContainsFunc(s.readings, func(r Reading) bool { return r.Label == plainLabel && r.Lemma == lemma })
}
