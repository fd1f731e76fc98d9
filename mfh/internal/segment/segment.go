// Package segment cuts a form into its stem, affixes and clitics, by tracing which step wrote each letter, and glosses
// them.
//
// A run of letters from one step is an affix if it has something to express. A feature is expressed by the step that
// is held nearest below the node that tests it, and by any step whose clause tests it. The other runs, such as a
// doubled consonant, join their neighbour on the side of the stem. A feature that no step expresses is glossed on the
// last affix, or on the stem.
package segment

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// A Derivation is what a tracer has seen of one form, in the inner script.
type Derivation struct {
	Request, Completed *inventory.Request
	Codes              []inventory.Code // as the walk saw them
	Start              string
	Steps              []Step // those that ran
}

// A Step is a step with the clause that ran, and the form after it.
type Step struct {
	*program.Step
	Clause *program.Clause
	Form   string
}

// A Segment is a piece of a form.
type Segment struct {
	Text, Gloss string // a stem's gloss lacks the lemma
	IsStem      bool
	Clitic      *program.Clitic

	writer int
}

type cutter struct {
	*Derivation
	program *program.Program
	clitics []*program.Clitic
	depths  map[*program.Node]int // of the nodes on the path
	tested  map[int]int           // for each feature, the depth of the last node on the path that tests it
}

// Clitics returns those that a completed request has, one for each feature, in declared order.
func Clitics(p *program.Program, completed *inventory.Request) []*program.Clitic {
	var found []*program.Clitic
	for i := range p.Clitics {
		clitic := &p.Clitics[i]
		isTaken := slices.ContainsFunc(found, func(other *program.Clitic) bool { return other.Feature == clitic.Feature })
		if !isTaken && p.Passes(clitic.When, completed) {
			found = append(found, clitic)
		}
	}
	return found
}

// Cut returns the segments of a derivation's form, which join up to it. Outer maps text to the outer script.
func Cut(p *program.Program, d *Derivation, outer func(string) string, form string) []Segment {
	c := &cutter{Derivation: d, program: p, clitics: Clitics(p, d.Completed)}
	c.walk()
	runs := c.runs(realign(toOuter(c.trace(), outer), form, stem))
	c.findClitics(runs)
	c.gloss(runs)
	return join(runs)
}

func (c *cutter) walk() {
	node := c.program.Nodes[0]
	c.depths, c.tested = map[*program.Node]int{node: 0}, map[int]int{}
	for way := node.FirstFit(c.Codes); way >= 0; way = node.FirstFit(c.Codes) {
		for _, test := range node.Ways[way].Tests {
			c.tested[test.Feature] = len(c.depths)
		}
		node = node.Ways[way].To
		c.depths[node] = len(c.depths)
	}
}

// toOuter maps each run of letters. Where several make one letter of the outer script, that goes to the later run.
func toOuter(inner []letter, outer func(string) string) []letter {
	whole, done := outer(textOf(inner)), 0
	var letters []letter
	for i, l := range inner {
		if i+1 < len(inner) && inner[i+1].writer == l.writer {
			continue
		}
		if start := outer(textOf(inner[:i+1])); len(start) > done && strings.HasPrefix(whole, start) {
			letters, done = append(letters, lettersOf(start[done:], l.writer)...), len(start)
		}
	}
	return letters
}

// runs makes a segment of each run of letters with one writer. There is always a stem, if only an empty one.
func (c *cutter) runs(letters []letter) []Segment {
	var runs []Segment
	for _, l := range letters {
		// The stem does not start with a mark that sits on a letter of the prefix.
		if len(runs) > 0 && l.writer == stem && stemIndex(runs) < 0 && unicode.Is(unicode.Mn, l.char) {
			l.writer = runs[len(runs)-1].writer
		}
		if len(runs) == 0 || runs[len(runs)-1].writer != l.writer {
			runs = append(runs, Segment{writer: l.writer, IsStem: l.writer == stem})
		}
		runs[len(runs)-1].Text += string(l.char)
	}
	if stemIndex(runs) < 0 {
		runs = slices.Insert(runs, 0, Segment{writer: stem, IsStem: true})
	}
	return runs
}

func stemIndex(segments []Segment) int {
	return slices.IndexFunc(segments, func(s Segment) bool { return s.IsStem })
}

// findClitics gives each clitic the letters of the last of its feature's rules that wrote any. Earlier ones have only
// prepared the host.
func (c *cutter) findClitics(runs []Segment) {
	for _, clitic := range c.clitics {
		name := c.program.Features[clitic.Feature].Name
		writer := c.lastWriter(runs, func(s Step) bool { return s.Rule.Needs == clitic.Feature || s.Name == name })
		for i := range runs {
			if !runs[i].IsStem && runs[i].writer == writer {
				runs[i].Clitic, runs[i].Gloss = clitic, cliticGloss(clitic)
			}
		}
	}
}

// lastWriter returns the last step of some kind that wrote one of the runs, or stem.
func (c *cutter) lastWriter(runs []Segment, isOfKind func(Step) bool) int {
	last := stem
	for _, run := range runs {
		if run.writer > last && isOfKind(c.Steps[run.writer]) {
			last = run.writer
		}
	}
	return last
}

// join makes one segment of the stem with all inside it, and adds each run without a gloss to its neighbour.
func join(runs []Segment) []Segment {
	first, last := stemIndex(runs), 0
	for i := range runs {
		if runs[i].IsStem {
			last = i
		}
	}
	segments := []Segment{{IsStem: true}}
	for _, run := range runs[first : last+1] {
		segments[0].Text += run.Text
		segments[0].Gloss = strings.Trim(segments[0].Gloss+"."+run.Gloss, ".")
	}
	for _, run := range slices.Backward(runs[:first]) {
		if run.Gloss == "" {
			segments[0].Text = run.Text + segments[0].Text
		} else {
			segments = slices.Insert(segments, 0, run)
		}
	}
	for _, run := range runs[last+1:] {
		if run.Gloss == "" || strings.TrimFunc(run.Text, unicode.IsSpace) == "" {
			segments[len(segments)-1].Text += run.Text
			segments[len(segments)-1].Gloss = strings.Trim(segments[len(segments)-1].Gloss+"."+run.Gloss, ".")
		} else {
			segments = append(segments, run)
		}
	}
	return segments
}
