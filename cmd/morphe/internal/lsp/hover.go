package lsp

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/tliron/glsp"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

func (s *server) hover(_ *glsp.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	snap, pos := s.locate(params.TextDocumentPositionParams)
	if snap == nil {
		return nil, nil
	}
	names := snap.namesIn(pos.File.Name)
	o, isName := names.At(pos)
	p, isPattern := names.PatternAt(pos)
	var markdown string
	switch {
	case isPattern && (!isName || o.Kind != symbols.Class):
		markdown, o.Pos, o.End = snap.describePattern(p.Text), p.Pos, p.Pos.End()
	case isName:
		markdown = "**" + string(o.Kind) + "** " + code(o.Name) + snap.describe(o)
	default:
		return nil, nil
	}
	return &protocol.Hover{
		Contents: protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown},
		Range:    new(snap.location(o.Pos, o.End).Range),
	}, nil
}

// code quotes any text for Markdown.
func code(text string) string {
	if text == "" {
		return "nothing"
	}
	if !strings.Contains(text, "`") {
		return "`" + text + "`"
	}
	fence := "``"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + " " + text + " " + fence
}

// describe returns what follows the name of a symbol.
func (s *snapshot) describe(o symbols.Occurrence) string {
	var items []string
	switch o.Kind {
	case symbols.Node:
		return "\n\n" + s.describeNode(o.Name)
	case symbols.Class:
		return "\n\n" + s.describeClass(o.Name)
	case symbols.Value:
		return " of " + code(o.Feature)
	case symbols.Feature:
		for _, value := range s.names().Candidates(symbols.Occurrence{Symbol: symbols.Symbol{Kind: symbols.Value, Feature: o.Name}}) {
			if value.Kind == symbols.Value {
				items = append(items, code(value.Name))
			}
		}
	case symbols.Set:
		for _, d := range syntax.All[*syntax.ValuesDecl](s.source().Decls) {
			for _, value := range d.Values {
				if d.Name.Text == o.Name {
					items = append(items, code(value.Text))
				}
			}
		}
	case symbols.Rule:
		for _, d := range s.names().Definitions(o) {
			items = append(items, fmt.Sprintf("of %s (%s)", code(d.Holder), brief(d.Pos)))
		}
	}
	return "\n\n" + strings.Join(items, ", ")
}

func (s *snapshot) classDecl(name string) *syntax.ClassDecl {
	for _, d := range syntax.All[*syntax.ClassDecl](s.source().Decls) {
		if d.Name.Text == name {
			return d
		}
	}
	return nil
}

func (s *snapshot) describeClass(name string) string {
	d := s.classDecl(name)
	if d == nil {
		return "It is not declared."
	}
	if d.Pattern != nil {
		return s.describePattern(d.Pattern.Text)
	}
	var members []string
	if d.Characters != nil {
		for _, r := range d.Characters.Text {
			members = append(members, code(string(r)))
		}
	}
	for _, member := range d.Strings {
		members = append(members, code(member.Text))
	}
	return strings.Join(members, " ")
}

// describePattern writes a pattern's classes out. It works from their declarations, so the description need not compile.
func (s *snapshot) describePattern(source string) string {
	type outcome struct {
		class pattern.Class
		err   error
	}
	known := map[string]outcome{}
	var lookUp pattern.Classes
	lookUp = func(name string) (pattern.Class, error) {
		if found, ok := known[name]; ok {
			return found.class, found.err
		}
		known[name] = outcome{err: fmt.Errorf("class %s is part of a cycle of classes", name)}
		var found outcome
		switch d := s.classDecl(name); {
		case d == nil:
			found.err = errors.New("unknown class " + name)
		case d.Pattern != nil:
			found.class, found.err = pattern.NestedClass(d.Pattern.Text, lookUp)
		case d.Characters != nil:
			found.class = pattern.CharacterClass(d.Characters.Text)
		default:
			var members []string
			for _, member := range d.Strings {
				members = append(members, member.Text)
			}
			found.class = pattern.StringClass(members)
		}
		known[name] = found
		return found.class, found.err
	}
	expanded, err := pattern.Expand(source, lookUp)
	if err != nil {
		return "The pattern cannot be written out: " + err.Error() + "."
	}
	return code(expanded)
}

// describeNode lists a node's steps. For a leaf that a test reaches, it adds the form after each.
func (s *snapshot) describeNode(name string) string {
	d := s.whole().description
	if d == nil {
		d = s.rules().description // the errors may all be in rows of the lexicons
	}
	if d == nil {
		return "Its steps are shown once the description has no errors."
	}
	row, derivation, via := s.example(d, name)
	node, err := d.Node(name, via...)
	if err != nil {
		return err.Error()
	}
	var b strings.Builder
	if len(s.source().omitted) > 0 {
		b.WriteString("This is without the declarations that have syntax errors.\n\n")
	}
	var ran []mfh.Step
	if row != nil && row.Node == name {
		ran = derivation.Steps
	}
	const mostLists = 3
	for _, list := range node.Lists[:min(len(node.Lists), mostLists)] {
		if len(list.Path) > 1 {
			fmt.Fprintf(&b, "By way of %s:\n\n", code(strings.Join(list.Path, " > ")))
		}
		writeSteps(&b, list.Steps, ran)
	}
	if more := len(node.Lists) + node.Omitted - mostLists; more > 0 {
		fmt.Fprintf(&b, "Other paths give %d more lists of steps.\n\n", more)
	}
	if row != nil {
		fmt.Fprintf(&b, "%s %s → %s (%s:%d", code(row.Lemma), code(row.Features), code(derivation.Form), path.Base(row.File), row.Line)
		if row.Node != name {
			b.WriteString(", which goes on to " + code(row.Node))
		}
		b.WriteString(")")
	}
	return strings.TrimSpace(b.String())
}

func writeSteps(b *strings.Builder, steps []mfh.NodeStep, ran []mfh.Step) {
	if len(steps) == 0 {
		b.WriteString("It has no steps.\n")
	}
	for i, step := range steps {
		fmt.Fprintf(b, "%d. %s: %s (%s:%d)", i+1, code(step.Name), step.Origin, path.Base(step.At.File), step.At.Line)
		if i < len(ran) && ran[i].Name == step.Name && ran[i].Ran {
			b.WriteString(" → " + code(ran[i].Form))
		}
		b.WriteString("\n")
	}
	b.WriteString("\n")
}

// example finds a test row whose request passes through a node, and returns its derivation and its path up to that
// node. It prefers a row that stops there, and one in which some step runs.
func (s *snapshot) example(d *mfh.Description, name string) (row *testsuite.Result, derivation mfh.Derivation, via []string) {
	report, err := s.tests()
	if err != nil {
		return nil, derivation, nil
	}
	const mostTried = 200
	rows := rowsBelow(d, name, report.Results)
	for _, candidate := range rows[:min(len(rows), mostTried)] {
		features, err := d.ParseFeatures(candidate.Features)
		if err != nil {
			continue
		}
		made, err := d.Explain(candidate.Lemma, features)
		depth := slices.IndexFunc(made.Path, func(b mfh.Branch) bool { return b.Node == name })
		if err != nil || depth < 0 {
			continue
		}
		isTelling := slices.ContainsFunc(made.Steps, func(step mfh.Step) bool { return step.Ran })
		if row == nil || isTelling {
			row, derivation, via = candidate, made, nil
			for _, branch := range made.Path[:depth+1] {
				via = append(via, branch.Node)
			}
		}
		if isTelling {
			break
		}
	}
	return row, derivation, via
}

// rowsBelow returns the rows that stop at a node, and then those that stop below it.
func rowsBelow(d *mfh.Description, name string, results []testsuite.Result) []*testsuite.Result {
	children := map[string][]mfh.Branch{}
	for _, node := range d.Nodes() {
		children[node.Name] = node.Children
	}
	isBelow := map[string]bool{}
	for queue := []string{name}; len(queue) > 0; queue = queue[1:] {
		for _, child := range children[queue[0]] {
			if !isBelow[child.Node] {
				isBelow[child.Node], queue = true, append(queue, child.Node)
			}
		}
	}
	var at, below []*testsuite.Result
	for i, result := range results {
		switch {
		case result.Analysis:
		case result.Node == name:
			at = append(at, &results[i])
		case isBelow[result.Node]:
			below = append(below, &results[i])
		}
	}
	return append(at, below...)
}
