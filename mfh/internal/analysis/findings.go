package analysis

import (
	"maps"
	"slices"
)

// The limits of what analysis covers.
const (
	maxDepth   = 4         // letters of a host's key that a clitic may replace
	maxChanges = 1000      // that one value of a clitic may make, in each lane
	maxProbes  = 4_000_000 // combinations of several clitics tried, in each lane
)

// probe finds what the clitics do to the edges of keys.
func (a *Analyzer) probe() error {
	fronts, backs := a.groups()
	all := a.newFindings()
	if err := a.probeGroup(fronts, backs, all); err != nil {
		return err
	}
	if err := a.probeGroup(backs, nil, all); err != nil {
		return err
	}
	a.Changes = a.settle(all)
	for i := range a.Cells {
		if c := &a.Cells[i]; !c.Reworked {
			c.Refused = ^all.taken[c.Class]
		}
	}
	for _, i := range slices.Sorted(maps.Keys(all.faults)) {
		a.warn(i, "analysis may miss words with the optional feature %s: %s", a.program.Features[a.clitics[i].feature].Name, all.faults[i])
	}
	return nil
}

// settle returns the changes. A clitic that often alters marks inside its host, as by moving an accent, is taken to
// do so anywhere. One that seldom does gets a change for each such case instead, so that marks can rule hosts out.
func (a *Analyzer) settle(all *findings) []change {
	const seldom = 30
	var inward uint64
	for i, t := range all.tallies {
		if t.inward*seldom > t.forms {
			inward |= 1 << i
		}
	}
	isInward := func(combo combination) bool { return a.members(combo)&inward != 0 }
	for i := range all.tight.changes {
		c := &all.tight.changes[i]
		c.Combinations = slices.DeleteFunc(c.Combinations, isInward)
	}
	all.changeSet.merge(&all.tight)
	for i := range all.changes {
		all.changes[i].Inward = slices.ContainsFunc(all.changes[i].Combinations, isInward)
	}
	return all.changes
}

func (a *Analyzer) probeGroup(group, others []int, all *findings) error {
	if len(group) == 0 {
		return nil
	}
	var probers [lanes]*prober
	for lane := range probers {
		probers[lane] = a.newProber(group, others)
	}
	sampler := a.newSampler(group)
	// Each round looks closer at the edges where the one before saw clitics reach further in.
	for known, depths := map[edge]reach{}, map[edge]reach(nil); depths == nil || len(depths) > 0; {
		chosen, err := sampler.choose(depths)
		if err != nil {
			return err
		}
		depths = map[edge]reach{}
		err = inParallel(lanes, func() func(int) *prober {
			return func(lane int) *prober { return probers[lane].tryAll(chosen[lane]) }
		}, func(p *prober) {
			for edge, depth := range p.depths {
				if further := known[edge].with(depth); further != known[edge] {
					known[edge], depths[edge] = further, further
				}
			}
		})
		if err != nil {
			return err
		}
	}
	for _, p := range probers {
		all.merge(p.found)
	}
	return nil
}

// findings is what probing has shown.
type findings struct {
	changeSet
	tight   changeSet         // changes that take in the marks which the plain ones leave out
	tallies []tally           // by clitic
	faults  map[int]string    // by clitic
	taken   map[uint64]uint64 // by class, the values that gave a form
}

// A tally counts the forms that a clitic has made on its own, and those whose marks it altered far from the edge.
type tally struct{ forms, inward int }

func (a *Analyzer) newFindings() *findings {
	return &findings{tallies: make([]tally, len(a.clitics)), faults: map[int]string{}, taken: map[uint64]uint64{}}
}

// fault keeps the first reason why a clitic is not covered.
func (f *findings) fault(clitic int, reason string) {
	if f.faults[clitic] == "" {
		f.faults[clitic] = reason
	}
}

func (f *findings) merge(other *findings) {
	f.changeSet.merge(&other.changeSet)
	f.tight.merge(&other.tight)
	for class, values := range other.taken {
		f.taken[class] |= values
	}
	for clitic, t := range other.tallies {
		f.tallies[clitic] = tally{f.tallies[clitic].forms + t.forms, f.tallies[clitic].inward + t.inward}
	}
	for clitic, reason := range other.faults {
		f.fault(clitic, reason)
	}
}

type changeSet struct {
	changes []change
	places  map[digest]int
	known   map[digest]bool // of each change with each of its combinations
}

func (s *changeSet) add(c *change, d digest, combo combination) (isNew bool) {
	if s.known == nil {
		s.places, s.known = map[digest]int{}, map[digest]bool{}
	}
	place, placed := s.places[d]
	if !placed {
		place = len(s.changes)
		s.places[d], s.changes = place, append(s.changes, change{Side: c.Side, Front: c.Front.clone(), Back: c.Back.clone()})
	}
	kept := &s.changes[place]
	kept.First, kept.Last = kept.First|c.First, kept.Last|c.Last
	for i, classes := range c.Classes {
		kept.Classes[i] |= classes
	}
	if isNew = !s.known[d.add(uint64(combo))]; isNew {
		s.known[d.add(uint64(combo))], kept.Combinations = true, append(kept.Combinations, combo)
	}
	return isNew
}

func (s *changeSet) merge(other *changeSet) {
	for _, c := range other.changes {
		d := c.digest()
		for _, combo := range c.Combinations {
			s.add(&c, d, combo)
		}
	}
}
