package mfh

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh/internal/analysis"
)

// A Reading is one way to understand a word: the lemma with these features has the form among its variants.
type Reading struct {
	Lemma    string
	Features Features // clitics included
	Form     string   // the word in its full spelling
}

// Analyze returns every reading of a word, as [Analyzer.Analyze] does. The first call indexes the lexicon's forms,
// in memory; for a cache, progress reports or warnings, use [Description.NewAnalyzer].
func (d *Description) Analyze(word string) ([]Reading, error) {
	a, err := d.analyzer()
	if err != nil {
		return nil, err
	}
	return a.Analyze(word), nil
}

// AnalyzerOptions say how an [Analyzer] works. The zero value is lenient, and touches no file.
type AnalyzerOptions struct {
	// Exact allows only the full spelling of a word, whatever morph-lenient says.
	Exact bool
	// CacheDir, if set, is a folder in which to keep the index for later runs of the same binary on the same
	// description and lexicons. A few recent indexes are kept there. One that cannot be written draws a warning.
	CacheDir string
	// Progress, if set, is called on the caller's goroutine while an index is built, until done reaches total.
	Progress func(done, total int)
}

// An Analyzer finds the readings of words. It is safe for concurrent use.
type Analyzer struct {
	program  *program.Program
	analysis *analysis.Analyzer
	exact    bool
}

// NewAnalyzer indexes every form of the lexicon, on all cores, or reads that index from the cache.
func (d *Description) NewAnalyzer(o AnalyzerOptions) (*Analyzer, error) {
	a, err := analysis.New(d.engine, analysis.Options{CacheDir: o.CacheDir, Progress: o.Progress})
	if err != nil {
		return nil, err
	}
	return &Analyzer{d.engine.Program, a, o.Exact}, nil
}

// Analyze returns every reading of a word as a form of a listed lemma, with or without clitics. Readings that spell
// the word as it is come first, then those with fewer clitics, then those earlier in the lexicon.
func (a *Analyzer) Analyze(word string) []Reading { return a.Append(nil, word) }

// Append appends the readings of a word to dst.
func (a *Analyzer) Append(dst []Reading, word string) []Reading {
	a.analysis.Analyze(word, a.exact, func(r *analysis.Reading) {
		dst = append(dst, Reading{r.Lemma, Features{program: a.program, request: r.Request, label: r.Label}, r.Form})
	})
	return dst
}

// Warnings says what analysis leaves out, such as an optional rule that changes the middle of words.
func (a *Analyzer) Warnings() []Diagnostic {
	diags := new(diag.List)
	a.analysis.Report(diags)
	return publish(diags)
}
