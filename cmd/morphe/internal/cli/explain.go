package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/mfh"
)

func newExplain() *cobra.Command {
	var l loader
	var node string
	var n notation
	var all, brief, asJSON bool
	cmd := &cobra.Command{
		Use:   "explain DESC (LEMMA FEATURE... | STRUCTURE | --node NAME)",
		Short: "Show why a form comes out as it does, or which steps a node has",
		Long: `Show how a form is derived: the lexicon row or the guess behind each feature, the path through the hierarchy,
and for each step the form after it, where it was written, how the node got it, and the clause that ran.
For a request that stops above a leaf, show why each child did not fit.

With --node, show a node's steps in the order that they run, with all their clauses.`,
		Example: `  morphe explain english try 'V;PST'
  morphe explain english dream V PST --all --brief
  morphe explain english --node past-participle`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: l.completeRequest,
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case node == "" && len(args) == 1:
				return usagef("LEMMA is missing; give one, or --node NAME")
			case node != "" && (len(args) > 1 || all):
				return usagef("--node goes with neither a lemma nor --all")
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			if err := n.prepare(d); err != nil {
				return err
			}
			report := &explanationReport{screen: screenOf(cmd), brief: brief}
			if node != "" {
				return explainNode(cmd, d, node, report, asJSON)
			}
			return explainRequest(cmd, explanationsOf(d, args[1:], all, n), report, asJSON)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVar(&node, "node", "", "show the resolved steps of the node `NAME`")
	cmd.Flags().BoolVar(&all, "all", false, "explain every variant")
	cmd.Flags().BoolVar(&brief, "brief", false, "leave out the steps that did not run; with --node, the clauses")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	n.addTagsetFlag(cmd)
	_ = cmd.RegisterFlagCompletionFunc("node", l.completeNode)
	return cmd
}

func (l *loader) completeNode(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		if d, err := l.compile(args[0]); err == nil {
			var names []string
			for _, node := range d.Nodes() {
				names = append(names, node.Name)
			}
			return startingWith(typed, names), cobra.ShellCompDirectiveNoFileComp
		}
	}
	return nil, cobra.ShellCompDirectiveNoFileComp
}

func explainNode(cmd *cobra.Command, d *mfh.Description, name string, report *explanationReport, asJSON bool) error {
	node, err := d.Node(name)
	if err != nil {
		return err
	}
	if asJSON {
		return newJSONEncoder(cmd.OutOrStdout()).Encode(node)
	}
	report.addNode(node)
	_, err = io.WriteString(cmd.OutOrStdout(), report.String())
	return err
}

// An explanation is a derivation with the request and its outcome.
type explanation struct {
	Lemma   string `json:"lemma"`
	Request string `json:"request"`
	Variant int    `json:"variant"`
	Status  string `json:"status"`
	Message string `json:"message"`
	mfh.Derivation
}

// explanationsOf explains the main form, then each other variant if all is set.
func explanationsOf(d *mfh.Description, args []string, all bool, n notation) []explanation {
	record := recordOf(args)
	main := explanation{Lemma: record.Lemma, Request: record.Features, Status: "ok"}
	features, err := d.ParseFeatures(record.Features)
	if record.Structure != "" {
		main.Lemma, features, err = d.ParseStructure(record.Structure)
		main.Request = features.String()
	}
	if err == nil && n.tagset != "" {
		main.Request = n.features(mfh.Reading{Lemma: main.Lemma, Features: features})
	}
	if err == nil {
		main.Derivation, err = d.Explain(main.Lemma, features)
	}
	var variants []mfh.Derivation
	if all && (err == nil || errors.Is(err, mfh.ErrGap)) {
		var failure error
		variants, failure = d.ExplainVariants(main.Lemma, features)
		if failure != nil {
			err = failure
		} else if err == nil {
			variants = variants[1:]
		}
	}
	if errors.Is(err, mfh.ErrGap) {
		main.Status = "gap"
	} else if err != nil {
		main.Status, main.Message = "error", err.Error()
	}
	explanations := []explanation{main}
	for i, variant := range variants {
		explanations = append(explanations, explanation{main.Lemma, main.Request, i + 1, "ok", "", variant})
	}
	return explanations
}

func explainRequest(cmd *cobra.Command, explanations []explanation, report *explanationReport, asJSON bool) error {
	out := new(output)
	for _, e := range explanations {
		if asJSON {
			out.addJSON(e)
		} else if len(e.Features) > 0 {
			report.addDerivation(e)
		}
		if e.Status == "error" {
			out.failf("morphe: %s", e.Message)
		}
	}
	out.rows = append(out.rows, report.String()...)
	return out.print(cmd)
}
