package testsuite

import (
	"fmt"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/difference"
)

// A Report is the outcome of a run.
type Report struct {
	Passed int `json:"passed"`
	Failed int `json:"failed"`
	// Results are in the order of the files and their lines.
	Results []Result `json:"results"`
	// Coverage is nil unless it was asked for.
	Coverage *Coverage        `json:"coverage,omitempty"`
	Warnings []mfh.Diagnostic `json:"warnings,omitempty"`
}

// A Status says how a check came out. Every status but [Passed] is a failure.
type Status string

// The statuses.
const (
	Passed   Status = "passed"
	Wrong    Status = "wrong"    // the description does not do what the row expects
	Extra    Status = "extra"    // it also generates a form that no row lists
	Untested Status = "untested" // it has a cell for which there is no row
	Invalid  Status = "invalid"  // the row cannot be read, or names unknown features
)

// A Result is the outcome of one row, or an extra form or an untested cell at the row that led to it.
type Result struct {
	Status   Status `json:"status"`
	File     string `json:"file"`
	Line     int    `json:"line"`
	Lemma    string `json:"lemma"`
	Features string `json:"features"`
	// Expected is the form that the row expects, if it expects one.
	Expected string `json:"expected"`
	// Actual is every form generated for the cell, the main one first.
	Actual []string `json:"actual"`
	// Node is where the request stopped in the hierarchy, if it got there.
	Node         string `json:"node"`
	PartOfSpeech string `json:"pos"`
	// Message says what went wrong.
	Message string `json:"message"`
	// Analysis is set if the row's form was analysed, not generated.
	Analysis bool `json:"analysis,omitempty"`
}

// String gives FILE:LINE, the request and the message. After a wrong form, further lines mark the difference.
func (r Result) String() string {
	var s strings.Builder
	fmt.Fprintf(&s, "%s:%d: ", r.File, r.Line)
	if request := strings.TrimSpace(difference.Visible(diag.Clip(r.Lemma)) + " " + difference.Visible(r.Features)); request != "" {
		s.WriteString(request + ": ")
	}
	if r.Status == Passed {
		return s.String() + string(Passed)
	}
	s.WriteString(r.Message)
	if r.Status == Wrong && !r.Analysis && r.Expected != "" && len(r.Actual) > 0 {
		expected, actual := difference.Mark(r.Expected, difference.Nearest(r.Expected, r.Actual))
		fmt.Fprintf(&s, "\n  expected  %s\n  got       %s", expected, actual)
	}
	return s.String()
}

// Coverage says how much of a description the rows exercise. A clause counts once, however many nodes share it.
type Coverage struct {
	Leaves    int     `json:"leaves"`
	Clauses   int     `json:"clauses"`
	Unreached []Place `json:"unreached"` // of the leaves
	Unrun     []Place `json:"unrun"`     // of the clauses
}

// A Place is a leaf or a clause in a description.
type Place struct {
	mfh.Position
	Name string `json:"name"`
}
