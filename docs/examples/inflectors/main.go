// Inflectors measures morphe beside three libraries for English plurals, on the plural nouns of a CoNLL-U file.
// Run it from its own folder, after go generate.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"slices"
	"strings"
	"time"
	"unicode"
)

// rounds is how often everything is timed. The inflectors take turns, so that a slow moment costs each the same.
const rounds = 11

// A noun is a token in the plural, with its lemma.
type noun struct{ singular, plural string }

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: inflectors FILE.conllu")
	}
	conllu, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	nouns := pluralNouns(string(conllu))
	if len(nouns) == 0 {
		log.Fatalf("%s has no plural noun", os.Args[1])
	}
	compare(os.Stdout, nouns)
	if err := compareSmallestPrograms(os.Stdout); err != nil {
		log.Fatal(err)
	}
}

// pluralNouns returns the tokens that are letters alone, in small letters.
func pluralNouns(conllu string) (nouns []noun) {
	const form, lemma, upos, feats = 1, 2, 3, 5
	for line := range strings.Lines(conllu) {
		cells := strings.Split(line, "\t")
		if len(cells) > feats && cells[upos] == "NOUN" && strings.Contains(cells[feats], "Number=Plur") &&
			!strings.ContainsFunc(cells[form]+cells[lemma], func(r rune) bool { return !unicode.IsLetter(r) }) {
			nouns = append(nouns, noun{strings.ToLower(cells[lemma]), strings.ToLower(cells[form])})
		}
	}
	return nouns
}

func compare(w io.Writer, nouns []noun) {
	var singulars, plurals []string
	for _, n := range nouns {
		singulars, plurals = append(singulars, n.singular), append(plurals, n.plural)
	}
	toPlural, toSingular := make([][]time.Duration, len(inflectors)), make([][]time.Duration, len(inflectors))
	// The first call of each may have work to do, which the time to the first answer shows.
	for _, in := range inflectors {
		in.plural("gizmo")
		in.singular("gizmos")
	}
	for range rounds {
		for i, in := range inflectors {
			toPlural[i] = append(toPlural[i], timePerWord(in.plural, singulars))
			toSingular[i] = append(toSingular[i], timePerWord(in.singular, plurals))
		}
	}
	fmt.Fprintf(w, "%d nouns\n", len(nouns))
	for i, in := range inflectors {
		// morphe remembers the readings of words that come again, so the first round is given apart.
		first := toSingular[i][0]
		fmt.Fprintf(w, "%-20s plurals %.2f%% in %s, singulars %.2f%% in %s, at first %v\n", in.name,
			percentRight(in.plural, singulars, plurals), summary(toPlural[i]),
			percentRight(in.singular, plurals, singulars), summary(toSingular[i]), first)
	}
}

func percentRight(inflect func(string) string, words, expected []string) float64 {
	right := 0
	for i, word := range words {
		if inflect(word) == expected[i] {
			right++
		}
	}
	return 100 * float64(right) / float64(len(words))
}

// timePerWord goes through the words once, as a program goes through a text.
func timePerWord(inflect func(string) string, words []string) time.Duration {
	start := time.Now()
	for _, word := range words {
		inflect(word)
	}
	return time.Since(start) / time.Duration(len(words))
}

// summary gives the median, and the first and third quartiles.
func summary(times []time.Duration) string {
	slices.Sort(times)
	n := len(times)
	return fmt.Sprintf("%v (%v to %v)", times[n/2], times[n/4], times[3*n/4])
}
