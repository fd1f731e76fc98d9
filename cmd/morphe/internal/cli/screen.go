package cli

import (
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
)

// screenOf says what the command's standard output can show.
func screenOf(cmd *cobra.Command) terminal.Screen {
	file, ok := cmd.OutOrStdout().(*os.File)
	if !ok || !isTerminal(file) {
		return terminal.Screen{}
	}
	columns, _, err := term.GetSize(int(file.Fd()))
	if err != nil || columns <= 0 {
		columns = 80
	}
	return terminal.Screen{Columns: columns, Colour: os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"}
}
