package batch

import (
	"errors"
	"fmt"
	"iter"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

func onOneAndManyCores(t *testing.T, test func(t *testing.T)) {
	for _, cores := range []int{1, 4} {
		t.Run(fmt.Sprint(cores), func(t *testing.T) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
			test(t)
		})
	}
}

// numbers yields 0 to count-1, after asking before whether each fails.
func numbers(count int, before func(int) error) iter.Seq2[int, error] {
	return func(yield func(int, error) bool) {
		for n := 0; n < count && yield(n, before(n)); n++ {
			runtime.Gosched()
		}
	}
}

func copying(before func(int) error) func() Worker[int, int] {
	return func() Worker[int, int] {
		return func(job int, result *int) error {
			*result = job
			return before(job)
		}
	}
}

func fine(int) error { return nil }

func TestResultsComeInOrderWithFewInHand(t *testing.T) {
	onOneAndManyCores(t, func(t *testing.T) {
		var taken atomic.Int64
		uneven := func(job int) error {
			for range job % 7 {
				runtime.Gosched()
			}
			return nil
		}
		written, buffers, most := 0, map[*int]bool{}, runtime.GOMAXPROCS(0)*slotsPerWorker
		err := Run(numbers(2000, func(int) error { taken.Add(1); return nil }), copying(uneven), func(result *int) error {
			if inHand := int(taken.Load()) - written; *result != written || inHand > most+1 {
				return fmt.Errorf("result %d is %d, with %d in hand", written, *result, inHand)
			}
			buffers[result] = true
			written++
			return nil
		})
		if err != nil || written != 2000 || len(buffers) > most {
			t.Errorf("wrote %d from %d buffers: %v", written, len(buffers), err)
		}
	})
}

func TestResultDoesNotWaitForTheNextJob(t *testing.T) {
	onOneAndManyCores(t, func(t *testing.T) {
		turn := make(chan struct{}, 1)
		turn <- struct{}{}
		written := 0
		err := Run(numbers(50, func(int) error { <-turn; return nil }), copying(fine), func(*int) error {
			written++
			turn <- struct{}{}
			return nil
		})
		if err != nil || written != 50 {
			t.Errorf("wrote %d: %v", written, err)
		}
	})
}

func TestWriteErrorEndsTheRunWhileInputBlocks(t *testing.T) {
	onOneAndManyCores(t, func(t *testing.T) {
		blocked, closed := make(chan struct{}), errors.New("closed pipe")
		defer close(blocked)
		jobs := numbers(10, func(n int) error {
			if n > 0 {
				<-blocked
			}
			return nil
		})
		if err := Run(jobs, copying(fine), func(*int) error { return closed }); !errors.Is(err, closed) {
			t.Errorf("got %v", err)
		}
	})
}

func TestFailureComesAfterEarlierResults(t *testing.T) {
	failing := func(n int) error {
		if n >= 100 {
			return fmt.Errorf("job %d", n)
		}
		return nil
	}
	panicking := func(n int) error {
		if err := failing(n); err != nil {
			panic(err)
		}
		return fine(n)
	}
	onOneAndManyCores(t, func(t *testing.T) {
		for name, c := range map[string]struct{ source, worker func(int) error }{
			"source fails": {failing, fine}, "source panics": {panicking, fine},
			"worker fails": {fine, failing}, "worker panics": {fine, panicking},
		} {
			written := 0
			err := Run(numbers(1000, c.source), copying(c.worker), func(*int) error { written++; return nil })
			if err == nil || !strings.HasSuffix(err.Error(), "job 100") || written != 100 {
				t.Errorf("%s: wrote %d: %v", name, written, err)
			}
		}
	})
}
