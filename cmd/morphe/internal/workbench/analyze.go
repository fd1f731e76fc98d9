package workbench

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

const (
	maxWords    = 100
	maxReadings = 200 // of a word
)

type analysis struct {
	Ready    bool           `json:"ready"` // if not, the lexicon is being indexed: ask again
	Percent  int            `json:"percent"`
	Words    []analysedWord `json:"words"`
	Warnings []string       `json:"warnings"` // what analysis leaves out
}

type analysedWord struct {
	Word     string    `json:"word"`
	Readings []reading `json:"readings"`
	Omitted  int       `json:"omitted"`
}

type reading struct {
	Lemma    string `json:"lemma"`
	Features string `json:"features"`
	Form     string `json:"form"`
	Guess    bool   `json:"guess"`
}

func (x *indexer) analyze(b *build, query url.Values) (any, error) {
	typed := strings.Fields(text.Clean(query.Get("text")))
	if len(typed) > maxWords {
		return nil, fmt.Errorf("the text has %d words, past the limit of %d; use morphe analyze for longer ones", len(typed), maxWords)
	}
	analyzer, percent, err := x.analyzerOf(b.good, 250*time.Millisecond)
	result := analysis{analyzer != nil, percent, []analysedWord{}, []string{}}
	if analyzer == nil {
		return result, err
	}
	for _, warning := range analyzer.Warnings() {
		result.Warnings = append(result.Warnings, warning.Message)
	}
	chosen, err := chosenReadings(analyzer, x.model, typed)
	if err != nil {
		result.Warnings = append(result.Warnings, err.Error())
	}
	for len(typed) > 0 {
		word, readings, used := readNext(analyzer, typed)
		isChosen := func(r mfh.Reading) bool {
			return slices.ContainsFunc(chosen[0], func(c mfh.Reading) bool {
				return c.Lemma == r.Lemma && c.Form == r.Form && c.Features.String() == r.Features.String()
			})
		}
		if i := slices.IndexFunc(readings, isChosen); i > 0 {
			readings = slices.Concat(readings[i:i+1], readings[:i], readings[i+1:])
		}
		typed, chosen = typed[used:], chosen[used:]
		if word == "" {
			continue
		}
		entry := analysedWord{word, []reading{}, max(len(readings)-maxReadings, 0)}
		for _, r := range readings[:len(readings)-entry.Omitted] {
			entry.Readings = append(entry.Readings, reading{r.Lemma, r.Features.String(), r.Form, r.Guess})
		}
		result.Words = append(result.Words, entry)
	}
	return result, nil
}

// chosenReadings returns what morphe tag chooses in each of some words, which may have signs and several tokens.
func chosenReadings(analyzer *mfh.Analyzer, model *mfh.Model, typed []string) ([][]mfh.Reading, error) {
	chosen, sentence := make([][]mfh.Reading, len(typed)), strings.Join(typed, " ")
	tagger, err := analyzer.NewTagger(model)
	if err != nil {
		return chosen, err
	}
	for tokens := range tagger.Sentences(sentence) {
		for _, token := range tokens {
			if r, ok := tagger.Reading(token); ok {
				word := strings.Count(sentence[:token.Offset], " ")
				chosen[word] = append(chosen[word], r)
			}
		}
	}
	return chosen, nil
}

// readNext reads the next word of a sentence. A form may have spaces in it, so the longest run of a few words that
// is listed is taken as one.
func readNext(analyzer *mfh.Analyzer, typed []string) (word string, readings []mfh.Reading, used int) {
	const longestRun = 3
	for used = min(longestRun, len(typed)); ; used-- {
		word, readings = readLoosely(analyzer, strings.Join(typed[:used], " "))
		if isListed(readings) || used == 1 {
			return word, readings, used
		}
	}
}

// readLoosely tries a word as typed, since an apostrophe may belong to it, and then without the punctuation around it.
func readLoosely(analyzer *mfh.Analyzer, typed string) (string, []mfh.Reading) {
	if readings := analyzer.Analyze(typed); isListed(readings) {
		return typed, readings
	}
	bare := strings.TrimFunc(typed, func(r rune) bool { return unicode.IsPunct(r) || r == ' ' })
	return bare, analyzer.Analyze(bare)
}

func isListed(readings []mfh.Reading) bool {
	return slices.ContainsFunc(readings, func(r mfh.Reading) bool { return !r.Guess })
}
