package mfh

import (
	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/analysis/prepare"
	"github.com/imorphe/morphe/internal/diag"
)

// A Reading is one way to understand a word: the lemma with these features has the form among its variants.
type Reading struct {
	Lemma    string
	Features Features // clitics included
	Form     string   // the word in its full spelling
	// Score says how usual the reading is beside the word's others: it is log10 of the product of its weights.
	Score float64
	Guess bool // no lexicon lists the lemma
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

// Lemma returns the lemma of a word's best reading, guesses included, or else the word.
// The first call indexes the lexicon's forms, as [Description.Analyze] does.
func (d *Description) Lemma(word string) string {
	a, err := d.analyzer()
	if err != nil {
		return word
	}
	return a.Lemma(word)
}

// Reinflect is [Description.Generate] for a word in any form: users and user both give users for N;PL, and user for N;SG.
// It takes the word's best reading that has the request's part of speech, guesses included, or else the word for a lemma.
// The first call indexes the lexicon's forms, as [Description.Analyze] does.
func (d *Description) Reinflect(word string, f Features) (string, error) {
	a, err := d.analyzer()
	if err != nil {
		return "", err
	}
	lemma, f, err := a.Lemmatize(word, f)
	if err != nil {
		return "", err
	}
	return d.Generate(lemma, f)
}

// AnalyzerOptions say how an [Analyzer] works. The zero value is lenient, and touches no file.
type AnalyzerOptions struct {
	// Exact allows only the full spelling of a word, whatever morph-lenient says.
	Exact bool
	// Guess also reads a word as a form of a lemma that no lexicon lists, or of a compound of a listed one.
	Guess bool
	// CacheDir, if set, is a folder in which to keep the index for later runs of the same binary on the same
	// description and lexicons. A few recent indexes are kept there. One that cannot be written draws a warning.
	CacheDir string
	// Progress, if set, is called on the caller's goroutine while an index is built, until done reaches total.
	Progress func(done, total int)
}

// An Analyzer finds the readings of words. It is safe for concurrent use.
type Analyzer struct {
	description *Description
	analysis    *prepare.Analyzer
	mode        analysis.Mode
}

// NewAnalyzer indexes every form of the lexicon, on all cores, or reads that index from the cache.
func (d *Description) NewAnalyzer(o AnalyzerOptions) (*Analyzer, error) {
	a, err := prepare.New(d.engine, prepare.Options{CacheDir: o.CacheDir, Progress: o.Progress, Guesses: o.Guess})
	if err != nil {
		return nil, err
	}
	return &Analyzer{d, a, analysis.Mode{Exact: o.Exact, Guess: o.Guess}}, nil
}

// Analyze returns every reading of a word, with or without clitics, by falling score. Among equal scores, those that
// spell the word as it is come first, then those with fewer clitics, then those earlier in the lexicon.
func (a *Analyzer) Analyze(word string) []Reading { return a.Append(nil, word) }

// Append appends the readings of a word to dst.
func (a *Analyzer) Append(dst []Reading, word string) []Reading {
	a.analysis.Analyze(word, a.mode, func(r *analysis.Reading) { dst = append(dst, a.publish(r)) })
	return dst
}

func (a *Analyzer) publish(r *analysis.Reading) Reading {
	features := Features{program: a.description.engine.Program, request: r.Request, label: r.Label}
	return Reading{Lemma: r.Lemma, Features: features, Form: r.Form, Score: analysis.Rounded(r.Score), Guess: r.IsGuess}
}

// Lemma returns the lemma of a word's best reading, guesses included whatever the options, or else the word.
func (a *Analyzer) Lemma(word string) string { return a.analysis.Lemma(word) }

// Lemmatize returns the request that [Description.Reinflect] generates: the lemma of a word, with the word's capitals,
// and the features with any class that the lemma was guessed to have.
func (a *Analyzer) Lemmatize(word string, f Features) (string, Features, error) {
	r, err := a.description.request(f)
	if err != nil {
		return "", f, err
	}
	lemma, r := a.analysis.Lemmatize(word, r)
	return lemma, Features{program: a.description.engine.Program, request: r}, nil
}

// Warnings says what analysis leaves out, such as an optional feature without declared values.
func (a *Analyzer) Warnings() []Diagnostic {
	diags := new(diag.List)
	a.analysis.Report(a.description.engine, diags)
	return publish(diags)
}
