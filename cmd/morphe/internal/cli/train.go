package cli

import (
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

func newTrain() *cobra.Command {
	var l loader
	var output string
	cmd := &cobra.Command{
		Use:   "train DESC FILE... -o MODEL",
		Short: "Learn to choose readings in context",
		Long: `Learn a model for morphe tag --model, from treebanks in CoNLL-U or from text in full spelling, such as vocalised
Arabic ("-" is standard input). The model only chooses among the description's readings, so train also says how many of
the examples the description cannot produce, and which are the commonest.`,
		Example: `  morphe train spanish treebank.conllu -o spanish.model
  morphe train arabic vocalised.txt -o vowels.model`,
		Args:              arguments(-1, "DESC", "FILE"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" || output == "-" {
				return usagef("-o MODEL is missing; it names the file to write")
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			if isInput(d, output) || slices.ContainsFunc(args[1:], func(name string) bool { return isSameFile(name, output) }) {
				return fmt.Errorf("%s is an input, and would be overwritten; choose another -o", output)
			}
			analyzer, err := newAnalyzer(cmd, d, mfh.AnalyzerOptions{Guess: true}, l.cacheDir())
			if err != nil {
				return err
			}
			trainer := analyzer.NewTrainer()
			err = eachInput(cmd, args[1:], func(name string, r io.Reader) error { return trainer.Add(name, withProgress(cmd, r)) })
			if err != nil {
				return err
			}
			model, err := trainer.Train(newProgressOf(cmd, "training"))
			if err != nil {
				return err
			}
			reportExamples(cmd, trainer)
			return text.WriteFile(output, func(w io.Writer) error {
				_, err := model.WriteTo(w)
				return err
			})
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "write the model to `FILE`")
	cmd.Flags().BoolVar(&l.noCache, "no-cache", false, "neither read nor write the cached lexicon and index")
	return cmd
}

func isSameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// A progressReader says how much of a file has been read.
type progressReader struct {
	io.Reader
	done, total int
	progress    func(done, total int)
}

func (r *progressReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	r.done += n
	if n > 0 {
		r.progress(min(r.done, r.total), r.total)
	}
	return n, err
}

// withProgress shows progress if the reader is a file of known size.
func withProgress(cmd *cobra.Command, r io.Reader) io.Reader {
	file, isFile := r.(*os.File)
	progress := newProgressOf(cmd, "analysing")
	if !isFile || progress == nil {
		return r
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return r
	}
	return &progressReader{Reader: r, total: int(info.Size()), progress: progress}
}

func reportExamples(cmd *cobra.Command, trainer *mfh.Trainer) {
	const mostShown = 20
	words, misses := trainer.Examples()
	missed := 0
	for _, miss := range misses {
		missed += miss.Count
	}
	cmd.PrintErrf("The description cannot produce %d of the %d words (%.1f%%).\n", missed, words, 100*float64(missed)/float64(words))
	for i, miss := range misses[:min(len(misses), mostShown)] {
		if i == 0 {
			cmd.PrintErrln("The commonest:")
		}
		cmd.PrintErrf("%7d  %s\n", miss.Count, miss.Example)
	}
}
