package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// scale measures a synthetic description, then the same with ten times the lexicon, and with ten times the hierarchy.
func (b *bench) scale() {
	b.report("\n## Scaling, one core\n\n| | seconds | MB | ten times: seconds | MB | ratios |\n| --- | ---: | ---: | ---: | ---: | --- |")
	const rows, tenses = 20_000, 50
	type size struct{ rows, tenses int }
	measure := func(name, command string, small, large size) {
		var seconds, megabytes [2]float64
		for i, s := range []size{small, large} {
			b.write("scaled/lexicon.tsv", syntheticLexicon(s.rows))
			b.write("scaled/main.morph", syntheticHierarchy(s.tenses))
			seconds[i], megabytes[i] = b.medianSeconds(oneCore+command+discard), b.peak(command+discard)
		}
		b.report("| %s | %.3f | %.0f | %.3f | %.0f | %.1f×, %.1f× |", name,
			seconds[0], megabytes[0], seconds[1], megabytes[1], seconds[1]/seconds[0], megabytes[1]/megabytes[0])
	}
	const compile, paradigm = "./morphe compile scaled -o -", "./morphe paradigm scaled"
	measure(fmt.Sprintf("`compile`, %d rows", rows), compile, size{rows, 1}, size{10 * rows, 1})
	measure(fmt.Sprintf("`paradigm`, %d rows", rows), paradigm, size{rows, 1}, size{10 * rows, 1})
	measure(fmt.Sprintf("`compile`, %d leaves", tenses*persons), compile, size{200, tenses}, size{200, 10 * tenses})
	measure(fmt.Sprintf("`paradigm`, %d leaves", tenses*persons), paradigm, size{200, tenses}, size{200, 10 * tenses})
}

const persons = 20

func syllables(random *rand.Rand, count int) string {
	var word []byte
	for range count {
		word = append(word, "bdgklmnprstv"[random.IntN(12)], "aeiou"[random.IntN(5)])
	}
	return string(word)
}

func syntheticLexicon(rows int) string {
	random, table := rand.New(rand.NewPCG(2, 2)), new(strings.Builder)
	table.WriteString("lemma\tstem\n")
	for range rows {
		fmt.Fprintf(table, "%s\t%s\n", syllables(random, 5), syllables(random, 3*random.IntN(2)))
	}
	return table.String()
}

// syntheticHierarchy gives each tense and each of its persons a rule with patterns of its own.
func syntheticHierarchy(tenses int) string {
	random, source := rand.New(rand.NewPCG(3, 3)), new(strings.Builder)
	source.WriteString(`(morph-lexicon "lexicon.tsv") (morph-allomorph * stem)
(morph-rule * :name hiatus ("[aeiou]([aeiou])" (-i *1*)) :last)` + "\n")
	rule := func(node, name string) {
		fmt.Fprintf(source, "(morph-rule %s :name %s (\"%s(.)$\" (ri *1* \"i\")) (\"\" (+s %q)))\n",
			node, name, syllables(random, 2), syllables(random, 1))
	}
	for tense := range tenses {
		fmt.Fprintf(source, "(morph-form t%d * (tense t%[1]d))\n", tense)
		rule(fmt.Sprint("t", tense), "tense")
		for person := range persons {
			fmt.Fprintf(source, "(morph-form t%d-p%d t%[1]d (person p%[2]d))\n", tense, person)
			rule(fmt.Sprintf("t%d-p%d", tense, person), "person")
		}
	}
	return source.String()
}
