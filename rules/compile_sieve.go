package rules

// This file gives each finder its filter. Windows go into a sieve until it is full, in the order of the steps, so
// that rules that run one after another share one pass over the form.

import (
	"slices"

	"github.com/imorphe/morphe/internal/pattern"
)

const windowsInSieve = 63

// noFilter passes every form.
var noFilter = filter{windows: anyForm, cheap: true}

// An unplacedFilter waits for a sieve with room for its windows.
type unplacedFilter struct {
	*filter
	windows []window
}

// finder compiles a pattern for one use. Its filter works after the next call of placeFilters.
func (c *compiler) finder(p *pattern.Pattern) *finder {
	f := &finder{matcher: c.matcher(p)}
	c.addFilter(&f.filter, p.Tree, f.matcher.isCheap())
	return f
}

func (c *compiler) addFilter(f *filter, tree *pattern.Expr, cheap bool) {
	windows, known := c.windows[tree]
	if !known {
		windows = windowsOf(tree)
		c.windows[tree] = windows
	}
	*f = noFilter
	if len(windows) > 0 {
		*f = filter{cheap: cheap}
		c.unplaced = append(c.unplaced, unplacedFilter{f, windows})
	}
}

// placeFilters puts the filters that are waiting into one sieve, if they fit in one.
func (c *compiler) placeFilters() {
	count := 0
	for _, f := range c.unplaced {
		count += len(f.windows)
	}
	c.sieveWithRoom(min(count, windowsInSieve))
	for _, f := range c.unplaced {
		s := c.sieveWithRoom(len(f.windows))
		f.sieve = s
		for _, w := range f.windows {
			bit := slices.Index(s.windows, w)
			if bit < 0 {
				bit, s.windows = len(s.windows), append(s.windows, w)
			}
			f.filter.windows |= 1 << bit
		}
	}
	c.unplaced = c.unplaced[:0]
}

func (c *compiler) sieveWithRoom(windows int) *sieve {
	if n := len(c.sieves); n == 0 || len(c.sieves[n-1].windows)+windows > windowsInSieve {
		c.sieves = append(c.sieves, new(sieve))
	}
	return c.sieves[len(c.sieves)-1]
}

// filterOf returns a test that a form must pass for a rule with these clauses to change it.
func filterOf(clauses []clause) filter {
	var filters []filter
	for i, c := range clauses {
		switch {
		case c.finder != nil:
			filters = append(filters, c.finder.filter)
		case c.Variant || i < len(clauses)-1:
			return noFilter
		default:
			for _, o := range c.ops {
				filters = append(filters, o.finder.filter)
			}
		}
	}
	if len(filters) == 0 {
		return noFilter
	}
	const mostCheap = 4
	all := filter{cheap: len(filters) <= mostCheap}
	for _, f := range filters {
		if f.sieve == nil || all.sieve != nil && all.sieve != f.sieve {
			return noFilter
		}
		all = filter{f.sieve, all.windows | f.windows, all.cheap && f.cheap}
	}
	return all
}
