package rules

import "github.com/imorphe/morphe/internal/program"

// Tables hands the emitter what generated code needs of a compiled program. The values are of this package's own
// types, which the emitter prints field by field. A field tagged source:"-" is left out, and a type whose first field
// is tagged with a function's name is printed as a call of that function.
type Tables struct {
	compiler *compiler
	planner  *planner
}

// NewTables compiles a program for printing.
func NewTables(p *program.Program) *Tables {
	c := compile(p, true)
	return &Tables{c, newPlanner(p, c.rules)}
}

// Language returns the features, the hierarchy and the spelling.
func (t *Tables) Language() any { return t.compiler.language }

// Steps returns the rules that can run at a state.
func (t *Tables) Steps(state *program.State) []*program.Rule {
	var steps []*program.Rule
	for _, r := range t.planner.planOf(state).steps {
		steps = append(steps, r.source)
	}
	return steps
}

// Filter returns the test that a form must pass for a rule to change it, or nil if there is none.
func (t *Tables) Filter(r *program.Rule) any { return t.compiler.rules[r].filter.orNil() }

// Finder returns the finder of a clause that needs a match.
func (t *Tables) Finder(c *program.Clause) any { return t.compiler.clauses[c].finder }

// GuessFinders returns the finder of each of a feature's guesses.
func (t *Tables) GuessFinders(feature int) (finders []any) {
	for _, g := range t.compiler.language.guessed {
		if g.otherwise.Feature != feature {
			continue
		}
		for _, each := range g.guesses {
			finders = append(finders, each.finder)
		}
		break
	}
	return finders
}

// Op returns what one of a clause's operations has of a finder, a filter and a mapping. The filter may be nil.
func (t *Tables) Op(c *program.Clause, wanted *program.Op) (finder, filter, mapping any) {
	o := t.op(c, wanted)
	return &o.finder, o.finder.filter.orNil(), o.mapping
}

// Nested returns the request that one of a clause's operations makes, which is an inflect or a derive.
func (t *Tables) Nested(c *program.Clause, wanted *program.Op) any { return t.op(c, wanted).request }

// Chooser returns the search of one of a clause's operations, which is a choose.
func (t *Tables) Chooser(c *program.Clause, wanted *program.Op) any { return t.op(c, wanted).chooser }

func (t *Tables) op(c *program.Clause, wanted *program.Op) *op {
	compiled := t.compiler.clauses[c]
	for _, ops := range [][]op{compiled.edits, compiled.ops} {
		for i := range ops {
			if ops[i].Op == wanted {
				return &ops[i]
			}
		}
	}
	return nil
}

// SkipsSteps reports whether each step must first ask whether it is skipped.
func (t *Tables) SkipsSteps() bool { return t.planner.keepsOptional }

func (f *filter) orNil() any {
	if f.sieve == nil {
		return nil
	}
	return f
}
