// Package prepare makes an analyzer for an engine: it inverts the rules, indexes the lexicon and, once a word has to be
// guessed, learns the templates. What takes long is kept in a cache, if there is one.
package prepare

import (
	"fmt"
	"sync"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/analysis/exemplar"
	"github.com/imorphe/morphe/internal/analysis/inversion"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/rules"
)

// MaxHosts bounds the hosts that clitics add to the index. Past it, their changes are only sampled.
const MaxHosts = 30_000_000

// Options say how an analyzer is made.
type Options struct {
	CacheDir string                // where results are kept; none is, if it is empty
	Progress func(done, total int) // told how the building of an index goes
	Guesses  bool                  // learn the templates now, not when they are first needed
	MaxHosts int                   // in place of the constant, if it is not 0
}

// A Plan is how a description is analysed. It is plain data, for the cache and the emitter.
type Plan struct {
	Tables   *analysis.Tables
	Cuts     []int // for each state, the index of its first outer rule
	Warnings []Warning
}

// A Warning says what analysis leaves out. It names its file by number, so that it can be cached.
type Warning struct {
	File, Line, Column int
	Message            string
}

// An Analyzer comes with the plan that it follows.
type Analyzer struct {
	*analysis.Analyzer
	Plan
	Templates func() *analysis.Templates

	engine *rules.Engine
}

// New returns an analyzer with its index, from the cache if a sound one is there.
func New(e *rules.Engine, o Options) (*Analyzer, error) {
	a := &Analyzer{engine: e}
	store := store{e, o.CacheDir}
	index, isCached := store.loadIndex(&a.Plan)
	if !isCached {
		a.Plan = NewPlan(e, o.MaxHosts)
	}
	cut := e.WithCuts(a.Cuts)
	language := cut.ForAnalysis(a.Tables)
	a.Templates = sync.OnceValue(func() *analysis.Templates {
		return store.templates(func() *analysis.Templates { return Templates(cut, language) })
	})
	var learning sync.WaitGroup
	defer learning.Wait()
	if o.Guesses {
		learning.Go(func() { a.Templates() })
	}
	if !isCached {
		var err error
		index, err = a.buildIndex(language, o)
		if err != nil {
			return nil, err
		}
		if err := store.saveIndex(&a.Plan, index); err != nil {
			a.warnf(e, diag.Pos{}, "the index cannot be cached, so it is built on every run: %v", err)
		}
	}
	if len(language.Lemmas) == 0 && !o.Guesses {
		a.warnf(e, diag.Pos{}, "there is no lexicon, so no word has a reading unless its lemma is guessed")
	}
	if o.Guesses {
		if pos, searches := e.Program.FirstSearch(); searches {
			a.warnf(e, pos, "no lemma is guessed, since choose and revise cannot be run backwards; only listed lemmas have readings")
		}
	}
	a.Analyzer = language.NewAnalyzer(index, a.Templates)
	return a, nil
}

func (a *Analyzer) buildIndex(language *analysis.Language, o Options) (*analysis.Index, error) {
	if o.Progress == nil {
		o.Progress = func(int, int) {}
	}
	index, err := language.BuildIndex(o.Progress)
	if err == nil && len(index.Failed) > 0 {
		first := language.Lemmas[index.Failed[0]]
		reason := language.NewInflector().DeriveCells(first, language.Inventory.NewRequest(), func(*analysis.Derivation) {})
		a.warnf(a.engine, diag.Pos{}, "analysis lacks forms of %d of the lexicon's lemmas; the first is %v", len(index.Failed), reason)
	}
	return index, err
}

// NewPlan inverts a program's rules in the way that suits the size of its lexicon.
func NewPlan(e *rules.Engine, maxHosts int) Plan {
	// Up to so many further hosts cost less than coarser keys would.
	const fewHosts = 200_000
	if maxHosts == 0 {
		maxHosts = MaxHosts
	}
	o := inversion.Options{Outer: e.Outer, IsListed: func(feature int) bool { return isListed(e, feature) }}
	inverted := inversion.Invert(e.Program, o)
	hosts := furtherHosts(e, inverted)
	if hosts > min(fewHosts, maxHosts) {
		o.Merge = true
		merged := inversion.Invert(e.Program, o)
		if fewer := furtherHosts(e, merged); fewer < hosts {
			inverted, hosts = merged, fewer
		}
	}
	var p Plan
	if hosts > maxHosts {
		pos, name := diag.Pos{}, "a rule"
		if rule := inverted.Obstacle; rule != nil {
			pos, name = rule.Pos, "the rule "+rule.Name
		}
		p.warnf(e, pos, "analysis may miss words with clitics: there are too many to index, and %s may change more than a word's "+
			"edges, so that they cannot be taken off; tie its patterns to ^ or $, or put it before the optional rules", name)
		o.Merge, o.NoOuter = false, true
		inverted = inversion.Invert(e.Program, o)
		addSampledChanges(e.ForAnalysis(inverted.Tables))
	}
	p.Tables, p.Cuts = inverted.Tables, inverted.Cuts
	for _, w := range inverted.Warnings {
		p.warnf(e, w.Pos, "%s", w.Message)
	}
	return p
}

func isListed(e *rules.Engine, feature int) bool {
	for row := range e.Rows() {
		for _, s := range row.Settings {
			if s.Feature == feature {
				return true
			}
		}
	}
	return false
}

// furtherHosts estimates, from some evenly spaced lemmas, how many hosts clitics add to the index.
func furtherHosts(e *rules.Engine, inverted *inversion.Result) (hosts int) {
	const lemmasTried = 16
	if len(inverted.Tables.Clitics) == 0 {
		return 0
	}
	language := e.ForAnalysis(inverted.Tables)
	lister, every := language.NewHostLister(language.NewInflector(), new(analysis.CellTable)), 1+len(language.Lemmas)/lemmasTried
	for i := every / 2; i < len(language.Lemmas) && hosts < 1<<30; i += every {
		hosts += int(min(int64(every)*int64(lister.FurtherHosts(language.Lemmas[i])), 1<<30-1))
	}
	return hosts
}

// Templates learns how to guess, for an engine with its cuts.
func Templates(e *rules.Engine, language *analysis.Language) *analysis.Templates {
	source := exemplar.Source{Language: language, Program: e.Program, Unlisted: e.UnlistedInflector(), Outer: e.Outer}
	language.EachRow(func(lemma string, listed []inventory.Setting, codes []inventory.Code) {
		source.Rows = append(source.Rows, exemplar.Row{Lemma: lemma, Category: language.Tables.CategoryOf(codes), Settings: listed})
	})
	return exemplar.Learn(source)
}

func (p *Plan) warnf(e *rules.Engine, pos diag.Pos, format string, args ...any) {
	w := Warning{Line: pos.Line, Column: pos.Column, Message: fmt.Sprintf(format, args...)}
	for i, file := range e.Program.Sources {
		if file == pos.File {
			w.File = i
		}
	}
	p.Warnings = append(p.Warnings, w)
}

// Report adds to diags a warning for each thing that analysis leaves out.
func (p *Plan) Report(e *rules.Engine, diags *diag.List) {
	for _, w := range p.Warnings {
		diags.Warnf(diag.Pos{File: e.Program.Sources[w.File], Line: w.Line, Column: w.Column}, "%s", w.Message)
	}
}
