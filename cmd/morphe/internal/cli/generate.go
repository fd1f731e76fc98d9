package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

func newGenerate() *cobra.Command {
	var l loader
	var settings settingsFlag
	var n notation
	var best int
	var all, asJSON, isCoNLLU, reinflect bool
	cmd := &cobra.Command{
		Use:   "generate DESC [LEMMA FEATURE... | STRUCTURE]",
		Short: "Print a form, or a row for each row of standard input",
		Long: `Print the form of a lemma for some features, or for a feature structure.

Without a lemma, read rows from standard input: lemma⇥features, lemma⇥form⇥features (the form is ignored), or a feature
structure on a line. Each gives lemma⇥form⇥features. A gap has an empty form. A row that fails has an empty form and
"error" in a fourth column; the run goes on, and ends with status 1.

Features may be in any of the description's tag sets. With --conllu, copy CoNLL-U with each FORM made from LEMMA, UPOS
and FEATS. A word that fails keeps its lemma, and is marked in MISC.`,
		Example: `  morphe generate english try 'V;PST'
  morphe generate english dream V PST --all
  morphe generate egyptian 'F35 I9 D21 X1' --best 3 --json
  morphe generate english --reinflect went 'V;V.PTCP;PST'
  printf 'child\tN;PL\n' | morphe generate english
  morphe generate spanish hablar 'VERB|Number=Plur|Person=3|Tense=Imp' --gloss
  morphe generate spanish --conllu < lemmas.conllu`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: l.completeRequest,
		RunE: func(cmd *cobra.Command, args []string) error {
			if isCoNLLU && (len(args) > 1 || all || asJSON || n.gloss) {
				return usagef("--conllu reads standard input, and goes with none of LEMMA, --all, --json and --gloss")
			}
			if cmd.Flags().Changed("best") && (best < 1 || all || isCoNLLU) {
				return usagef("--best takes a number from 1 up, and goes with neither --all nor --conllu")
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			parser := requestParser{description: d}
			parser.options.Defaults, err = settings.features(d)
			if err != nil {
				return err
			}
			n.description = d
			var analyzer *mfh.Analyzer
			if reinflect {
				analyzer, err = newAnalyzer(cmd, d, mfh.AnalyzerOptions{Guess: true}, l.cacheDir())
			}
			if err != nil {
				return err
			}
			newGenerator := func() *generator {
				return &generator{
					Generator: d.NewGenerator(), analyzer: analyzer, parser: parser, notation: n.forWorker(),
					all: all, best: best, asJSON: asJSON,
				}
			}
			if isCoNLLU {
				return fillCoNLLU(cmd, d, l.encoding, newGenerator)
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
	cmd.Flags().IntVar(&best, "best", 0, "print the `N` cheapest variants, a row each; --json has their costs")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	cmd.Flags().BoolVar(&isCoNLLU, "conllu", false, "read CoNLL-U, and fill in the FORM of each word")
	cmd.Flags().BoolVar(&reinflect, "reinflect", false, "take a word in any form, not only its lemma")
	settings.addTo(cmd)
	n.addGlossFlag(cmd)
	return cmd
}

type generator struct {
	*mfh.Generator
	analyzer    *mfh.Analyzer // nil unless words may be in any form
	parser      requestParser
	notation    notation
	all, asJSON bool
	best        int // how many of the cheapest forms are wanted, or 0
	form        []byte

	// Of the current request:
	echo     row
	lemma    string
	readings []mfh.Features
}

// generate calls visit with the main form of a request, or with each variant. Where its features can mean several
// things, the first that has a form counts or, for all variants, each in turn.
func (g *generator) generate(record *text.Record, visit func(features mfh.Features, variant int, form []byte)) (err error) {
	g.readings, err = g.parser.parse(record, &g.echo)
	if err != nil {
		return err
	}
	g.lemma = g.echo.Lemma
	if g.analyzer != nil {
		if err := g.lemmatize(); err != nil {
			return err
		}
	}
	if g.best > 0 {
		return g.cheapest(visit)
	}
	if g.all {
		return g.variants(visit)
	}
	for _, features := range g.readings {
		var fault error
		g.form, fault = g.Append(g.form[:0], g.lemma, features)
		if fault == nil {
			visit(features, 0, g.form)
			return nil
		}
		err = cmp.Or(err, fault)
	}
	return err
}

// lemmatize turns the request for a word into one for its lemma. The first meaning of the features chooses that.
func (g *generator) lemmatize() error {
	lemma, features, err := g.analyzer.Lemmatize(g.lemma, g.readings[0])
	g.lemma, g.readings = lemma, append([]mfh.Features{features}, g.readings[1:]...)
	return err
}

func (g *generator) variants(visit func(features mfh.Features, variant int, form []byte)) (err error) {
	if len(g.readings) == 1 {
		return g.Variants(g.lemma, g.readings[0], func(variant int, form []byte) { visit(g.readings[0], variant, form) })
	}
	var seen []string
	for _, features := range g.readings {
		err = cmp.Or(err, g.Variants(g.lemma, features, func(_ int, form []byte) {
			if !slices.Contains(seen, string(form)) {
				visit(features, len(seen), form)
				seen = append(seen, string(form))
			}
		}))
	}
	if len(seen) > 0 {
		return nil
	}
	return err
}

// cheapest visits the cheapest forms of all that the features can mean, and leaves the cost of each in the echo.
func (g *generator) cheapest(visit func(features mfh.Features, variant int, form []byte)) (err error) {
	type candidate struct {
		mfh.Candidate
		features mfh.Features
	}
	var candidates []candidate
	for _, features := range g.readings {
		some, fault := g.Best(g.lemma, features, g.best)
		err = cmp.Or(err, fault)
		for _, c := range some {
			candidates = append(candidates, candidate{c, features})
		}
	}
	if len(candidates) == 0 {
		return err
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.Cost, b.Cost) })
	var seen []string
	for _, c := range candidates {
		if len(seen) < g.best && !slices.Contains(seen, c.Form) {
			seen, g.echo.Cost = append(seen, c.Form), &c.Cost
			visit(c.features, c.Variant, []byte(c.Form))
		}
	}
	g.echo.Cost = nil
	return nil
}

func (g *generator) glossOf(features mfh.Features, form []byte) glossColumns {
	if !g.notation.gloss {
		return glossColumns{}
	}
	return g.notation.glossOf(mfh.Reading{Lemma: g.lemma, Features: features, Form: string(form)})
}

func (g *generator) add(record *text.Record, out *output) {
	err := g.generate(record, func(features mfh.Features, variant int, form []byte) {
		g.echo.Variant, g.echo.glossColumns = variant, g.glossOf(features, form)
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
	err := g.generate(record, func(features mfh.Features, _ int, form []byte) {
		if columns := g.glossOf(features, form); columns.Gloss != "" {
			out.rows = fmt.Appendf(out.rows, "%s\n%s\n", asPrinted(cmd, []byte(columns.Segments)), asPrinted(cmd, []byte(columns.Gloss)))
		} else {
			out.rows = fmt.Appendf(out.rows, "%s\n", asPrinted(cmd, form))
		}
	})
	if errors.Is(err, mfh.ErrGap) {
		cmd.PrintErrln("morphe:", err)
		out.rows = []byte("\n")
	} else if err != nil {
		return err
	}
	return out.print(cmd)
}
