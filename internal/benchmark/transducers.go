package main

import (
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A transducer is one that foma has compiled.
type transducer struct {
	source, file string
	compile      float64 // seconds
}

// compileTransducers returns first the baseline: the list of forms, an entry each. The second comes from morphe's
// export, which has already shared their endings.
func (c *comparison) compileTransducers() []transducer {
	c.write("list.lexc", lexc(c.forms))
	all := []transducer{{source: "from the list", file: "list"}}
	if wanted(otherTools, "export") {
		c.shell(c.morphe("export") + " --to lexc -o export.lexc" + allowFailures)
		all = append(all, transducer{source: "from the export", file: "export"})
	}
	for i := range all {
		t := &all[i]
		t.compile = c.shell(oneCore+`foma -q -e "read lexc $1.lexc" -e "save stack $1" -s`, t.file)
	}
	return all
}

// lookupTools returns the finite-state tools, whose answers it has checked.
func (c *comparison) lookupTools(transducers []transducer) (all []measurement) {
	for _, t := range transducers {
		all = append(all, c.generationRate("`flookup`, "+t.source, "flookup -i "+t.file))
	}
	if wanted(otherTools, "hfst") || wanted(otherTools, "lttoolbox") {
		c.shell(`foma -q -e "load stack list" -e "write att list.att" -s`)
		c.write("list.att", strings.NewReplacer("\t \t \n", "\t@_SPACE_@\t@_SPACE_@\n", "\t \t", "\t@_SPACE_@\t", "\t \n", "\t@_SPACE_@\n").
			Replace(c.read("list.att")))
	}
	if wanted(otherTools, "hfst") {
		c.shell("hfst-txt2fst list.att | hfst-fst2fst -O -o list.hfstol")
		all = append(all, c.generationRate("`hfst-optimized-lookup`", "hfst-optimized-lookup list.hfstol"))
	}
	if wanted(otherTools, "lttoolbox") {
		all = append(all, c.lttoolboxRate())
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

// partSize is how many requests a finite-state tool gets. They take it about as long as all of them take morphe.
func (c *comparison) partSize() int { return min(100_000, len(c.asked)) }

// lookupRate measures a tool's requests a second, leaving out its time to load. It leaves the answers of a first run.
func (c *comparison) lookupRate(name, command, input string) measurement {
	c.write(input+".part", strings.Join(c.lines(input)[:c.partSize()], "\n")+"\n")
	c.shell(command + " <" + input + ".part >answers")
	load := c.medianSeconds(oneCore + command + " <" + input + "1" + discard)
	return measurement{name, func() float64 {
		return float64(c.partSize()) / (c.shell(oneCore+command+" <"+input+".part"+discard) - load)
	}}
}

// generationRate checks the answers of a tool that prints a paragraph of request⇥form lines for each request.
func (c *comparison) generationRate(name, command string) measurement {
	rate := c.lookupRate(name, command, "tagged")
	var answers [][]string
	for paragraph := range strings.SplitSeq(strings.TrimSpace(c.read("answers")), "\n\n") {
		answers = append(answers, strings.FieldsFunc(paragraph, func(r rune) bool { return r == '\t' || r == '\n' })[1:])
	}
	c.agree(command, c.partSize(), answers)
	return rate
}

// lttoolboxRate respells the tags, which lttoolbox wants in angle brackets.
func (c *comparison) lttoolboxRate() measurement {
	c.write("lt.att", regexp.MustCompile(`\t\+([^\t\n]+)`).ReplaceAllString(c.read("list.att"), "\t<$1>"))
	c.writeRequests("units", func(f form) string { return "^" + f.lemma + "<" + strings.ReplaceAll(f.features, ";", "><") + ">$" })
	c.shell("lt-comp lr lt.att lt.bin")
	rate := c.lookupRate("`lt-proc`", "lt-proc -g lt.bin", "units")
	c.agree("lt-proc", c.partSize(), c.answers(0))
	return rate
}
