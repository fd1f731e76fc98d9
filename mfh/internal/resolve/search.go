package resolve

import (
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

const defaultBeam = 16

// addSearch compiles a choose or a revise. A revise joins the search directly before it or, failing that, starts one
// that copies the form.
func (c *clauseCompiler) addSearch(written *syntax.Op) {
	ops := c.clause.Ops
	if written.Operator == syntax.Choose || len(ops) == 0 || ops[len(ops)-1].Action != program.Choose {
		ops = append(ops, &program.Op{Written: written, Action: program.Choose, Group: program.None, Search: newSearch(written)})
		c.clause.Ops = ops
	}
	search := ops[len(ops)-1].Search
	search.Written = append(search.Written, written)
	var alternatives []*program.Alternative
	for _, a := range written.Alternatives {
		alternatives = append(alternatives, c.alternative(a, written.Operator))
	}
	if written.Operator == syntax.Choose {
		search.Readings = alternatives
	} else {
		search.Revisions = append(search.Revisions, alternatives)
	}
}

func newSearch(written *syntax.Op) *program.Search {
	search := &program.Search{Boundary: written.Boundary.Text, Beam: defaultBeam}
	if written.Beam != nil {
		search.Beam = *written.Beam
	}
	if written.Other != nil {
		search.Other = &program.Alternative{Pos: written.Pos, Cost: *written.Other}
	} else if written.Operator == syntax.Revise {
		search.Other = &program.Alternative{Pos: written.Pos}
	}
	return search
}

func (c *clauseCompiler) alternative(written syntax.Alternative, operator syntax.Operator) *program.Alternative {
	a := &program.Alternative{Pos: written.Pos, Text: written.Text.Text, Cost: written.Cost}
	if operator == syntax.Revise {
		a.Pattern = c.scope.Pattern(written.Text)
	} else if a.Text == "" {
		c.scope.Errorf(written.Pos, "an alternative of choose has to read some text; to insert text, use revise")
	}
	for _, part := range written.Parts {
		switch {
		case part.Kind == syntax.FeaturePart:
			c.scope.Errorf(part.Pos, "an alternative cannot write a feature; give the clause a :when instead")
		case part.Kind == syntax.RegisterPart && operator == syntax.Choose:
			c.scope.Errorf(part.Pos, "an alternative of choose reads plain text, so it has no registers")
		default:
			a.Parts = c.addPart(a.Parts, part, a.Pattern)
		}
	}
	return a
}
