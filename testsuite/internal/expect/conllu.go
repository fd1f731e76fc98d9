package expect

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/conllu"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/text"
)

// unusualWords are the features by which a treebank marks a word that is no form of its lemma.
var unusualWords = []string{"Typo=Yes", "Foreign=Yes", "Abbr=Yes"}

// readTreebank makes a row of each distinct word whose part of speech the description has, at its first line.
func (s Source) readTreebank(file *File, source io.Reader) error {
	ud, err := s.program.TagsetNamed(inventory.TagsetUD)
	if err != nil {
		return &text.Error{Message: err.Error()}
	}
	file.Partial, file.IsText = true, true
	tags, places := ud.Tags(), map[Row]int{}
	for chunk, err := range text.NewReader(source, text.Prose, s.Files.Encoding).Chunks() {
		if err != nil {
			return err
		}
		for line, ok := chunk.NextLine(); ok; line, ok = chunk.NextLine() {
			word, err := conllu.Parse(line)
			if err != nil {
				file.Rows = append(file.Rows, Row{File: file, Line: line.Number, Err: err})
			}
			if word == nil || word.Lemma == "" || word.Form == "" || !slices.Contains(tags, word.UPOS) || slices.ContainsFunc(unusualWords, word.Has) {
				continue
			}
			// The copies keep the rows from holding on to the whole text.
			row := Row{File: file, Lemma: strings.Clone(word.Lemma), Form: strings.Clone(inCaseOf(word.Lemma, word.Form)), Features: word.Features()}
			place, isKnown := places[row]
			if !isKnown {
				place, places[row] = len(file.Rows), len(file.Rows)
				row.Line = line.Number
				file.Rows = append(file.Rows, row)
			}
			file.Rows[place].Count++
		}
	}
	return nil
}

// inCaseOf takes off a form the capitals that it owes to its sentence or heading, going by its lemma's.
func inCaseOf(lemma, form string) string {
	first, size := utf8.DecodeRuneInString(lemma)
	if strings.ContainsFunc(lemma[size:], unicode.IsUpper) {
		return form
	}
	letters := []rune(strings.ToLower(form))
	if unicode.IsUpper(first) {
		initial, _ := utf8.DecodeRuneInString(form)
		letters[0] = unicode.ToUpper(initial)
	}
	return string(letters)
}
