package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

func newGenerate() *cobra.Command {
	var l loader
	var all, asJSON bool
	cmd := &cobra.Command{
		Use:   "generate DESC [LEMMA FEATURE... | STRUCTURE]",
		Short: "Print a form, or a row for each row of standard input",
		Long: `Print the form of a lemma for some features, or for a feature structure.

Without a lemma, read rows from standard input: lemma⇥features, lemma⇥form⇥features (the form is ignored), or a feature
structure on a line. Each gives lemma⇥form⇥features. A gap has an empty form. A row that fails has an empty form and
"error" in a fourth column; the run goes on, and ends with status 1.`,
		Example: `  morphe generate english try 'V;PST'
  morphe generate english dream V PST --all
  printf 'child\tN;PL\n' | morphe generate english`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: l.completeRequest,
		RunE: func(cmd *cobra.Command, args []string) error {
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			newGenerator := func() *generator {
				return &generator{parser: requestParser{program: program.Of(d)}, word: program.Of(d).Language.NewWord(), all: all, asJSON: asJSON}
			}
			if len(args) > 1 {
				return newGenerator().printOne(cmd, recordOf(args[1:]))
			}
			if isTerminal(cmd.InOrStdin()) {
				cmd.PrintErrln("Type a lemma, a tab and its features on each line; end with Ctrl-D.")
			}
			return printInOrder(cmd, readRows(cmd, text.Requests, l.encoding).Chunks(),
				func() batch.Worker[text.Chunk, output] { return newGenerator().addChunk })
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "print every variant, a row each")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	return cmd
}

type generator struct {
	parser      requestParser
	word        *kernel.Word
	all, asJSON bool
	main        [1][]byte
}

func (g *generator) forms(record *text.Record) ([][]byte, row, error) {
	request, echo, err := g.parser.parse(record)
	switch {
	case err != nil:
		return nil, echo, err
	case g.all:
		forms, err := g.word.Variants(echo.Lemma, request)
		if err == nil {
			echo.Variant = g.word.FirstVariant()
		}
		return forms, echo, err
	}
	g.main[0], err = g.word.Generate(echo.Lemma, request)
	return g.main[:], echo, err
}

func (g *generator) add(record *text.Record, out *output) {
	forms, echo, err := g.forms(record)
	if err != nil {
		out.addFailure(&echo, err)
		return
	}
	for _, form := range forms {
		out.addForm(&echo, form)
		echo.Variant++
	}
}

func (g *generator) addChunk(chunk text.Chunk, out *output) error {
	out.reset(g.asJSON)
	for record := new(text.Record); chunk.Next(record); {
		g.add(record, out)
	}
	return nil
}

func (g *generator) printOne(cmd *cobra.Command, record *text.Record) error {
	out := &output{asJSON: g.asJSON}
	if g.asJSON {
		g.add(record, out)
		return out.print(cmd)
	}
	forms, _, err := g.forms(record)
	if errors.Is(err, kernel.ErrGap) {
		cmd.PrintErrln("morphe:", err)
		forms, err = [][]byte{nil}, nil
	}
	if err != nil {
		return err
	}
	for _, form := range forms {
		out.rows = fmt.Appendf(out.rows, "%s\n", form)
	}
	return out.print(cmd)
}
