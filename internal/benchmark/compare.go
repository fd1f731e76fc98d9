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
	language   string
	lexicon    string // as flags
	forms      []form
	printed    int     // the number of forms that paradigm prints
	asked      []form  // a shuffled sample
	generating float64 // flookup's requests a second
	analysing  float64 // flookup's words a second
	start      float64 // morphe's seconds to the first form
}

func (c *comparison) morphe(command string) string {
	return "./morphe " + command + " " + c.language + c.lexicon
}

// allowFailures lets a command end with status 1, as paradigm does if the lexicon has a lemma that the description rejects.
const allowFailures = " 2>errors || [ $? = 1 ]"

func (b *bench) compare(language, lexicon string) {
	c := &comparison{bench: b, language: language, lexicon: lexicon}
	c.shell(c.morphe("paradigm") + " >forms" + allowFailures)
	// A cell that only a lemma's later row has is no main form, and generate gives it only with --all.
	c.shell(c.morphe("generate") + " <forms >answers" + allowFailures)
	main := c.answers(1)
	for i, line := range c.lines("forms") {
		if cells := strings.Split(line, "\t"); c.err == nil && main[i][0] != "" {
			c.forms = append(c.forms, form{cells[0], cells[1], cells[2]})
		}
	}
	if c.err != nil {
		return
	}
	c.printed = len(main)
	c.asked = slices.Clone(c.forms)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(c.asked), func(i, j int) { c.asked[i], c.asked[j] = c.asked[j], c.asked[i] })
	c.asked = c.asked[:min(len(c.asked), *requests)]
	c.report("\n## %s: %d forms, %d shuffled requests, one core\n", language, len(c.forms), len(c.asked))
	c.writeRequests("requests", func(f form) string { return f.lemma + "\t" + f.features })
	c.writeRequests("tagged", form.tagged)
	c.writeRequests("words", func(f form) string { return f.word })

	c.report("| | a second | × flookup |\n| --- | ---: | ---: |")
	transducers := c.measureTransducers()
	build := c.measureGenerated()
	c.measureCommands()
	c.report("\n| analysis | words a second | × flookup |\n| --- | ---: | ---: |")
	c.measureAnalysis(transducers)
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

func (c *comparison) reportRate(name string, rate, flookup float64) {
	c.report("| %s | %.0f | %.1f |", name, rate, rate/flookup)
}

// agree checks that each request's form is among a tool's answers to it.
func (c *comparison) agree(tool string, answers [][]string, want func(form) string) {
	if len(answers) != len(c.asked) {
		c.fail(fmt.Errorf("%s gave %d answers to %d requests", tool, len(answers), len(c.asked)))
		return
	}
	for i, f := range c.asked {
		if !slices.Contains(answers[i], want(f)) {
			c.fail(fmt.Errorf("%s answers %v with %q", tool, f, answers[i]))
			return
		}
	}
}

func word(f form) string { return f.word }

// answers returns one cell of each line of the last tool's output, as that line's only answer.
func (c *comparison) answers(index int) (answers [][]string) {
	for _, line := range c.lines("answers") {
		cells := strings.Split(line, "\t")
		answers = append(answers, []string{cells[min(index, len(cells)-1)]})
	}
	return answers
}

// measureCommands times whole processes: loading is part of the time.
func (c *comparison) measureCommands() {
	generate, paradigm := c.morphe("generate")+" <requests", c.morphe("paradigm")
	c.shell(generate + " >answers")
	c.agree("morphe generate", c.answers(1), word)
	asked, forms := float64(len(c.asked)), float64(c.printed)
	cores := fmt.Sprintf(", on %d cores", runtime.NumCPU())
	c.reportRate("`morphe generate`, whole process", asked/c.best(oneCore+generate+discard), c.generating)
	c.reportRate("the same"+cores, asked/c.best(generate+discard), c.generating)
	c.reportRate("`morphe paradigm`, whole lexicon", forms/c.best("taskset -c 0 "+paradigm+discard+allowFailures), c.generating)
	c.reportRate("the same"+cores, forms/c.best(paradigm+discard+allowFailures), c.generating)
}

const discard = " >/dev/null"

const withCache = "env XDG_CACHE_HOME=$PWD/cache "

func (c *comparison) measureAnalysis(transducers []transducer) {
	asked := float64(len(c.asked))
	for _, t := range transducers {
		rate := c.lookupRate("flookup "+t.file, "words")
		if c.analysing == 0 {
			c.analysing = rate
		}
		c.reportRate("`flookup`, "+t.source, rate, c.analysing)
	}
	analyze := withCache + c.morphe("analyze")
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
	c.reportRate("`morphe analyze`, whole process", asked/c.best(oneCore+analyze+" <words"+discard), c.analysing)
	c.reportRate("`morphe analyze --exact`", asked/c.best(oneCore+analyze+" --exact <words"+discard), c.analysing)
}

func (c *comparison) measureLatencyAndMemory(transducers []transducer, build float64) {
	c.report("\n| | seconds | against foma |\n| --- | ---: | --- |")
	against := func(name string, seconds float64, theirs func(transducer) float64) {
		var ratios []string
		for _, t := range transducers {
			ratios = append(ratios, fmt.Sprintf("%.3f s %s (%.1f×)", theirs(t), t.source, theirs(t)/seconds))
		}
		c.report("| %s | %.3f | %s |", name, seconds, strings.Join(ratios, "; "))
	}
	against("start to first form, bundled lexicon", c.start, func(t transducer) float64 { return t.start })
	against("`morphe compile`", c.best(oneCore+c.morphe("compile")+" -o compiled.txt"),
		func(t transducer) float64 { return t.compile })
	source := c.read("compiled.txt")
	_, rows, _ := strings.Cut(source, "\nvar morpheRows")
	rows, _, _ = strings.Cut(rows, "\n}\n")
	c.report("| `go build` of that file: %d KB, and %d KB of lexicon | %.3f | |", (len(source)-len(rows))/1000, len(rows)/1000, build)
	analyze := withCache + c.morphe("analyze") + " <words1" + discard
	c.report("| `morphe analyze` ready, first time, all cores | %.3f | |", c.best("rm -rf cache; "+analyze))
	c.report("| the same, from its cache | %.3f | |", c.best(analyze))

	c.report("\n| peak memory | MB |\n| --- | ---: |")
	c.report("| `morphe generate` | %.0f |", c.peak(c.morphe("generate")+" <requests"+discard))
	c.shell("for i in 1 2 3 4 5 6 7 8 9 10; do cat requests; done >tenfold")
	c.report("| the same, on ten times the input | %.0f |", c.peak(c.morphe("generate")+" <tenfold"+discard))
	c.report("| `morphe paradigm` | %.0f |", c.peak(c.morphe("paradigm")+discard+allowFailures))
	c.shell("rm -rf cache tenfold")
	c.report("| `morphe analyze`, first time | %.0f |", c.peak(withCache+c.morphe("analyze")+" <words"+discard))
}
