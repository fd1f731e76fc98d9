package learn

// A near miss is an attested form that some row gives but for one letter, or for two that have changed places. It may be
// a real irregularity, and one other value or a stem then nearly always explains it. But it is also what a typo looks
// like, which nothing may explain, and the search is dearest when it fails. So a near miss gets all the cheap steps, and
// of the dear ones only those that show some sign of helping. This file has those tests. Each takes a few derivations.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/testsuite/internal/difference"
)

// An output is what a row gives for a target.
type output struct {
	text     string // all its forms, in the inner script
	distance int    // from the nearest of them to the attested form
}

// A wrongOutput is a target with the text that a row gave instead.
type wrongOutput struct {
	target *target
	text   string
}

// lastOutput describes the forms that were generated last.
func (l *Learner) lastOutput(t *target) output {
	goal := l.innerForm(t)
	o := output{string(l.last.text), len(goal)}
	if len(goal) > longestForm {
		return o
	}
	for _, form := range l.last.forms() {
		o.distance = min(o.distance, distance(form, goal))
	}
	return o
}

func differsByOneSlip(a, b []rune) bool {
	start, end := difference.Shared(a, b)
	a, b = a[start:len(a)-end], b[start:len(b)-end]
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// worthSearching returns the wanted targets that a trial misses, less those that were abandoned with the same output.
func (s *search) worthSearching(t *trial) []*target {
	var goals []*target
	for _, target := range s.missed(t) {
		forms, _ := s.generate(t.row, target)
		for _, form := range forms {
			if target.form != "" && differsByOneSlip([]rune(string(form)), []rune(target.form)) {
				s.isNearMiss[target] = true
			}
		}
		if !s.abandoned[wrongOutput{target, string(s.last.text)}] {
			goals = append(goals, target)
		}
	}
	return goals
}

// abandonNearMisses keeps a search that has failed from being repeated for each further start and row.
func (s *search) abandonNearMisses(row Row, goals []*target) {
	for _, t := range goals {
		if s.isNearMiss[t] && !s.hasClass[t] && !s.hasStem[t] {
			_, _ = s.generate(row, t)
			s.abandoned[wrongOutput{t, string(s.last.text)}] = true
		}
	}
}

// worthCombining returns the targets for which to change one more feature of a candidate. For a near miss, the last change
// must have left the form no worse. It must also have changed the form, or made the rules read this feature, or be to a
// feature that is tested together with this one.
func (s *search) worthCombining(start, c candidate, feature int, sample []*target) []*target {
	var targets []*target
	for _, t := range sample {
		now, wasRun := c.outputs[t]
		isNew := now.text != c.before[t].text || !slices.Contains(start.features, feature)
		isNoWorse := wasRun && now.distance <= max(start.outputs[t].distance, 1)
		if !s.isNearMiss[t] || isNoWorse && (isNew || s.testedTogether[c.changed][feature]) {
			targets = append(targets, t)
		}
	}
	return targets
}

// mayNeedStem returns the goals for which to seek stems again, now that a row has changed in one feature. For a near miss,
// the change must bring in a text feature, or change what the rules make of one and leave the form no worse.
func (s *search) mayNeedStem(before, after Row, goals []*target) []*target {
	return slices.DeleteFunc(slices.Clone(goals), func(t *target) bool {
		if !s.isNearMiss[t] {
			return false
		}
		return !slices.ContainsFunc(s.changeableFor(after, t), func(feature int) bool {
			if s.program.Features[feature].Kind != inventory.Text {
				return false
			}
			was := s.findStems(before, feature, t, quickly)
			if was.nearest == "" {
				return true
			}
			_, _ = s.generate(after.with(feature, was.nearest), t)
			now := s.lastOutput(t)
			return now.text != was.output.text && (!was.hasEffect || now.distance <= was.output.distance)
		})
	})
}

// differsInAffix reports whether the outputs of all the probes begin or end alike, and the goal does not. The
// difference then lies in an affix, which no stem is likely to change.
func (r *stemSearch) differsInAffix() bool {
	if len(r.all) < 2 {
		return false
	}
	prefix, suffix := r.all[0].output, r.all[0].output
	for _, p := range r.all[1:] {
		for !strings.HasPrefix(string(p.output), string(prefix)) {
			prefix = prefix[:len(prefix)-1]
		}
		for !strings.HasSuffix(string(p.output), string(suffix)) {
			suffix = suffix[1:]
		}
	}
	return !strings.HasPrefix(string(r.goal), string(prefix)) || !strings.HasSuffix(string(r.goal), string(suffix))
}
