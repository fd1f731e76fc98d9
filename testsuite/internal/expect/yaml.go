package expect

import (
	"errors"
	"iter"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax/yamldoc"
	"github.com/imorphe/morphe/internal/text"
)

var (
	errNoAnalysis = errors.New("the entry has no lemma; write it as lemma+Tag+Tag: form")
	errNoValue    = errors.New("the entry has no value; write a form, a list of forms, or [] for no form")
	errNotAForm   = errors.New("a form must be text; write a form, a list of forms, or [] for no form")
)

// readYAML reads the Tests of a morph-test file. Its Config names transducers, which are of no use here.
func readYAML(file *File, content string) error {
	var diags diag.List
	stream := yamldoc.Read(&diag.File{Name: file.Name, Text: content}, &diags)
	if faults := diags.Sorted(); diags.HasErrors() {
		return &text.Error{Line: faults[0].Pos.Line, Message: faults[0].Message}
	}
	file.Exact, file.Partial = true, isPartial([]byte(content[:min(len(content), headSize)]))
	hasTests := false
	for _, document := range stream.Documents {
		for key, tests := range entries(document) {
			if !strings.EqualFold(key.Value, "Tests") {
				continue
			}
			hasTests = true
			if err := file.addTests(tests); err != nil {
				return err
			}
		}
	}
	if !hasTests {
		return &text.Error{Message: "the file has no Tests; a morph-test file maps Tests to titles, and each title to entries lemma+Tag+Tag: form"}
	}
	return nil
}

func (f *File) addTests(tests *yaml.Node) error {
	if tests.Kind != yaml.MappingNode && !isEmpty(tests) {
		return &text.Error{Line: tests.Line, Message: "Tests must map titles to their entries"}
	}
	for title, group := range entries(tests) {
		if group.Kind != yaml.MappingNode && !isEmpty(group) {
			return &text.Error{Line: title.Line, Message: "the title " + diag.Quote(title.Value) +
				" must hold entries lemma+Tag+Tag: form; if it is an entry itself, put it under a title"}
		}
		for analysis, forms := range entries(group) {
			f.addEntry(analysis, forms)
		}
	}
	return nil
}

func (f *File) addEntry(analysis, forms *yaml.Node) {
	row := Row{File: f, Line: analysis.Line}
	row.Lemma, row.Features = splitAnalysis(text.Clean(analysis.Value))
	items := []*yaml.Node{forms}
	if forms.Kind == yaml.SequenceNode {
		items = forms.Content
	}
	if row.Lemma == "" {
		row.Err, items = errNoAnalysis, nil
	}
	if len(items) == 0 {
		row.Kind = Nothing
		f.Rows = append(f.Rows, row)
	}
	for _, item := range items {
		row, item := row, resolved(item)
		form, isBanned := strings.CutPrefix(text.Clean(item.Value), "~")
		row.Form = form
		switch {
		case item.Kind != yaml.ScalarNode:
			row.Err = errNotAForm
		case form == "":
			row.Err = errNoValue
		case isBanned:
			row.Kind = NotForm
		}
		f.Rows = append(f.Rows, row)
	}
}

// splitAnalysis reads lemma+Tag+Tag. A plus with no tag behind it is part of the lemma, as in C+++N.
func splitAnalysis(analysis string) (lemma, features string) {
	for i := 0; i+1 < len(analysis); i++ {
		if analysis[i] == '+' && analysis[i+1] != '+' {
			return analysis[:i], strings.ReplaceAll(analysis[i+1:], "+", ";")
		}
	}
	return analysis, ""
}

func isEmpty(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func resolved(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

// entries yields a mapping's keys and values, with those that it merges in. It yields nothing for any other node.
func entries(mapping *yaml.Node) iter.Seq2[*yaml.Node, *yaml.Node] {
	return func(yield func(key, value *yaml.Node) bool) { eachEntry(mapping, yield) }
}

func eachEntry(mapping *yaml.Node, yield func(key, value *yaml.Node) bool) bool {
	if mapping.Kind != yaml.MappingNode {
		return true
	}
	seen := map[string]bool{}
	var merged []*yaml.Node
	for i := 0; i+1 < len(mapping.Content); i += 2 {
		key, value := resolved(mapping.Content[i]), resolved(mapping.Content[i+1])
		seen[key.Value] = true
		switch {
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case !yield(key, value):
			return false
		}
	}
	for _, other := range merged {
		unlessOverridden := func(key, value *yaml.Node) bool { return seen[key.Value] || yield(key, value) }
		if !eachEntry(resolved(other), unlessOverridden) {
			return false
		}
	}
	return true
}
