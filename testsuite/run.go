package testsuite

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// Run compares a description with expected forms. A row that fails, or cannot be read, is a result in the report;
// an error means that a whole file cannot be read, or matches [ErrNoRows].
func Run(d *mfh.Description, in Input, o Options) (*Report, error) {
	e := loaded.Engine(d)
	p := e.Program
	read, err := in.read(p)
	if err != nil {
		return nil, err
	}
	analysis, err := newAnalysisChecker(d, read, o)
	if err != nil {
		return nil, err
	}
	report := &Report{Results: make([]Result, 0, read.rows), Warnings: read.warnings}
	var traces []*coverageTracer
	var denormal []mfh.Diagnostic
	newWorker := func() func(*expect.Lemma) findings {
		c := newChecker(e, o)
		c.analysis = analysis
		traces = append(traces, c.coverage)
		return c.checkLemma
	}
	err = eachLemma(read, in.Progress, newWorker, func(found findings) {
		report.Results, denormal = append(report.Results, found.results...), append(denormal, found.warnings...)
	})
	if err != nil {
		return nil, err
	}
	report.finish(read.files, denormal)
	if o.Coverage {
		report.Coverage = measureCoverage(p, traces)
	}
	return report, nil
}

// eachLemma works on the lemmas on every core, and collects the results in order.
func eachLemma[R any](read *reading, progress func(done, total int), newWorker func() func(*expect.Lemma) R, collect func(R)) error {
	const lemmasPerJob = 16
	type outcome struct {
		results []R
		rows    int
	}
	jobs := func(yield func([]*expect.Lemma, error) bool) {
		for some := range slices.Chunk(read.lemmas, lemmasPerJob) {
			if !yield(some, nil) {
				return
			}
		}
	}
	done := 0
	return batch.Run(jobs, func() batch.Worker[[]*expect.Lemma, outcome] {
		work := newWorker()
		return func(lemmas []*expect.Lemma, out *outcome) error {
			*out = outcome{}
			for _, lemma := range lemmas {
				out.results = append(out.results, work(lemma))
				for _, cell := range lemma.Cells {
					out.rows += len(cell.Rows)
				}
			}
			return nil
		}
	}, func(out *outcome) error {
		for _, result := range out.results {
			collect(result)
		}
		done += out.rows
		if progress != nil {
			progress(done, read.rows)
		}
		return nil
	})
}

func (r *Report) finish(files []*expect.File, denormal []mfh.Diagnostic) {
	sortResults(r.Results, files)
	for i := range r.Results {
		if r.Results[i].Status == Passed {
			r.Passed++
		} else {
			r.Failed++
		}
	}
	const mostWarnings = 20
	if more := len(denormal) - mostWarnings; more > 1 {
		denormal[mostWarnings].Message += fmt.Sprintf(" (and so for %d more forms)", more-1)
		denormal = denormal[:mostWarnings+1]
	}
	r.Warnings = append(r.Warnings, denormal...)
}

func sortResults(results []Result, files []*expect.File) {
	rank := map[string]int{}
	for i, file := range files {
		rank[file.Name] = i
	}
	slices.SortStableFunc(results, func(a, b Result) int {
		if a.File != b.File {
			return cmp.Compare(rank[a.File], rank[b.File])
		}
		return cmp.Compare(a.Line, b.Line)
	})
}
