package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newList() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:               "list",
		Short:             "List the bundled descriptions",
		Example:           "  morphe list",
		Args:              arguments(0),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			for _, name := range bundledNames() {
				if asJSON {
					err = newJSONEncoder(cmd.OutOrStdout()).Encode(map[string]string{"name": name})
				} else {
					_, err = fmt.Fprintln(cmd.OutOrStdout(), name)
				}
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON Lines")
	return cmd
}
