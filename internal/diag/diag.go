// Package diag holds positions in source files and the errors and warnings reported at them.
package diag

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// A File is a decoded source file, kept so that a message can quote its lines.
type File struct {
	Name string
	Text string
	// ItemLength measures the item that the rest of a line starts with. The file's reader sets it; if nil, an item is a word.
	ItemLength func(rest string) int

	split  sync.Once
	lines  []string
	starts []int // the offset of each line
}

// A Pos is a place in a file. Lines and columns count from 1, columns in characters.
type Pos struct {
	File   *File
	Line   int
	Column int
}

// IsValid reports whether p names a place.
func (p Pos) IsValid() bool { return p.File != nil }

// String gives FILE:LINE:COLUMN.
func (p Pos) String() string {
	if p.Line == 0 {
		return p.Short()
	}
	return fmt.Sprintf("%s:%d", p.Short(), max(p.Column, 1))
}

// Short gives FILE:LINE.
func (p Pos) Short() string {
	switch {
	case p.File == nil:
		return ""
	case p.Line == 0:
		return p.File.Name
	}
	return fmt.Sprintf("%s:%d", p.File.Name, p.Line)
}

// SourceLine returns the line of text that p is on.
func (p Pos) SourceLine() string {
	if p.File == nil {
		return ""
	}
	f := p.File
	f.split.Do(func() {
		f.lines = strings.Split(f.Text, "\n")
		f.starts = make([]int, len(f.lines))
		for i := 1; i < len(f.lines); i++ {
			f.starts[i] = f.starts[i-1] + len(f.lines[i-1]) + 1
		}
	})
	if p.Line < 1 || p.Line > len(f.lines) {
		return ""
	}
	return f.lines[p.Line-1]
}

// A Diagnostic is one error or warning.
type Diagnostic struct {
	Pos     Pos
	Warning bool
	Message string
	Notes   []Note
	// Expected has the words that could stand at Pos, if the fault is that another does.
	Expected []string
}

// A Note names another place involved in a diagnostic.
type Note struct {
	Pos     Pos
	Message string
}

// Note adds another place to d.
func (d *Diagnostic) Note(pos Pos, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{pos, fmt.Sprintf(format, args...)})
	return d
}

// maxReported keeps a file that is wrong throughout from flooding the terminal.
const maxReported = 200

// A List collects diagnostics. A fault that is met on several paths is kept once.
type List struct {
	items            []*Diagnostic
	seen             map[messageAt]bool
	errors, warnings int
}

type messageAt struct {
	pos     Pos
	message string
}

// Errorf reports an error.
func (l *List) Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Pos: pos, Message: fmt.Sprintf(format, args...)}, &l.errors)
}

// Warnf reports a warning.
func (l *List) Warnf(pos Pos, format string, args ...any) *Diagnostic {
	return l.add(&Diagnostic{Pos: pos, Warning: true, Message: fmt.Sprintf(format, args...)}, &l.warnings)
}

func (l *List) add(d *Diagnostic, count *int) *Diagnostic {
	key := messageAt{d.Pos, d.Message}
	if l.seen[key] || *count > maxReported {
		return d
	}
	if l.seen == nil {
		l.seen = map[messageAt]bool{}
	}
	l.seen[key] = true
	*count++
	if *count > maxReported {
		message := fmt.Sprintf("more than %d of these; the rest are not shown", maxReported)
		l.items = append(l.items, &Diagnostic{Pos: d.Pos, Warning: d.Warning, Message: message})
		return d
	}
	l.items = append(l.items, d)
	return d
}

// HasErrors reports whether anything worse than a warning was reported.
func (l *List) HasErrors() bool { return l.errors > 0 }

// Full reports whether further errors would be dropped, so that a pass may stop looking.
func (l *List) Full() bool { return l.errors > maxReported }

// Sorted returns the diagnostics by file, line and column.
func (l *List) Sorted() []*Diagnostic {
	return slices.SortedStableFunc(slices.Values(l.items), func(a, b *Diagnostic) int { return Compare(a.Pos, b.Pos) })
}

// Compare orders positions by file, line and column.
func Compare(a, b Pos) int {
	return cmp.Or(cmp.Compare(Pos{File: a.File}.Short(), Pos{File: b.File}.Short()), a.Line-b.Line, a.Column-b.Column)
}
