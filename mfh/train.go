package mfh

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/conllu"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh/internal/tagger"
)

// A Model chooses among a word's readings by its neighbours. It never changes, so taggers can share it.
type Model struct{ inner *tagger.Model }

// ReadModel reads what [Model.WriteTo] wrote. The model still works if its description has been edited since.
func ReadModel(r io.Reader) (*Model, error) {
	data, err := io.ReadAll(io.LimitReader(r, tagger.MaxModelSize))
	if err != nil {
		return nil, err
	}
	inner, err := tagger.DecodeModel(data)
	if err != nil {
		return nil, err
	}
	return &Model{inner}, nil
}

// WriteTo writes the model, with its version and the name of its description.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	if m.inner == nil {
		return 0, errors.New("the model was neither trained nor read")
	}
	n, err := w.Write(m.inner.Encode())
	return int64(n), err
}

// maxExamples bounds the words that a trainer keeps.
const maxExamples = 5_000_000

// A Trainer learns a model from examples. It works on one goroutine.
type Trainer struct {
	inner    *tagger.Trainer
	encoding string
}

// NewTrainer returns a trainer without examples.
func (a *Analyzer) NewTrainer() *Trainer {
	return &Trainer{tagger.NewTrainer(tagger.New(a.analysis.Analyzer, a.description.engine.Program, nil)), a.description.encoding}
}

// Add reads examples: a treebank in CoNLL-U, or text in full spelling. Messages call the input by the name.
func (t *Trainer) Add(name string, r io.Reader) error {
	var sentence conllu.Sentence
	isFirst, isTreebank := true, conllu.IsFile(name)
	for chunk, err := range text.NewRunningReader(r, t.encoding).Chunks() {
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		isFirst, isTreebank = false, isTreebank || isFirst && conllu.LooksLike(chunk.Text())
		for line, ok := chunk.NextLine(); ok; line, ok = chunk.NextLine() {
			if err := t.addLine(line, isTreebank, &sentence); err != nil {
				return fmt.Errorf("%s:%d: %w", name, line.Number, err)
			}
		}
	}
	t.inner.AddTreebank(sentence.Tokens)
	return nil
}

func (t *Trainer) addLine(line text.Line, isTreebank bool, sentence *conllu.Sentence) error {
	switch {
	case t.inner.Examples > maxExamples || len(sentence.Tokens) > maxExamples:
		return fmt.Errorf("there are more examples than the limit of %d words", maxExamples)
	case !isTreebank:
		if line.Err == nil {
			t.inner.AddSpelt(line.Text)
		}
		return line.Err
	}
	ends, err := sentence.Add(line)
	if ends {
		t.inner.AddTreebank(sentence.Tokens)
		*sentence = conllu.Sentence{}
	}
	return err
}

// A Miss is an example that the description cannot produce.
type Miss struct {
	Example string // the word, with any lemma and part of speech that it was given
	Count   int
}

// Examples returns how many words the examples have, and those that the description cannot produce, the commonest first.
func (t *Trainer) Examples() (words int, misses []Miss) {
	for _, example := range slices.Collect(maps.Keys(t.inner.Missed)) {
		misses = append(misses, Miss{example, t.inner.Missed[example]})
	}
	slices.SortFunc(misses, func(a, b Miss) int { return cmp.Or(b.Count-a.Count, strings.Compare(a.Example, b.Example)) })
	return t.inner.Examples, misses
}

// Train returns the model for the examples, which is the same on every run. It fails if the description can produce none
// of them. If progress is not nil, it is called until done reaches total.
func (t *Trainer) Train(progress func(done, total int)) (*Model, error) {
	missed := 0
	for _, count := range t.inner.Missed {
		missed += count
	}
	if t.inner.Examples == 0 {
		return nil, errors.New("there are no words to learn from")
	}
	if missed == t.inner.Examples {
		return nil, fmt.Errorf("the description can produce none of the %d words; are they of its language?", missed)
	}
	if progress == nil {
		progress = func(int, int) {}
	}
	return &Model{t.inner.Train(progress)}, nil
}
