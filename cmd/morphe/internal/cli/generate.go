package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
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
				return &generator{Generator: d.NewGenerator(), parser: requestParser{description: d}, all: all, asJSON: asJSON}
			}
			if len(args) > 1 {
				return newGenerator().printOne(cmd, recordOf(args[1:]))
			}
			if isTerminal(cmd.InOrStdin()) {
				cmd.PrintErrln("Type a lemma, a tab and its features on each line; end with Ctrl-D.")
			}
			return printInOrder(cmd, readRequests(cmd, d, l.encoding).Chunks(),
				func() batch.Worker[text.Chunk, output] { return newGenerator().addChunk })
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "print every variant, a row each")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	return cmd
}

type generator struct {
	*mfh.Generator
	parser      requestParser
	all, asJSON bool
	echo        row // of the current request
	form        []byte
}

// generate calls visit with the main form of a request, or with each variant.
func (g *generator) generate(record *text.Record, visit func(variant int, form []byte)) error {
	features, err := g.parser.parse(record, &g.echo)
	if err != nil {
		return err
	}
	if g.all {
		return g.Variants(g.echo.Lemma, features, visit)
	}
	g.form, err = g.Append(g.form[:0], g.echo.Lemma, features)
	if err == nil {
		visit(0, g.form)
	}
	return err
}

func (g *generator) add(record *text.Record, out *output) {
	err := g.generate(record, func(variant int, form []byte) {
		g.echo.Variant = variant
		out.addForm(&g.echo, form)
	})
	if err != nil {
		out.addFailure(&g.echo, err)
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
	err := g.generate(record, func(_ int, form []byte) { out.rows = fmt.Appendf(out.rows, "%s\n", asPrinted(cmd, form)) })
	if errors.Is(err, mfh.ErrGap) {
		cmd.PrintErrln("morphe:", err)
		out.rows = []byte("\n")
	} else if err != nil {
		return err
	}
	return out.print(cmd)
}
