package analysis

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
)

// A prober tries one group of clitics on the hosts of one lane.
type prober struct {
	*Analyzer
	order         []int     // the group, then the clitics of the back, which are tried with those that work on both edges
	size          int       // of the group
	later         []outlook // for each place in the order, of its group's clitics after it
	word, matcher *rules.Interpreter
	asked         *inventory.Request
	found         *findings
	depths        map[edge]reach
	explored      map[digest]bool
	counts        map[combination]int // of the changes of single clitics
	probes        int

	sample sample
	bare   []spelling // the host's forms
	form   spelling
	states []digest
	hasNew bool
}

// An outlook is what some clitics can see of a form.
type outlook struct {
	patterns patterns
	copied   side // where they copy letters from
}

// An attempt is a combination in the making.
type attempt struct {
	combo    combination
	count    int
	last     int // the place in the order of the clitic added last
	side     side
	crossing bool // it has clitics of both groups
}

func (a *Analyzer) newProber(group, others []int) *prober {
	p := &prober{Analyzer: a, order: slices.Concat(group, others), size: len(group), word: a.engine.NewInterpreter(rules.Options{}), matcher: a.engine.NewInterpreter(rules.Options{}),
		asked: a.program.NewRequest(), found: a.newFindings(), depths: map[edge]reach{}, explored: map[digest]bool{}, counts: map[combination]int{}}
	for place := range p.order {
		later := p.order[place+1:]
		if place < p.size {
			later = group[place+1:]
		}
		o := outlook{patterns: a.patternsOf(later)}
		for _, i := range later {
			if a.clitics[i].copies {
				o.copied |= a.clitics[i].side
			}
		}
		p.later = append(p.later, o)
	}
	return p
}

func (p *prober) with(t attempt, place, value int) attempt {
	c := &p.clitics[p.order[place]]
	return attempt{t.combo + c.unit*combination(value+1), t.count + 1, place, t.side | c.side, place >= p.size}
}

// next returns the places of the clitics that may be added to an attempt.
func (p *prober) next(t attempt) (from, to int) {
	if t.side == both {
		return t.last + 1, len(p.order)
	}
	return t.last + 1, p.size
}

func (p *prober) tryAll(samples []sample) *prober {
	for _, s := range samples {
		forms, _, _ := p.word.Variants(p.lemmas[s.lemma], p.Cells[s.cell].Request)
		if len(forms) == 0 {
			continue
		}
		p.sample, p.hasNew, p.bare = s, false, slices.Grow(p.bare[:0], len(forms))[:len(forms)]
		for i, form := range forms {
			p.alphabet.read(&p.bare[i], string(form), false)
		}
		for place := 0; s.isScout && !p.hasNew && place < p.size; place++ {
			c := &p.clitics[p.order[place]]
			for value := range c.values {
				if s.clitics>>p.order[place]&1 != 0 && (value == 0 || c.copies || value == len(c.values)-1 && p.Cells[s.cell].Reworked) {
					p.try(p.with(attempt{}, place, value))
				}
			}
		}
		if !s.isScout || p.hasNew {
			p.explore(attempt{last: -1})
		}
	}
	return p
}

// explore adds each later clitic to an attempt, and reports whether that ever gave a form.
func (p *prober) explore(sofar attempt) (gaveForms bool) {
	for place, end := p.next(sofar); place < end; place++ {
		c := &p.clitics[p.order[place]]
		if sofar.count == 0 && !p.sample.isScout && p.sample.clitics>>p.order[place]&1 == 0 {
			continue
		}
		for value := range c.values {
			if sofar.count > 0 {
				if p.probes++; p.probes > maxProbes {
					p.found.fault(p.order[place], "it makes too many combinations with the others")
					return gaveForms
				}
			}
			gaveForms = p.exploreFrom(p.with(sofar, place, value)) || gaveForms
		}
	}
	return gaveForms
}

// exploreFrom tries an attempt, and goes on from it unless it has met one like it: the same clitics, which made the
// same changes to a host of the same class.
func (p *prober) exploreFrom(t attempt) (gaveForms bool) {
	p.states = p.states[:0]
	gaveForms = p.try(t)
	from, to := p.next(t)
	if from >= to {
		return gaveForms
	}
	refusal := digest(t.combo).add(p.Cells[p.sample.cell].Class)
	if !gaveForms {
		// A clitic that is refused may only be waiting for a later one.
		waits := slices.ContainsFunc(p.order[from:to], func(i int) bool { return p.clitics[i].foreseen })
		if waits && !p.explored[refusal] {
			gaveForms = p.explore(t)
			p.explored[refusal] = !gaveForms
		}
		return gaveForms
	}
	isNew := false
	for _, state := range p.states {
		if state = state.add(uint64(refusal)); !p.explored[state] {
			p.explored[state], isNew = true, true
		}
	}
	if isNew {
		p.explore(t)
	}
	return true
}

// try records what an attempt does to the host, and reports whether it gives a form.
func (p *prober) try(t attempt) bool {
	if p.request(p.asked, &p.Cells[p.sample.cell], t.combo) == 0 {
		return false
	}
	forms, _, _ := p.word.Variants(p.lemmas[p.sample.lemma], p.asked)
	for _, form := range forms {
		p.alphabet.read(&p.form, string(form), false)
		bare, core := p.nearest(t.side)
		s := t.side
		if s == both && !t.crossing && p.keepsEnd(bare, core) {
			s = front
		}
		p.noteMarks(t, bare, core, s)
		c := core.narrowed(bare.key, p.form.key, s).change(bare.key, p.form.key, s)
		p.noteHost(&c, bare)
		d := c.digest()
		isNew := p.found.add(&c, d, t.combo)
		if p.hasNew = p.hasNew || isNew; t.count == 1 {
			p.noteReach(t, bare, core, isNew, form)
		}
		if s == both && !t.crossing {
			d = d.add(uint64(p.form.window(back, 1)))
		}
		if slices.Equal(bare.key, p.form.key) && p.Cells[p.sample.cell].Reworked {
			d = d.add(uint64(p.form.window(back, maxDepth-1))) // the next clitic meets the host's own ending
		}
		later := &p.later[t.last]
		for at := front; at <= back; at++ {
			if later.copied&at != 0 {
				d = d.add(uint64(p.form.window(at, 2)))
			}
		}
		p.states = append(p.states, d.add(uint64(later.patterns.matching(p.matcher, string(form)))))
	}
	if len(forms) > 0 {
		p.found.taken[p.Cells[p.sample.cell].Class] |= p.valuesOf(t.combo)
	}
	return len(forms) > 0
}
