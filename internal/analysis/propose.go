package analysis

// This file finds the templates that fit each host that a word can have. Each match is judged roughly, by how many
// listed lemmas have the template and by how many letters it leaves unexplained, so that few need to be spelt out.

import (
	"math"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	maxGuessedHosts = 200
	maxProposals    = 20_000

	// letterWeight is about the chance of one letter of a stem.
	letterWeight = -1.1
)

// proposing is the working space for the proposals of one word.
type proposing struct {
	matcher shapeMatcher
	reader  lemmaReader
	lemma   []byte
	word    []Unit
	wordKey []rune
	codes   []inventory.Code

	withMarks, withoutMarks bool // how the word is typed

	hosts     []guessedHost // it never grows, since proposals point into it
	units     []Unit        // behind the hosts
	proposals []proposal
	order     []uint64 // of the proposals; the low half of each is an index
	spans     []Span   // behind the proposals
}

// A guessedHost is a host as it was written, with the clitics that were taken off.
type guessedHost struct {
	units  []Unit
	parse  parse
	weight float32 // of those clitics
}

// A proposal is a way to make a lemma of a host, with some cells.
type proposal struct {
	host     *guessedHost
	estimate float32 // of its likeness
	shape    *Shape
	template *Template
	use      *Use
	spans    []Span

	compound *compoundProposal // in place of the template
}

// propose lists the proposals for the word, the best first.
func (s *search) propose() {
	g := &s.guessing
	g.hosts, g.units = slices.Grow(g.hosts[:0], maxGuessedHosts), g.units[:0]
	g.proposals, g.spans = g.proposals[:0], g.spans[:0]
	if s.isCapitals {
		s.matchWord(string(s.small))
	}
	if !s.isCapitals || !s.cased {
		s.matchWord(s.word)
	}
	g.order = g.order[:0]
	for i := range g.proposals {
		// Numbers sort faster than proposals. An estimate is negative, so its bits rise as it falls.
		g.order = append(g.order, uint64(math.Float32bits(min(g.proposals[i].estimate, -0.01)))<<32|uint64(i))
	}
	slices.Sort(g.order)
}

// matchWord finds the templates that fit one spelling of the word, and proposes its compounds.
func (s *search) matchWord(word string) {
	g := &s.guessing
	g.word, _ = s.alphabet.AppendUnits(g.word[:0], word)
	g.withMarks, g.withoutMarks = Marking(g.word)
	g.wordKey = g.wordKey[:0]
	for _, unit := range g.word {
		g.wordKey = append(g.wordKey, unit.Key)
	}
	s.undoer.eachHost(g.wordKey, func(key []rune) {
		if len(g.hosts)+2 > maxGuessedHosts || len(key) == 0 {
			return
		}
		start := len(g.units)
		g.units = s.undoer.appendRestored(g.units, g.word)
		h := s.addHost(g.units[start:])
		g.matchHost(h, key)
		s.proposeCompounds(key, h)
		// A clitic may have brought an accent that the key hides.
		if len(key) < len(g.wordKey) && !s.alphabet.hasMarks {
			if plain := withoutAccents(h.units); plain != nil {
				g.matchHost(s.addHost(plain), key)
			}
		}
	})
}

// addHost keeps the host that the undoer has come to.
func (s *search) addHost(units []Unit) *guessedHost {
	g, u := &s.guessing, &s.undoer
	g.hosts = g.hosts[:len(g.hosts)+1]
	h := &g.hosts[len(g.hosts)-1]
	*h = guessedHost{units: units, parse: parse{u.outer, append(h.parse.values[:0], u.values...), append(h.parse.undone[:0], u.undone...)}}
	g.codes = slices.Grow(g.codes[:0], len(s.Inventory.Features))[:len(s.Inventory.Features)]
	for i, c := range s.Tables.Clitics {
		g.codes[c.Feature] = u.values[i]
		if u.values[i] == undecided {
			g.codes[c.Feature] = c.Usual
		}
	}
	for _, w := range g.cliticWeights {
		if allHold(w.Tests, g.codes) {
			h.weight += w.Weight
		}
	}
	return h
}

func (g *guessing) matchHost(h *guessedHost, key []rune) {
	g.matcher.match(&g.shapes, h.parse.outer, key, func(shape *Shape, spans []Span) {
		start, marks, estimate := len(g.spans), MarksOutside(h.units, spans), h.weight
		g.spans = append(g.spans, spans...)
		for i, span := range spans {
			if shape.Slots[i].Role == Kept {
				estimate += letterWeight * float32(span.To-span.From)
			}
		}
		for i := range shape.Templates {
			t := &shape.Templates[i]
			if marks&^t.Marks != 0 || (!g.withMarks || !t.WithMarks) && (!g.withoutMarks || !t.WithoutMarks) {
				continue
			}
			for k := 0; k < len(t.Uses) && len(g.proposals) < maxProposals; k++ {
				use := &t.Uses[k]
				g.proposals = append(g.proposals, proposal{h, estimate + use.Share + use.Weight, shape, t, use, g.spans[start:], nil})
			}
		}
	})
}
