package cli

import (
	"cmp"
	"fmt"
	"go/token"
	"io"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

func newCompile() *cobra.Command {
	var l loader
	var output, pkg string
	cmd := &cobra.Command{
		Use:   "compile DESC -o FILE",
		Short: "Write a description as Go source",
		Long: `Write a description and its lexicon as one file of Go, which imports only the standard library.
After an error, FILE is left as it was.`,
		Example: `  morphe compile english -o english.go --package english
  //go:generate go tool morphe compile ./swahili -o swahili.go`,
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usagef("-o FILE is missing; -o - writes to standard output")
			}
			if pkg = cmp.Or(pkg, os.Getenv("GOPACKAGE")); pkg != "" && (!token.IsIdentifier(pkg) || pkg == "_") {
				return usagef("%q is not a Go package name", pkg)
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			write := func(w io.Writer) error { return codegen.WriteGo(w, d, cmp.Or(pkg, packageName(d.Name()))) }
			if output == "-" {
				return write(cmd.OutOrStdout())
			}
			if isInput(program.Of(d), output) {
				return fmt.Errorf("%s is part of the description, and would be overwritten; choose another -o", output)
			}
			return text.WriteFile(output, write)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write, or - for standard output")
	cmd.Flags().StringVar(&pkg, "package", "", "the Go package `NAME` (default $GOPACKAGE, or else the description's name)")
	return cmd
}

func packageName(description string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, description)
	if !token.IsIdentifier(name) || name == "main" {
		return "morph" + name
	}
	return name
}

// isInput reports whether a path names one of the files that a program was read from.
func isInput(p *program.Program, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	for _, file := range slices.Concat(p.Sources, p.Lexicons) {
		if source, err := os.Stat(file.Name); err == nil && os.SameFile(source, target) {
			return true
		}
	}
	return false
}
