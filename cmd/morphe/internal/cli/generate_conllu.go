package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/conllu"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// The attributes that mark a word in MISC.
const (
	gapMark   = "Inflection=Gap"
	errorMark = "Inflection=Error"
)

// fillCoNLLU copies standard input with the FORM of each word filled in.
func fillCoNLLU(cmd *cobra.Command, d *mfh.Description, encoding string, newGenerator func() *generator) error {
	ud, err := tagsetNamed(d, "ud")
	if err != nil {
		return err
	}
	if isTerminal(cmd.InOrStdin()) {
		cmd.PrintErrln("Type CoNLL-U; end with Ctrl-D.")
	}
	return printInOrder(cmd, readRows(cmd, text.Prose, encoding).Chunks(), func() batch.Worker[text.Chunk, output] {
		f := &formFiller{generator: newGenerator(), tags: ud.Tags, features: d.Features()}
		return f.addChunk
	})
}

// A formFiller works on CoNLL-U on one goroutine.
type formFiller struct {
	*generator
	tags     []string // of the tag set ud
	features []mfh.Feature
}

func (f *formFiller) addChunk(chunk text.Chunk, out *output) error {
	out.reset(false)
	for line, ok := chunk.NextLine(); ok; line, ok = chunk.NextLine() {
		word, err := conllu.Parse(line)
		if word == nil || word.Lemma == "" {
			out.rows = append(append(out.rows, line.Text...), '\n')
		} else {
			var form string
			if err == nil {
				form, err = f.inflect(word)
			}
			out.rows = word.Append(out.rows, form, markOf(err))
		}
		switch {
		case err != nil && word != nil:
			out.failf("%s:%d: error: %s %s: %v", standardInput, line.Number, word.Lemma, word.Features(), err)
		case err != nil:
			out.failf("%s:%d: error: %v", standardInput, line.Number, err)
		}
	}
	return nil
}

func markOf(err error) string {
	switch {
	case err == nil:
		return ""
	case errors.Is(err, mfh.ErrGap):
		return gapMark
	}
	return errorMark
}

// inflect returns "" for a word that does not inflect.
func (f *formFiller) inflect(word *conllu.Word) (string, error) {
	if !slices.Contains(f.tags, word.UPOS) && (word.UPOS != "" || word.Feats == "") {
		return "", nil
	}
	var form string
	err := f.generate(&text.Record{Lemma: word.Lemma, Features: word.Features()}, func(_ mfh.Features, _ int, made []byte) { form = string(made) })
	if err != nil && len(f.readings) > 0 && !f.asksForCell(f.readings[0]) {
		return "", nil
	}
	return form, err
}

// asksForCell reports whether features say more than a part of speech. If they do not, the word is such as a
// preposition, which needs no listing to keep its lemma.
func (f *formFiller) asksForCell(features mfh.Features) bool {
	count := 0
	for _, feature := range f.features {
		if feature.MakesCells && features.Get(feature.Name) != "" {
			count++
		}
	}
	return count > 1
}
