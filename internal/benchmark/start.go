package main

import "strings"

// compareStart times the first form of each description, beside flookup with the transducer of its export.
func (b *bench) compareStart(languages []string) {
	for _, language := range languages {
		b.shell("./morphe export " + language + " --to lexc -o start.lexc" + allowFailures)
		b.shell(`foma -q -e "read lexc start.lexc" -e "save stack start" -s`)
		b.shell("./morphe paradigm " + language + " 2>errors | head -1 >first")
		cells := strings.Split(b.lines("first")[0], "\t")
		if b.err != nil {
			return
		}
		b.write("tagged1", form{cells[0], cells[1], cells[2]}.tagged()+"\n")
		milliseconds := func(name, command string) measurement {
			return measurement{name, func() float64 { return 1000 * b.medianSeconds(oneCore+command+discard) }}
		}
		b.report("\n## %s: start to first form, after the first run", language)
		b.inRounds("ms", "%.1f", milliseconds("`flookup`", "flookup -i start <tagged1"),
			milliseconds("`morphe generate`", "./morphe generate "+language+" <first"))
	}
}
