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

// worthSearching returns the wanted targets that a trial misses, less those for which the whole search has failed
// before. It notes what the trial gives for each, and which are near misses.
func (s *search) worthSearching(t *trial) []*target {
	var goals []*target
	for _, target := range s.missed(t) {
		forms, _ := s.generate(t.row, target)
		for _, form := range forms {
			if target.form != "" && differsByOneSlip([]rune(string(form)), []rune(target.form)) {
				s.isNearMiss[target] = true
			}
		}
		s.current[target] = wrongOutput{target, string(s.last.text)}
		if !s.allFailed[s.current[target]] {
			goals = append(goals, target)
		}
	}
	return goals
}

// noteAllFailed keeps a search for near misses from being repeated for each further start and row.
func (s *search) noteAllFailed(goals []*target) {
	for _, t := range goals {
		if s.isNearMiss[t] && !s.hasClass[t] && !s.hasStem[t] {
			s.allFailed[s.current[t]] = true
		}
	}
}

// worthNewValues returns the goals less the near misses that no values put right when they came out as they do now.
func (s *search) worthNewValues(goals []*target) []*target {
	return slices.DeleteFunc(slices.Clone(goals), func(t *target) bool {
		return s.isNearMiss[t] && !s.hasClass[t] && s.valuesTried[s.current[t]]
	})
}

// worthCombining returns the targets for which to change one more feature of a candidate. For a near miss, the last change
// must have left the form no worse, and must have changed it or have some link with this feature.
func (s *search) worthCombining(start, c candidate, feature int, sample []*target) []*target {
	isNewlyRead := !slices.Contains(start.features, feature)
	// A stem may be what hid the last change.
	isLinked := isNewlyRead || s.testedTogether[c.changed][feature] || s.isStem(c.row, feature)
	var targets []*target
	for _, t := range sample {
		now, wasRun := c.outputs[t]
		isNoWorse := wasRun && now.distance <= max(start.outputs[t].distance, 1)
		if !s.isNearMiss[t] || isNoWorse && (isLinked || now.text != c.before[t].text) {
			targets = append(targets, t)
		}
	}
	return targets
}

// mayNeedStem returns the goals for which to seek stems again, now that a row has changed in one value.
func (s *search) mayNeedStem(before, after Row, goals []*target) []*target {
	return slices.DeleteFunc(slices.Clone(goals), func(t *target) bool {
		return s.isNearMiss[t] && !s.changesUseOfStem(before, after, t)
	})
}

// changesUseOfStem reports whether a change makes a stem show in a form, or changes what the rules make of the best stem
// so far and leaves the form no worse.
func (s *search) changesUseOfStem(before, after Row, t *target) bool {
	features := s.changeableFor(after, t)
	withoutStem := string(s.last.text)
	for _, feature := range features {
		if s.program.Features[feature].Kind != inventory.Text {
			continue
		}
		was := s.findStems(before, feature, t, quickly)
		if was.nearest == "" {
			return true
		}
		stem := was.nearest
		if !was.hasEffect {
			stem = t.form
		}
		_, _ = s.generate(after.with(feature, stem), t)
		now := s.lastOutput(t)
		if was.hasEffect && now.text != was.output.text && now.distance <= was.output.distance ||
			!was.hasEffect && now.text != withoutStem {
			return true
		}
	}
	return false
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
