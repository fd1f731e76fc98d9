package main

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	apertiumFolder = "/usr/share/apertium/apertium-eng-spa/"
	longText       = 1_000_000 // words
)

var (
	sentenceText    = regexp.MustCompile(`(?m)^# text = (.*)$`)
	apertiumSpecial = regexp.MustCompile(`[\[\]^$/<>@{}\\]`)
)

// runningText returns the sentences of a language's treebank, a line each.
func (b *bench) runningText(language string) string {
	folder := os.Getenv("MORPHE_TEXT")
	if folder == "" {
		b.fail(errors.New("set MORPHE_TEXT to the folder of treebanks, or leave text out of -run"))
		return ""
	}
	conllu, err := os.ReadFile(filepath.Join(folder, language+".conllu"))
	b.fail(err)
	var text strings.Builder
	for _, match := range sentenceText.FindAllStringSubmatch(string(conllu), -1) {
		text.WriteString(match[1] + "\n")
	}
	return text.String()
}

// atTwoLengths calls measure for a text as it is, where starting counts and many words are new, and for the text
// repeated, where neither is so. Real text of that length lies between the two.
func (b *bench) atTwoLengths(language string, measure func(words int)) {
	text := b.runningText(language)
	words := max(1, len(strings.Fields(text)))
	for _, times := range []int{1, longText / words} {
		b.write("text", strings.Repeat(text, times))
		b.write("escaped", strings.Repeat(apertiumSpecial.ReplaceAllString(text, `\$0`), times))
		b.report("\n## %s text: %d words, %d times, whole process", language, words, times)
		measure(words * times)
	}
}

func (b *bench) compareOnText() {
	for _, pair := range [][2]string{{"english", "eng-spa"}, {"spanish", "spa-eng"}} {
		tag := "./morphe tag " + pair[0] + " --to lemmas <text" + discard
		b.atTwoLengths(pair[0], func(words int) {
			b.shell(tag) // fills the cache
			b.inRounds("words a second", "%.0f",
				b.rateOf("`lt-proc`", words, oneCore+"lt-proc "+apertiumFolder+pair[1]+".automorf.bin <escaped"+discard),
				b.rateOf("`morphe tag --to lemmas`", words, oneCore+tag),
				b.rateOf("the same, on all cores", words, tag))
		})
	}
	analyze := "./morphe analyze arabic --text <text" + discard
	b.atTwoLengths("arabic", func(words int) {
		b.shell(analyze + " --guess")
		b.inRounds("words a second", "%.0f",
			b.rateOf("`morphe analyze --text`", words, oneCore+analyze),
			b.rateOf("the same with `--guess`", words, oneCore+analyze+" --guess"))
	})
}
