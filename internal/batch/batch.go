// Package batch runs a stream of jobs on every core and hands back their results in order.
//
// One goroutine puts each job in a free slot, and queues the slot twice: for the workers, and in order for the writer.
// The writer waits for the oldest slot, writes its result and frees it. The number of slots is fixed, so memory does
// not grow with the stream.
package batch

import (
	"fmt"
	"iter"
	"runtime"
	"sync"
)

// A Worker does one job at a time, and may keep state between them. The result that it fills has been used
// before, so that its buffers can be used again: the worker must reset it.
type Worker[Job, Result any] func(job Job, result *Result) error

// Run does the jobs on GOMAXPROCS workers, and calls write with each result, in the order of the jobs, as soon
// as it is ready: a result never waits for a later job to arrive. Only a few jobs for each worker are in hand at
// a time. newWorker and write are called on the caller's goroutine, and write must not keep the result.
//
// The first error ends the run, once the results of the jobs before it are written. It may come from jobs, a
// worker or write; a panic in jobs or a worker is such an error. The workers have ended when Run returns, but
// jobs may still be blocked on its input, and is stopped when it next yields.
func Run[Job, Result any](jobs iter.Seq2[Job, error], newWorker func() Worker[Job, Result], write func(*Result) error) error {
	if workers := runtime.GOMAXPROCS(0); workers > 1 {
		return runParallel(workers, jobs, newWorker, write)
	}
	return runSequential(jobs, newWorker(), write)
}

func runSequential[Job, Result any](jobs iter.Seq2[Job, error], work Worker[Job, Result], write func(*Result) error) (err error) {
	defer recoverAsError(&err)
	var result Result
	for job, err := range jobs {
		if err != nil {
			return err
		}
		if err := work(job, &result); err != nil {
			return err
		}
		if err := write(&result); err != nil {
			return err
		}
	}
	return nil
}

// A slot carries a job to a worker and its result to the writer, and is then used again.
type slot[Job, Result any] struct {
	job    Job
	result Result
	done   chan error
}

// A pipeline has a fixed number of slots. Each channel has room for them all, so only taking a slot can block.
type pipeline[Job, Result any] struct {
	free, waiting, inOrder chan *slot[Job, Result]
	stop                   chan struct{}
	jobsErr                error // may be read once inOrder is closed
}

// slotsPerWorker lets the other workers go on while one is held up by a slow job.
const slotsPerWorker = 4

func runParallel[Job, Result any](workers int, jobs iter.Seq2[Job, error], newWorker func() Worker[Job, Result], write func(*Result) error) error {
	slots := workers * slotsPerWorker
	p := &pipeline[Job, Result]{
		free:    make(chan *slot[Job, Result], slots),
		waiting: make(chan *slot[Job, Result], slots),
		inOrder: make(chan *slot[Job, Result], slots),
		stop:    make(chan struct{}),
	}
	for range slots {
		p.free <- &slot[Job, Result]{done: make(chan error, 1)}
	}
	var running sync.WaitGroup
	defer running.Wait()
	defer close(p.stop)
	for range workers {
		work := newWorker()
		running.Go(func() { p.serve(work) })
	}
	go p.feed(jobs)
	for s := range p.inOrder {
		if err := <-s.done; err != nil {
			return err
		}
		if err := write(&s.result); err != nil {
			return err
		}
		p.free <- s
	}
	return p.jobsErr
}

func (p *pipeline[Job, Result]) feed(jobs iter.Seq2[Job, error]) {
	defer close(p.inOrder)
	defer recoverAsError(&p.jobsErr)
	for job, err := range jobs {
		if err != nil {
			p.jobsErr = err
			return
		}
		s, ok := p.take(p.free)
		if !ok {
			return
		}
		s.job = job
		p.waiting <- s
		p.inOrder <- s
	}
}

func (p *pipeline[Job, Result]) serve(work Worker[Job, Result]) {
	for {
		s, ok := p.take(p.waiting)
		if !ok {
			return
		}
		err := s.do(work)
		s.done <- err
		if err != nil {
			return // the worker's state may be broken
		}
	}
}

// take waits for a slot, unless the run has ended.
func (p *pipeline[Job, Result]) take(from chan *slot[Job, Result]) (*slot[Job, Result], bool) {
	select {
	case <-p.stop:
		return nil, false
	default:
	}
	select {
	case <-p.stop:
		return nil, false
	case s := <-from:
		return s, true
	}
}

func (s *slot[Job, Result]) do(work Worker[Job, Result]) (err error) {
	defer recoverAsError(&err)
	return work(s.job, &s.result)
}

// recoverAsError, when deferred, turns a panic into an error.
func recoverAsError(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error: %v", cause)
	}
}
