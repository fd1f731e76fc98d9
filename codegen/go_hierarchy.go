package codegen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// A stateCode is what is written for a state, and for every other that would come out the same.
type stateCode struct {
	node  *program.Node
	next  []*stateCode
	steps *tail
	name  string
}

// A tail is a list of rules. Lists that end alike share their end, which is then written once.
type tail struct {
	tailKey
	users int
	owner *program.Node
	name  string
}

type tailKey struct {
	rule *program.Rule
	rest *tail
}

func (e *emitter) writeHierarchy() {
	root := e.stateCode(e.program.States[0], map[string]*stateCode{})
	root.name = e.names.Private("at", "root")
	for queue := []*stateCode{root}; len(queue) > 0; queue = queue[1:] {
		queue = append(queue, e.writeState(queue[0])...)
	}
}

// openWays leaves out the children after one that takes every request.
func openWays(node *program.Node) []*program.Way {
	if i := slices.IndexFunc(node.Ways, func(way *program.Way) bool { return len(way.Tests) == 0 }); i >= 0 {
		return node.Ways[:i+1]
	}
	return node.Ways
}

func (e *emitter) stateCode(state *program.State, equal map[string]*stateCode) *stateCode {
	if code := e.states[state]; code != nil {
		return code
	}
	code := &stateCode{node: state.Node}
	if e.program.CanStopAt(state) {
		code.steps = e.tailOf(e.program.Plan(state), state.Node)
	}
	key := fmt.Appendf(nil, "%p%p", code.node, code.steps)
	for _, next := range state.Next[:len(openWays(state.Node))] {
		code.next = append(code.next, e.stateCode(next, equal))
		key = fmt.Appendf(key, "%p", e.states[next])
	}
	if equal[string(key)] == nil {
		equal[string(key)] = code
	}
	e.states[state] = equal[string(key)]
	return e.states[state]
}

func (e *emitter) tailOf(plan *program.Plan, owner *program.Node) *tail {
	var rest *tail
	for _, task := range slices.Backward(plan.Tasks) {
		key := tailKey{task.Whole, rest}
		if e.tails[key] == nil {
			if e.tails[key] = (&tail{tailKey: key}); rest != nil {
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

// writeState writes a state's function, and returns the states that it is the first to call.
func (e *emitter) writeState(code *stateCode) (called []*stateCode) {
	out, ways := &e.hierarchy, openWays(code.node)
	out.Declare("%s is the node %s, from %s.", code.name, gosource.Comment(code.node.Name), e.where(code.node.Pos))
	out.Line("func %s(w *morpheWord) {", code.name)
	defer out.Line("}")
	if len(ways) == 0 {
		e.writeStop(code)
		return nil
	}
	feature := e.switchFeature(ways)
	if feature == program.None {
		out.Line("switch {")
	} else {
		out.Line("switch %s(w) {", e.features[feature].Getter)
	}
	for i, way := range ways {
		switch {
		case len(way.Tests) == 0:
			out.Line("default:")
		case feature == program.None:
			out.Line("case %s:", strings.Join(e.conditions(way.Tests, len(way.Tests) == 1), " && "))
		default:
			out.Line("case %s:", strings.Join(e.constants(way.Tests[0]), ", "))
		}
		child := code.next[i]
		if child.node.IsLeaf() {
			e.writeStop(child)
			continue
		}
		if child.name == "" {
			child.name, called = e.names.Private("at", child.node.Name), append(called, child)
		}
		out.Line("%s(w)", child.name)
	}
	if len(ways[len(ways)-1].Tests) > 0 {
		out.Line("default:")
		e.writeStop(code)
	}
	out.Line("}")
	return called
}

// switchFeature returns the closed feature whose value alone chooses among the ways, if there is one.
func (e *emitter) switchFeature(ways []*program.Way) int {
	feature, taken := program.None, map[kernel.Code]bool{}
	for _, way := range ways {
		for i, test := range way.Tests {
			if i > 0 || test.Piece.Kind != syntax.OneOf || e.features[test.Feature].Getter == "" ||
				feature != program.None && feature != test.Feature || len(test.Codes) == 0 ||
				slices.ContainsFunc(test.Codes, func(code kernel.Code) bool { return taken[code] }) {
				return program.None
			}
			for _, code := range test.Codes {
				feature, taken[code] = test.Feature, true
			}
		}
	}
	return feature
}

func (e *emitter) writeStop(code *stateCode) {
	e.hierarchy.Line("w.Node = %d // %s", code.node.Index, "node "+gosource.Comment(code.node.Name))
	if code.steps != nil {
		e.hierarchy.Line("%s(w)", e.stepsFunc(code.steps))
	}
}

// stepsFunc returns a function that runs a list of rules.
func (e *emitter) stepsFunc(t *tail) string {
	if t.rest == nil {
		return e.ruleFunc(t.rule)
	}
	if t.name != "" {
		return t.name
	}
	comment := "%s runs the last steps of several nodes."
	if t.owner != nil {
		t.name, comment = e.names.Private("steps", "of", t.owner.Name), ""
	} else {
		t.name = e.names.Private("steps", "from", t.rule.Name)
	}
	calls := []string{e.ruleFunc(t.rule) + "(w)"}
	rest := t.rest
	for ; rest != nil && rest.users == 1; rest = rest.rest {
		calls = append(calls, e.ruleFunc(rest.rule)+"(w)")
	}
	if rest != nil {
		calls = append(calls, e.stepsFunc(rest)+"(w)")
	}
	if comment != "" {
		e.steps.Declare(comment, t.name)
	} else {
		e.steps.Line("")
	}
	e.steps.Line("func %s(w *morpheWord) {", t.name)
	e.steps.Lines(calls...)
	e.steps.Line("}")
	return t.name
}

func (e *emitter) constants(test program.Test) []string {
	names := make([]string, len(test.Codes))
	for i, code := range test.Codes {
		names[i] = e.features[test.Feature].Constants[code-1]
	}
	return names
}

// conditions writes tests as expressions that can be joined by &&, or one that stands alone.
func (e *emitter) conditions(tests []program.Test, alone bool) []string {
	var all []string
	for _, test := range tests {
		switch terms := e.terms(test); {
		case test.Not:
			all = append(all, terms...)
		case len(terms) > 1 && !alone:
			all = append(all, "("+strings.Join(terms, " || ")+")")
		default:
			all = append(all, cmp.Or(strings.Join(terms, " || "), "false"))
		}
	}
	if len(tests) > 0 && len(all) == 0 {
		return []string{"true"}
	}
	return all
}

// terms compares a feature with each value of a test: for equality or, if the test is negative, against it.
func (e *emitter) terms(test program.Test) []string {
	names, not, equals := e.features[test.Feature], "", "=="
	if test.Not {
		not, equals = "!", "!="
	}
	var terms []string
	switch {
	case test.Piece.Kind == syntax.Defined:
		return []string{"w.Has(" + names.Index + ")"}
	case test.Piece.Kind == syntax.Undefined:
		return []string{"!w.Has(" + names.Index + ")"}
	case names.Getter != "":
		for _, constant := range e.constants(test) {
			terms = append(terms, fmt.Sprintf("%s(w) %s %s", names.Getter, equals, constant))
		}
		return terms
	}
	for _, value := range test.Piece.Values {
		method := "Is"
		if value.Exact {
			method = "IsExactly"
		}
		terms = append(terms, fmt.Sprintf("%sw.%s(%s, %s)", not, method, names.Index, gosource.Quote(value.Text)))
	}
	return terms
}
