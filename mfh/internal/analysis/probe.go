package analysis

import (
	"maps"
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
)

// The limits of what analysis covers.
const (
	maxDepth   = 4       // letters of a host's key that a clitic may replace
	maxChanges = 2000    // that one value of a clitic may make
	maxProbes  = 500_000 // combinations of several clitics tried, in each lane
)

// probe finds what the clitics do to the edges of keys.
func (a *Analyzer) probe() (err error) {
	fronts, backs, isJoint := a.groups()
	if a.Front, err = a.probeGroup(fronts, front); err != nil {
		return err
	}
	if isJoint {
		a.Back, err = a.probeGroup(backs, both)
	} else {
		a.Back, err = a.probeGroup(backs, back)
	}
	return err
}

func (a *Analyzer) probeGroup(group []int, s side) (changes, error) {
	all := changes{Side: s}
	if len(group) == 0 {
		return all, nil
	}
	var probers [lanes]*prober
	for lane := range probers {
		probers[lane] = &prober{Analyzer: a, group: group, word: a.language.NewWord(), found: newFindings(s),
			depths: map[edge]int{}, explored: map[digest]bool{}, counts: map[combination]int{}, faults: map[int]string{}}
	}
	sampler := a.newSampler(group, s)
	// Each round looks closer at the edges where the one before saw clitics reach further in.
	for known, depths := map[edge]int{}, map[edge]int(nil); depths == nil || len(depths) > 0; {
		chosen, err := sampler.choose(depths)
		if err != nil {
			return all, err
		}
		depths = map[edge]int{}
		err = inParallel(lanes, func() func(int) *prober {
			return func(lane int) *prober { return probers[lane].tryAll(chosen[lane]) }
		}, func(p *prober) {
			for edge, depth := range p.depths {
				if depth > max(known[edge], 1) {
					known[edge], depths[edge] = depth, depth
				}
			}
		})
		if err != nil {
			return all, err
		}
	}
	merged := newFindings(s)
	for _, p := range probers {
		merged.merge(p.found)
		for _, i := range slices.Sorted(maps.Keys(p.faults)) {
			if !slices.ContainsFunc(a.Warnings, func(w warning) bool { return w.Clitic == i }) {
				a.warn(i, "analysis may miss words with the optional feature %s: %s", a.language.Features[a.clitics[i].feature].Name, p.faults[i])
			}
		}
	}
	return merged.changes, nil
}

// findings is a set of changes.
type findings struct {
	changes
	places map[digest]int
	known  map[digest]bool // of each change with each of its combinations
}

func newFindings(s side) *findings {
	return &findings{changes{Side: s}, map[digest]int{}, map[digest]bool{}}
}

func (f *findings) add(c *change, d digest, combo combination) (isNew bool) {
	if f.known[d.add(uint64(combo))] {
		return false
	}
	f.known[d.add(uint64(combo))] = true
	place, placed := f.places[d]
	if !placed {
		place = len(f.List)
		f.places[d], f.List = place, append(f.List, change{Front: c.Front.clone(), Back: c.Back.clone()})
	}
	f.List[place].Combinations = append(f.List[place].Combinations, combo)
	return true
}

func (f *findings) merge(other *findings) {
	f.Inward = f.Inward || other.Inward
	for _, c := range other.List {
		d := c.digest()
		for _, combo := range c.Combinations {
			f.add(&c, d, combo)
		}
	}
}

// A prober tries one group of clitics on the hosts of one lane.
type prober struct {
	*Analyzer
	group    []int
	word     *kernel.Word
	found    *findings
	depths   map[edge]int
	explored map[digest]bool
	counts   map[combination]int // of the changes of single clitics
	faults   map[int]string
	probes   int

	host   host
	bare   []spelling // the host's forms
	form   spelling
	hasNew bool
}

func (p *prober) tryAll(samples []sample) *prober {
	for _, s := range samples {
		forms, _ := p.word.Variants(p.lemmas[s.lemma], p.Cells[s.cell].Request)
		p.host, p.hasNew, p.bare = s.host, false, slices.Grow(p.bare[:0], len(forms))[:len(forms)]
		for i, form := range forms {
			p.alphabet.read(&p.bare[i], string(form), false)
		}
		for _, i := range p.group {
			if s.isScout && !p.hasNew && len(forms) > 0 {
				p.try(p.clitics[i].unit, i, true)
			}
		}
		if len(forms) > 0 && (!s.isScout || p.hasNew) {
			p.explore(0, p.group)
		}
	}
	return p
}

// explore adds each of the rest of the clitics to a combination, and reports whether that ever gave a form. It goes
// on from the result only if it has not met one like it: the same clitics, made the same change to the same class of host.
func (p *prober) explore(sofar combination, rest []int) (gaveForms bool) {
	for k, i := range rest {
		c, later := &p.clitics[i], rest[k+1:]
		for value := range c.values {
			if sofar != 0 {
				if p.probes++; p.probes > maxProbes {
					p.faults[i] = "it makes too many combinations with the others"
					return gaveForms
				}
			}
			combo := sofar + c.unit*combination(value+1)
			outcome, ok := p.try(combo, i, sofar == 0)
			state := outcome.add(uint64(combo)).add(p.Cells[p.host.cell].Class)
			gaveForms = gaveForms || ok
			switch {
			case len(later) == 0 || p.explored[state]:
			case ok:
				p.explored[state] = true
				p.explore(combo, later)
			// A clitic that is refused may only be waiting for a later one.
			case slices.ContainsFunc(later, func(j int) bool { return p.clitics[j].foreseen }) && p.explore(combo, later):
				gaveForms = true
			default:
				p.explored[state] = true
			}
		}
	}
	return gaveForms
}

// try records what a combination, whose last clitic is given, does to the host.
func (p *prober) try(combo combination, last int, isSingle bool) (outcome digest, ok bool) {
	if p.request(p.word.Request, &p.Cells[p.host.cell], combo) == 0 {
		return 0, false
	}
	forms, _ := p.word.Variants(p.lemmas[p.host.lemma], p.word.Request)
	for _, form := range forms {
		p.alphabet.read(&p.form, string(form), false)
		bare, core := p.nearest()
		p.noteMarks(bare, core)
		if isSingle {
			p.noteDepth(bare, core, last, form)
		}
		c := core.narrowed(bare.key, p.form.key, p.found.Side).change(bare.key, p.form.key)
		d := c.digest()
		if isSingle && p.counts[combo] > maxChanges/lanes {
			p.faults[last] = "what it adds depends too much on the word, as in " + string(form)
		}
		if p.found.add(&c, d, combo) {
			if p.hasNew = true; isSingle {
				p.counts[combo]++
			}
		}
		outcome = outcome.add(uint64(d))
	}
	return outcome, len(forms) > 0
}

// nearest returns the host's variant that the form most likely came from.
func (p *prober) nearest() (bare *spelling, core match) {
	least := 0
	for i := range p.bare {
		b := &p.bare[i]
		m := findCore(b.key, p.form.key, p.found.Side)
		distance := (len(b.key) - 3*m.size) * kernel.MaxBytes
		for k := range m.size {
			if b.marks[m.inHost+k+1] != p.form.marks[m.inForm+k+1] {
				distance++
			}
		}
		if bare == nil || distance < least {
			bare, core, least = b, m, distance
		}
	}
	return bare, core
}

func (p *prober) noteMarks(bare *spelling, core match) {
	from, to := steadyMarks(core.size, p.found.Side)
	for k := from; k < to; k++ {
		if p.form.marks[core.inForm+k]&^bare.marks[core.inHost+k] != 0 {
			p.found.Inward = true
		}
	}
}

// steadyMarks returns which of a core's marks are out of the reach of the clitics on a side.
func steadyMarks(coreSize int, s side) (from, to int) {
	if to = coreSize + 1; s&back != 0 {
		to--
	}
	if s&front != 0 {
		from = 2
	}
	return min(from, to), to
}

func (p *prober) noteDepth(bare *spelling, core match, i int, form []byte) {
	for at, depth := range [...]int{front: core.inHost, back: len(bare.key) - core.inHost - core.size} {
		if depth == 0 {
			continue
		}
		edge := edgeOf(bare.key, side(at))
		p.depths[edge] = max(p.depths[edge], min(depth, maxDepth))
		if (depth > maxDepth || p.clitics[i].anywhere) && p.faults[i] == "" {
			p.faults[i] = "it changes more than the edges of a word, as in " + string(form)
		}
	}
}
