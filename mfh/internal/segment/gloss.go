package segment

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// A label is an abbreviation in a gloss, with the feature that decides which segment has it.
type label struct {
	text    string
	feature int
}

// labels returns the rows of the tag set for glosses or, without one, the request as the description prints it. The
// part of speech, the clitics and facts about the word are not glossed.
func (c *cutter) labels() []label {
	p := c.program
	var labels []label
	if set, err := p.TagsetNamed(inventory.TagsetGloss); err == nil {
		for _, row := range p.PrintedRows(set, c.Completed) {
			if tests := slices.Concat(row.When, row.Gives); len(tests) > 0 {
				labels = append(labels, label{strings.Join(row.Tags, "."), tests[len(tests)-1].Feature})
			}
		}
		return labels
	}
	said := map[int]bool{p.PartOfSpeech(): true}
	for _, clitic := range c.clitics {
		said[clitic.Feature] = true
	}
	isUnsaid := func(feature int) bool { return !said[feature] && !p.IsOfWord(feature) }
	for _, tag := range p.PrintedTags(c.Request) {
		feature := 0
		for _, s := range tag.Settings {
			if isUnsaid(s.Feature) {
				feature, said[s.Feature] = s.Feature, true
			}
		}
		if feature != 0 {
			labels = append(labels, label{strings.TrimPrefix(tag.Name, "V."), feature})
		}
	}
	for i := range p.Features {
		f, value := &p.Features[i], p.ValueIn(c.Request, i)
		if value == "" || !isUnsaid(i) || f.Kind == inventory.Text || f.IsSilent(value) {
			continue
		}
		if value == "t" || value == "yes" {
			value = f.Name
		}
		labels = append(labels, label{strings.ToUpper(strings.ReplaceAll(value, "-", ".")), i})
	}
	return labels
}

// gloss gives each label to the runs that express it.
func (c *cutter) gloss(runs []Segment) {
	labels := c.labels()
	expressed, otherwise := make([][]int, len(labels)), stemIndex(runs)
	for i, l := range labels {
		expressed[i] = c.expressing(runs, l.feature)
		for _, run := range expressed[i] {
			if runs[run].writer > runs[otherwise].writer && c.Steps[runs[run].writer].Rule.Needs == program.None {
				otherwise = run
			}
		}
	}
	for i, l := range labels {
		if len(expressed[i]) == 0 {
			expressed[i] = []int{otherwise}
		}
		for _, run := range expressed[i] {
			runs[run].Gloss = appendLabel(runs[run].Gloss, l.text)
		}
	}
}

// expressing returns the indexes of the runs that express a feature.
func (c *cutter) expressing(runs []Segment, feature int) []int {
	nearest := len(c.depths) + 1
	testedAt, isTested := c.tested[feature]
	for _, run := range runs {
		if isTested && !run.IsStem && run.Clitic == nil && c.depth(c.Steps[run.writer]) >= testedAt {
			nearest = min(nearest, c.depth(c.Steps[run.writer]))
		}
	}
	isNearest := func(s Step) bool { return c.depth(s) == nearest }
	needsIt := func(s Step) bool { return s.Rule.Needs == feature }
	// A node may add a prefix and a suffix, and both count.
	middle := stemIndex(runs)
	writers := []int{c.lastWriter(runs[:middle], isNearest), c.lastWriter(runs[middle:], isNearest), c.lastWriter(runs, needsIt)}
	testsIt := func(t program.Test) bool { return t.Feature == feature }
	var found []int
	for i, run := range runs {
		if run.IsStem || run.Clitic != nil {
			continue
		}
		step := c.Steps[run.writer]
		if slices.Contains(writers, run.writer) || step.Rule.Needs == program.None && slices.ContainsFunc(step.Clause.When, testsIt) {
			found = append(found, i)
		}
	}
	return found
}

// depth returns how far down the path a step is held. An optional rule stands outside the hierarchy's categories, and a
// step that comes from a node off the path counts as the leaf's.
func (c *cutter) depth(s Step) int {
	depth, isOnPath := c.depths[s.Holder]
	switch {
	case s.Rule.Needs != program.None:
		return -1
	case !isOnPath:
		return len(c.depths) - 1
	}
	return depth
}

// appendLabel puts a full stop between labels, but none between a person and its number.
func appendLabel(gloss, text string) string {
	if gloss == "" || unicode.IsDigit(rune(gloss[len(gloss)-1])) && slices.Contains([]string{"SG", "DU", "PL"}, text) {
		return gloss + text
	}
	return gloss + "." + text
}

// leipzigLabels has the values of UD whose standard abbreviation is not just their capitals.
var leipzigLabels = map[string]string{"Sing": "SG", "Dual": "DU", "Plur": "PL", "Masc": "M", "Fem": "F", "Neut": "N"}

// cliticGloss glosses a personal pronoun by its features, and any other word by its lemma.
func cliticGloss(clitic *program.Clitic) string {
	values := map[string]string{}
	for pair := range strings.SplitSeq(clitic.Feats, "|") {
		name, value, _ := strings.Cut(pair, "=")
		values[name] = value
	}
	if clitic.Gloss != "" || values["Person"] == "" {
		return cmp.Or(clitic.Gloss, clitic.Lemma)
	}
	gloss := ""
	for _, name := range []string{"Person", "Number", "Gender", "Case"} {
		if value := values[name]; value != "" && !strings.Contains(value, ",") {
			gloss = appendLabel(gloss, cmp.Or(leipzigLabels[value], strings.ToUpper(value)))
		}
	}
	if values["Reflex"] != "" {
		gloss = appendLabel(gloss, "REFL")
	}
	return gloss
}
