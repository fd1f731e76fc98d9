package workbench

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/imorphe/morphe/mfh"
)

// An indexer keeps the analyser of the description last asked for. A large lexicon takes longer to index than a
// request may, so that is done in the background, for one description at a time.
type indexer struct {
	model *mfh.Model // for choosing readings; may be nil

	mutex  sync.Mutex
	latest *indexing
}

type indexing struct {
	description *mfh.Description
	percent     atomic.Int32
	finished    chan struct{} // closed once the rest is set
	analyzer    *mfh.Analyzer
	err         error
}

// analyzerOf returns the description's analyser or, if that is not ready after a wait, nil and how far it has got.
func (x *indexer) analyzerOf(d *mfh.Description, wait time.Duration) (*mfh.Analyzer, int, error) {
	job := x.jobFor(d)
	select {
	case <-job.finished:
	case <-time.After(wait):
	}
	switch {
	case job.description != d:
		return nil, 0, nil
	case !job.isFinished():
		return nil, int(job.percent.Load()), nil
	}
	return job.analyzer, 100, job.err
}

// jobFor returns the job that indexes the description, or else the one that must finish before that can start.
func (x *indexer) jobFor(d *mfh.Description) *indexing {
	x.mutex.Lock()
	defer x.mutex.Unlock()
	if x.latest == nil || x.latest.description != d && x.latest.isFinished() {
		x.latest = &indexing{description: d, finished: make(chan struct{})}
		go x.latest.run()
	}
	return x.latest
}

func (job *indexing) isFinished() bool {
	select {
	case <-job.finished:
		return true
	default:
		return false
	}
}

func (job *indexing) run() {
	defer close(job.finished)
	defer func() {
		if fault := recover(); fault != nil {
			job.err = fmt.Errorf("internal error: %v; this is a bug in morphe", fault)
		}
	}()
	progress := func(done, total int) { job.percent.Store(int32(100 * done / max(total, 1))) }
	job.analyzer, job.err = job.description.NewAnalyzer(mfh.AnalyzerOptions{Guess: true, Progress: progress})
}
