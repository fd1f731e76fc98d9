package testsuite

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/difference"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// A checker compares the rows of one lemma at a time with what the description generates.
type checker struct {
	Options
	program     *program.Program
	interpreter *rules.Interpreter
	pos         int              // the feature that holds the part of speech, or 0
	optional    []int            // the features of optional rules
	coverage    *coverageTracer  // nil unless it is measured
	analysis    *analysisChecker // nil unless some file tests analysis

	current *outcome
}

// An outcome is what a request gives.
type outcome struct {
	forms    []string // in NFC
	denormal []string // those that were generated otherwise
	costs    []int    // beside the forms: of their weighted choices
	err      error

	// Of the main derivation, if there was one:
	node  *program.Node
	codes []inventory.Code
	pos   string
}

// findings are what the check of one lemma adds to a report.
type findings struct {
	results  []Result
	warnings []mfh.Diagnostic
}

func newChecker(e *rules.Engine, o Options) *checker {
	p := e.Program
	c := &checker{Options: o, program: p, pos: expect.PartOfSpeech(p), optional: expect.OptionalFeatures(p)}
	tracer := rules.Tracer{Derived: c.derived}
	if o.Coverage {
		c.coverage = newCoverageTracer(p)
		tracer = c.coverage.tracer(rules.View{})
		tracer.Derived = c.derived
	}
	c.interpreter = e.NewInterpreter(rules.Options{Tracer: tracer})
	return c
}

func (c *checker) derived(state *program.State) {
	if c.coverage != nil {
		c.coverage.addState(state)
	}
	if out, view := c.current, c.interpreter.View(); out != nil && out.node == nil {
		out.node, out.codes = state.Node, slices.Clone(view.Codes())
		if c.pos != 0 {
			out.pos = view.Value(c.pos)
		}
	}
}

// generate makes a request. Only one that a row asks for counts towards coverage.
func (c *checker) generate(lemma string, request *inventory.Request, isRow bool) *outcome {
	out := &outcome{forms: []string{}}
	if c.pos != 0 {
		out.pos = c.program.ValueIn(request, c.pos)
	}
	c.current = out
	if isRow && c.coverage != nil {
		c.coverage.isOn = true
		defer c.coverage.finish(c.interpreter)
	}
	forms, _, err := c.interpreter.Variants(lemma, request)
	for i, generated := range forms {
		form := norm.NFC.String(string(generated))
		if form != string(generated) {
			out.denormal = append(out.denormal, string(generated))
		}
		if !slices.Contains(out.forms, form) {
			out.forms, out.costs = append(out.forms, form), append(out.costs, c.interpreter.ChoiceCosts()[i])
		}
	}
	out.err, c.current = err, nil
	return out
}

func (c *checker) checkLemma(lemma *expect.Lemma) findings {
	var found findings
	outcomes := c.generateCells(lemma)
	for i, cell := range lemma.Cells {
		found.results = append(found.results, c.checkCell(cell, outcomes[i])...)
		found.results = append(found.results, c.analysis.checkCell(cell, outcomes[i])...)
		for _, form := range outcomes[i].denormal {
			row := cell.Rows[0]
			generated, normal := difference.Mark(form, norm.NFC.String(form))
			found.warnings = append(found.warnings, warning(row.File.Name, row.Line,
				fmt.Sprintf("the generated form is not NFC: the rules give %s where NFC has %s", generated, normal)))
		}
	}
	if c.Exhaustive {
		for _, u := range c.untested(lemma, outcomes, func(row *expect.Row) bool { return !row.File.Partial }) {
			found.results = append(found.results, u.result())
		}
	}
	return found
}

func (c *checker) generateCells(lemma *expect.Lemma) []*outcome {
	outcomes := make([]*outcome, len(lemma.Cells))
	for i, cell := range lemma.Cells {
		if cell.Err != nil {
			outcomes[i] = &outcome{forms: []string{}, err: cell.Err}
		} else {
			outcomes[i] = c.generate(lemma.Text, cell.Request, true)
		}
		for _, other := range cell.Others {
			outcomes[i].add(c.generate(lemma.Text, other, true))
		}
	}
	return outcomes
}

// add takes in the forms of another meaning of the same tags.
func (o *outcome) add(other *outcome) {
	if o.err != nil && other.err == nil {
		*o = *other
	}
	for i, form := range other.forms {
		if !slices.Contains(o.forms, form) {
			o.forms, o.costs = append(o.forms, form), append(o.costs, other.costs[i])
		}
	}
}

// isTypedForm reports whether a treebank's word is a generated form without all its marks. That counts only where
// lemmas may be spelt so too, since elsewhere a missing accent is another form.
func (c *checker) isTypedForm(row *expect.Row, out *outcome) bool {
	agrees := func(form string) bool { return c.interpreter.Agrees([]byte(form), []byte(row.Form)) }
	return row.File.IsText && c.program.Incomplete != nil && slices.ContainsFunc(out.forms, agrees)
}

func (c *checker) checkCell(cell *expect.Cell, out *outcome) []Result {
	if cell.Err != nil {
		return []Result{out.result(cell.Rows[0], Invalid, cell.Err.Error())}
	}
	var results []Result
	var listing *expect.Row // a row that claims to list every variant
	allPass := true
	for _, row := range cell.Rows {
		if !testsGeneration(row) {
			continue
		}
		if fault := out.contradiction(row); fault != "" && !c.isTypedForm(row, out) {
			results, allPass = append(results, out.result(row, Wrong, fault)), false
			continue
		}
		results = append(results, out.result(row, Passed, ""))
		if listing == nil && row.Kind == expect.Form && (c.Exact && !row.File.IsText || row.File.Exact) {
			listing = row
		}
	}
	// A failed row has shown all the cell's forms already.
	if listing == nil || !allPass {
		return results
	}
	isListed := func(form string) bool {
		return slices.ContainsFunc(cell.Rows, func(row *expect.Row) bool { return row.Form == form && testsGeneration(row) })
	}
	// A search always has more to offer, so the forms that it ranks below all those listed are not extra.
	dearest := 0
	for i, form := range out.forms {
		if isListed(form) {
			dearest = max(dearest, out.costs[i])
		}
	}
	for i, form := range out.forms {
		if !isListed(form) && out.costs[i] <= dearest {
			extra := out.result(listing, Extra, "also got "+quoted(form)+", which no row expects")
			extra.Expected = ""
			results = append(results, extra)
		}
	}
	return results
}

func (o *outcome) isGap() bool { return errors.Is(o.err, failure.ErrGap) }

func (o *outcome) isRejection() bool {
	return errors.Is(o.err, failure.ErrRejected) || errors.Is(o.err, failure.ErrAmbiguous)
}

// contradiction says how the outcome differs from what a row expects, or returns "".
func (o *outcome) contradiction(row *expect.Row) string {
	var holds bool
	var expected string
	switch row.Kind {
	case expect.Form:
		holds, expected = slices.Contains(o.forms, row.Form), quoted(row.Form)
	case expect.NotForm:
		holds, expected = !slices.Contains(o.forms, row.Form) && !errors.Is(o.err, failure.ErrLimit), "anything but "+quoted(row.Form)
	case expect.Gap:
		holds, expected = o.isGap(), "a gap"
	case expect.Rejection:
		holds, expected = o.isRejection(), "a rejection"
	case expect.Nothing:
		holds, expected = o.isGap() || o.isRejection(), "no form"
	}
	if holds {
		return ""
	}
	return "expected " + expected + ", got " + o.String()
}

func (o *outcome) String() string {
	switch {
	case o.isGap():
		return "a gap"
	case o.isRejection():
		return "a rejection: " + difference.Visible(o.err.Error())
	case o.err != nil:
		return "an error: " + o.err.Error()
	}
	forms := make([]string, len(o.forms))
	for i, form := range o.forms {
		forms[i] = quoted(form)
	}
	return strings.Join(forms, ", ")
}

func quoted(form string) string { return `"` + difference.Visible(form) + `"` }

func (o *outcome) result(row *expect.Row, status Status, message string) Result {
	r := Result{
		Status: status, File: row.File.Name, Line: row.Line, Lemma: row.Lemma, Features: row.Features,
		Actual: o.forms, PartOfSpeech: o.pos, Message: message,
	}
	if row.Kind == expect.Form {
		r.Expected = row.Form
	}
	if o.node != nil {
		r.Node = o.node.Name
	}
	return r
}
