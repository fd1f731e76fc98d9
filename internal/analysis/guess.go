package analysis

// This file finds a word's guessed readings. The proposals (propose.go) are spelt out in turn, judged by the lemma model,
// and generated, until the rest could no longer come near the best that has held, or a limit is reached.
//
// The likeliest lemma that holds then scores BestGuess, and another so much less as it is less likely. So a guess stands
// beside a rare listed word, and is not even looked for beside a common one.

import (
	"cmp"
	"slices"
	"unicode"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	maxGuessLetters = 64
	maxLemmasJudged = 300
	maxGuessTrials  = 300
	// An estimate may be so much below the likeness.
	estimateError = 2
	// A proposal is given up after so many of its cells have failed, and none has held.
	mostFailures = 6
)

// BestGuess is the score of the likeliest guess, before its weights.
const BestGuess = -1

// missingMarks is the weight of a guess that has more marks than a word that was typed with most.
const missingMarks = -1

// A beam says which guesses are kept: those whose score is within width of the best reading's, for so many lemmas.
type beam struct {
	width  float32
	lemmas int
}

var (
	besideListed = beam{2.5, 3}
	aloneBeam    = beam{4, 8}
)

// mostMarkings bounds the guesses that differ only in the marks that were not typed.
const mostMarkings = 2

// A guesser is what guessing needs besides the index.
type guesser struct {
	cells         []Cell
	shapes        shapeIndex
	model         *lemmaModel
	cliticWeights []Weighted // those that depend on nothing else
}

func (a *Analyzer) newGuesser(t *Templates) *guesser {
	g := &guesser{cells: slices.Clone(t.Cells), shapes: newShapeIndex(t.Shapes), model: a.newLemmaModel()}
	// Cells that differ only in what was guessed for their examples share a request, which is tried once.
	requests := map[string]*inventory.Request{}
	for i := range g.cells {
		cell := &g.cells[i]
		key := string(appendRequestKey(nil, cell.Request))
		requests[key] = cmp.Or(requests[key], cell.Request)
		cell.Request = requests[key]
	}
	isOfCell := func(t inventory.Test) bool {
		return !slices.ContainsFunc(a.Tables.Clitics, func(c Clitic) bool { return c.Feature == t.Feature })
	}
	for _, w := range a.Tables.Weights {
		if !slices.ContainsFunc(w.Tests, isOfCell) {
			g.cliticWeights = append(g.cliticWeights, w)
		}
	}
	return g
}

// guessing is the working space for the guesses of one word.
type guessing struct {
	*guesser
	proposing

	width        float32 // a guess is kept if it comes so near the best
	best         float32 // the score of the best guess so far, with its likeness in full
	likeliest    float32 // the likeness of that guess
	bestEstimate float32 // among the proposals that have held
	shortest     int     // the letters of the shortest listed lemma
	judged       []judgedLemma
	tried        []triedGuess
	trials       int
}

type triedGuess struct {
	guess   int
	request *request
}

// A judgedLemma is a lemma with a part of speech, and what has become of it.
type judgedLemma struct {
	lemma     string
	category  inventory.Code
	isOfClass bool
	likeness  float32
	key       uint32

	holds, isKept, isDropped bool
}

const noScore = -1e9

func (s *search) findGuesses(mode Mode) {
	g, listed := &s.guessing, len(s.readings)
	b, bestListed := aloneBeam, float32(noScore)
	g.shortest = maxWordBytes
	for i := 0; i < listed && !mode.BesideAny; i++ {
		b, bestListed = besideListed, max(bestListed, s.readings[i].Score)
	}
	if mode.BestOnly {
		b.width = 0
	}
	g.width = min(b.width, BestGuess-(bestListed-b.width))
	if g.width < 0 || len(s.key) > maxGuessLetters || !slices.ContainsFunc(s.key, unicode.IsLetter) {
		return
	}
	if g.guesser == nil {
		g.guesser = s.guesser()
	}
	g.judged, g.tried, g.trials, g.best, g.bestEstimate = g.judged[:0], g.tried[:0], 0, noScore, noScore
	for i := 0; i < listed && !mode.BesideAny; i++ {
		g.shortest = min(g.shortest, len(s.keyOf(s.readings[i].Lemma)))
	}
	s.propose()
	for _, place := range g.order {
		p := &g.proposals[uint32(place)]
		if p.estimate < g.bestEstimate-g.width-estimateError || g.trials >= maxGuessTrials || len(g.judged) >= maxLemmasJudged {
			break
		}
		s.try(p)
	}
	guesses := s.readings[listed:]
	slices.SortStableFunc(guesses, func(a, b Reading) int { return cmp.Compare(b.Score, a.Score) })
	kept := guesses[:0]
	for _, r := range guesses {
		isNear := r.Score >= g.best-g.width
		r.Score, r.rank = r.Score+BestGuess-g.likeliest, r.rank+guessRank
		if isNear && r.Score >= bestListed-b.width && g.keep(&g.judged[r.guess], b.lemmas) {
			kept = append(kept, r)
		}
	}
	s.readings = s.readings[:listed+len(kept)]
}

// keep reports whether there is room for a lemma among those that are better.
func (g *guessing) keep(l *judgedLemma, mostLemmas int) bool {
	if l.isKept || l.isDropped {
		return l.isKept
	}
	alike, others := 0, make([]uint32, 0, 16)
	for i := range g.judged {
		switch o := &g.judged[i]; {
		case !o.isKept:
		case o.key == l.key && o.category == l.category:
			alike++
		case o.key != l.key && !slices.Contains(others, o.key):
			others = append(others, o.key)
		}
	}
	l.isKept = alike < mostMarkings && len(others) < mostLemmas && !g.needsNoClass(l)
	l.isDropped = !l.isKept
	return l.isKept
}

// needsNoClass reports whether a lemma with a class also holds as the description guesses it.
func (g *guessing) needsNoClass(l *judgedLemma) bool {
	return l.isOfClass && slices.ContainsFunc(g.judged, func(o judgedLemma) bool {
		return o.holds && !o.isOfClass && o.category == l.category && o.lemma == l.lemma
	})
}

// judge returns the index of the lemma in the buffer among those judged. Many templates come to the same one.
func (s *search) judge(category inventory.Code, isOfClass bool) int {
	g := &s.guessing
	l := judgedLemma{category: category, isOfClass: isOfClass, likeness: noScore}
	for i := range g.judged {
		known := &g.judged[i]
		switch {
		case known.lemma != string(g.lemma):
		case known.category != category:
			l.lemma = known.lemma
		case known.isOfClass == isOfClass:
			return i
		default:
			l.lemma, l.likeness, l.key = known.lemma, known.likeness, known.key
		}
	}
	if l.lemma == "" {
		l.lemma = string(g.lemma)
	}
	if l.likeness == noScore {
		l.likeness = g.model.likeness(&g.reader, g.lemma, category)
		l.key = hashOfKey(g.reader.key)
	}
	g.judged = append(g.judged, l)
	return len(g.judged) - 1
}

// keyOf returns the key of a lemma, which is valid until the next call.
func (s *search) keyOf(lemma string) []rune {
	g := &s.guessing
	g.lemma = append(g.lemma[:0], lemma...)
	g.reader.key, _ = s.alphabet.AppendKey(g.reader.key[:0], g.lemma)
	return g.reader.key
}

// try spells out a proposal, and generates its cells if they could come near the best.
func (s *search) try(p *proposal) {
	g := &s.guessing
	t, cells, table := trial{isGuess: true}, []int(nil), g.cells
	if c := p.compound; c != nil {
		g.lemma, cells, table = append(g.lemma[:0], c.lemma...), c.cell[:], s.index.Cells
		t.guess, t.score, t.onlyCompound = s.judge(s.Tables.CategoryOf(table[cells[0]].Codes), false), c.bonus, c.onlyCompound
	} else {
		g.lemma, cells = p.template.appendLemma(g.lemma[:0], p.shape, p.spans, p.host.units), p.use.Cells
		t.guess, t.score = s.judge(p.use.Category, p.use.Weight != 0), p.use.Weight
	}
	l := &g.judged[t.guess]
	t.lemma, t.score, t.least = l.lemma, t.score+l.likeness, g.best-g.width
	likeness := t.score
	if g.shortest < maxWordBytes {
		// Each letter that a listed reading explains, and the guess does not, speaks against it.
		t.score -= float32(max(0, len(s.keyOf(l.lemma))-g.shortest-1))
	}
	if t.score+p.host.weight < t.least || g.needsNoClass(l) {
		return
	}
	from := len(s.readings)
	s.tryCells(t, cells, table, p.host.parse)
	for i := range s.readings[from:] {
		r := &s.readings[from+i]
		// A proposal that holds only in a rare cell must not end the search.
		rarity := min(0, r.Score-t.score-p.host.weight)
		l.holds, g.bestEstimate = true, max(g.bestEstimate, p.estimate+rarity)
		if s.mode.Completed {
			r.Likeness = likeness / float32(len(s.keyOf(l.lemma))+1)
		}
		if r.Score > g.best {
			g.best, g.likeliest = r.Score, likeness
		}
	}
}

func (s *search) tryCells(proposed trial, cells []int, table []Cell, p parse) {
	g, from, trialsBefore, wasCompound := &s.guessing, len(s.readings), s.guessing.trials, false
	for _, number := range cells {
		cell := &table[number]
		s.chooser.each(cell, p, func() {
			t, codes := proposed, s.chooser.codes
			t.lemma = s.withCase(t.lemma, codes)
			if g.trials >= maxGuessTrials || t.score+s.Tables.WeightOf(codes) < t.least {
				return
			}
			t.request = s.requestOf(cell, s.combine(s.chooser.values))
			if tried := (triedGuess{t.guess, t.request}); !slices.Contains(g.tried, tried) {
				g.trials++
				s.confirm(t)
				wasCompound = wasCompound || s.trial.wasCompound
				if !t.onlyCompound || s.trial.wasCompound {
					g.tried = append(g.tried, tried)
				}
			}
		})
		if len(s.readings) == from && g.trials >= trialsBefore+mostFailures {
			break
		}
	}
	if wasCompound && proposed.onlyCompound && len(s.readings) == from {
		s.tryWholeParadigm()
	}
}

// withCase gives a guessed lemma the capital that belongs to it.
func (s *search) withCase(lemma string, codes []inventory.Code) string {
	if tests := s.Tables.Capitalised; len(tests) > 0 && allHold(tests, codes) {
		return string(s.inflector.Capitalise(nil, []byte(lemma)))
	}
	return lemma
}
