package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/grid"
	"github.com/imorphe/morphe/internal/kernel"
)

// wantsGrid says whether paradigm draws tables: as --grid says, or else for a lemma on a terminal.
func wantsGrid(cmd *cobra.Command, hasLemma, asJSON bool) (bool, error) {
	asked, err := cmd.Flags().GetBool("grid")
	switch {
	case asked && asJSON:
		return false, usagef("--grid and --json do not go together")
	case asked && !hasLemma:
		return false, usagef("--grid needs a LEMMA")
	case cmd.Flags().Changed("grid"):
		return asked, err
	}
	return hasLemma && !asJSON && isTerminal(cmd.OutOrStdout()), err
}

func printGrid(cmd *cobra.Command, language *kernel.Language, lemma string, request *kernel.Request, all bool) error {
	cells, err := grid.Cells(language, lemma, request, all)
	if err == nil {
		_, err = io.WriteString(cmd.OutOrStdout(), grid.Arrange(language, lemma, cells).Draw(screenOf(cmd)))
	}
	return err
}
