package learn

// This file finds a stem that gives a form. Rules cannot be run backwards, so it climbs by edit distance. A probe stem
// goes through the rules; aligning it with what comes out shows which letters the rules keep, and so where in the stem
// to make the edits that would turn that output into the attested form. The edited stem is the next probe. All this is
// in the inner script. It takes about a hundred derivations, and about a thousand if it searches thoroughly.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

// A depth says how hard to look for a stem.
type depth uint8

const (
	quickly    depth = iota // only refine the first probes
	thoroughly              // also try stretches of the form, and edit the nearest stems a letter at a time
)

type stemQuestion struct {
	row     string
	feature int
	target  *target
	depth   depth
}

// A stemAnswer is what a search for a stem found. Its stems are in the outer script.
type stemAnswer struct {
	stems     []string // those that give the form
	nearest   string   // the one that came nearest, or "" if the rules took none
	output    output   // what that one gave
	hasEffect bool     // the feature shows in the form at all
}

// A probe is a stem with the output of the rules that is nearest to the goal.
type probe struct {
	stem, output []rune
	distance     int
	isEdited     bool
}

// A stemSearch looks for the values of one text feature that give one form.
type stemSearch struct {
	*search
	row     Row
	feature int
	target  *target
	goal    []rune

	tried  map[string]bool
	all    []*probe
	answer stemAnswer
}

// findStems looks for values of a text feature with which a row reproduces a target.
func (s *search) findStems(row Row, feature int, t *target, how depth) *stemAnswer {
	question := stemQuestion{row.key(), feature, t, how}
	if answer, known := s.stems[question]; known {
		return answer
	}
	r := &stemSearch{search: s, row: slices.Clone(row), feature: feature, target: t, goal: s.innerForm(t), tried: map[string]bool{}}
	if len(r.goal) == 0 || len(r.goal) > longestForm || len(row[0]) > 4*longestForm {
		return &stemAnswer{}
	}
	for _, stem := range r.firstProbes() {
		r.run(stem)
	}
	r.answer.hasEffect = r.hasEffect()
	if s.isNearMiss[t] && r.differsInAffix() {
		r.refine(r.nearestUnedited())
	} else {
		for _, p := range slices.Clone(r.all) {
			r.refine(p)
		}
		if how == thoroughly && r.hasEffect() {
			r.searchWidely()
		}
	}
	r.trim()
	if len(r.answer.stems) > 0 {
		s.hasStem[t] = true
	}
	answer := r.answer
	s.stems[question] = &answer
	return &answer
}

// innerForm returns a target's form in the inner script.
func (l *Learner) innerForm(t *target) []rune {
	if t.inner == nil {
		t.inner = l.inner(t.form)
	}
	return t.inner
}

func (l *Learner) inner(outer string) []rune {
	inner, err := l.interpreter.Inner("the form", outer)
	if err != nil {
		return nil
	}
	return []rune(string(inner))
}

// firstProbes are stems that the rules are likely to accept: the present one, the lemma, the form, and listed ones.
func (r *stemSearch) firstProbes() [][]rune {
	stems := [][]rune{r.inner(r.row[r.feature]), r.inner(r.row[0]), r.goal}
	_, _ = r.generate(r.row, r.target)
	if len(r.last.codes) > 0 {
		stems = append(stems, []rune(r.interpreter.View().Value(r.feature))) // a guess or a default
	}
	for _, sample := range r.samples[r.feature] {
		stems = append(stems, []rune(sample))
	}
	return stems
}

// run puts a stem through the rules. It returns nil if they give nothing, or if the stem has been tried.
func (r *stemSearch) run(stem []rune) *probe {
	key := string(stem)
	if r.tried[key] || key == "" || len(key) > program.MaxBytes || r.budget <= 0 {
		return nil
	}
	r.tried[key] = true
	value := text.Clean(r.engine.Outer(key)) // as a lexicon would be read
	if value == "" {
		return nil
	}
	r.row[r.feature] = value
	var nearest *probe
	if r.mark(r.row, r.target) >= asVariant {
		nearest = &probe{stem: stem, output: r.goal}
		r.answer.stems = append(r.answer.stems, value)
	}
	for _, form := range r.last.forms() {
		// Outputs that differ only in the outer script are still a miss.
		if d := max(distance(form, r.goal), 1); nearest == nil || d < nearest.distance {
			nearest = &probe{stem: stem, output: form, distance: d}
		}
	}
	if nearest == nil {
		return nil
	}
	if len(r.all) == 0 || nearest.distance < r.answer.output.distance {
		r.answer.nearest, r.answer.output = value, output{string(r.last.text), nearest.distance}
	}
	r.all = append(r.all, nearest)
	return nearest
}

// nearestUnedited returns the best probe whose letters have not been edited one by one, or nil.
func (r *stemSearch) nearestUnedited() *probe {
	var nearest *probe
	for _, p := range r.all {
		if !p.isEdited && (nearest == nil || p.distance < nearest.distance) {
			nearest = p
		}
	}
	return nearest
}

// refine edits the stem again and again, for as long as its output comes nearer to the goal.
func (r *stemSearch) refine(p *probe) {
	for p != nil && p.distance > 0 {
		from := p
		for _, stem := range editedStems(from.stem, from.output, r.goal) {
			if next := r.run(stem); next != nil && next.distance < p.distance {
				p = next
			}
		}
		if p == from {
			return
		}
	}
}

// hasEffect is false if the rules gave several stems one and the same output.
func (r *stemSearch) hasEffect() bool {
	return len(r.all) < 2 || slices.ContainsFunc(r.all, func(p *probe) bool { return !slices.Equal(p.output, r.all[0].output) }) ||
		!slices.ContainsFunc(r.all, func(p *probe) bool { return len(p.stem) > 1 && slices.Equal(p.stem, r.goal) })
}

// searchWidely is for stems that the rules change too much for the first probes to show.
func (r *stemSearch) searchWidely() {
	const mostCut, rounds = 8, 4
	limit := r.budget / 3
	for from := range min(mostCut, len(r.goal)) {
		for to := len(r.goal); to > max(from, len(r.goal)-mostCut); to-- {
			r.run(r.goal[from:to])
		}
	}
	// A template takes a root of so many letters, whichever they are.
	for lemma, size := r.inner(r.row[0]), 1; size <= min(len(lemma), 5); size++ {
		r.refine(r.run(lemma[:size]))
	}
	letters := r.alphabet()
	for range rounds {
		nearest := r.nearestUnedited()
		if nearest == nil || nearest.distance == 0 || r.budget < limit {
			return
		}
		nearest.isEdited = true
		r.refine(nearest)
		for _, stem := range letterEdits(nearest.stem, nearest.output, r.goal, letters) {
			r.run(stem)
		}
	}
}

// alphabet holds the letters of the form, of the lemma, of some listed stems and of the rules' affixes.
func (r *stemSearch) alphabet() []rune {
	letters := slices.Concat(r.goal, r.inner(r.row[0]), r.letters, []rune(strings.Join(r.samples[r.feature], "")))
	slices.Sort(letters)
	return slices.Compact(letters)
}

// trim also offers each stem without the letters at its ends that the form does not show, which may only be the probe's.
func (r *stemSearch) trim() {
	for i := 0; i < len(r.all); i++ {
		if p := r.all[i]; p.distance == 0 {
			r.run(p.stem[1:])
			r.run(p.stem[:len(p.stem)-1])
		}
	}
}
