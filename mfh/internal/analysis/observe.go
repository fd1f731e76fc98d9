package analysis

import "github.com/imorphe/morphe/internal/program"

// nearest returns the host's variant that the form most likely came from.
func (p *prober) nearest(s side) (bare *spelling, core match) {
	least := 0
	for i := range p.bare {
		b := &p.bare[i]
		m := findCore(b.key, p.form.key, s)
		distance := (len(b.key) - 3*m.size) * program.MaxBytes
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

// keepsEnd reports whether the form ends as its host does.
func (p *prober) keepsEnd(bare *spelling, core match) bool {
	return core.inHost+core.size == len(bare.key) && core.inForm+core.size == len(p.form.key) &&
		bare.marks[len(bare.key)] == p.form.marks[len(p.form.key)]
}

// noteHost keeps the host's class, and the marks of the form's first and last letters, where they are the clitics' own.
func (p *prober) noteHost(c *change, bare *spelling) {
	c.Classes.add(p.Cells[p.sample.cell].Class)
	if p.Cells[p.sample.cell].Reworked || len(bare.key) == 0 {
		return
	}
	isOwn := func(e edit, at side, formMarks, hostMarks uint16) bool {
		return len(e.Added) > 0 && (len(e.Added) > len(e.Removed) || edgeOf(p.form.key, at) != edgeOf(bare.key, at) || formMarks != hostMarks)
	}
	if marks := p.form.marks[min(1, len(p.form.key))]; isOwn(c.Front, front, marks, bare.marks[1]) {
		c.First = marks
	}
	if marks := p.form.marks[len(p.form.key)]; isOwn(c.Back, back, marks, bare.marks[len(bare.key)]) {
		c.Last = marks
	}
}

// noteMarks records a change that reaches to the innermost altered mark, if the plain one does not.
func (p *prober) noteMarks(t attempt, bare *spelling, core match, s side) {
	tight := core.tightened(bare, &p.form, s)
	if tight != core {
		c := tight.change(bare.key, p.form.key, s)
		p.noteHost(&c, bare)
		p.hasNew = p.found.tight.add(&c, c.digest(), t.combo) || p.hasNew
		p.states = append(p.states, c.digest())
	}
	if tally := &p.found.tallies[p.order[t.last]]; t.count == 1 && !p.sample.isScout {
		if tally.forms++; tight != core {
			tally.inward++
		}
	}
}

// noteReach records how far into its host a single clitic has reached, and whether that is past the limits.
func (p *prober) noteReach(t attempt, bare *spelling, core match, isNew bool, form []byte) {
	i := p.order[t.last]
	for at, depth := range [...]int{front: core.inHost, back: len(bare.key) - core.inHost - core.size} {
		if depth == 0 {
			continue
		}
		edge := edgeOf(bare.key, side(at))
		if depth > 1 {
			p.depths[edge] = p.depths[edge].with(reach{min(depth, maxDepth), 1 << i})
		}
		if depth > maxDepth || p.clitics[i].anywhere {
			p.found.fault(i, "it changes more than the edges of a word, as in "+string(form))
		}
	}
	if isNew {
		if p.counts[t.combo]++; p.counts[t.combo] > maxChanges {
			p.found.fault(i, "what it adds depends too much on the word, as in "+string(form))
		}
	}
}
