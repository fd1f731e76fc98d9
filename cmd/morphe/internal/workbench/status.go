package workbench

import (
	"errors"
	"io/fs"
	"net/url"
	"slices"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

type diagnostic struct {
	mfh.Diagnostic
	Text string `json:"text"` // as the check command prints it
}

func status(b *build, _ url.Values) (any, error) {
	diagnostics := []diagnostic{}
	for _, d := range b.diagnostics() {
		text := d.String()
		if d.File == "" {
			text = d.Message
		}
		diagnostics = append(diagnostics, diagnostic{d, text})
	}
	return struct {
		Version     string       `json:"version"`
		Compiled    bool         `json:"compiled"`
		Usable      bool         `json:"usable"`
		Diagnostics []diagnostic `json:"diagnostics"`
	}{b.version, b.failure == nil, b.good != nil, diagnostics}, nil
}

const maxFailures = 200

type testReport struct {
	Passed   int           `json:"passed"`
	Failed   int           `json:"failed"`
	New      int           `json:"new"`
	Failures []testFailure `json:"failures"`
	Problem  string        `json:"problem,omitempty"` // why the tests could not run

	failing map[testKey]bool
}

type testFailure struct {
	testsuite.Result
	New bool `json:"new"` // it did not fail in the run before
}

// A testKey leaves out the line, which moves when the file is edited.
type testKey struct{ file, lemma, features, expected string }

func tests(b *build, _ url.Values) (any, error) { return b.tests(), nil }

// runTests runs the description's own tests, and puts first the failures that the run before, if any, did not have.
func runTests(d *mfh.Description, files text.Files, before *testReport) *testReport {
	r := &testReport{Failures: []testFailure{}, failing: map[testKey]bool{}}
	report, err := testsuite.Run(d, testsuite.Input{FS: files.FS, Encoding: files.Encoding}, testsuite.Options{})
	if err != nil {
		if !errors.Is(err, testsuite.ErrNoRows) && !errors.Is(err, fs.ErrNotExist) {
			r.Problem = err.Error()
		}
		return r
	}
	r.Passed, r.Failed = report.Passed, report.Failed
	var fresh, old []testFailure
	for _, result := range report.Results {
		if result.Status == testsuite.Passed {
			continue
		}
		key := testKey{result.File, result.Lemma, result.Features, result.Expected}
		r.failing[key] = true
		if before != nil && !before.failing[key] {
			fresh = append(fresh, testFailure{result, true})
		} else {
			old = append(old, testFailure{result, false})
		}
	}
	r.New = len(fresh)
	all := slices.Concat(fresh, old)
	r.Failures = append(r.Failures, all[:min(len(all), maxFailures)]...)
	return r
}
