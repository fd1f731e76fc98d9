package syntax

// This file gets a tree from a description that has syntax errors. It empties the lines of each declaration with an
// error and parses the file again, so the later passes see whole declarations only, each at its own place. That is at
// most maxRounds parses of a broken file, and one of any other.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/text"
)

// maxRounds is more than one because a YAML parser stops at its first fault.
const maxRounds = 8

// LoadIntact is [Load], but leaves out each declaration that has a syntax error, both from the tree and from the text
// of its file. It also returns the lines that it left out.
func LoadIntact(files text.Files, path string, diags *diag.List) (tree *Description, omitted []string, err error) {
	tree, err = load(files, path, diags, func(source *diag.File, diags *diag.List) *File {
		file, lines := parseIntact(source, diags)
		omitted = append(omitted, lines...)
		return file
	})
	return tree, omitted, err
}

func parseIntact(source *diag.File, diags *diag.List) (file *File, omitted []string) {
	for range maxRounds {
		faults := new(diag.List)
		file = Parse(source, faults)
		if !faults.HasErrors() {
			return file, omitted
		}
		lines := strings.Split(source.Text, "\n")
		kept := slices.Clone(lines)
		for _, fault := range faults.Sorted() {
			if fault.Warning {
				continue
			}
			diags.Errorf(fault.Pos, "%s", fault.Message).Notes = fault.Notes
			from, to := DeclarationLines(source.Name, lines, fault.Pos.Line-1)
			omitted = append(omitted, kept[from:to]...)
			clear(kept[from:to])
		}
		source = &diag.File{Name: source.Name, Text: strings.Join(kept, "\n")}
	}
	return &File{Source: &diag.File{Name: source.Name}}, append(omitted, strings.Split(source.Text, "\n")...)
}

// DeclarationLines returns the lines from the start of the declaration that a line is in to the start of the next,
// counted from 0. It goes by the layout, so that it works on text that does not parse.
func DeclarationLines(name string, lines []string, line int) (from, to int) {
	from = max(min(line, len(lines)-1), 0)
	starts := func(line string) bool {
		return strings.HasPrefix(line, "(") || strings.HasPrefix(strings.TrimSpace(line), "(morph-")
	}
	if IsYAML(name) {
		starts = yamlEntryTest(lines[:from+1])
	}
	to = from + 1
	for from > 0 && !starts(lines[from]) {
		from--
	}
	for to < len(lines) && !starts(lines[to]) {
		to++
	}
	return from, to
}

// yamlEntryTest returns a test for the lines that start a section, or an entry of the section in which lines end.
func yamlEntryTest(lines []string) func(string) bool {
	indentation := func(line string) (width int, isContent bool) {
		content := strings.TrimLeft(line, " ")
		return len(line) - len(content), content != "" && content[0] != '#'
	}
	entries := 0 // stays 0 on a section's own line, which takes the whole section with it
	for _, line := range slices.Backward(lines) {
		width, isContent := indentation(line)
		if isContent && width == 0 {
			break
		}
		if isContent {
			entries = width
		}
	}
	return func(line string) bool {
		width, isContent := indentation(line)
		return isContent && width <= entries
	}
}
