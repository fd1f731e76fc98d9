package testkit

import (
	"cmp"
	"fmt"
	"strings"
)

// A Question asks a back end for a "form", its "variants" or a "paradigm".
type Question struct{ Ask, Lemma, Features string }

// An Answer is what a back end gives for a question.
type Answer struct {
	Forms   []string
	Labels  []string // of a paradigm's cells or, otherwise, the features printed again
	Failure string   // gap, rejected, ambiguous or limit
	Message string
}

// An Expectation is one row of a case's tables.
type Expectation struct {
	Question
	// Check returns what is wrong with an answer, or "".
	Check func(Answer) string
}

// Expectations returns what the tables of a case ask for.
func (c Case) Expectations() []Expectation {
	var all []Expectation
	add := func(q Question, want string, got func(Answer) string) {
		all = append(all, Expectation{q, func(a Answer) string {
			if got(a) == want {
				return ""
			}
			return fmt.Sprintf("%s: %v: got %s, want %s (%s)", c.Name, q, got(a), want, a.Message)
		}})
	}
	forms := func(a Answer) string { return cmp.Or(strings.Join(a.Forms, ", "), "-") }
	for _, row := range c.Tables["forms"] {
		add(Question{"form", row[0], row[1]}, row[2], forms)
	}
	for _, row := range c.Tables["all"] {
		add(Question{"variants", row[0], row[1]}, row[2], forms)
	}
	for _, row := range c.Tables["paradigm"] {
		add(Question{"paradigm", row[0], ""}, row[1], forms)
	}
	for _, row := range c.Tables["cells"] {
		add(Question{"paradigm", row[0], row[1]}, row[2], func(a Answer) string { return strings.Join(a.Labels, ", ") })
	}
	for _, row := range c.Tables["failures"] {
		add(Question{"form", row[0], row[1]}, row[2]+" true", func(a Answer) string {
			return fmt.Sprint(a.Failure, " ", strings.Contains(a.Message, row[3]))
		})
	}
	return all
}
