package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/grid"
	"github.com/imorphe/morphe/mfh"
)

// wantsGrid says whether paradigm draws tables: as --grid says, or else for a lemma on a terminal.
func wantsGrid(cmd *cobra.Command, hasLemma, asJSON, hasTagset bool) (bool, error) {
	asked, err := cmd.Flags().GetBool("grid")
	switch {
	case asked && asJSON:
		return false, usagef("--grid and --json do not go together")
	case asked && hasTagset:
		return false, usagef("--grid and --tagset do not go together")
	case asked && !hasLemma:
		return false, usagef("--grid needs a LEMMA")
	case cmd.Flags().Changed("grid"):
		return asked, err
	}
	return hasLemma && !asJSON && !hasTagset && isTerminal(cmd.OutOrStdout()), err
}

func printGrid(cmd *cobra.Command, d *mfh.Description, lemma string, features mfh.Features, all bool) error {
	cells, err := grid.Cells(d, lemma, features, all)
	if err == nil {
		_, err = io.WriteString(cmd.OutOrStdout(), grid.Arrange(d, lemma, cells).Draw(screenOf(cmd)))
	}
	return err
}
