// Package analysis finds the readings of a word, for any description.
//
// Every form of the lexicon, without clitics, is indexed under its lenient key (index.go, build.go). Clitics are
// never multiplied out. The optional rules are run on hosts that stand for all the others (sample.go), and what they
// do to a key's edges is recorded (probe.go). A search undoes each such change that fits the word, looks the host up,
// and keeps the reading only if generating it gives the word again (search.go).
package analysis

import (
	"encoding/gob"
	"strings"
	"sync"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/cache"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// Options say how an analyzer is made.
type Options struct {
	CacheDir string                // where indexes are kept; none is, if it is empty
	Progress func(done, total int) // told how the building of an index goes
}

// An Analyzer is safe for concurrent use.
type Analyzer struct {
	program  *program.Program
	engine   *rules.Engine
	alphabet alphabet
	lemmas   []string
	clitics  []clitic

	tables
	index       index
	front, back undoer
	searches    sync.Pool
}

// tables is what building finds out besides the index. Its fields are exported for the cache's encoder.
type tables struct {
	Cells    []cell
	Changes  []change
	Warnings []warning
}

// A cell is a place in a paradigm, as the optional rules see it.
type cell struct {
	Request  *inventory.Request
	Label    string
	Class    uint64 // cells of one class give the same verdict on every guard of an optional rule
	Clitics  uint64 // a bit for each clitic that has a rule here
	Reworked bool   // ordinary rules run after an optional one, so the form does not show all that a clitic meets
	Refused  uint64 // the clitics' values that no host of the class takes, as valuesOf gives them
}

// New returns an analyzer with its index, from the cache if a sound one is there.
func New(e *rules.Engine, o Options) (*Analyzer, error) {
	a := &Analyzer{program: e.Program, engine: e, alphabet: newAlphabet(e.Program), lemmas: e.Lemmas()}
	a.findClitics()
	entry := a.cacheEntry(o.CacheDir)
	if entry == nil || !a.decode(entry.Load()) {
		if o.Progress == nil {
			o.Progress = func(int, int) {}
		}
		if err := a.build(o.Progress); err != nil {
			return nil, err
		}
		if err := a.save(entry); err != nil {
			a.warn(nowhere, "the index cannot be cached, so it is built on every run: %v", err)
		}
	}
	for i := range a.Changes {
		for _, combo := range a.Changes[i].Combinations {
			a.Changes[i].values = append(a.Changes[i].values, a.valuesOf(combo))
		}
	}
	a.front, a.back = newUndoers(a.Changes)
	return a, nil
}

// cacheEntry returns nil if nothing is cached.
func (a *Analyzer) cacheEntry(dir string) *cache.Entry {
	if dir == "" {
		return nil
	}
	entry := cache.NewEntry(dir, "analysis")
	a.program.WriteSources(entry)
	_, _ = entry.WriteString(a.engine.Lexicon()) // hashing cannot fail
	return entry
}

// decode takes the tables and then each shard, and reports whether they were all there.
func (a *Analyzer) decode(parts []string) bool {
	if len(parts) != 1+shards || gob.NewDecoder(strings.NewReader(parts[0])).Decode(&a.tables) != nil {
		return false
	}
	a.index = index(parts[1:])
	return true
}

func (a *Analyzer) save(entry *cache.Entry) error {
	var encoded strings.Builder
	if err := gob.NewEncoder(&encoded).Encode(a.tables); entry == nil || err != nil {
		return err
	}
	return entry.Save(append([]string{encoded.String()}, a.index[:]...)...)
}

// inParallel does so many jobs on every core, and collects their results in order.
func inParallel[Result any](jobs int, newWorker func() func(job int) Result, collect func(Result)) error {
	numbers := func(yield func(int, error) bool) {
		for job := range jobs {
			if !yield(job, nil) {
				return
			}
		}
	}
	return batch.Run(numbers, func() batch.Worker[int, Result] {
		work := newWorker()
		return func(job int, result *Result) error {
			*result = work(job)
			return nil
		}
	}, func(result *Result) error {
		collect(*result)
		return nil
	})
}
