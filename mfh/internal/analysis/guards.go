package analysis

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

// guards is what the optional rules ask of a host's features.
type guards struct {
	engine   *rules.Engine
	later    map[*program.State]digest // of the ordinary rules that follow them
	rules    []digest                  // for each node, of the optional rules that it has
	reworked []bool                    // for each node, whether an ordinary rule follows them
	tests    []program.Test
	reads    []int // features whose values they write
}

func (a *Analyzer) findGuards() guards {
	g := guards{rules: make([]digest, len(a.program.Nodes)), reworked: make([]bool, len(a.program.Nodes))}
	g.engine, g.later = a.engine, map[*program.State]digest{}
	numbers, others := map[*program.Rule]int{}, map[*program.Rule]int{}
	for _, c := range a.clitics {
		for _, rule := range c.rules {
			numbers[rule] = len(numbers) + 1
			for _, clause := range rule.Clauses {
				g.addClause(a, clause)
			}
		}
	}
	for _, state := range a.program.States {
		var d, later digest
		for _, step := range state.Steps {
			if number := numbers[step.Rule]; number > 0 {
				d = d.add(uint64(number))
			} else if d != 0 {
				g.reworked[state.Node.Index] = true
				if others[step.Rule] == 0 {
					others[step.Rule] = len(others) + 1
				}
				later = later.add(uint64(others[step.Rule]))
			}
		}
		g.rules[state.Node.Index], g.later[state] = d, later
	}
	return g
}

func (g *guards) addClause(a *Analyzer, clause *program.Clause) {
	for _, test := range clause.When {
		same := func(t program.Test) bool { return t.String() == test.String() }
		if a.cliticOf(test.Feature) < 0 && !slices.ContainsFunc(g.tests, same) {
			g.tests = append(g.tests, test)
		}
	}
	for _, op := range slices.Concat(clause.Edits, clause.Ops) {
		for _, part := range op.Parts {
			if part.Source == program.FromFeature && a.cliticOf(part.Index) < 0 {
				g.reads = append(g.reads, part.Index)
			}
		}
	}
}

// class sums up what the guards make of the request that the word ran last.
func (g *guards) class(w *rules.Interpreter, node int) uint64 {
	codes := w.View().Codes()
	d, verdicts := g.rules[node], uint64(0)
	if g.reworked[node] {
		d = d.add(uint64(g.later[g.engine.Walk(codes)]))
	}
	for i := range g.tests {
		if verdicts <<= 1; g.tests[i].Holds(codes) {
			verdicts |= 1
		}
		if i%64 == 63 {
			d = d.add(verdicts)
		}
	}
	for _, feature := range g.reads {
		d = d.add(uint64(codes[feature]))
	}
	return uint64(d.add(verdicts))
}

// patterns is what some optional rules ask of a host's form: a clause for each distinct pattern, and the
// operations that replace an affix if it is there.
type patterns struct {
	clauses []*program.Clause
	affixes []*program.Op
}

func (a *Analyzer) patternsOf(clitics []int) (all patterns) {
	for _, i := range clitics {
		for _, rule := range a.clitics[i].rules {
			for _, clause := range rule.Clauses {
				same := func(c *program.Clause) bool { return c.Pattern.Source == clause.Pattern.Source }
				if !clause.Pattern.IsEmpty() && !slices.ContainsFunc(all.clauses, same) {
					all.clauses = append(all.clauses, clause)
				}
				all.addAffixes(clause)
			}
		}
	}
	return all
}

func (all *patterns) addAffixes(clause *program.Clause) {
	for _, op := range clause.Ops {
		same := func(o *program.Op) bool { return o.Action == op.Action && o.Text == op.Text }
		if (op.Action == program.ReplaceStart || op.Action == program.ReplaceEnd) && op.Text != "" && !slices.ContainsFunc(all.affixes, same) {
			all.affixes = append(all.affixes, op)
		}
	}
}

// matching hashes which of the patterns match a form, and what they take if that is short.
func (all *patterns) matching(w *rules.Interpreter, form string) (matched digest) {
	if len(all.clauses)+len(all.affixes) == 0 {
		return 0
	}
	inner, err := w.Inner("the form", form)
	if err != nil {
		return 0
	}
	for i, op := range all.affixes {
		if op.Action == program.ReplaceStart && bytes.HasPrefix(inner, []byte(op.Text)) || op.Action == program.ReplaceEnd && bytes.HasSuffix(inner, []byte(op.Text)) {
			matched = matched.add(^uint64(i))
		}
	}
	for i, clause := range all.clauses {
		if text, found := w.Find(clause, inner); found {
			matched = matched.add(uint64(i))
			if utf8.RuneCount(text) <= maxDepth {
				matched = matched.addBytes(text)
			}
		}
	}
	return matched
}

// An underlying derives a form only as far as the first optional rule. Later rules can hide what a clitic would
// bring out again, such as the second of two final consonants.
type underlying struct {
	word      *rules.Interpreter
	form      []byte
	isReached bool
}

func (a *Analyzer) newUnderlying() *underlying {
	u := new(underlying)
	step := func(step *program.Step, _ *program.Clause) {
		u.isReached = u.isReached || a.isOptional(step.Rule)
		if !u.isReached {
			u.form = append(u.form[:0], u.word.View().Form()...)
		}
	}
	u.word = a.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{Step: step}})
	return u
}

// window hashes one edge of a host's underlying form.
func (u *underlying) window(lemma string, c *cell, at side) digest {
	const characters = 4
	u.form, u.isReached = u.form[:0], false
	_, _ = u.word.Generate(lemma, c.Request) // a host that fails is only sampled less well
	letters := []rune(cmp.Or(string(u.form), u.word.View().Value(0)))
	if at == front {
		return digest(0).addAll(letters[:min(characters, len(letters))])
	}
	return digest(0).addAll(letters[max(len(letters)-characters, 0):])
}
