package rules

// This file reads the cheapest different forms out of the lattice that choose.go builds, and hands them to
// derivations. It searches best first, backwards from the end (A*). Each hypothesis knows the cheapest way to it, so
// the estimate is exact and forms come in order of cost. A hypothesis is expanded at most once for each form wanted,
// so the time is that number times the size of the lattice, at worst, with a logarithm for the queue.

import (
	"container/heap"
	"errors"
	"slices"
)

// An outcome is a form that a search has found.
type outcome struct {
	form string
	path *partialPath // from the start; its cost is the form's
}

// A partialPath leads from a hypothesis to the end of the form.
type partialPath struct {
	at     *hypothesis
	arc    *arc         // its first; nil at the end
	rest   *partialPath // after that arc
	cost   int
	text   int // stands for all that it settles: paths with the same text have the same number
	serial int // counts the paths as they are queued
}

type pathQueue []*partialPath

func (q *pathQueue) Len() int      { return len(*q) }
func (q *pathQueue) Swap(i, k int) { (*q)[i], (*q)[k] = (*q)[k], (*q)[i] }
func (q *pathQueue) Push(p any)    { *q = append(*q, p.(*partialPath)) }

// Less prefers the later of two equal paths, so that one is finished before others are begun.
func (q *pathQueue) Less(i, k int) bool {
	a, b := (*q)[i], (*q)[k]
	difference := a.at.cost + a.cost - b.at.cost - b.cost
	return difference < 0 || difference == 0 && a.serial > b.serial
}

func (q *pathQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// textNumbers numbers texts that grow at the front. A key is a text's number and a byte; the empty text is 0.
type textNumbers map[[2]int]int

func (t textNumbers) prepend(front string, number int) int {
	for i := len(front) - 1; i >= 0; i-- {
		key := [2]int{number, int(front[i])}
		if t[key] == 0 {
			next := len(t) + 1
			t[key] = next
		}
		number = t[key]
	}
	return number
}

// cheapestOutcomes returns as many different forms as the beam is wide, from the hypotheses at the end of the form.
func (s *beamSearch) cheapestOutcomes(last []*hypothesis) (outcomes []outcome) {
	queue, numbers, serial := new(pathQueue), textNumbers{}, 0
	push := func(p partialPath, front string) {
		if s.spend(costOfArc * (1 + len(front))) {
			serial++
			p.text, p.serial = numbers.prepend(front, p.text), serial
			heap.Push(queue, &p)
		}
	}
	for _, h := range slices.Backward(last) {
		push(partialPath{at: h}, h.open)
	}
	expanded := map[*hypothesis][]int{} // with these texts after it
	for queue.Len() > 0 && len(outcomes) < s.beam && s.word.err == nil {
		p := heap.Pop(queue).(*partialPath)
		texts := expanded[p.at]
		if len(texts) == s.beam || slices.Contains(texts, p.text) {
			continue
		}
		expanded[p.at] = append(texts, p.text)
		if len(p.at.arcs) == 0 {
			outcomes = append(outcomes, outcome{s.formOf(p), p})
		}
		for i := len(p.at.arcs) - 1; i >= 0; i-- {
			a := &p.at.arcs[i]
			push(partialPath{at: a.from, arc: a, rest: p, cost: p.cost + a.cost(), text: p.text}, a.settled)
		}
	}
	return outcomes
}

// formOf returns all that a path writes.
func (s *beamSearch) formOf(p *partialPath) string {
	var form []byte
	for ; p.arc != nil; p = p.rest {
		form = append(form, p.arc.settled...)
	}
	return string(form) + p.at.open
}

// searches holds what one request has searched, since each of its variants replays the steps.
type searches struct {
	request uint64
	word    *word // for a beamSearch; its budget is for the whole request
	done    map[searchKey]searchResult
}

type searchKey struct {
	chooser *chooser
	form    string
}

type searchResult struct {
	outcomes []outcome
	err      error
}

// choose makes the form the cheapest of its rewritings or, for a variant, a later one.
func (w *word) choose(c *chooser) {
	if w.err != nil {
		return
	}
	outermost := w.owner
	for outermost.parent != nil {
		outermost = outermost.parent
	}
	result := outermost.searchOnce(searchKey{c, string(w.form)})
	if result.err != nil {
		w.fail(result.err)
		return
	}
	taken := &result.outcomes[w.chooseRow(len(result.outcomes))]
	w.form, w.sifted = appendWithin(w, w.form[:0], taken.form), nil
	w.cost += taken.path.cost
	if w.owner.observeChoice != nil {
		w.owner.observeChoice(c, taken)
	}
}

func (m *machine) searchOnce(key searchKey) searchResult {
	if m.searches == nil {
		m.searches = &searches{word: newWord(m.language)}
	}
	all := m.searches
	if all.done == nil || all.request != m.requests {
		all.request, all.done, all.word.budget = m.requests, map[searchKey]searchResult{}, choosingBudget
	}
	result, known := all.done[key]
	if !known {
		all.word.err = nil
		s := beamSearch{key.chooser, all.word}
		result.outcomes = s.run(key.form)
		result.err = all.word.err
		if errors.Is(result.err, errBudget) && all.word.budget <= 0 {
			result.err = errChoosing
		}
		all.done[key] = result
	}
	return result
}
