package expect

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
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

// A yamlReader reads one morph-test file.
type yamlReader struct {
	Source
	file *File
}

// readYAML reads the Tests of a morph-test file. Its Config names transducers, which are of no use here.
func (s Source) readYAML(file *File, content string) error {
	var diags diag.List
	stream := yamldoc.Read(&diag.File{Name: file.Name, Text: content}, &diags)
	if faults := diags.Sorted(); diags.HasErrors() {
		return &text.Error{Line: faults[0].Pos.Line, Message: faults[0].Message}
	}
	file.Exact, file.Direction = true, directionOf(file.Name)
	file.Partial = file.Direction == Analysis || isPartial([]byte(content[:min(len(content), headSize)]))
	r, hasTests := yamlReader{s, file}, false
	for _, document := range stream.Documents {
		for _, e := range r.entries(document) {
			if !strings.EqualFold(e.key.Value, "Tests") {
				continue
			}
			hasTests = true
			if err := r.addTests(e.value); err != nil {
				return err
			}
		}
	}
	if !hasTests {
		return &text.Error{Message: "the file has no Tests; a morph-test file maps Tests to titles, and each title to entries lemma+Tag+Tag: form"}
	}
	return nil
}

func directionOf(name string) Direction {
	switch strings.ToLower(filepath.Ext(strings.TrimSuffix(name, filepath.Ext(name)))) {
	case ".ana":
		return Analysis
	case ".gen":
		return Generation
	}
	return Either
}

func (r yamlReader) addTests(tests *yaml.Node) error {
	if tests.Kind != yaml.MappingNode && !isEmpty(tests) {
		return &text.Error{Line: tests.Line, Message: "Tests must map titles to their entries"}
	}
	for _, group := range r.entries(tests) {
		if group.value.Kind != yaml.MappingNode && !isEmpty(group.value) {
			return &text.Error{Line: group.key.Line, Message: "the title " + diag.Quote(group.key.Value) +
				" must hold entries lemma+Tag+Tag: form; if it is an entry itself, put it under a title"}
		}
		for _, e := range r.entries(group.value) {
			r.addEntry(e.key, e.value)
		}
	}
	return nil
}

// addEntry adds a row for each form. A ~ on a form rules it out, and a ~ on the key turns each form into its opposite.
func (r yamlReader) addEntry(key, forms *yaml.Node) {
	analysis := text.Clean(key.Value)
	isInverted := strings.HasPrefix(analysis, "~") && !strings.HasPrefix(analysis, "~+") && analysis != "~"
	if isInverted {
		analysis = analysis[len("~"):]
	}
	row := Row{File: r.file, Line: key.Line}
	row.Lemma, row.Features = r.splitAnalysis(analysis)
	items := []*yaml.Node{forms}
	if forms.Kind == yaml.SequenceNode {
		items = forms.Content
	}
	if row.Lemma == "" {
		row.Err, items = errNoAnalysis, nil
	}
	if len(items) == 0 {
		row.Kind = Nothing
		r.file.Rows = append(r.file.Rows, row)
	}
	for _, item := range items {
		row, item := row, resolved(item)
		form, hasTilde := strings.CutPrefix(text.Clean(item.Value), "~")
		row.Form = form
		switch {
		case item.Kind != yaml.ScalarNode:
			row.Err = errNotAForm
		case form == "":
			row.Err = errNoValue
		case hasTilde != isInverted:
			row.Kind = NotForm
		}
		r.file.Rows = append(r.file.Rows, row)
	}
}

// splitAnalysis reads Tag+lemma+Tag+Tag. A plus with no tag behind it is part of the lemma, as in C+++N.
func (r yamlReader) splitAnalysis(analysis string) (lemma, features string) {
	var parts []string
	start := 0
	for i := 0; i+1 < len(analysis); i++ {
		if analysis[i] == '+' && analysis[i+1] != '+' {
			parts = append(parts, analysis[start:i])
			start = i + 1
		}
	}
	parts = append(parts, analysis[start:])
	i := r.findLemma(parts)
	lemma = parts[i]
	return lemma, bundle(slices.Delete(parts, i, i+1))
}

func bundle(tags []string) string { return strings.ReplaceAll(strings.Join(tags, ";"), "+", ";") }

// findLemma passes over the tags in front of the lemma: those of the description, and any with a slash, such as
// PV/re. A lemma may look like one of those, so a part is the lemma all the same if only features follow it, unless
// it is both declared and has a slash.
func (r yamlReader) findLemma(parts []string) int {
	const mostPrefixTags = 32
	for i, part := range parts[:min(len(parts), mostPrefixTags)] {
		isDeclared := r.isTag(part) || strings.Contains(part, "=") && r.areFeatures(part)
		hasSlash := strings.Contains(part, "/")
		switch {
		case !isDeclared && !hasSlash:
			return i
		case isDeclared && hasSlash:
		case r.areFeatures(bundle(parts[i+1:])):
			return i
		}
	}
	return 0
}

func isEmpty(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

func resolved(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

type entry struct{ key, value *yaml.Node }

// entries returns a mapping's keys and values, then those that it merges in. Any other node has none.
// Of a key that is given twice the last counts, as in morph-test.
func (r yamlReader) entries(mapping *yaml.Node) []entry {
	if mapping.Kind != yaml.MappingNode {
		return nil
	}
	last := map[string]*yaml.Node{}
	for pair := range slices.Chunk(mapping.Content, 2) {
		last[resolved(pair[0]).Value] = pair[0]
	}
	var entries []entry
	var merged []*yaml.Node
	for pair := range slices.Chunk(mapping.Content, 2) {
		switch key, value := resolved(pair[0]), resolved(pair[1]); {
		case key.Tag == "!!merge" && value.Kind == yaml.SequenceNode:
			merged = append(merged, value.Content...)
		case key.Tag == "!!merge":
			merged = append(merged, value)
		case key.Kind == yaml.ScalarNode && last[key.Value] != pair[0]:
			r.Warn(r.file.Name, pair[0].Line, fmt.Sprintf("%s is given again on line %d, and only the last counts, as in morph-test; "+
				"write variants as a list, and give each title a name of its own", diag.Quote(key.Value), last[key.Value].Line))
		default:
			entries = append(entries, entry{key, value})
		}
	}
	for _, source := range merged {
		for _, e := range r.entries(resolved(source)) {
			if last[e.key.Value] == nil {
				last[e.key.Value] = e.key
				entries = append(entries, e)
			}
		}
	}
	return entries
}
