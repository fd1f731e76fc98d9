package analysis

// This file proposes lemmas that hold a listed one: compounds, and phrases. A part of the host is looked up, and its
// lemma is put back between what stood around it. A part ends where a word does, and starts where one does or, if
// the description has compounds, anywhere. That takes a lookup for each letter of each word.

import (
	"unicode"

	"github.com/imorphe/morphe/internal/inventory"
)

const (
	shortestHead = 3
	// headBonus is what each letter of a listed part adds to the likeness of a lemma.
	headBonus = 0.5
)

// A compoundProposal is a lemma that holds a listed one, with the cell of that part.
type compoundProposal struct {
	lemma        string
	cell         [1]int
	bonus        float32
	onlyCompound bool // the part is no word of its own, so the description has to take the lemma for a compound
}

func (s *search) proposeCompounds(host []rune, h *guessedHost) {
	units := h.units
	// A key may have dropped the space or the hyphen.
	endsWord := func(at int) bool {
		return at == 0 || at == len(host) || !unicode.IsLetter(host[at]) || !unicode.IsLetter(host[at-1]) ||
			units[at-1].Marks == " " || units[at-1].Marks == "-"
	}
	for to := len(host); to > 0; to-- {
		for from := 0; from < to && endsWord(to); from++ {
			isWord := endsWord(from)
			if to-from < len(host) && (isWord || s.Tables.HasCompounds && to-from >= shortestHead) {
				s.proposeAround(host[from:to], units[:from], units[to-1:], isWord, h)
			}
		}
	}
}

// proposeAround looks a part up. What comes after it starts with its last letter, for the sake of that one's marks.
func (s *search) proposeAround(part []rune, before, after []Unit, isWord bool, h *guessedHost) {
	g := &s.guessing
	s.index.find(s.layout, part, func(lemma, cell int, _ uint64) {
		if len(g.proposals) >= maxProposals {
			return
		}
		g.lemma = appendSpelling(g.lemma[:0], before)
		if isWord && !s.cased {
			g.lemma = append(g.lemma, s.Lemmas[lemma]...)
		} else {
			g.lemma = s.inflector.Lower(g.lemma, []byte(s.Lemmas[lemma]))
		}
		if len(after) > 1 {
			if marks := after[0].Marks; marks == " " || marks == "-" {
				g.lemma = append(g.lemma, marks...)
			}
			g.lemma = appendSpelling(g.lemma, after[1:])
		}
		c := &compoundProposal{string(g.lemma), [1]int{cell}, headBonus * float32(len(part)), !isWord}
		g.proposals = append(g.proposals, proposal{host: h, estimate: h.weight + letterWeight*float32(len(h.units)) + c.bonus, compound: c})
	})
}

func appendSpelling(dst []byte, units []Unit) []byte {
	for _, u := range units {
		dst = append(append(dst, u.Letter...), u.Marks...)
	}
	return dst
}

// tryWholeParadigm looks for the word among all forms of the compound that was just tried. The front of a compound can
// change which cell the head's form is, as where it takes the place of a participle's prefix.
func (s *search) tryWholeParadigm() {
	const trialsCharged = 20
	g, t := &s.guessing, s.trial
	g.trials += trialsCharged
	var found []*inventory.Request
	// A lemma without forms has no readings.
	_ = s.inflector.DeriveCells(t.lemma, s.Inventory.NewRequest(), func(d *Derivation) {
		if _, agrees := s.typing.compare(d.Form); agrees {
			found = append(found, d.Request)
		}
	})
	for _, r := range found {
		t.request = s.requestOf(&Cell{Request: r}, 0)
		s.confirm(t)
	}
}
