package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/mfh"
)

func newParadigm() *cobra.Command {
	var l loader
	var settings settingsFlag
	var n notation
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
			asGrid, err := wantsGrid(cmd, len(args) > 1, asJSON, n.tagset != "")
			if err != nil {
				return err
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			defaults, err := settings.features(d)
			if err != nil {
				return err
			}
			if err := n.prepare(d); err != nil {
				return err
			}
			if len(args) == 1 {
				return printLexiconRows(cmd, d, defaults, n, all, asJSON)
			}
			parser := requestParser{description: d, options: mfh.ParseOptions{Defaults: defaults, Partial: true}}
			var echo row
			readings, err := parser.parse(recordOf(args[1:]), &echo)
			if err != nil {
				return err
			}
			features := firstWithCells(d, echo.Lemma, readings)
			if asGrid {
				return printGrid(cmd, d, echo.Lemma, features, all)
			}
			out := &output{asJSON: asJSON}
			if err := out.addParadigm(d.NewGenerator(), n, echo.Lemma, features, all); err != nil {
				return err
			}
			return out.print(cmd)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "print every variant, a row each")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	cmd.Flags().Bool("grid", false, "draw tables even into a pipe; --grid=false prints rows even on a terminal")
	settings.addTo(cmd)
	n.addTagsetFlag(cmd)
	return cmd
}

func (o *output) addParadigm(g *mfh.Generator, n notation, lemma string, features mfh.Features, all bool) error {
	r := row{Lemma: lemma}
	return g.Paradigm(lemma, features, all, func(cell mfh.Features, variant int, form []byte) {
		r.Features, r.Variant = cell.String(), variant
		if n.tagset != "" {
			r.Features = n.features(mfh.Reading{Lemma: lemma, Features: cell, Form: string(form)})
		}
		o.addForm(&r, form)
	})
}

// firstWithCells chooses among the meanings of some features. If none has a cell, the first says why.
func firstWithCells(d *mfh.Description, lemma string, readings []mfh.Features) mfh.Features {
	for i := 0; len(readings) > 1 && i < len(readings); i++ {
		if _, err := d.Paradigm(lemma, readings[i]); err == nil {
			return readings[i]
		}
	}
	return readings[0]
}

func printLexiconRows(cmd *cobra.Command, d *mfh.Description, features mfh.Features, n notation, all, asJSON bool) error {
	const lemmasPerJob = 16
	lemmas := d.Lemmas()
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
		g, own := d.NewGenerator(), n.forWorker()
		return func(lemmas []string, out *output) error {
			out.reset(asJSON)
			for _, lemma := range lemmas {
				if err := out.addParadigm(g, own, lemma, features, all); err != nil {
					out.failf("morphe: %s: %v", lemma, err)
				}
			}
			return nil
		}
	})
}
