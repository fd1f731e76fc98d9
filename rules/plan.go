package rules

// A plan is a state's steps, less what cannot run there. The way to a state settles many :when guards: a clause whose
// guard must fail is dropped, and a guard that must hold is not tested. What is known at a state is what holds on
// every way into it. A plan is made when a request first needs it, in time by the number of its clauses.

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

type plan struct {
	steps []*rule
	// common counts the first steps, which read no feature that makes cells.
	common int
}

// knowledge lists, for each feature that the way to a state has narrowed, the codes that it can still have.
type knowledge map[int][]inventory.Code

// Past this many states nothing is known on the way to one, which costs less than finding out.
const mostStatesPlanned = 200_000

type planner struct {
	program *program.Program
	rules   map[*program.Rule]*rule
	plans   []atomic.Pointer[plan] // by state

	// An optional rule marks where skipping ends, so where steps can be skipped it stays even with no clause left.
	keepsOptional bool

	mutex       sync.Mutex
	entrances   map[*program.State][]entrance
	known       map[*program.State]knowledge
	specialised map[specialisation]*rule
}

// An entrance is a way into a state.
type entrance struct {
	from *program.State
	way  int
}

// A specialisation is a rule with what is known of each of its guards in turn.
type specialisation struct {
	rule     *program.Rule
	verdicts string
}

const (
	mayHold byte = iota
	mustHold
	mustFail
)

func newPlanner(p *program.Program, rules map[*program.Rule]*rule) *planner {
	return &planner{program: p, rules: rules, plans: make([]atomic.Pointer[plan], len(p.States)), keepsOptional: p.SkipsSteps()}
}

func (pl *planner) planOf(state *program.State) *plan {
	if known := pl.plans[state.Index].Load(); known != nil {
		return known
	}
	pl.mutex.Lock()
	defer pl.mutex.Unlock()
	if pl.entrances == nil {
		pl.findEntrances()
	}
	made, isCommon := new(plan), true
	for _, step := range state.Steps {
		if r := pl.specialise(step.Rule, state); r != nil {
			made.steps, isCommon = append(made.steps, r), isCommon && !pl.readsCell(r)
			if isCommon {
				made.common++
			}
		}
	}
	pl.plans[state.Index].Store(made)
	return made
}

func (pl *planner) findEntrances() {
	pl.entrances, pl.known = map[*program.State][]entrance{}, map[*program.State]knowledge{}
	pl.specialised = map[specialisation]*rule{}
	if len(pl.program.States) > mostStatesPlanned {
		return
	}
	for _, from := range pl.program.States {
		for i, to := range from.Next {
			pl.entrances[to] = append(pl.entrances[to], entrance{from, i})
		}
	}
}

// Reads returns the features that the steps of a state read, beyond what the way there has settled.
func (e *Engine) Reads(state *program.State) []int {
	var features []int
	for _, r := range e.planner.planOf(state).steps {
		features = append(features, r.reads()...)
	}
	return features
}

func (r *rule) reads() []int {
	features := []int{r.needs}
	for _, c := range r.clauses {
		for _, test := range c.when {
			features = append(features, test.Feature)
		}
		for _, part := range c.Parts() {
			if part.Source == program.FromFeature {
				features = append(features, part.Index)
			}
		}
		for _, edit := range c.edits {
			if edit.request != nil {
				features = append(features, edit.request.keep...)
			}
		}
	}
	return features
}

// readsCell reports whether a rule depends on a feature that makes cells.
func (pl *planner) readsCell(r *rule) bool {
	return slices.ContainsFunc(r.reads(), func(feature int) bool { return pl.program.Features[feature].MakesCells() })
}

// specialise returns what is left of a rule at a state, or nil if nothing is.
func (pl *planner) specialise(written *program.Rule, state *program.State) *rule {
	var verdicts []byte
	for _, c := range written.Clauses {
		for _, test := range c.When {
			verdicts = append(verdicts, verdict(test.Test, pl.knownAt(state)))
		}
	}
	key := specialisation{written, string(verdicts)}
	left, known := pl.specialised[key]
	if known {
		return left
	}
	whole := pl.rules[written]
	if clauses := clausesLeft(whole.clauses, verdicts); len(clauses) > 0 || pl.keepsOptional && written.IsOptional() {
		left = &rule{needs: whole.needs, filter: filterOf(clauses), clauses: clauses, source: written}
		left.varies = slices.ContainsFunc(clauses, func(c clause) bool { return c.Variant })
		left.guards = newSelector(len(clauses), func(i int) []inventory.Test { return clauses[i].when }, pl.program.Features)
	}
	pl.specialised[key] = left
	return left
}

func verdict(test inventory.Test, known knowledge) byte {
	codes, narrowed := known[test.Feature]
	fails := func(code inventory.Code) bool { return !test.Allows(code) }
	switch {
	case narrowed && !slices.ContainsFunc(codes, test.Allows):
		return mustFail
	case narrowed && !slices.ContainsFunc(codes, fails):
		return mustHold
	}
	return mayHold
}

func clausesLeft(clauses []clause, verdicts []byte) []clause {
	var left []clause
	for _, c := range clauses {
		tests, own := c.when, verdicts[:len(c.when)]
		verdicts = verdicts[len(own):]
		if slices.Contains(own, mustFail) {
			continue
		}
		c.when = nil
		for i, test := range tests {
			if own[i] == mayHold {
				c.when = append(c.when, test)
			}
		}
		left = append(left, c)
		if !c.Variant && len(c.when) == 0 && c.Pattern.AlwaysMatches() {
			break
		}
	}
	// A last clause without operations only kept later ones from running. It stays if its pattern is charged to the
	// budget, which generated code would spend.
	for len(left) > 0 {
		last := left[len(left)-1]
		if last.Variant || len(last.edits)+len(last.ops) > 0 || last.finder != nil && last.finder.matcher.ways == nil {
			break
		}
		left = left[:len(left)-1]
	}
	return left
}

// knownAt returns what holds on every way to a state.
func (pl *planner) knownAt(state *program.State) knowledge {
	known, ok := pl.known[state]
	if ok {
		return known
	}
	for i, e := range pl.entrances[state] {
		here := pl.knownAfter(e)
		if i == 0 {
			known = here
			continue
		}
		for feature, codes := range known {
			if other, narrowed := here[feature]; narrowed {
				known[feature] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(codes, other))))
			} else {
				delete(known, feature)
			}
		}
	}
	pl.known[state] = known
	return known
}

func (pl *planner) knownAfter(e entrance) knowledge {
	const mostCodes = 256
	known := knowledge{}
	maps.Copy(known, pl.knownAt(e.from))
	narrow := func(test program.Test, holds bool) {
		codes, narrowed := known[test.Feature]
		count := pl.program.Features[test.Feature].Codes()
		if !narrowed && count > mostCodes {
			return
		}
		for code := 0; code < count && !narrowed; code++ {
			codes = append(codes, inventory.Code(code))
		}
		known[test.Feature] = slices.DeleteFunc(slices.Clone(codes), func(c inventory.Code) bool { return test.Allows(c) != holds })
	}
	ways := e.from.Node.Ways
	for _, test := range ways[e.way].Tests {
		narrow(test, true)
	}
	for _, passed := range ways[:min(e.way, mostCodes)] {
		if len(passed.Tests) == 1 {
			narrow(passed.Tests[0], false)
		}
	}
	return known
}
