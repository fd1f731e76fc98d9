package order

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// WarnEarlyOptional warns of an optional rule that runs before a derive. The derived word gets the rule's feature
// too, so a clitic would be in its lemma and then be added again. It takes time by the steps of the distinct lists.
func WarnEarlyOptional(p *program.Program, diags *diag.List) {
	derives := map[*program.Rule][]*program.Op{}
	p.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			if op := clause.Derive(); op != nil {
				derives[rule] = append(derives[rule], op)
			}
		}
	})
	if len(derives) == 0 {
		return
	}
	seen := map[**program.Step]bool{}
	for _, state := range p.States {
		if len(state.Steps) == 0 || !p.CanStopAt(state) || seen[&state.Steps[0]] {
			continue
		}
		seen[&state.Steps[0]] = true
		var optional []*program.Step
		for _, step := range state.Steps {
			if step.Rule.IsOptional() && !p.Features[step.Rule.Needs].Lexical {
				optional = append(optional, step)
			}
			for _, op := range derives[step.Rule] {
				warnOfFirstPassed(p, op, optional, diags)
			}
		}
	}
}

func warnOfFirstPassed(p *program.Program, derive *program.Op, optional []*program.Step, diags *diag.List) {
	for _, step := range optional {
		feature := step.Rule.Needs
		if !slices.ContainsFunc(derive.Nested.With, func(s inventory.Setting) bool { return s.Feature == feature }) {
			name := diag.Clip(p.Features[feature].Name)
			diags.Warnf(derive.Written.Pos, "the optional rule %s runs before this derive, and %s then goes on to the derived word too; "+
				"derive before it, or say (%s *undefined*) in :with", diag.Clip(step.Name), name, name).Note(step.Rule.Pos, "that rule")
			return
		}
	}
}
