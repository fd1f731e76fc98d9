package codegen

import (
	"fmt"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/program"
)

// cliticsFunc returns the function that runs what is left of a state's steps on a listed form, or "" if nothing is.
func (e *emitter) cliticsFunc(state *program.State) string {
	steps := e.program.StepsAfterListed(state)
	if len(steps) == 0 {
		return ""
	}
	var key strings.Builder
	for _, step := range steps {
		fmt.Fprintf(&key, "%p", step.Rule)
	}
	if name, ok := e.clitics[key.String()]; ok {
		return name
	}
	name := e.names.Private("clitics of", state.Node.Name)
	e.clitics[key.String()] = name
	var out gosource.Writer
	out.Declare("%s runs the steps that follow a listed form.", name)
	out.Line("func %s(w *morpheWord) {", name)
	for _, step := range steps {
		rule := step.Rule
		gate, call := e.gate(rule), e.ruleFunc(rule)+"(w)"
		switch {
		case rule.IsOptional() && e.tables.SkipsSteps():
			out.If("w.reachOptional() && w.attaches("+e.features[rule.Needs].Index+")", call)
		case rule.IsOptional():
			out.If("w.attaches("+e.features[rule.Needs].Index+")", call)
		case gate != "":
			out.If(gate, call)
		default:
			out.Lines(call)
		}
	}
	out.Line("}")
	e.steps.Write(out.Bytes())
	return name
}
