package analysis

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// A Reading is a lemma and a request that generate a form. The request is shared, and must not be changed.
type Reading struct {
	Lemma, Form string
	Request     *inventory.Request
	Label       string

	candidate
	rank int // the number of clitics, and much more if the word is not the full spelling
}

// A candidate is a host with clitics.
type candidate struct {
	host
	combo combination
}

func (c candidate) compare(o candidate) int {
	if c.lemma != o.lemma {
		return cmp.Compare(c.lemma, o.lemma)
	}
	return cmp.Or(cmp.Compare(c.cell, o.cell), cmp.Compare(c.combo, o.combo))
}

// A search is the working space of one word at a time.
type search struct {
	*Analyzer
	word          *rules.Interpreter
	asked         *inventory.Request
	typed         []byte
	exact         bool
	spelling      spelling
	written       []byte
	fronts, backs []*change
	candidates    []candidate
	readings      []Reading
	labelled      map[candidate]cell // by cell and combination
}

// Analyze calls visit with each reading of a word: first those that spell it as it is, and those with fewer clitics.
// If exact is set, there are no others. A reading is valid during the call.
func (a *Analyzer) Analyze(word string, exact bool, visit func(*Reading)) {
	if word == "" || len(word) > program.MaxBytes || !utf8.ValidString(word) {
		return
	}
	s, ok := a.searches.Get().(*search)
	if !ok {
		s = &search{Analyzer: a, word: a.engine.NewInterpreter(rules.Options{}), asked: a.program.NewRequest(), labelled: map[candidate]cell{}}
	}
	s.typed, s.exact, s.candidates, s.readings = append(s.typed[:0], word...), exact, s.candidates[:0], s.readings[:0]
	a.alphabet.read(&s.spelling, word, true)
	s.fronts = a.front.appendFitting(s.fronts[:0], s.spelling.key, front)
	s.backs = a.back.appendFitting(s.backs[:0], s.spelling.key, back)
	for _, f := range s.fronts {
		for _, b := range s.backs {
			s.undo(f, b)
		}
	}
	s.confirm()
	if len(s.readings) > 1 {
		slices.SortStableFunc(s.readings, func(a, b Reading) int { return cmp.Or(a.rank-b.rank, a.compare(b.candidate)) })
	}
	for i := range s.readings {
		visit(&s.readings[i])
	}
	a.searches.Put(s)
}

// undo looks up the host that is left when two changes are taken off the word.
func (s *search) undo(f, b *change) {
	key, marks, sides, start, end := s.spelling.key, s.spelling.marks, f.Side|b.Side, &f.Front, &b.Back
	switch {
	case f.Side&b.Side != 0, marks[min(1, len(key))]&^(f.First&b.First) != 0, marks[len(key)]&^(f.Last&b.Last) != 0:
		return
	case f.Side == both:
		end = &f.Back
	case b.Side == both:
		start = &b.Front
	}
	size := len(key) - len(start.Added) - len(end.Added)
	if size < 0 || !slices.Equal(key[:len(start.Added)], start.Added) || !slices.Equal(key[len(key)-len(end.Added):], end.Added) {
		return
	}
	forms := s.index.find(uint32(digest(0).addAll(start.Removed).addAll(key[len(start.Added):][:size]).addAll(end.Removed)))
	var demanded uint64
	if forms != "" && !f.Inward && !b.Inward {
		from, to := steadyMarks(size, sides)
		demanded = pack(marks[len(start.Added):][from:to], len(start.Removed)+from)
	}
	for forms != "" {
		switch offered, text, hosts := forms.form(); {
		case demanded&^offered != 0:
		case sides == 0:
			s.addBare(text, hosts)
		default:
			s.addCandidates(hosts, f, b)
		}
	}
}

// agrees compares a form with the word, and ranks it.
func (s *search) agrees(form []byte) (rank int, ok bool) {
	const lenient = 1 << 8
	if string(form) == string(s.typed) {
		return 0, true
	}
	return lenient, !s.exact && len(s.alphabet) > 0 && s.word.Agrees(form, s.typed)
}

func (s *search) addBare(text string, hosts cursor) {
	s.written = append(s.written[:0], text...)
	for rank, ok := s.agrees(s.written); ok && hosts != ""; {
		h := hosts.host()
		c := &s.Cells[h.cell]
		s.readings = append(s.readings, Reading{s.lemmas[h.lemma], text, c.Request, c.Label, candidate{host: h}, rank})
	}
}

func (s *search) addCandidates(hosts cursor, f, b *change) {
	for hosts != "" {
		h := hosts.host()
		c := &s.Cells[h.cell]
		if !f.suits(c) || !b.suits(c) {
			continue
		}
		for i, first := range f.Combinations {
			for k, second := range b.Combinations {
				if (f.values[i]|b.values[k])&c.Refused == 0 {
					s.candidates = append(s.candidates, candidate{h, first + second})
				}
			}
		}
	}
}

// confirm keeps the candidates that generate the word.
func (s *search) confirm() {
	slices.SortFunc(s.candidates, candidate.compare)
	for _, c := range slices.Compact(s.candidates) {
		count := s.request(s.asked, &s.Cells[c.cell], c.combo)
		if count == 0 {
			continue
		}
		forms, _, _ := s.word.Variants(s.lemmas[c.lemma], s.asked)
		for _, form := range forms {
			if rank, ok := s.agrees(form); ok {
				s.addConfirmed(c, string(form), rank+count)
			}
		}
	}
}

func (s *search) addConfirmed(c candidate, form string, rank int) {
	const mostLabels = 1 << 14
	key := candidate{host{cell: c.cell}, c.combo}
	labelled, known := s.labelled[key]
	if !known {
		if len(s.labelled) == mostLabels {
			clear(s.labelled)
		}
		labelled = cell{Request: s.asked.Clone(), Label: s.program.Format(s.asked)}
		s.labelled[key] = labelled
	}
	// Where the hierarchy tests an optional feature, a cell and a clitic can come to another cell.
	if !slices.ContainsFunc(s.readings, func(r Reading) bool { return r.lemma == c.lemma && r.Label == labelled.Label && r.Form == form }) {
		s.readings = append(s.readings, Reading{s.lemmas[c.lemma], form, labelled.Request, labelled.Label, c, rank})
	}
}
