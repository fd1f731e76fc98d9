package program

import (
	"slices"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/pattern"
)

// A Sieve is a kernel sieve with the windows that it was built from.
type Sieve struct {
	*kernel.Sieve
	Index   int
	Windows []kernel.Window
}

// A Filter is a quick test that a form must pass for a pattern to match it. The zero Filter passes every form.
type Filter struct {
	Sieve *Sieve
	Mask  uint64
	Cheap bool // the pattern costs less to try than the form does to sift
}

// Passes reports whether the word's form has one of the filter's windows.
func (f Filter) Passes(w *kernel.Word) bool {
	switch {
	case f.Mask == 0:
		return true
	case f.Cheap:
		return w.Recall(f.Sieve.Sieve)&f.Mask != 0
	}
	return w.Sift(f.Sieve.Sieve)&f.Mask != 0
}

// Filter returns a test that a form must pass for the rule to change it.
func (r *Rule) Filter() Filter {
	var filters []Filter
	for i, clause := range r.Clauses {
		onlyRewrites := clause.Pattern.IsEmpty() && !clause.Variant && len(clause.Edits) == 0
		if !onlyRewrites || i < len(r.Clauses)-1 {
			filters = append(filters, clause.Filter)
			continue
		}
		for _, op := range clause.Ops {
			filters = append(filters, op.Filter)
		}
	}
	const mostCheap = 4
	all := Filter{Cheap: len(filters) <= mostCheap}
	for _, f := range filters {
		if f.Mask == 0 || all.Mask != 0 && all.Sieve != f.Sieve {
			return Filter{}
		}
		all = Filter{f.Sieve, all.Mask | f.Mask, all.Cheap && f.Cheap}
	}
	return all
}

// BuildSieves gives every pattern its filter. Rules that run one after another share a sieve where they fit,
// so that one pass over the form serves them all.
func (p *Program) BuildSieves() {
	type demand struct {
		filter  *Filter
		windows []kernel.Window
	}
	seen := map[*Filter]bool{}
	p.EachRule(func(rule *Rule) {
		var demands []demand
		bits := 0
		ask := func(filter *Filter, windows func() []kernel.Window) {
			if !seen[filter] {
				seen[filter] = true
				demands = append(demands, demand{filter, windows()})
				bits += len(demands[len(demands)-1].windows)
			}
		}
		for _, clause := range rule.Clauses {
			clause.Filter.Cheap = clause.Pattern.IsCheap()
			ask(&clause.Filter, clause.Pattern.Windows)
			for _, op := range clause.Ops {
				ask(&op.Filter, op.windows)
			}
		}
		p.sieveWithRoom(min(bits, kernel.SieveWindows))
		for _, d := range demands {
			if len(d.windows) > 0 {
				p.sieveWithRoom(len(d.windows)).add(d.windows, d.filter)
			}
		}
	})
	for _, sieve := range p.Sieves {
		sieve.Sieve = kernel.NewSieve(sieve.Windows...)
	}
}

func (op *Op) windows() []kernel.Window {
	switch op.Action {
	case Substitute:
		return op.Pattern.Windows()
	case MapForm:
		var texts []string
		for _, pair := range op.Mapping.Pairs {
			texts = append(texts, pair.From)
		}
		return pattern.TextWindows(texts)
	}
	return nil
}

func (p *Program) sieveWithRoom(bits int) *Sieve {
	if n := len(p.Sieves); bits > 0 && (n == 0 || len(p.Sieves[n-1].Windows)+bits > kernel.SieveWindows) {
		p.Sieves = append(p.Sieves, &Sieve{Index: n})
	}
	if len(p.Sieves) == 0 {
		return nil
	}
	return p.Sieves[len(p.Sieves)-1]
}

func (s *Sieve) add(windows []kernel.Window, filter *Filter) {
	filter.Sieve = s
	for _, window := range windows {
		bit := slices.Index(s.Windows, window)
		if bit < 0 {
			bit, s.Windows = len(s.Windows), append(s.Windows, window)
		}
		filter.Mask |= 1 << bit
	}
}
