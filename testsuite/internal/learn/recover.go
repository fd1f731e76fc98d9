package learn

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

// Rules cannot be run backwards, so a stem is recovered by experiment. A probe stem goes through the rules; lining it up
// with what comes out shows which letters the rules keep, and so where in the stem to make the edits that would turn
// that output into the attested form. The edited stem is the next probe. All this is in the inner script.

// A depth says how hard to look for a stem.
type depth uint8

const (
	quickly    depth = iota // only carry differences back into probes
	thoroughly              // also try stretches of the form, and edit the nearest stems a letter at a time
)

type stemQuestion struct {
	row     string
	feature int
	target  *target
	depth   depth
}

// A probe is a stem with the output of the rules that is nearest to the goal.
type probe struct {
	stem, output []rune
	distance     int
	isEdited     bool
}

// A recovery looks for the values of one text feature that give one form.
type recovery struct {
	*search
	row     Row
	feature int
	target  *target
	goal    []rune

	probes map[string]*probe // nil where the rules give nothing
	all    []*probe
	found  []string // in the outer script
}

// recoverStems returns values of a text feature with which a row reproduces a target.
func (s *search) recoverStems(row Row, feature int, t *target, how depth) []string {
	const longest = 100 // lining up takes the square of the length
	question := stemQuestion{row.key(), feature, t, how}
	if stems, known := s.stems[question]; known {
		return stems
	}
	r := &recovery{search: s, row: slices.Clone(row), feature: feature, target: t, goal: s.inner(t.form), probes: map[string]*probe{}}
	if len(r.goal) == 0 || len(r.goal) > longest || len(row[0]) > 4*longest {
		return nil
	}
	for _, stem := range r.firstProbes() {
		r.follow(r.run(stem))
	}
	if how == thoroughly && r.hasEffect() {
		r.dig()
	}
	r.trim()
	s.stems[question] = r.found
	return r.found
}

func (l *Learner) inner(outer string) []rune {
	inner, err := l.interpreter.Inner("the form", outer)
	if err != nil {
		return nil
	}
	return []rune(string(inner))
}

// firstProbes are stems that the rules are likely to accept: the present one, the lemma, the form, and listed ones.
func (r *recovery) firstProbes() [][]rune {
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
func (r *recovery) run(stem []rune) *probe {
	key := string(stem)
	if _, tried := r.probes[key]; tried || key == "" || len(key) > program.MaxBytes || r.effort <= 0 {
		return nil
	}
	r.probes[key] = nil
	value := text.Clean(r.engine.Outer(key)) // as a lexicon would be read
	if value == "" {
		return nil
	}
	r.row[r.feature] = value
	if r.mark(r.row, r.target) >= asVariant {
		r.probes[key] = &probe{stem: stem, output: r.goal}
		r.found, r.all = append(r.found, value), append(r.all, r.probes[key])
		return r.probes[key]
	}
	var nearest *probe
	start := 0
	for _, end := range r.last.ends {
		output := []rune(string(r.last.text[start:end]))
		// Outputs that differ only in the outer script are still a miss.
		if d := max(distance(output, r.goal), 1); nearest == nil || d < nearest.distance {
			nearest = &probe{stem: stem, output: output, distance: d}
		}
		start = end
	}
	if nearest != nil {
		r.probes[key], r.all = nearest, append(r.all, nearest)
	}
	return nearest
}

// follow carries the difference back into the stem again and again, for as long as that comes nearer.
func (r *recovery) follow(p *probe) {
	for p != nil && p.distance > 0 {
		from := p
		for _, stem := range carryBack(from.stem, from.output, r.goal) {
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
func (r *recovery) hasEffect() bool {
	return len(r.all) < 2 || slices.ContainsFunc(r.all, func(p *probe) bool { return !slices.Equal(p.output, r.all[0].output) }) ||
		!slices.ContainsFunc(r.all, func(p *probe) bool { return len(p.stem) > 1 && slices.Equal(p.stem, r.goal) })
}

// dig is for stems that the rules change too much for the first probes to show.
func (r *recovery) dig() {
	const mostCut, rounds = 8, 4
	limit := r.effort / 3
	for from := range min(mostCut, len(r.goal)) {
		for to := len(r.goal); to > max(from, len(r.goal)-mostCut); to-- {
			r.run(r.goal[from:to])
		}
	}
	// A template takes a root of so many letters, whichever they are.
	for lemma, size := r.inner(r.row[0]), 1; size <= min(len(lemma), 5); size++ {
		r.follow(r.run(lemma[:size]))
	}
	letters := r.alphabet()
	for range rounds {
		var nearest *probe
		for _, p := range r.all {
			if !p.isEdited && (nearest == nil || p.distance < nearest.distance) {
				nearest = p
			}
		}
		if nearest == nil || nearest.distance == 0 || r.effort < limit {
			return
		}
		nearest.isEdited = true
		r.follow(nearest)
		for _, stem := range letterEdits(nearest.stem, nearest.output, r.goal, letters) {
			r.run(stem)
		}
	}
}

// alphabet holds the letters of the form, of the lemma, of some listed stems and of the rules' affixes.
func (r *recovery) alphabet() []rune {
	letters := slices.Concat(r.goal, r.inner(r.row[0]), r.letters, []rune(strings.Join(r.samples[r.feature], "")))
	slices.Sort(letters)
	return slices.Compact(letters)
}

// trim also offers each stem without the letters at its ends that the form does not show, which may only be the probe's.
func (r *recovery) trim() {
	for i := 0; i < len(r.all); i++ {
		if p := r.all[i]; p.distance == 0 {
			r.run(p.stem[1:])
			r.run(p.stem[:len(p.stem)-1])
		}
	}
}
