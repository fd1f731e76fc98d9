package cli

import (
	"bufio"
	"io"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/graph"
)

var drawings = map[string]func(*graph.Graph, io.Writer){
	"tree": (*graph.Graph).Tree, "dot": (*graph.Graph).DOT, "mermaid": (*graph.Graph).Mermaid,
}

func newGraph() *cobra.Command {
	var l loader
	var to, node string
	cmd := &cobra.Command{
		Use:   "graph DESC",
		Short: "Draw the hierarchy",
		Long: `Draws each node with the tests that lead to it and the rules that it declares. A dashed edge leads to a node that it is
equivalent to or borrows from.`,
		Example:           "  morphe graph english --node verb\n  morphe graph english --to dot | dot -Tsvg > english.svg",
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if drawings[to] == nil {
				return usagef("--to takes tree, dot or mermaid, not %q", to)
			}
			if _, err := l.load(cmd, args[0]); err != nil {
				return err
			}
			tree, _, err := l.parse(cmd, args[0])
			if err != nil {
				return err
			}
			g, err := graph.New(tree.Decls, node)
			if err != nil {
				return err
			}
			out := bufio.NewWriter(cmd.OutOrStdout())
			drawings[to](g, out)
			return out.Flush()
		},
	}
	l.addEncodingFlag(cmd)
	cmd.Flags().StringVar(&to, "to", "tree", "the `FORMAT`: tree, dot or mermaid")
	cmd.Flags().StringVar(&node, "node", "", "draw only the part under this `NODE`")
	_ = cmd.RegisterFlagCompletionFunc("to", cobra.FixedCompletions(slices.Sorted(maps.Keys(drawings)), cobra.ShellCompDirectiveNoFileComp))
	return cmd
}
