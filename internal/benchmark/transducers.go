package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A transducer is one that foma has compiled.
type transducer struct {
	source, file   string
	compile, start float64
}

// measureTransducers measures the finite-state tools. The first transducer is the baseline: the list of forms,
// an entry each. The second comes from morphe's export, which has already shared their endings.
func (c *comparison) measureTransducers() []transducer {
	c.write("list.lexc", lexc(c.forms))
	all := []transducer{{source: "from the list", file: "list"}}
	if wanted(otherTools, "export") {
		c.shell(c.morphe("export") + " --to lexc -o export.lexc" + allowFailures)
		all = append(all, transducer{source: "from the export", file: "export"})
	}
	for i := range all {
		t := &all[i]
		t.compile = c.shell(oneCore+`foma -q -e "read lexc $1.lexc" -e "save stack $1" -s`, t.file)
		t.start = c.best(oneCore + "flookup -i " + t.file + " <tagged1" + discard)
		if i == 0 {
			// Timed here, next to what it is compared with.
			c.start = c.best(oneCore + "./morphe generate " + c.language + " <requests1" + discard)
		}
		rate := c.generationRate("flookup -i " + t.file)
		if i == 0 {
			c.generating = rate
		}
		c.reportRate("`flookup`, "+t.source, rate, c.generating)
	}
	if wanted(otherTools, "hfst") || wanted(otherTools, "lttoolbox") {
		c.shell(`foma -q -e "load stack list" -e "write att list.att" -s`)
		c.write("list.att", strings.NewReplacer("\t \t \n", "\t@_SPACE_@\t@_SPACE_@\n", "\t \t", "\t@_SPACE_@\t", "\t \n", "\t@_SPACE_@\n").
			Replace(c.read("list.att")))
	}
	if wanted(otherTools, "hfst") {
		c.shell("hfst-txt2fst list.att | hfst-fst2fst -O -o list.hfstol")
		c.reportRate("`hfst-optimized-lookup`", c.generationRate("hfst-optimized-lookup list.hfstol"), c.generating)
	}
	if wanted(otherTools, "lttoolbox") {
		c.measureLttoolbox()
	}
	return all
}

var lexcSpecial = regexp.MustCompile(`[ !"%:;<>0#]`)

func lexc(forms []form) string {
	escape := func(text string) string { return lexcSpecial.ReplaceAllString(text, "%$0") }
	tags := map[string]bool{}
	var entries strings.Builder
	for _, f := range forms {
		for tag := range strings.SplitSeq(f.features, ";") {
			tags["+"+tag] = true
		}
		entries.WriteString(escape(f.tagged()) + ":" + escape(f.word) + " # ;\n")
	}
	symbols := escape(strings.Join(slices.Sorted(maps.Keys(tags)), "\n"))
	return "Multichar_Symbols\n" + symbols + "\n\nLEXICON Root\n" + entries.String()
}

// lookupRate gives a tool the requests in parts, each of which takes about as long as morphe does for them all, and
// keeps its answers. It returns the requests a second of the quickest part, leaving out the time to load.
func (c *comparison) lookupRate(command, input string) (rate float64) {
	const partSize = 100_000
	load, lines := c.best(oneCore+command+" <"+input+"1"+discard), c.lines(input)
	c.write("answers", "")
	for part := range slices.Chunk(lines, partSize) {
		c.write("part", strings.Join(part, "\n")+"\n")
		seconds := c.shell(oneCore + command + " <part >>answers")
		if len(lines) <= partSize {
			seconds = c.best(oneCore + command + " <part" + discard)
		}
		if rate == 0 || len(part) == partSize {
			rate = max(rate, float64(len(part))/(seconds-load))
		}
	}
	return rate
}

// generationRate checks the answers of a tool that prints a paragraph of request⇥form lines for each request.
func (c *comparison) generationRate(command string) float64 {
	rate := c.lookupRate(command, "tagged")
	var answers [][]string
	for paragraph := range strings.SplitSeq(strings.TrimSpace(c.read("answers")), "\n\n") {
		answers = append(answers, strings.FieldsFunc(paragraph, func(r rune) bool { return r == '\t' || r == '\n' })[1:])
	}
	c.agree(command, answers, word)
	return rate
}

// measureLttoolbox respells the tags, which lttoolbox wants in angle brackets.
func (c *comparison) measureLttoolbox() {
	c.write("lt.att", regexp.MustCompile(`\t\+([^\t\n]+)`).ReplaceAllString(c.read("list.att"), "\t<$1>"))
	c.writeRequests("units", func(f form) string { return "^" + f.lemma + "<" + strings.ReplaceAll(f.features, ";", "><") + ">$" })
	c.shell("lt-comp lr lt.att lt.bin")
	rate := c.lookupRate("lt-proc -g lt.bin", "units")
	c.agree("lt-proc", c.answers(0), word)
	c.reportRate("`lt-proc`", rate, c.generating)
}
