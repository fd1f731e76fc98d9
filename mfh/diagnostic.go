package mfh

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
)

// A Position is a place in a source file. Lines and columns count from 1, columns in characters.
type Position struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// String gives FILE:LINE:COLUMN.
func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

func (p Position) compare(o Position) int {
	return cmp.Or(cmp.Compare(p.File, o.File), p.Line-o.Line, p.Column-o.Column)
}

func position(pos diag.Pos) Position {
	if !pos.IsValid() {
		return Position{}
	}
	return Position{pos.File.Name, max(pos.Line, 1), max(pos.Column, 1)}
}

// A Severity says how bad a diagnostic is.
type Severity string

// The severities. A note belongs to an error or a warning, and names another place involved.
const (
	SeverityError   Severity = "error"
	SeverityWarning Severity = "warning"
	SeverityNote    Severity = "note"
)

// A Diagnostic is something that the compiler says about a place in a description or a lexicon.
type Diagnostic struct {
	Position
	// EndColumn is just past the word, string, list or cell at the position, on the same line. It is 0 if not known.
	EndColumn int          `json:"endColumn,omitempty"`
	Severity  Severity     `json:"severity"`
	Message   string       `json:"message"`
	Notes     []Diagnostic `json:"notes,omitempty"`

	excerpt string
}

// String gives FILE:LINE:COLUMN: severity: message, then the source line with a caret, then the notes likewise.
func (d Diagnostic) String() string {
	text := fmt.Sprintf("%s: %s: %s", d.Position, d.Severity, d.Message)
	if d.excerpt != "" {
		text += "\n" + d.excerpt
	}
	for _, note := range d.Notes {
		text += "\n" + note.String()
	}
	return text
}

// A CompileError lists the errors that stopped a compilation, with the warnings up to that point.
type CompileError struct {
	Diagnostics []Diagnostic
}

// Error gives every diagnostic, as the morphe command prints them.
func (e *CompileError) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

func diagnosticAt(pos diag.Pos, severity Severity, message string) Diagnostic {
	d := Diagnostic{Position: position(pos), Severity: severity, Message: message, excerpt: pos.Excerpt()}
	if end := pos.End(); end.Column > max(pos.Column, 1) {
		d.EndColumn = end.Column
	}
	return d
}

func publish(diags *diag.List) []Diagnostic {
	var all []Diagnostic
	for _, d := range diags.Sorted() {
		public := diagnosticAt(d.Pos, SeverityError, d.Message)
		if d.Warning {
			public.Severity = SeverityWarning
		}
		for _, note := range d.Notes {
			if note.Pos.IsValid() {
				public.Notes = append(public.Notes, diagnosticAt(note.Pos, SeverityNote, note.Message))
			}
		}
		all = append(all, public)
	}
	return all
}
