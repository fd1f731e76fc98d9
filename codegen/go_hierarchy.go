package codegen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// A stateCode is what is written for a state, and for every other that would come out the same.
type stateCode struct {
	node  *program.Node
	next  []*stateCode
	steps *tail
	name  string

	clitics string // the function for a listed form
}

// writeHierarchy returns the function of the root.
func (e *emitter) writeHierarchy() string {
	e.findRuns()
	root := e.stateCode(e.program.States[0], map[string]*stateCode{})
	root.name = e.names.Private("at", "root")
	for queue := []*stateCode{root}; len(queue) > 0; queue = queue[1:] {
		queue = append(queue, e.writeState(queue[0])...)
	}
	return root.name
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
	code := &stateCode{node: state.Node, clitics: e.cliticsFunc(state)}
	if e.program.CanStopAt(state) {
		code.steps = e.tailOf(e.tables.Steps(state), state.Node)
	}
	key := fmt.Appendf(nil, "%p%p%s", code.node, code.steps, code.clitics)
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
	feature, taken := program.None, map[inventory.Code]bool{}
	for _, way := range ways {
		for i, test := range way.Tests {
			if i > 0 || test.Piece.Kind != syntax.OneOf || e.features[test.Feature].Getter == "" ||
				feature != program.None && feature != test.Feature || len(test.Codes) == 0 ||
				slices.ContainsFunc(test.Codes, func(code inventory.Code) bool { return taken[code] }) {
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
	e.hierarchy.Line("w.node = %d // %s", code.node.Index, "node "+gosource.Comment(code.node.Name))
	if code.clitics != "" {
		e.hierarchy.If("w.listed != nil", code.clitics+"(w)")
	}
	switch {
	case code.steps == nil:
	case e.program.HasWords:
		e.hierarchy.If("w.listed == nil", e.stepsFunc(code.steps)+"(w)")
	default:
		e.hierarchy.Line("%s(w)", e.stepsFunc(code.steps))
	}
}
