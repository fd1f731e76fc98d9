package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/testsuite"
)

func newLearn() *cobra.Command {
	var l loader
	var asJSON, isText bool
	cmd := &cobra.Command{
		Use:   "learn DESC FILE...",
		Short: "Fit lexicon rows to attested forms",
		Long: `Read attested forms, as lemma⇥form⇥features ("-" is standard input), and print a lexicon that reproduces them.

For each lemma, learn finds the values of the lexical features, and the listed stems, that generate the most of its
forms. It keeps to the description's own lexicon and guesses wherever they do as well, and writes several rows where one
cannot cover the forms. Forms that nothing reproduces are listed on standard error.

With --text, the files are raw text or lists of words. The lexicon then has the unlisted lemmas that several of their
forms support, with weights from the counts.`,
		Example: `  morphe learn arabic attested.tsv -o learnt.tsv
  morphe test arabic held-out.tsv --lexicon learnt.tsv
  morphe learn english --text /usr/share/dict/words -o words.tsv`,
		Args:              arguments(-1, "DESC", "FILE"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			input, err := l.formsInput(cmd, args)
			if err != nil {
				return err
			}
			learn := testsuite.Learn
			if isText {
				learn = testsuite.LearnText
			}
			lexicon, err := learn(d, input)
			if err != nil {
				return err
			}
			if err := writeLexicon(cmd.OutOrStdout(), lexicon, asJSON); err != nil {
				return err
			}
			return reportLearning(cmd, lexicon, isText)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each row as a line of JSON")
	cmd.Flags().BoolVar(&isText, "text", false, "take raw text, or lists of words")
	return cmd
}

func writeLexicon(w io.Writer, lexicon *testsuite.Lexicon, asJSON bool) error {
	if !asJSON {
		_, err := lexicon.WriteTo(w)
		return err
	}
	encoder := newJSONEncoder(w)
	for _, row := range lexicon.Rows {
		cells := map[string]string{}
		for i, cell := range row {
			if cell != "" {
				cells[lexicon.Header[i]] = cell
			}
		}
		if err := encoder.Encode(cells); err != nil {
			return err
		}
	}
	return nil
}

// reportLearning fails only for rows that cannot be read: a form that nothing reproduces is a finding.
func reportLearning(cmd *cobra.Command, lexicon *testsuite.Lexicon, isText bool) error {
	for _, warning := range lexicon.Warnings {
		cmd.PrintErrln(warning)
	}
	var err error
	for _, missed := range lexicon.Missed {
		if cmd.PrintErrln(missed); missed.Status == testsuite.Invalid {
			err = errReported
		}
	}
	if isText && isTerminal(cmd.ErrOrStderr()) {
		cmd.PrintErrf("%d lemmas found\n", len(lexicon.Rows))
	} else if len(lexicon.Missed) > 0 || isTerminal(cmd.ErrOrStderr()) {
		cmd.PrintErrf("%d of %d forms reproduced\n", lexicon.Reproduced, lexicon.Reproduced+len(lexicon.Missed))
	}
	return err
}
