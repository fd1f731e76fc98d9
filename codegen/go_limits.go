package codegen

import (
	"fmt"

	"github.com/imorphe/morphe/internal/program"
)

// Past these, writing the source takes long, and the Go compiler far longer.
const (
	maxStates = 200_000
	maxSteps  = 2_000_000
)

// checkSize refuses a hierarchy that is too large to be written out.
func checkSize(p *program.Program) error {
	const advice = "the library and the other commands can still use the description"
	if len(p.States) > maxStates {
		return fmt.Errorf("the hierarchy is past the limit for Go source, which is 200,000 nodes, counting those below a *path* node once for each path; %s", advice)
	}
	steps, seen := 0, map[*program.Rule]bool{}
	for _, state := range p.States {
		if !p.CanStopAt(state) {
			continue
		}
		for _, step := range state.Steps {
			steps++
			if !seen[step.Rule] {
				seen[step.Rule], steps = true, steps+len(step.Rule.Clauses)
			}
		}
		if steps > maxSteps {
			return fmt.Errorf("the hierarchy is past the limit for Go source, which is 2,000,000 steps and clauses, counting a step once for each path; %s", advice)
		}
	}
	return nil
}
