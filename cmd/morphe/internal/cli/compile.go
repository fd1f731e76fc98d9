package cli

import (
	"cmp"
	"fmt"
	"go/token"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

func newCompile() *cobra.Command {
	var l loader
	var output, pkg string
	cmd := &cobra.Command{
		Use:   "compile DESC -o FILE|DIR/",
		Short: "Write a description as Go source",
		Long: `Write a description and its lexicon as one file of Go, which imports only the standard library.
With a folder, the rules, their tables, the lexicon and the support code are four files in it.
After an error, what was there is left as it was.`,
		Example: `  morphe compile english -o english.go --package english
  //go:generate go tool morphe compile ./swahili -o swahili.go`,
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usagef("-o FILE is missing; -o - writes to standard output")
			}
			pkg = cmp.Or(pkg, os.Getenv("GOPACKAGE"))
			if pkg != "" && (!token.IsIdentifier(pkg) || pkg == "_") {
				return usagef("%q is not a Go package name", pkg)
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			return writeGo(cmd, d, output, cmp.Or(pkg, packageName(d.Name())))
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write, a folder with a final slash, or - for standard output")
	cmd.Flags().StringVar(&pkg, "package", "", "the Go package `NAME` (default $GOPACKAGE, or else the description's name)")
	return cmd
}

func writeGo(cmd *cobra.Command, d *mfh.Description, output, pkg string) error {
	write := func(w io.Writer) error { return codegen.WriteGo(w, d, pkg) }
	switch {
	case output == "-":
		return write(cmd.OutOrStdout())
	case isInput(d, output):
		return fmt.Errorf("%s is part of the description, and would be overwritten; choose another -o", output)
	case !os.IsPathSeparator(output[len(output)-1]):
		return text.WriteFile(output, write)
	}
	files, err := codegen.GoFiles(d, pkg)
	if err == nil {
		err = os.MkdirAll(output, 0o777)
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err == nil {
			err = text.WriteFile(filepath.Join(output, name), func(w io.Writer) error {
				_, err := w.Write(files[name])
				return err
			})
		}
	}
	return err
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

// isInput reports whether a path names one of the files that a description was read from.
func isInput(d *mfh.Description, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	for _, file := range d.Files() {
		if source, err := os.Stat(file.Name); err == nil && os.SameFile(source, target) {
			return true
		}
	}
	return false
}
