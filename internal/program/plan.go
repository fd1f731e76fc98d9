package program

import (
	"encoding/binary"
	"maps"
	"slices"
	"sync"

	"github.com/imorphe/morphe/internal/kernel"
)

// A Plan is a state's steps, less what cannot run there. The way to a state settles many :when guards: a clause
// whose guard must fail is dropped, and a guard that must hold is not tested. Equal plans are one Plan.
type Plan struct {
	Tasks []*Task
	// Legs group the tasks, so that one test can pass over several.
	Legs []Leg
}

// A Task is a step's rule, and what is left of it at a state.
type Task struct {
	Filter Filter
	Rule   *Rule
	Whole  *Rule

	id     uint32
	varies bool // between the cells of a lemma
}

// Plan returns the plan of a state. It is made when first asked for, which keeps loading quick.
func (p *Program) Plan(state *State) *Plan {
	if plan := state.plan.Load(); plan != nil {
		return plan
	}
	return p.planner.makePlan(p, state)
}

// knowledge lists, for each feature that the way to a state has narrowed, the codes that it can still have.
type knowledge map[int][]kernel.Code

const mostStatesIndexed = 200_000

type planner struct {
	sync.Mutex
	features []kernel.Feature
	entries  map[*State][]entry
	known    map[*State]knowledge
	tasks    map[taskKey]*Task
	plans    map[string]*Plan
	starts   map[CommonStart]*CommonStart
}

type entry struct {
	from *State
	way  int
}

// A taskKey has, for each guard of a rule in turn, what is known of it.
type taskKey struct {
	rule     *Rule
	verdicts string
}

const (
	mayHold byte = iota
	mustHold
	mustFail
)

func (pl *planner) makePlan(p *Program, state *State) *Plan {
	pl.Lock()
	defer pl.Unlock()
	if pl.entries == nil {
		pl.features, pl.entries, pl.known = p.Language.Features, map[*State][]entry{}, map[*State]knowledge{}
		pl.tasks, pl.plans, pl.starts = map[taskKey]*Task{}, map[string]*Plan{}, map[CommonStart]*CommonStart{}
		for _, from := range p.States {
			// Without entries nothing is known on the way to a state, which costs less than indexing so many.
			if len(p.States) > mostStatesIndexed {
				break
			}
			for way, to := range from.Next {
				pl.entries[to] = append(pl.entries[to], entry{from, way})
			}
		}
	}
	plan := new(Plan)
	var key []byte
	for _, step := range state.Steps {
		if task := pl.task(step.Rule, state); task != nil {
			plan.Tasks, key = append(plan.Tasks, task), binary.LittleEndian.AppendUint32(key, task.id)
		}
	}
	if equal, ok := pl.plans[string(key)]; ok {
		plan = equal
	} else {
		plan.Legs = pl.legs(plan.Tasks)
	}
	pl.plans[string(key)] = plan
	state.plan.Store(plan)
	return plan
}

func (pl *planner) task(rule *Rule, state *State) *Task {
	var verdicts []byte
	for _, clause := range rule.Clauses {
		for _, test := range clause.When {
			verdicts = append(verdicts, verdict(test, pl.knownAt(state)))
		}
	}
	if task, ok := pl.tasks[taskKey{rule, string(verdicts)}]; ok {
		return task
	}
	var task *Task
	if left := specialise(rule, verdicts); len(left.Clauses) > 0 {
		task = &Task{Filter: left.Filter(), Rule: left, Whole: rule, id: uint32(len(pl.tasks))}
		left.Guards = newSelector(len(left.Clauses), func(i int) []Test { return left.Clauses[i].When }, pl.features)
		task.varies = left.reads(func(feature int) bool { return pl.features[feature].MakesCells() })
	}
	pl.tasks[taskKey{rule, string(verdicts)}] = task
	return task
}

func verdict(test Test, known knowledge) byte {
	codes, narrowed := known[test.Feature]
	fails := func(code kernel.Code) bool { return !test.Allows(code) }
	switch {
	case narrowed && !slices.ContainsFunc(codes, test.Allows):
		return mustFail
	case narrowed && !slices.ContainsFunc(codes, fails):
		return mustHold
	}
	return mayHold
}

func specialise(rule *Rule, verdicts []byte) *Rule {
	left := *rule
	left.Clauses, left.HasVariants = nil, false
	for _, clause := range rule.Clauses {
		own := verdicts[:len(clause.When)]
		if verdicts = verdicts[len(own):]; slices.Contains(own, mustFail) {
			continue
		}
		settled := *clause
		settled.When = nil
		for i, test := range clause.When {
			if own[i] == mayHold {
				settled.When = append(settled.When, test)
			}
		}
		left.Clauses, left.HasVariants = append(left.Clauses, &settled), left.HasVariants || clause.Variant
		if settled.AlwaysRuns() {
			break
		}
	}
	// A last clause without operations only kept later ones from running.
	for n := len(left.Clauses); n > 0; n-- {
		if last := left.Clauses[n-1]; last.Variant || len(last.Edits)+len(last.Ops) > 0 {
			break
		}
		left.Clauses = left.Clauses[:n-1]
	}
	return &left
}

// knownAt returns what holds on every way to a state.
func (pl *planner) knownAt(state *State) knowledge {
	known, ok := pl.known[state]
	if ok {
		return known
	}
	for i, e := range pl.entries[state] {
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

func (pl *planner) knownAfter(e entry) knowledge {
	const mostCodes = 256
	known := knowledge{}
	maps.Copy(known, pl.knownAt(e.from))
	narrow := func(test Test, holds bool) {
		codes, narrowed := known[test.Feature]
		if count := pl.features[test.Feature].Codes(); !narrowed && count > mostCodes {
			return
		} else if !narrowed {
			for code := range count {
				codes = append(codes, kernel.Code(code))
			}
		}
		known[test.Feature] = slices.DeleteFunc(slices.Clone(codes), func(c kernel.Code) bool { return test.Allows(c) != holds })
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
