package rules

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/program"
)

// chooser compiles a search. Its alternatives are numbered as [program.Search.Alternatives] lists them.
func (c *compiler) chooser(search *program.Search) *chooser {
	compiled := &chooser{boundary: search.Boundary, beam: search.Beam}
	count := 0
	numbered := func(a *program.Alternative) alternative {
		count++
		return alternative{count - 1, a.Cost}
	}
	for _, a := range search.Readings {
		r := reading{alternative: numbered(a), from: a.Text}
		for _, part := range a.Parts {
			r.to += part.Text
		}
		compiled.readings, compiled.longest = append(compiled.readings, r), max(compiled.longest, len(r.from))
	}
	slices.SortStableFunc(compiled.readings, func(a, b reading) int { return strings.Compare(a.from, b.from) })
	if search.Other != nil {
		compiled.other = &reading{alternative: numbered(search.Other)}
	}
	for _, alternatives := range search.Revisions {
		var revisions []revision
		for _, a := range alternatives {
			r := revision{alternative: numbered(a), finder: c.unfiltered(a.Pattern)}
			for _, part := range a.Parts {
				r.parts = append(r.parts, revisionPart{part.Text, part.Index})
			}
			revisions = append(revisions, r)
		}
		compiled.revisions = append(compiled.revisions, revisions)
	}
	c.alternatives[compiled] = search.Alternatives()
	return compiled
}

// A Choice is an alternative that a derivation took.
type Choice struct {
	*program.Alternative
	Read string // of the form; nothing for a revise
	Open string // the open text after it
}

// traceChoices tells the tracer of each alternative on the way to an outcome.
func (in *Interpreter) traceChoices(c *chooser, taken *outcome) {
	for p := taken.path; p.arc != nil; p = p.rest {
		if by := p.arc.by; by != nil {
			in.options.Tracer.Choice(Choice{in.engine.alternatives[c][by.number], p.arc.read, p.rest.at.open})
		}
	}
}
