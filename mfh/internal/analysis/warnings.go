package analysis

import (
	"fmt"
	"slices"

	"github.com/imorphe/morphe/internal/diag"
)

// A warning says what analysis leaves out. It names its place by number, so that it can be cached.
type warning struct {
	Clitic  int // whose rule it is about, or nowhere
	Message string
}

const nowhere = -1

func (a *Analyzer) warn(clitic int, format string, args ...any) {
	if w := (warning{clitic, fmt.Sprintf(format, args...)}); !slices.Contains(a.Warnings, w) {
		a.Warnings = append(a.Warnings, w)
	}
}

// Report adds to diags a warning for each thing that analysis leaves out.
func (a *Analyzer) Report(diags *diag.List) {
	for _, c := range a.clitics {
		if c.fault != "" {
			diags.Warnf(c.pos, "%s", c.fault)
		}
	}
	for _, w := range a.Warnings {
		pos := diag.Pos{File: a.program.Sources[0]}
		if w.Clitic != nowhere {
			pos = a.clitics[w.Clitic].pos
		}
		diags.Warnf(pos, "%s", w.Message)
	}
}
