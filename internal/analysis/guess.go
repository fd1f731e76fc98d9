package analysis

// This file finds a word's guessed readings. Templates and compounds propose lemmas for each host that the word can
// have. The proposals are tried from the one that looks most like a listed lemma, until the rest could no longer come
// near the best reading, or maxGuessTrials have been generated.
//
// The likeliest lemma that is confirmed scores BestGuess, and another so much less as it is less likely. So a guess
// stands beside a rare listed word, and is not even looked for beside a common one.

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	maxGuessLetters = 64
	maxProposals    = 5000
	maxGuessTrials  = 600
)

// BestGuess is the score of the likeliest guess, before its weights.
const BestGuess = -1

// A beam says which guesses are kept: those whose score is within width of the best reading's, for so many lemmas.
type beam struct {
	width  float32
	lemmas int
}

var (
	besideListed = beam{2.5, 3}
	aloneBeam    = beam{5, 8}
)

// mostMarkings bounds the guesses that differ only in the marks that were not typed.
const mostMarkings = 3

// A guesser is what guessing needs besides the index.
type guesser struct {
	*Templates
	shapes shapeIndex
	model  *lemmaModel
}

func (a *Analyzer) newGuesser(t *Templates) *guesser {
	return &guesser{t, newShapeIndex(t.Shapes), a.newLemmaModel()}
}

// guessing is the working space for the guesses of one word.
type guessing struct {
	*guesser
	matcher   shapeMatcher
	reader    lemmaReader
	units     []Unit
	lemma     []byte
	likeness  map[likenessKey]likelyLemma
	proposals []proposal

	beam      beam
	best      float32 // the score of the best reading so far
	likeliest float32 // the likeness of the first proposal that was confirmed
	kept      []keptLemma
	trials    int
}

type likenessKey struct {
	lemma    string
	category inventory.Code
}

type likelyLemma struct {
	lemma    string
	likeness float32
}

// A proposal is a lemma with some cells, and the clitics that were taken off its host.
type proposal struct {
	likelyLemma
	cells        []int
	table        []Cell
	parse        *parse
	onlyCompound bool
}

// A keptLemma is a guessed lemma that has readings.
type keptLemma struct{ lemma, key string }

func (s *search) findGuesses() {
	g, listed := &s.guessing, len(s.readings)
	g.beam, g.best = aloneBeam, -1e9
	for _, r := range s.readings {
		g.beam, g.best = besideListed, max(g.best, r.Score)
	}
	if g.best-g.beam.width > BestGuess || len(s.key) > maxGuessLetters || !slices.ContainsFunc(s.key, unicode.IsLetter) {
		return
	}
	if g.guesser == nil {
		g.guesser, g.likeness = s.guesser(), map[likenessKey]likelyLemma{}
	}
	g.proposals, g.kept, g.trials = g.proposals[:0], g.kept[:0], 0
	clear(g.likeness)
	if s.isCapitals || s.cased {
		s.propose(string(s.small))
	}
	if !s.cased {
		s.propose(s.word)
	}
	slices.SortStableFunc(g.proposals, func(a, b proposal) int { return cmp.Compare(b.likeness, a.likeness) })
	shortest := s.shortestLemma()
	for i := 0; i < len(g.proposals) && g.trials < maxGuessTrials; i++ {
		p := &g.proposals[i]
		if len(g.kept) == 0 {
			g.likeliest = p.likeness
		}
		score := BestGuess + p.likeness - g.likeliest
		if score < g.best-g.beam.width {
			break
		}
		// Each letter that a listed reading explains, and the guess does not, speaks against it.
		s.try(p, score-float32(max(0, s.lengthOf(p.lemma)-shortest-1)))
	}
	guesses := slices.DeleteFunc(s.readings[listed:], func(r Reading) bool { return r.Score < g.best-g.beam.width })
	for i := range guesses {
		guesses[i].rank += guessRank
	}
	s.readings = s.readings[:listed+len(guesses)]
}

// lengthOf counts the letters of a lemma's key.
func (s *search) lengthOf(lemma string) int {
	r := &s.guessing.reader
	r.key, _ = s.alphabet.AppendKey(r.key[:0], []byte(lemma))
	return len(r.key)
}

func (s *search) shortestLemma() int {
	shortest := maxWordBytes
	for _, r := range s.readings {
		shortest = min(shortest, s.lengthOf(r.Lemma))
	}
	return shortest
}

// propose finds the proposals for one spelling of the word.
func (s *search) propose(word string) {
	g := &s.guessing
	g.units, _ = s.alphabet.AppendUnits(g.units[:0], word)
	key := s.alphabet.Key(word)
	withMarks, withoutMarks := Marking(g.units)
	s.undoer.eachHost(key, func(host []rune) {
		if len(g.proposals) >= maxProposals || len(host) == 0 {
			return
		}
		p := s.undoer.parse()
		p = p.clone()
		spellings := [][]Unit{s.undoer.restore(g.units)}
		// A clitic may have brought an accent that the key hides.
		if plain := withoutAccents(spellings[0]); plain != nil && len(host) < len(key) && !s.alphabet.hasMarks {
			spellings = append(spellings, plain)
		}
		g.matcher.match(&g.shapes, p.outer, host, func(shape *Shape, spans []span) {
			for i := range shape.Templates {
				if t := &shape.Templates[i]; withMarks && t.WithMarks || withoutMarks && t.WithoutMarks {
					for _, units := range spellings {
						g.lemma = t.appendLemma(g.lemma[:0], shape, spans, units)
						g.proposeUses(t.Uses, &p)
					}
				}
			}
		})
		s.proposeCompounds(host, spellings[0], &p)
	})
}

func (g *guessing) proposeUses(uses []Use, p *parse) {
	for i := range uses {
		l := g.likely(uses[i].Category)
		l.likeness += uses[i].Weight
		g.proposals = append(g.proposals, proposal{likelyLemma: l, cells: uses[i].Cells, table: g.Cells, parse: p})
	}
}

// likely returns the lemma in the buffer with its likeness. Many templates come to the same one.
func (g *guessing) likely(category inventory.Code) likelyLemma {
	l, known := g.likeness[likenessKey{string(g.lemma), category}]
	if !known {
		l = likelyLemma{string(g.lemma), g.model.likeness(&g.reader, g.lemma, category)}
		g.likeness[likenessKey{l.lemma, category}] = l
	}
	return l
}

// try generates each cell of a proposal.
func (s *search) try(p *proposal, score float32) {
	g := &s.guessing
	kept, isNew := keptLemma{lemma: p.lemma}, !slices.ContainsFunc(g.kept, func(k keptLemma) bool { return k.lemma == p.lemma })
	if isNew {
		kept.key = string(s.alphabet.Key(p.lemma))
		if !g.hasRoomFor(kept.key) {
			return
		}
	}
	from, wasCompound := len(s.readings), false
	for _, number := range p.cells {
		cell := &p.table[number]
		s.chooser.each(cell, *p.parse, func() {
			codes := s.chooser.codes
			t := trial{isGuess: true, onlyCompound: p.onlyCompound, score: score, least: g.best - g.beam.width}
			t.lemma, t.score = s.withCase(p.lemma, codes, score)
			if g.trials < maxGuessTrials && t.score+s.Tables.weightOf(codes, codes) >= t.least {
				g.trials++
				t.request = s.requestOf(cell, s.combine(s.chooser.values))
				s.confirm(t)
				wasCompound = wasCompound || s.trial.wasCompound
			}
		})
	}
	if wasCompound && len(s.readings) == from {
		s.tryWholeParadigm()
	}
	for _, r := range s.readings[from:] {
		g.best = max(g.best, r.Score)
	}
	if isNew && len(s.readings) > from {
		g.kept = append(g.kept, kept)
	}
}

// hasRoomFor reports whether another lemma with this key may be guessed.
func (g *guessing) hasRoomFor(key string) bool {
	alike, different := 0, 0
	for i, k := range g.kept {
		if k.key == key {
			alike++
		}
		if !slices.ContainsFunc(g.kept[:i], func(o keptLemma) bool { return o.key == k.key }) {
			different++
		}
	}
	return alike < mostMarkings && (alike > 0 || different < g.beam.lemmas)
}

// needlessCapital is the weight of a capital on a word whose lemma has none, where other lemmas do.
const needlessCapital = -1

// withCase gives a guessed lemma the capital that belongs to it, and weighs the word's capital or lack of one.
func (s *search) withCase(lemma string, codes []inventory.Code, score float32) (string, float32) {
	first, _ := utf8.DecodeRune(s.typed)
	switch tests := s.Tables.Capitalised; {
	case len(tests) > 0 && allHold(tests, codes):
		return string(s.inflector.Capitalise(nil, []byte(lemma))), score
	case len(tests) > 0 && unicode.IsUpper(first):
		return lemma, score + needlessCapital
	}
	return lemma, score
}
