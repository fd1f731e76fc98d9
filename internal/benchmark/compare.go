package main

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
)

// A form is one cell of one lemma.
type form struct{ lemma, word, features string }

func (f form) tagged() string { return f.lemma + "+" + strings.ReplaceAll(f.features, ";", "+") }

// A comparison is the measurements of one language.
type comparison struct {
	*bench
	language string
	lexicon  string // as flags
	forms    []form
	printed  int    // the number of forms that paradigm prints
	asked    []form // shuffled, and repeated if the forms are few
}

func (c *comparison) morphe(command string) string {
	return "./morphe " + command + " " + c.language + c.lexicon
}

// allowFailures lets a command end with status 1, as paradigm does if the lexicon has a lemma that the description rejects.
const allowFailures = " 2>errors || [ $? = 1 ]"

func (b *bench) compare(language, lexicon string) {
	c := &comparison{bench: b, language: language, lexicon: lexicon}
	c.shell(c.morphe("paradigm") + " >forms" + allowFailures)
	// Where a lemma has several rows, generate gives the form of the first, or none.
	c.shell(c.morphe("generate") + " <forms >answers" + allowFailures)
	main, seen := c.lines("answers"), map[form]bool{}
	for _, line := range main {
		if cells := strings.Split(line, "\t"); c.err == nil && cells[1] != "" && !seen[form{cells[0], cells[1], cells[2]}] {
			c.forms = append(c.forms, form{cells[0], cells[1], cells[2]})
			seen[c.forms[len(c.forms)-1]] = true
		}
	}
	if c.err != nil {
		return
	}
	c.printed = len(main)
	c.asked = slices.Repeat(c.forms, 1+*requests/len(c.forms))
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(c.asked), func(i, j int) { c.asked[i], c.asked[j] = c.asked[j], c.asked[i] })
	c.asked = c.asked[:*requests]
	c.report("\n## %s: %d forms, %d shuffled requests, one core\n", language, len(c.forms), len(c.asked))
	c.writeRequests("requests", func(f form) string { return f.lemma + "\t" + f.features })
	c.writeRequests("tagged", form.tagged)
	c.writeRequests("words", func(f form) string { return f.word })

	transducers := c.compileTransducers()
	build := c.buildGenerated()
	c.inRounds("forms a second", "%.0f", slices.Concat(c.lookupTools(transducers), c.generatedCode(), c.commands())...)
	c.measureAnalysis(transducers[0])
	c.measureLatencyAndMemory(transducers, build)
}

// writeRequests writes a line for each request, and the first alone in a file whose name ends in 1.
func (c *comparison) writeRequests(name string, line func(form) string) {
	var all strings.Builder
	for _, f := range c.asked {
		all.WriteString(line(f) + "\n")
	}
	c.write(name, all.String())
	c.write(name+"1", line(c.asked[0])+"\n")
}

// agree checks that the form of each of the first requests is among a tool's answers to it.
func (c *comparison) agree(tool string, count int, answers [][]string) {
	if len(answers) != count {
		c.fail(fmt.Errorf("%s gave %d answers to %d requests", tool, len(answers), count))
		return
	}
	for i, f := range c.asked[:count] {
		if !slices.Contains(answers[i], f.word) {
			c.fail(fmt.Errorf("%s answers %v with %q", tool, f, answers[i]))
			return
		}
	}
}

// answers returns one cell of each line of the last tool's output, as that line's only answer.
func (c *comparison) answers(index int) (answers [][]string) {
	for _, line := range c.lines("answers") {
		cells := strings.Split(line, "\t")
		answers = append(answers, []string{cells[min(index, len(cells)-1)]})
	}
	return answers
}

// commands are timed as whole processes: loading is part of the time.
func (c *comparison) commands() []measurement {
	generate, paradigm := c.morphe("generate")+" <requests", c.morphe("paradigm")+discard+allowFailures
	c.shell(generate + " >answers")
	c.agree("morphe generate", len(c.asked), c.answers(1))
	cores := fmt.Sprintf("the same, on %d cores", runtime.NumCPU())
	return []measurement{
		c.rateOf("`morphe generate`", len(c.asked), oneCore+generate+discard), c.rateOf(cores, len(c.asked), generate+discard),
		c.rateOf("`morphe paradigm`, whole lexicon", c.printed, "taskset -c 0 "+paradigm), c.rateOf(cores, c.printed, paradigm),
	}
}

const discard = " >/dev/null"

func (c *comparison) measureAnalysis(list transducer) {
	analyze := c.morphe("analyze")
	c.shell(analyze + " <words >answers" + allowFailures)
	readings := map[form]bool{}
	for _, line := range c.lines("answers") {
		if cells := strings.Split(line, "\t"); len(cells) > 2 {
			readings[form{cells[0], cells[1], cells[2]}] = true
		}
	}
	if i := slices.IndexFunc(c.asked, func(f form) bool { return !readings[f] }); i >= 0 {
		c.fail(fmt.Errorf("morphe analyze misses the reading %v", c.asked[i]))
	}
	c.inRounds("words a second", "%.0f", c.lookupRate("`flookup`, "+list.source, "flookup "+list.file, "words"),
		c.rateOf("`morphe analyze`", len(c.asked), oneCore+analyze+" <words"+discard))
}

func (c *comparison) measureLatencyAndMemory(transducers []transducer, build float64) {
	c.report("\n| | seconds |\n| --- | ---: |")
	for _, t := range transducers {
		c.report("| foma compiles, %s | %.2f |", t.source, t.compile)
	}
	c.report("| `morphe compile` | %.2f |", c.medianSeconds(oneCore+c.morphe("compile")+" -o compiled.txt"))
	c.report("| `go build` of that file, of %d KB | %.2f |", len(c.read("compiled.txt"))/1000, build)
	analyze := c.morphe("analyze") + " <words1" + discard
	c.report("| `morphe analyze` ready, first time, all cores | %.2f |", c.shell("rm -rf cache; "+analyze))
	c.report("| the same, from its cache | %.2f |", c.medianSeconds(analyze))

	c.report("\n| peak memory | MB |\n| --- | ---: |")
	c.report("| `morphe generate` | %.0f |", c.peak(c.morphe("generate")+" <requests"+discard))
	c.report("| the same, on ten times the input | %.0f |", c.peak("sh -c 'for i in 1 2 3 4 5 6 7 8 9 10; do cat requests; done | "+c.morphe("generate")+"'"+discard))
	c.report("| `morphe paradigm` | %.0f |", c.peak(c.morphe("paradigm")+discard+allowFailures))
	c.shell("rm -rf cache")
	c.report("| `morphe analyze`, first time | %.0f |", c.peak(c.morphe("analyze")+" <words"+discard))
}
