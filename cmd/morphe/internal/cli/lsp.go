package cli

import (
	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/lsp"
	"github.com/imorphe/morphe/internal/text"
)

func newLSP() *cobra.Command {
	var l loader
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, as a language server",
		Long: `Speaks the Language Server Protocol on standard input and output, for descriptions, their lexicons and their tests.
An editor starts it. docs/editors has the set-up for Neovim, Helix, Emacs and VS Code.`,
		Example:           "  morphe lsp",
		Args:              arguments(0),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := text.CheckEncoding(l.encoding); err != nil {
				return usageError{err}
			}
			return lsp.Serve(cmd.InOrStdin(), cmd.OutOrStdout(), lsp.Options{Version: release, Encoding: l.encoding, Log: cmd.ErrOrStderr()})
		},
	}
	l.addEncodingFlag(cmd)
	return cmd
}
