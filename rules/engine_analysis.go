package rules

import (
	"maps"
	"sync"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/program"
)

// WithCuts returns the engine for [program.Program.WithCuts], whose derivations have hosts.
func (e *Engine) WithCuts(cuts []int) *Engine {
	p, hostRule := e.Program.WithCuts(cuts)
	c := &compiler{rules: maps.Clone(e.planner.rules), clauses: map[*program.Clause]clause{}}
	c.addRule(hostRule)
	other := *e
	other.Program, other.planner, other.pool = p, newPlanner(p, c.rules), new(sync.Pool)
	return &other
}

// ForAnalysis returns the description as analysis takes it.
func (e *Engine) ForAnalysis(tables *analysis.Tables) *analysis.Language {
	return e.language.forAnalysis(tables, func() *machine { return e.NewInterpreter(Options{}).machine })
}

// UnlistedInflector returns an inflector that ignores the lexicon.
func (e *Engine) UnlistedInflector() analysis.Inflector {
	return newInflector(e.NewInterpreter(Options{Unlisted: true}).machine)
}
