package resolve

import (
	"slices"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

// nested compiles the request that an inflect or a derive makes.
func (c *clauseCompiler) nested(written *syntax.Op) *program.Nested {
	n := &program.Nested{IsLemma: written.Lemma, ListsCells: written.Cells}
	var named []int
	feature := func(name syntax.Name) int {
		index := c.scope.Feature(name.Text)
		if index == 0 {
			c.scope.Errorf(name.Pos, "%s is the base feature, which %s takes from the form", diag.Clip(name.Text), written.Operator)
		} else if slices.Contains(named, index) {
			c.scope.Errorf(name.Pos, "this %s names feature %s twice", written.Operator, diag.Clip(name.Text))
		}
		named = append(named, index)
		return index
	}
	for _, name := range written.Keep {
		n.Keep = append(n.Keep, feature(name))
	}
	for _, setting := range written.With {
		feature(setting.Feature)
		n.With = append(n.With, c.scope.Setting(setting))
	}
	return n
}

// checkAfterDerive refuses an operation that follows a derive.
func (c *clauseCompiler) checkAfterDerive(written *syntax.Op) {
	if n := len(c.clause.Ops); n > 0 && c.clause.Ops[n-1].Action == program.Derive {
		c.scope.Errorf(c.at(written.Pos), "%s comes after derive, whose result is final; put it before", written.Operator)
	}
}
