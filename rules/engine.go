package rules

import (
	"iter"
	"sync"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// An Engine runs a program with a lexicon. It is safe for concurrent use.
type Engine struct {
	Program *program.Program

	language *language
	lookup   []*rule
	forks    []fork // beside the nodes
	planner  *planner
	pool     *sync.Pool

	alternatives map[*chooser][]*program.Alternative // by their numbers
}

// NewEngine compiles a program. The engine has an empty lexicon.
func NewEngine(p *program.Program) *Engine {
	c := compile(p, false)
	e := &Engine{Program: p, language: c.language, forks: newForks(c.language), planner: newPlanner(p, c.rules), pool: new(sync.Pool)}
	e.alternatives = c.alternatives
	for _, written := range p.Lookup {
		e.lookup = append(e.lookup, c.rules[written])
	}
	return e
}

// WithLexicon returns the engine with an image that a [LexiconBuilder] has made for the same program.
func (e *Engine) WithLexicon(image string) *Engine {
	other, l := *e, *e.language
	l.lexicon = lexicon(image)
	other.language, other.pool = &l, new(sync.Pool)
	return &other
}

// Lexicon returns the image of the lexicon.
func (e *Engine) Lexicon() string { return string(e.language.lexicon) }

// Acquire returns an interpreter without options. Release it afterwards, so that its buffers are used again.
func (e *Engine) Acquire() *Interpreter {
	if in, ok := e.pool.Get().(*Interpreter); ok {
		return in
	}
	return e.NewInterpreter(Options{})
}

// Release gives back an interpreter from Acquire.
func (e *Engine) Release(in *Interpreter) { e.pool.Put(in) }

// Outer returns text of the inner script in the outer one.
func (e *Engine) Outer(inner string) string { return e.language.outer(inner) }

// OuterValue is Outer for a text feature, whose markers it writes in braces.
func (e *Engine) OuterValue(inner string) string { return e.language.outerValue(inner) }

// HasWeights reports whether any row of the lexicon has a weight.
func (e *Engine) HasWeights() bool { return e.language.lexicon.hasWeights() }

// Skeleton returns the key that a spelling shares with every way of typing it.
func (e *Engine) Skeleton(spelling string) string {
	return string(e.language.appendSkeleton(nil, []byte(spelling)))
}

// A Row is one entry of the lexicon, in the inner script.
type Row struct {
	Lemma      string
	Settings   []inventory.Setting
	File, Line int
	Weight     float32 // log10 of a relative frequency
	Form       string  // of a row that lists one whole

	// These have the lemma and the form as they are listed, if that is with capitals which rules do not see.
	Spelling, FormSpelling string
}

func (l *language) published(r *row) Row {
	public := Row{
		Lemma: r.lemma, File: r.file(), Line: r.line(), Weight: r.weight(),
		Form: r.form(), Spelling: r.spelling(), FormSpelling: r.formSpelling(),
	}
	for in := r.settings(false); in.codes != ""; {
		s := in.next()
		if f := &l.Features[s.Feature]; f.Kind == inventory.Closed {
			s.Text = f.Values[s.Code-1].Text
		}
		public.Settings = append(public.Settings, s)
	}
	return public
}

// Rows yields the whole lexicon, lemma by lemma.
func (e *Engine) Rows() iter.Seq[Row] {
	return func(yield func(Row) bool) {
		x := e.language.lexicon
		for number := range e.LemmaCount() {
			for _, r := range x.appendEntry(nil, x.entry(number)) {
				if !yield(e.language.published(&r)) {
					return
				}
			}
		}
	}
}

// Lemmas returns each listed lemma once, in order, and as it is spelt in the outer script.
func (e *Engine) Lemmas() []string { return e.language.lemmas() }

// LemmaCount returns how many different lemmas are listed.
func (e *Engine) LemmaCount() int { return e.language.lexicon.lemmaCount() }
