package cli

import (
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

func newExport() *cobra.Command {
	var l loader
	var format, dialect, file string
	cmd := &cobra.Command{
		Use:   "export DESC --to lexc|att",
		Short: "Write the lexicon's forms for foma, HFST and lttoolbox",
		Long: `Write a transducer from lemma+TAG+TAG to the form, for every form of the lexicon, variants included.
Each +TAG is one symbol. Forms with clitics are left out.

In AT&T text, foma wants a space as it is, and HFST and lttoolbox want @_SPACE_@: choose with --dialect.`,
		Example: `  morphe export english --to lexc -o english.lexc
  morphe export english --to att --dialect hfst | hfst-txt2fst -o english.hfst`,
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			write, err := exporter(format, dialect)
			if err != nil {
				return err
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			var skipped error
			writeRest := func(w io.Writer) error {
				err := write(w, d)
				if errors.Is(err, codegen.ErrSkipped) {
					skipped, err = err, nil
				}
				return err
			}
			if file == "" || file == "-" {
				err = writeRest(cmd.OutOrStdout())
			} else {
				err = text.WriteFile(file, writeRest)
			}
			if err != nil || skipped == nil {
				return err
			}
			cmd.PrintErrln("morphe:", strings.ReplaceAll(skipped.Error(), "\n", "\nmorphe: "))
			return errReported
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVar(&format, "to", "", "the `FORMAT`: lexc or att")
	cmd.Flags().StringVar(&dialect, "dialect", "foma", "the `TOOL` that will read AT&T text: foma, or hfst (also for lttoolbox)")
	cmd.Flags().StringVarP(&file, "output", "o", "", "write to `FILE`, not standard output")
	for flag, values := range map[string][]string{"to": {"lexc", "att"}, "dialect": {"foma", "hfst"}} {
		_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
	}
	return cmd
}

func exporter(format, dialectName string) (func(io.Writer, *mfh.Description) error, error) {
	dialect, known := map[string]codegen.Dialect{"foma": codegen.Foma, "hfst": codegen.HFST}[dialectName]
	switch {
	case !known:
		return nil, usagef("--dialect is foma or hfst, not %q", dialectName)
	case format == "lexc":
		return codegen.WriteLexc, nil
	case format == "att":
		return func(w io.Writer, d *mfh.Description) error { return codegen.WriteATT(w, d, dialect) }, nil
	case format == "":
		return nil, usagef("say what to write with --to lexc or --to att")
	}
	return nil, usagef("--to is lexc or att, not %q", format)
}
