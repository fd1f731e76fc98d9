package cli

import (
	"encoding/xml"
	"io"
	"strings"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/testsuite"
)

type junitReport struct {
	XMLName  xml.Name      `xml:"testsuites"`
	Name     string        `xml:"name,attr"`
	Tests    int           `xml:"tests,attr"`
	Failures int           `xml:"failures,attr"`
	Suites   []*junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	File    string        `xml:"file,attr"`
	Line    int           `xml:"line,attr"`
	Failure *junitFailure `xml:"failure"`
}

type junitFailure struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

// writeJUnit writes a suite for each file, with a case for each result, classed by its node.
func writeJUnit(path, name string, report *testsuite.Report) error {
	all := junitReport{Name: name, Tests: len(report.Results), Failures: report.Failed}
	var suite *junitSuite
	for _, r := range report.Results {
		if suite == nil || suite.Name != r.File {
			suite = &junitSuite{Name: r.File}
			all.Suites = append(all.Suites, suite)
		}
		c := junitCase{
			Name:  strings.TrimSpace(r.Lemma + " " + r.Features + " " + r.Expected),
			Class: strings.TrimSuffix(name+"."+r.Node, "."), File: r.File, Line: r.Line,
		}
		suite.Tests++
		if r.Status != testsuite.Passed {
			suite.Failures++
			c.Failure = &junitFailure{string(r.Status), r.Message, r.String()}
		}
		suite.Cases = append(suite.Cases, c)
	}
	return text.WriteFile(path, func(w io.Writer) error {
		if _, err := io.WriteString(w, xml.Header); err != nil {
			return err
		}
		encoder := xml.NewEncoder(w)
		encoder.Indent("", "  ")
		if err := encoder.Encode(all); err != nil {
			return err
		}
		_, err := io.WriteString(w, "\n")
		return err
	})
}
