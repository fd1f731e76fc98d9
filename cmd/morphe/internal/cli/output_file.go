package cli

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/xlsx"
	"github.com/imorphe/morphe/internal/text"
)

// withOutputFile gives a command that prints a table the flag -o, which sends the table to a file.
func withOutputFile(command *cobra.Command) *cobra.Command {
	var name string
	command.Flags().StringVarP(&name, "output", "o", "", "write to `FILE`; one that ends in .xlsx is a workbook, with every cell as text")
	run := command.RunE
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if name == "" || name == "-" {
			return run(cmd, args)
		}
		for _, format := range []string{"json", "conllu", "grid"} {
			if asked, _ := cmd.Flags().GetBool(format); asked && xlsx.IsWorkbook(name) {
				return usagef("a workbook holds rows; give --%s a file that does not end in .xlsx", format)
			}
		}
		if cmd.Name() == "tag" && xlsx.IsWorkbook(name) {
			return usagef("a workbook holds rows; give tag a file that does not end in .xlsx")
		}
		var rowsErr error // a row that fails does not keep the others from being written
		err := writeTable(name, func(w io.Writer) error {
			cmd.SetOut(w)
			defer cmd.SetOut(nil)
			err := run(cmd, args)
			if errors.Is(err, errReported) {
				rowsErr, err = err, nil
			}
			return err
		})
		if err != nil {
			return err
		}
		return rowsErr
	}
	return command
}

// writeTable writes tab-separated rows to a file, as a workbook if its name says so.
func writeTable(name string, write func(io.Writer) error) error {
	if !xlsx.IsWorkbook(name) {
		return text.WriteFile(name, write)
	}
	return text.WriteFile(name, func(w io.Writer) error { return xlsx.WriteTable(w, write) })
}

// asPrinted returns a form that is printed alone on its line. On its way to a workbook, it is a cell.
func asPrinted(cmd *cobra.Command, form []byte) []byte {
	if name, _ := cmd.Flags().GetString("output"); xlsx.IsWorkbook(name) {
		return text.AppendCell(nil, form)
	}
	return form
}
