package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/starter"
)

func newInit() *cobra.Command {
	var asYAML bool
	cmd := &cobra.Command{
		Use:   "init DIR",
		Short: "Start a description",
		Long: `Writes a small working description with a lexicon, a test file and the go:generate line, and prints the names of the
files. It never overwrites.`,
		Example: "  morphe init swahili\n  morphe test swahili",
		Args:    arguments(1, "DIR"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[0] == "" {
				return usagef("DIR is empty; say . for this folder")
			}
			names, err := starter.Write(args[0], asYAML)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), strings.Join(names, "\n"))
			return err
		},
	}
	cmd.Flags().BoolVar(&asYAML, "yaml", false, "write YAML instead of s-expressions")
	return cmd
}
