package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/prose"
	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

var tagFormats = []string{"conllu", "lemmas", "spelling"}

func newTag() *cobra.Command {
	var l loader
	var p tagPrinter
	var modelFile string
	cmd := &cobra.Command{
		Use:   "tag DESC [FILE...]",
		Short: "Choose one reading for each word of a text",
		Long: `Read raw text from the files, or from standard input, and choose a reading for each word, guesses included.
Without --model, the choice goes by the description's weights.

--to conllu    Universal Dependencies: LEMMA, UPOS and FEATS, with clitics split off
--to lemmas    the text, with each word replaced by its lemma
--to spelling  the text in full spelling, with its vowels or accents`,
		Example: `  echo "The mice didn't leave." | morphe tag english
  morphe tag spanish story.txt --to lemmas
  morphe tag arabic --to spelling --model vowels.model < news.txt`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !slices.Contains(tagFormats, p.format) {
				return usagef("--to takes conllu, lemmas or spelling, not %q", p.format)
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			p.model, err = readModel(modelFile)
			if err != nil {
				return err
			}
			p.analyzer, err = newAnalyzer(cmd, d, mfh.AnalyzerOptions{Guess: true}, l.cacheDir())
			if err != nil {
				return err
			}
			if _, err := p.analyzer.NewTagger(p.model); err != nil {
				return fmt.Errorf("%s: %w", modelFile, err)
			}
			p.encoding = l.encoding
			if len(args) == 1 && isTerminal(cmd.InOrStdin()) {
				cmd.PrintErrln("Type some text; end with Ctrl-D.")
			}
			return eachInput(cmd, args[1:], func(name string, r io.Reader) error { return p.print(cmd, name, r) })
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVar(&p.format, "to", tagFormats[0], "print `FORMAT`: conllu, lemmas or spelling")
	cmd.Flags().StringVar(&modelFile, "model", "", "choose in context, by the model in `FILE` from morphe train")
	cmd.Flags().BoolVar(&l.noCache, "no-cache", false, "neither read nor write the cached lexicon and index")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(tagFormats, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
	return cmd
}

// readModel returns nil for no file.
func readModel(name string) (*mfh.Model, error) {
	if name == "" {
		return nil, nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	model, err := mfh.ReadModel(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return model, nil
}

// eachInput reads each file or, without any, standard input. It goes on after one whose faults have been reported.
func eachInput(cmd *cobra.Command, names []string, read func(name string, r io.Reader) error) (reported error) {
	readOne := func(name string) error {
		if name == "-" {
			return read(standardInput, cmd.InOrStdin())
		}
		file, err := os.Open(name)
		if err != nil {
			return err
		}
		defer file.Close()
		return read(name, file)
	}
	if len(names) == 0 {
		names = []string{"-"}
	}
	for _, name := range names {
		err := readOne(name)
		if errors.Is(err, errReported) {
			reported = err
		} else if err != nil {
			return err
		}
	}
	return reported
}

type tagPrinter struct {
	analyzer         *mfh.Analyzer
	model            *mfh.Model
	format, encoding string
	sentences        int // printed so far
}

// A taggedChunk is the output for a chunk. Its sentences are numbered as they are printed.
type taggedChunk struct {
	output
	starts []int // of the sentences, in CoNLL-U
}

func (p *tagPrinter) print(cmd *cobra.Command, name string, r io.Reader) (reported error) {
	newWorker := func() batch.Worker[text.Chunk, taggedChunk] {
		tagger, err := p.analyzer.NewTagger(p.model)
		return func(chunk text.Chunk, out *taggedChunk) error {
			out.reset(false)
			out.starts = out.starts[:0]
			for run, ok := chunk.NextRun(); ok && err == nil; run, ok = chunk.NextRun() {
				p.add(tagger, name, run, out)
			}
			return err
		}
	}
	var numbered []byte
	err := batch.Run(text.NewRunningReader(r, p.encoding).Chunks(), newWorker, func(out *taggedChunk) error {
		if len(out.starts) > 0 {
			numbered = p.appendNumbered(numbered[:0], out)
			out.rows, numbered = numbered, out.rows
		}
		err := out.print(cmd)
		if errors.Is(err, errReported) {
			reported, err = err, nil
		}
		return err
	})
	if fault, ok := errors.AsType[*text.Error](err); ok && fault.Name == "" {
		fault.Name = name
	}
	if err != nil {
		return err
	}
	return reported
}

func (p *tagPrinter) appendNumbered(dst []byte, out *taggedChunk) []byte {
	ends := slices.Concat(out.starts[1:], []int{len(out.rows)})
	for i, end := range ends {
		p.sentences++
		dst = append(strconv.AppendInt(append(dst, "# sent_id = "...), int64(p.sentences), 10), '\n')
		dst = append(dst, out.rows[out.starts[i]:end]...)
	}
	return dst
}

func (p *tagPrinter) add(tagger *mfh.Tagger, name string, run text.Line, out *taggedChunk) {
	if run.Err != nil {
		out.failf("%s:%d: error: %v", name, run.Number, run.Err)
		if p.format != "conllu" {
			out.rows = append(out.rows, run.Text...)
		}
		return
	}
	copied := 0
	for tokens := range tagger.Sentences(run.Text) {
		if p.format == "conllu" {
			out.starts = append(out.starts, len(out.rows))
			out.rows = prose.AppendTagged(out.rows, tagger, tokens, run.Text)
			continue
		}
		for _, token := range tokens {
			replacement := token.Text
			if p.format == "spelling" {
				replacement = tagger.Spelling(token)
			} else if token.HasReading() {
				replacement = token.Lemma
			}
			between := run.Text[copied:token.Offset]
			if between == "" && copied > 0 && wouldRunTogether(out.rows, replacement) {
				between = " "
			}
			out.rows, copied = append(append(out.rows, between...), replacement...), token.Offset+len(token.Text)
		}
	}
	if p.format != "conllu" {
		out.rows = append(out.rows, run.Text[copied:]...)
	}
}

// wouldRunTogether reports whether two words have lost the sign that parted them, as the lemmas of l'homme have.
func wouldRunTogether(before []byte, after string) bool {
	last, _ := utf8.DecodeLastRune(before)
	first, _ := utf8.DecodeRuneInString(after)
	return unicode.IsLetter(last) && unicode.IsLetter(first)
}
