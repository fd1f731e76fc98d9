package analysis

// This file lists the hosts of a lemma: one for each form of each cell. Where steps before the outer rules read a
// clitic, a cell has further hosts, one for each combination of the values that those steps can tell apart.

import (
	"math"
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// A HostLister lists hosts on one goroutine.
type HostLister struct {
	*Language
	inflector Inflector
	table     *CellTable
	usual     []inventory.Code // of each clitic

	known   map[*inventory.Request][]*knownCell
	waiting []*knownCell
	request *inventory.Request
}

// A knownCell is a cell that the lister has met.
type knownCell struct {
	*Cell
	number     int
	samples    []*sample // the other combinations that give it hosts
	hasTooMany bool      // so that samples is cut short
	found      bool      // samples is filled in
}

// A sample is a combination of clitics that stands for all that give the same hosts.
type sample struct {
	values []inventory.Code
	known  []*knownCell
}

// maxCombinations bounds the combinations of clitics that are looked at for one cell.
const maxCombinations = 100_000

// NewHostLister returns a lister that numbers its cells in the table.
func (l *Language) NewHostLister(in Inflector, table *CellTable) *HostLister {
	return &HostLister{
		Language: l, inflector: in, table: table, usual: l.Tables.UsualValues(),
		known: map[*inventory.Request][]*knownCell{}, request: l.Inventory.NewRequest(),
	}
}

// UsualValues returns the value that each clitic has in a request that does not name it.
func (t *Tables) UsualValues() []inventory.Code {
	values := make([]inventory.Code, len(t.Clitics))
	for i, c := range t.Clitics {
		values[i] = c.Usual
	}
	return values
}

// Hosts calls visit with each derivation of a paradigm that has a host, and the number of its cell.
func (h *HostLister) Hosts(lemma string, r *inventory.Request, visit func(cell int, d *Derivation)) error {
	err := h.bareHosts(lemma, r, visit)
	for _, c := range h.waiting {
		for _, s := range c.samples {
			h.WithClitics(h.request, c.Cell, s.values)
			h.inflector.Derive(lemma, h.request, func(d *Derivation) {
				if d.Host != nil {
					visit(h.cellOf(&s.known, c.Request, s.values, d).number, d)
				}
			})
		}
	}
	return err
}

// FurtherHosts returns about how many hosts clitics add to those of a lemma's cells.
func (h *HostLister) FurtherHosts(lemma string) (count int) {
	_ = h.bareHosts(lemma, h.Inventory.NewRequest(), func(int, *Derivation) {}) // a lemma without forms has none
	for _, c := range h.waiting {
		if c.hasTooMany {
			return math.MaxInt32
		}
		count += len(c.samples)
	}
	return count
}

// bareHosts visits the hosts without clitics, and notes the cells that have others.
func (h *HostLister) bareHosts(lemma string, r *inventory.Request, visit func(int, *Derivation)) error {
	const mostKnown = 100_000
	if len(h.known) > mostKnown {
		clear(h.known)
	}
	h.waiting = h.waiting[:0]
	return h.inflector.DeriveCells(lemma, r, func(d *Derivation) {
		known := h.known[d.Request]
		count := len(known)
		c := h.cellOf(&known, d.Request, h.usual, d)
		if len(known) > count {
			h.known[d.Request] = known
		}
		if !c.found {
			c.samples, c.hasTooMany = h.samplesOf(c.Cell)
			c.found = true
		}
		if len(c.samples) > 0 && (len(h.waiting) == 0 || h.waiting[len(h.waiting)-1] != c) {
			h.waiting = append(h.waiting, c)
		}
		if d.Host != nil {
			visit(c.number, d)
		}
	})
}

// cellOf finds the cell of a derivation among those known for its request, or adds it.
func (h *HostLister) cellOf(known *[]*knownCell, r *inventory.Request, values []inventory.Code, d *Derivation) *knownCell {
	t := h.Tables
	leaf, firstLeaf := t.LeafOf[d.Node], t.LeafOf[d.FirstNode]
	for _, c := range *known {
		differs := func(feature int) bool { return c.Codes[feature] != d.Codes[feature] }
		if c.Leaf == leaf && c.FirstLeaf == firstLeaf && !slices.ContainsFunc(t.Watched, differs) {
			return c
		}
	}
	codes := make([]inventory.Code, len(d.Codes))
	for _, feature := range t.Watched {
		codes[feature] = d.Codes[feature]
	}
	c := new(knownCell)
	c.number, c.Cell = h.table.number(&Cell{Request: r, Codes: codes, Sample: values, Leaf: leaf, FirstLeaf: firstLeaf})
	*known = append(*known, c)
	return c
}

// samplesOf lists the combinations of clitics that give a cell other hosts than its bare one.
func (h *HostLister) samplesOf(c *Cell) (samples []*sample, tooMany bool) {
	t := h.Tables
	values, codes, effort := slices.Clone(h.usual), slices.Clone(c.Codes), 0
	var choose func(clitic int)
	choose = func(clitic int) {
		if clitic == len(values) {
			effort++
			if effort > 1 && !t.isRefused(c, codes, true) {
				samples = append(samples, &sample{values: slices.Clone(values)})
			}
			return
		}
		choose(clitic + 1)
		k, tried := &t.Clitics[clitic], []inventory.Code{h.usual[clitic]}
		if !t.Leaves[c.Leaf].Takes[clitic] && !t.Leaves[c.FirstLeaf].Takes[clitic] || t.owns(c, clitic) {
			return
		}
		for _, v := range k.Values {
			isLike := func(code inventory.Code) bool { return t.shareHosts(c, clitic, code, v.Code) }
			if effort <= maxCombinations && !slices.ContainsFunc(tried, isLike) {
				tried, values[clitic], codes[k.Feature] = append(tried, v.Code), v.Code, v.Code
				choose(clitic + 1)
			}
		}
		values[clitic], codes[k.Feature] = k.Usual, k.Usual
	}
	choose(0)
	return samples, effort > maxCombinations
}
