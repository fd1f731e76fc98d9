package cli

import (
	"encoding/xml"
	"io"
	"strings"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/testsuite"
)

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr,omitempty"`
	Line    int           `xml:"line,attr,omitempty"`
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
}

type junitProblem struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

// junitOfResults has a suite for each file, with a case for each result, classed by its node.
func junitOfResults(name string, results []testsuite.Result) *junitReport {
	report := &junitReport{Name: name}
	for _, r := range results {
		c := junitCase{
			Name:  strings.TrimSpace(r.Lemma + " " + r.Features + " " + r.Expected),
			Class: strings.TrimSuffix(name+"."+r.Node, "."), File: r.File, Line: r.Line,
		}
		if r.Analysis {
			c.Name += " (analysis)"
		}
		if r.Status != testsuite.Passed {
			c.Failure = &junitProblem{string(r.Status), r.Message, r.String()}
		}
		report.add(r.File, c)
	}
	return report
}

// junitOfError has one case, for a run that could not start.
func junitOfError(name string, err error) *junitReport {
	report := &junitReport{Name: name}
	firstLine, _, _ := strings.Cut(err.Error(), "\n")
	report.add(name, junitCase{Name: "the description and its tests can be read", Class: name, Error: &junitProblem{"error", firstLine, err.Error()}})
	return report
}

// addCoverage adds one case, which fails if a leaf or a clause is left out.
func (r *junitReport) addCoverage(coverage *testsuite.Coverage) {
	c := junitCase{Name: "the tests cover the whole description", Class: r.Name + ".coverage"}
	if !isComplete(coverage) {
		var detail strings.Builder
		printCoverage(&detail, coverage)
		c.Failure = &junitProblem{"coverage", incompleteCoverage, detail.String()}
	}
	r.add("coverage", c)
}

// add puts a case into the last suite, or starts another if that has another name.
func (r *junitReport) add(suiteName string, c junitCase) {
	if len(r.Suites) == 0 || r.Suites[len(r.Suites)-1].Name != suiteName {
		r.Suites = append(r.Suites, &junitSuite{Name: suiteName})
	}
	suite := r.Suites[len(r.Suites)-1]
	suite.Cases = append(suite.Cases, c)
	suite.count(c)
	r.count(c)
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	if c.Failure != nil {
		n.Failures++
	}
	if c.Error != nil {
		n.Errors++
	}
}

func (r *junitReport) write(path string) error {
	return text.WriteFile(path, func(w io.Writer) error {
		if _, err := io.WriteString(w, xml.Header); err != nil {
			return err
		}
		encoder := xml.NewEncoder(w)
		encoder.Indent("", "  ")
		if err := encoder.Encode(r); err != nil {
			return err
		}
		_, err := io.WriteString(w, "\n")
		return err
	})
}
