package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
)

func newParadigm() *cobra.Command {
	var l loader
	var all, asJSON bool
	cmd := &cobra.Command{
		Use:   "paradigm DESC [LEMMA [FEATURE...]]",
		Short: "Print every form of a lemma, or of the whole lexicon",
		Long: `Print every cell of a lemma's paradigm, or of the whole lexicon's, as lemma⇥form⇥features.
On a terminal, a lemma's paradigm is drawn as tables. Features narrow the paradigm.`,
		Example:           "  morphe paradigm english write V\n  morphe paradigm english --all > forms.tsv",
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: l.completeRequest,
		RunE: func(cmd *cobra.Command, args []string) error {
			asGrid, err := wantsGrid(cmd, len(args) > 1, asJSON)
			if err != nil {
				return err
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			if len(args) == 1 {
				return printLexiconRows(cmd, program.Of(d).Language, all, asJSON)
			}
			parser := requestParser{program: program.Of(d)}
			request, echo, err := parser.parse(recordOf(args[1:]))
			if err != nil {
				return err
			}
			if asGrid {
				return printGrid(cmd, program.Of(d).Language, echo.Lemma, request, all)
			}
			out := &output{asJSON: asJSON}
			if err := out.addParadigm(program.Of(d).Language.NewWord(), echo.Lemma, request, all); err != nil {
				return err
			}
			return out.print(cmd)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "print every variant, a row each")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	cmd.Flags().Bool("grid", false, "draw tables even into a pipe; --grid=false prints rows even on a terminal")
	return cmd
}

func (o *output) addParadigm(w *kernel.Word, lemma string, request *kernel.Request, all bool) error {
	r := row{Lemma: lemma}
	return w.Paradigm(lemma, request, all, func(cell *kernel.Cell, variant int, form []byte) {
		r.Features, r.Variant = cell.Label, variant
		o.addForm(&r, form)
	})
}

func printLexiconRows(cmd *cobra.Command, language *kernel.Language, all, asJSON bool) error {
	const lemmasPerJob = 16
	lemmas := language.Lemmas()
	if len(lemmas) == 0 {
		return fmt.Errorf("the description has no lexicon; give a LEMMA, or --lexicon FILE")
	}
	jobs := func(yield func([]string, error) bool) {
		for some := range slices.Chunk(lemmas, lemmasPerJob) {
			if !yield(some, nil) {
				return
			}
		}
	}
	return printInOrder(cmd, jobs, func() batch.Worker[[]string, output] {
		word, request := language.NewWord(), language.NewRequest()
		return func(lemmas []string, out *output) error {
			out.reset(asJSON)
			for _, lemma := range lemmas {
				if err := out.addParadigm(word, lemma, request, all); err != nil {
					out.failf("morphe: %s: %v", lemma, err)
				}
			}
			return nil
		}
	})
}
