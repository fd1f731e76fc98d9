package cli

import (
	"fmt"
	"strings"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/mfh"
)

// An explanationReport is what explain prints for people.
type explanationReport struct {
	strings.Builder
	screen terminal.Screen
	brief  bool
}

type spans = []terminal.Span

func span(style terminal.Style, text string) terminal.Span {
	return terminal.Span{Text: text, Style: style}
}

// fileAndLine gives FILE:LINE, which editors and terminals can follow.
func fileAndLine(at mfh.Position) terminal.Span {
	if at.File == "" {
		return terminal.Span{}
	}
	return span(terminal.Faint, fmt.Sprintf("%s:%d", at.File, at.Line))
}

// ifElsewhere gives the place of a clause, unless it is on its rule's first line.
func ifElsewhere(clause, rule mfh.Position) terminal.Span {
	if fileAndLine(clause) == fileAndLine(rule) {
		return terminal.Span{}
	}
	return fileAndLine(clause)
}

func (r *explanationReport) section(title string, rows []spans) {
	if len(rows) > 0 {
		fmt.Fprintf(r, "\n%s\n%s", r.screen.Show(title, terminal.Bold), r.screen.Align(rows))
	}
}

func (r *explanationReport) addDerivation(e explanation) {
	outcome := r.screen.Show(e.Form, terminal.Bold)
	switch {
	case e.Status == "gap":
		outcome = r.screen.Show("no such form", terminal.Red)
	case e.Status == "error":
		outcome = r.screen.Show("fails", terminal.Red)
	case e.Variant > 0:
		r.WriteString("\n")
		outcome += fmt.Sprintf(" (variant %d)", e.Variant)
	}
	if e.Cost != 0 {
		outcome += fmt.Sprint(", at a cost of ", e.Cost)
	}
	request := r.screen.Show(e.Lemma, terminal.Plain) + " " + r.screen.Show(e.Request, terminal.Plain)
	fmt.Fprintf(r, "%s → %s\n", strings.TrimSpace(request), outcome)
	r.addSections(e.Derivation, e.Status == "ok")
}

// addNested indents the request that a step made below a heading of its own.
func (r *explanationReport) addNested(n mfh.NestedDerivation, step mfh.Step) {
	verb, outcome := "inflects", r.screen.Show(n.Form, terminal.Bold)
	if n.Operation == string(syntax.Derive) {
		verb = "derives"
	}
	if n.Bare {
		outcome = "stays as it is, since the request names no form of it"
	} else if n.Form == "" && step.Failed {
		outcome = r.screen.Show("no form", terminal.Red)
	}
	fmt.Fprintf(r, "\nStep %s %s %s → %s\n", r.screen.Show(step.Name, terminal.Accent), verb, r.screen.Show(n.Lemma, terminal.Plain), outcome)
	if n.Bare {
		return
	}
	inner := &explanationReport{screen: r.screen, brief: r.brief}
	inner.addSections(n.Derivation, n.Form != "")
	for line := range strings.Lines(inner.String()) {
		if line != "\n" {
			r.WriteString("    ")
		}
		r.WriteString(line)
	}
}

func (r *explanationReport) addSections(d mfh.Derivation, hasForm bool) {
	var features []spans
	for _, f := range d.Features {
		features = append(features, spans{
			span(terminal.Plain, f.Feature), span(terminal.Accent, f.Value), span(terminal.Plain, string(f.Source)),
			fileAndLine(f.At), span(terminal.Plain, f.Reason),
		})
	}
	r.section("Features", features)
	r.section("Path", branchRows(d.Path))
	node := syntax.RootNode
	if len(d.Path) > 0 {
		node = d.Path[len(d.Path)-1].Node
	}
	r.section("The walk stops at "+node+", where no child fits", branchRows(d.Refused))
	if len(d.Steps) > 0 {
		r.section("Steps of "+node, r.stepRows(d))
	} else if hasForm {
		fmt.Fprintf(r, "\n%s has no steps, so the form is the base form.\n", r.screen.Show(node, terminal.Plain))
	}
	for _, step := range d.Steps {
		r.section("Choices of "+step.Name, choiceRows(step.Choices))
	}
	for _, n := range d.Nested {
		r.addNested(n, d.Steps[n.Step])
	}
	var weights []spans
	for _, w := range d.Weights {
		weights = append(weights, spans{span(terminal.Accent, fmt.Sprint("× ", w.Factor)), span(terminal.Plain, w.Reason), fileAndLine(w.At)})
	}
	r.section(fmt.Sprint("Score as a reading: ", d.Score), weights)
}

// choiceRows shows what each alternative read or matched, the open text after it, and its cost.
func choiceRows(choices []mfh.Choice) (rows []spans) {
	for _, c := range choices {
		what := span(terminal.Accent, sexpr.Quote(c.Read))
		if c.Read == "" {
			what = span(terminal.Faint, "  revised")
		}
		rows = append(rows, spans{what, span(terminal.Bold, sexpr.Quote(c.Result)), span(terminal.Plain, fmt.Sprint("+", c.Cost)), fileAndLine(c.At)})
	}
	return rows
}

func branchRows(branches []mfh.Branch) (rows []spans) {
	for _, b := range branches {
		reason := b.Reason
		if reason != "" {
			reason = "but " + reason
		}
		rows = append(rows, spans{span(terminal.Accent, b.Node), span(terminal.Plain, b.Tests), span(terminal.Red, reason), fileAndLine(b.At)})
	}
	return rows
}

// stepRows gives each step a row, and the clause that ran a row below it. Forms are in the script that patterns see.
func (r *explanationReport) stepRows(d mfh.Derivation) []spans {
	rows := []spans{{span(terminal.Plain, "(base form)"), span(terminal.Bold, d.Start), {}, {}}}
	before := d.Start
	for _, step := range d.Steps {
		name, form, origin := span(terminal.Accent, step.Name), span(terminal.Bold, step.Inner), span(terminal.Plain, step.Origin)
		switch {
		case step.Failed:
			form = span(terminal.Red, "✗")
		case !step.Ran && r.brief:
			continue
		case !step.Ran:
			name.Style, form, origin = terminal.Faint, span(terminal.Faint, "·"), span(terminal.Faint, step.Origin+"; "+step.Reason)
		case step.Inner == before:
			form.Style = terminal.Plain
		}
		rows = append(rows, spans{name, form, fileAndLine(step.At), origin})
		if step.Clause != "" {
			rows = append(rows, spans{{}, {}, ifElsewhere(step.ClauseAt, step.At), span(terminal.Accent, "└ "+step.Clause)})
		}
		if step.Failed {
			rows = append(rows, spans{{}, {}, {}, span(terminal.Red, "└ "+step.Reason)})
		}
		before = step.Inner
	}
	return rows
}

func (r *explanationReport) addNode(n *mfh.Node) {
	title := r.screen.Show(n.Name, terminal.Bold)
	if n.Virtual {
		title += " (virtual)"
	}
	fmt.Fprintln(r, strings.TrimSpace(title+"  "+r.screen.Show(fileAndLine(n.At).Text, terminal.Faint)))
	r.section("Parents", branchRows(n.Parents))
	r.section("Children", branchRows(n.Children))
	r.section("Takes steps from", linkRows(n.Sources))
	r.section("Gives steps to", linkRows(n.Borrowers))
	for _, list := range n.Lists {
		title := "Steps"
		if n.Virtual {
			title = "Steps that others take"
		} else if len(n.Lists) > 1 {
			title += " by way of " + strings.Join(list.Path, " › ")
		}
		r.section(title, r.resolvedRows(list.Steps))
	}
	if n.Omitted > 0 {
		fmt.Fprintf(r, "\n%d more paths are not shown; explain a lemma to see the steps on its path.\n", n.Omitted)
	}
}

func linkRows(links []mfh.NodeLink) (rows []spans) {
	for _, link := range links {
		rows = append(rows, spans{span(terminal.Accent, link.Node), span(terminal.Plain, "by "+link.Kind)})
	}
	return rows
}

func (r *explanationReport) resolvedRows(steps []mfh.NodeStep) (rows []spans) {
	if len(steps) == 0 {
		return []spans{{span(terminal.Faint, "none")}}
	}
	for _, step := range steps {
		origin := step.Origin
		if step.Needs != "" {
			origin += "; only with " + step.Needs
		}
		rows = append(rows, spans{span(terminal.Accent, step.Name), fileAndLine(step.At), span(terminal.Plain, origin)})
		for i := 0; i < len(step.Clauses) && !r.brief; i++ {
			connector := "├ "
			if i == len(step.Clauses)-1 {
				connector = "└ "
			}
			rows = append(rows, spans{{}, ifElsewhere(step.Clauses[i].At, step.At), span(terminal.Accent, connector+step.Clauses[i].Text)})
		}
	}
	return rows
}
