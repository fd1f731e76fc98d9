package rules

// This is the interpreter's fast path for paradigms and variants. The cells of a lemma mostly start with the same
// steps, and a variant is the same as the main form up to its variant clause. So the form is kept after each step that
// ran, and the next derivation starts from the last of these checkpoints that it would pass through.

import "slices"

type checkpoints struct {
	list   []checkpoint
	budget int // at the start of the derivation

	// What they were made for.
	plan                *plan
	row                 *row
	request, completion uint64
}

type checkpoint struct {
	done          int // steps
	form          []byte
	spent         int // of the budget, which is charged again so that limits hold as without checkpoints
	ordinal, rule int
	cost          int
}

// resume takes the word to the last checkpoint that holds for it, and returns how many steps that has done.
func (c *checkpoints) resume(m *machine, p *plan) int {
	w, steps, ordinals := m.word, 0, 0
	switch {
	case c.request != m.requests || c.row != m.row:
	case c.completion == m.completions:
		steps, ordinals = len(p.steps), w.taken[0]-1
	default:
		for steps < min(p.common, len(c.plan.steps)) && p.steps[steps] == c.plan.steps[steps] {
			steps++
		}
	}
	c.plan, c.row, c.request, c.completion, c.budget = p, m.row, m.requests, m.completions, w.budget
	for ; len(c.list) > 0; c.list = c.list[:len(c.list)-1] {
		if last := &c.list[len(c.list)-1]; last.done <= steps && last.ordinal <= ordinals && last.spent <= w.budget {
			w.load(last.form)
			w.budget, w.ordinal, w.rule, w.cost = w.budget-last.spent, last.ordinal, last.rule, last.cost
			return last.done
		}
	}
	return 0
}

// add records the word after so many steps, if a later derivation could start there.
func (c *checkpoints) add(w *word, done int) {
	if w.next > 0 || w.hasHost || done > c.plan.common && !w.varying {
		return
	}
	c.list = slices.Grow(c.list, 1)[:len(c.list)+1]
	last := &c.list[len(c.list)-1]
	last.done, last.spent, last.ordinal, last.rule, last.cost = done, c.budget-w.budget, w.ordinal, w.rule, w.cost
	last.form = append(last.form[:0], w.form...)
}
