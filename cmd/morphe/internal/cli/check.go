package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/mfh"
)

func newCheck() *cobra.Command {
	var l loader
	var werror, asJSON bool
	cmd := &cobra.Command{
		Use:               "check DESC",
		Short:             "Compile a description and print its errors and warnings",
		Example:           "  morphe check english\n  morphe check ./swahili --werror",
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			_, diagnostics, err := l.compileWithWarnings(args[0])
			if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
				diagnostics = failure.Diagnostics
			} else if err != nil {
				return err
			}
			for _, diagnostic := range diagnostics {
				if !asJSON {
					cmd.PrintErrln(diagnostic)
				} else if err := newJSONEncoder(cmd.OutOrStdout()).Encode(diagnostic); err != nil {
					return err
				}
			}
			if err != nil || werror && len(diagnostics) > 0 {
				return errReported
			}
			return nil
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&werror, "werror", false, "end with status 1 if there is a warning")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print each diagnostic as a line of JSON, on standard output")
	return cmd
}
