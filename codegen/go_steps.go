package codegen

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/program"
)

// Hundreds of leaves have step lists that differ in a few rules. So rules that always stand together are written
// once, as a run, and lists that end alike share their end.

type run struct {
	rules []*program.Rule
	name  string
}

// A tail is a list of runs.
type tail struct {
	tailKey
	users int
	owner *program.Node
	name  string
}

type tailKey struct {
	run  *run
	rest *tail
}

// findRuns joins each rule to the next wherever neither ever has another neighbour on that side.
func (e *emitter) findRuns() {
	several := new(program.Rule)
	next, previous := map[*program.Rule]*program.Rule{}, map[*program.Rule]*program.Rule{}
	note := func(neighbours map[*program.Rule]*program.Rule, rule, neighbour *program.Rule) {
		if known, ok := neighbours[rule]; ok && known != neighbour {
			neighbour = several
		}
		neighbours[rule] = neighbour
	}
	for _, state := range e.program.States {
		if !e.program.CanStopAt(state) {
			continue
		}
		var last *program.Rule
		for _, rule := range e.tables.Steps(state) {
			note(next, last, rule)
			note(previous, rule, last)
			last = rule
		}
		note(next, last, nil)
	}
	joined := func(a, b *program.Rule) bool { return a != nil && b != nil && next[a] == b && previous[b] == a }
	e.runs = map[*program.Rule]*run{}
	for first := range previous {
		if joined(previous[first], first) {
			continue
		}
		r := &run{rules: []*program.Rule{first}}
		for rule := first; joined(rule, next[rule]); rule = next[rule] {
			r.rules = append(r.rules, next[rule])
		}
		e.runs[first] = r
	}
}

func (e *emitter) tailOf(steps []*program.Rule, owner *program.Node) *tail {
	var rest *tail
	for _, rule := range slices.Backward(steps) {
		key := tailKey{e.runs[rule], rest}
		if key.run == nil {
			continue
		}
		if e.tails[key] == nil {
			e.tails[key] = &tail{tailKey: key}
			if rest != nil {
				rest.users++
			}
		}
		rest = e.tails[key]
	}
	if rest != nil && rest.owner == nil {
		rest.owner, rest.users = owner, rest.users+1
	}
	return rest
}

// stepsFunc returns a function that runs a list of rules.
func (e *emitter) stepsFunc(t *tail) string {
	if t.rest == nil {
		return e.runFunc(t.run)
	}
	if t.name != "" {
		return t.name
	}
	if t.owner != nil {
		t.name = e.names.Private("steps of", t.owner.Name)
	} else {
		t.name = e.names.Private("steps from", t.run.rules[0].Name)
	}
	calls := []string{e.runFunc(t.run) + "(w)"}
	rest := t.rest
	for ; rest != nil && rest.users == 1; rest = rest.rest {
		calls = append(calls, e.runFunc(rest.run)+"(w)")
	}
	if rest != nil {
		calls = append(calls, e.stepsFunc(rest)+"(w)")
	}
	e.steps.Line("\nfunc %s(w *morpheWord) {", t.name)
	e.steps.Lines(calls...)
	e.steps.Line("}")
	return t.name
}

// runFunc returns the function for a run. It tests what each rule needs, so that most are not even called.
func (e *emitter) runFunc(r *run) string {
	if r.name != "" {
		return r.name
	}
	first, last := r.rules[0], r.rules[len(r.rules)-1]
	if len(r.rules) == 1 && e.gate(first) == "" {
		r.name = e.ruleFunc(first)
		return r.name
	}
	if len(r.rules) == 1 {
		r.name = e.names.Private("try", first.Name)
	} else {
		r.name = e.names.Private(first.Name, "to", last.Name)
	}
	var out gosource.Writer
	out.Line("\nfunc %s(w *morpheWord) {", r.name)
	for _, rule := range r.rules {
		if gate, call := e.gate(rule), e.ruleFunc(rule)+"(w)"; gate != "" {
			out.If(gate, call)
		} else {
			out.Lines(call)
		}
	}
	out.Line("}")
	e.steps.Write(out.Bytes())
	return r.name
}

// gate writes the test for calling a rule, or "" if there is none.
func (e *emitter) gate(rule *program.Rule) string {
	if !e.tables.SkipsSteps() {
		return e.quickTest(rule)
	}
	reach := "w.reachOrdinary()"
	if rule.IsOptional() {
		reach = "w.reachOptional()"
	}
	return strings.TrimSuffix(reach+" && "+e.quickTest(rule), " && ")
}

// quickTest writes a test without which the rule does nothing, or "" if there is none.
func (e *emitter) quickTest(rule *program.Rule) string {
	if rule.Needs != program.None {
		return "w.has(" + e.features[rule.Needs].Index + ")"
	}
	if filter := e.tables.Filter(rule); filter != nil {
		return "w.mayMatch(" + e.values.Declare(filter, ruleTitle(rule), "") + ")"
	}
	return ""
}
