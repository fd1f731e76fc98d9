package rules

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// A rule is a program's rule, ready to run. A plan may hold it with only some of its clauses.
type rule struct {
	needs   int    // the feature without which it does nothing; the base feature, which is always there, if there is none
	filter  filter // that a form must pass for the rule to change it
	varies  bool   // it has variant clauses
	guards  selector
	clauses []clause
	source  *program.Rule
}

type clause struct {
	*program.Clause
	when       []inventory.Test // what is left to test
	finder     *finder          // nil if the clause needs no match
	edits, ops []op
	nests      bool // it has an inflect or a derive
}

type op struct {
	*program.Op
	finder  finder // of sub; for a map of the whole form, only the filter
	mapping *mapping
	request *nestedRequest
	chooser *chooser
}

// A compiler turns a program into the tables that the runtime reads.
type compiler struct {
	language  *language
	forSource bool // the tables are to be printed, so they may hold no function

	rules    map[*program.Rule]*rule
	clauses  map[*program.Clause]clause
	matchers map[*pattern.Pattern]*matcher
	sets     map[string]*charSet
	guards   map[byteSet]*byteSet
	tries    map[string]*trie
	windows  map[*pattern.Expr][]window
	unplaced []unplacedFilter
	sieves   []*sieve

	alternatives map[*chooser][]*program.Alternative // by their numbers
}

func compile(p *program.Program, forSource bool) *compiler {
	l := &language{Inventory: p.Inventory, lexicon: emptyLexicon}
	c := &compiler{
		language: l, forSource: forSource,
		rules: map[*program.Rule]*rule{}, clauses: map[*program.Clause]clause{}, matchers: map[*pattern.Pattern]*matcher{},
		sets: map[string]*charSet{}, guards: map[byteSet]*byteSet{}, tries: map[string]*trie{}, windows: map[*pattern.Expr][]window{},
		alternatives: map[*chooser][]*program.Alternative{},
	}
	l.nodes = make([]node, len(p.Nodes))
	for i, n := range p.Nodes {
		l.nodes[i] = node{n.Name, make([]way, len(n.Ways))}
		for k, w := range n.Ways {
			l.nodes[i].ways[k] = way{w.To.Index, testsOf(w.Tests)}
		}
	}
	c.addSpelling(p)
	c.addLookup(p)
	c.addGuesses(p)
	p.EachRule(c.addRule)
	for _, s := range c.sieves {
		*s = *newSieve(s.windows)
	}
	l.prepare()
	return c
}

func pairsOf(written []program.Pair) []pair {
	pairs := make([]pair, len(written))
	for i, p := range written {
		pairs[i] = pair{p.From, p.To}
	}
	return pairs
}

func testsOf(written []program.Test) []inventory.Test {
	tests := make([]inventory.Test, len(written))
	for i, t := range written {
		tests[i] = t.Test
	}
	return tests
}

// unfiltered compiles a pattern, if there is one, that has a text to itself, which it would not pay to sift.
func (c *compiler) unfiltered(p *pattern.Pattern) *finder {
	if p == nil {
		return nil
	}
	return &finder{matcher: c.matcher(p), filter: noFilter}
}

func (c *compiler) trie(words []string) *trie {
	key := strings.Join(words, "\xFF")
	if c.tries[key] == nil {
		c.tries[key] = newTrie(slices.Sorted(slices.Values(words)))
	}
	return c.tries[key]
}

func (c *compiler) addRule(written *program.Rule) {
	r := &rule{needs: max(written.Needs, 0), varies: written.HasVariants, source: written}
	for _, wanted := range written.Clauses {
		if _, known := c.clauses[wanted]; !known {
			c.clauses[wanted] = c.clause(wanted)
		}
		r.clauses = append(r.clauses, c.clauses[wanted])
	}
	c.placeFilters()
	r.filter = filterOf(r.clauses)
	c.rules[written] = r
}

func (c *compiler) clause(written *program.Clause) clause {
	compiled := clause{Clause: written, when: testsOf(written.When), edits: c.ops(written.Edits), ops: c.ops(written.Ops)}
	if written.NeedsMatch() {
		compiled.finder = c.finder(written.Pattern)
	}
	compileNested(&compiled)
	return compiled
}

func (c *compiler) ops(written []*program.Op) []op {
	ops := make([]op, len(written))
	for i, source := range written {
		o := &ops[i]
		o.Op, o.finder.filter = source, noFilter
		if source.Written.Operator == syntax.Map {
			o.mapping = newMapping(pairsOf(source.Pairs))
		}
		switch source.Action {
		case program.Substitute:
			o.finder.matcher = c.matcher(source.Pattern)
			c.addFilter(&o.finder.filter, source.Pattern.Tree, o.finder.matcher.isCheap())
		case program.Choose:
			o.chooser = c.chooser(source.Search)
		case program.MapForm:
			anyOf := &pattern.Expr{Op: pattern.Choice}
			for _, p := range source.Pairs {
				anyOf.Parts = append(anyOf.Parts, &pattern.Expr{Op: pattern.Literal, Text: p.From})
			}
			c.addFilter(&o.finder.filter, anyOf, false)
		}
	}
	return ops
}
