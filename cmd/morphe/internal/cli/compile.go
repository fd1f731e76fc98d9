package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"go/token"
	"io"
	"io/fs"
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
	var analysis, check bool
	cmd := &cobra.Command{
		Use:   "compile DESC -o FILE|DIR/",
		Short: "Write a description as Go source",
		Long: `Write a description and its lexicon as one file of Go, which imports only the standard library.
With a folder, the rules, their tables, the lexicon and the support code are four files in it.
After an error, what was there is left as it was.

With --check, write nothing, and end with status 1 if what is there differs from what would be written.`,
		Example: `  morphe compile english -o english.go --package english
  //go:generate go tool morphe compile ./swahili -o swahili.go`,
		Args:              arguments(1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if output == "" {
				return usagef("-o FILE is missing; -o - writes to standard output")
			}
			if check && output == "-" {
				return usagef("--check needs the file or folder to compare, not -o -")
			}
			pkg = cmp.Or(pkg, os.Getenv("GOPACKAGE"))
			if pkg != "" && (!token.IsIdentifier(pkg) || pkg == "_") {
				return usagef("%q is not a Go package name", pkg)
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			files, err := goFiles(d, codegen.Go{Package: cmp.Or(pkg, packageName(d.Name())), Analysis: analysis}, output)
			switch {
			case err != nil:
				return err
			case check:
				return checkFiles(files)
			case output == "-":
				_, err := cmd.OutOrStdout().Write(files[output])
				return err
			}
			return writeFiles(files, output)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the `FILE` to write, a folder with a final slash, or - for standard output")
	cmd.Flags().StringVar(&pkg, "package", "", "the Go package `NAME` (default $GOPACKAGE, or else the description's name)")
	cmd.Flags().BoolVar(&analysis, "analysis", false, "add Analyze, Lemma and Reinflect")
	cmd.Flags().BoolVar(&check, "check", false, "write nothing, and fail if the output is out of date")
	return cmd
}

func isFolder(output string) bool { return os.IsPathSeparator(output[len(output)-1]) }

// goFiles returns the source that belongs at a path, by the path of each file.
func goFiles(d *mfh.Description, options codegen.Go, output string) (map[string][]byte, error) {
	if isInput(d, output) {
		return nil, fmt.Errorf("%s is part of the description, and would be overwritten; choose another -o", output)
	}
	if !isFolder(output) {
		var source bytes.Buffer
		err := options.Write(&source, d)
		return map[string][]byte{output: source.Bytes()}, err
	}
	byName, err := options.Files(d)
	files := map[string][]byte{}
	for name, source := range byName {
		files[filepath.Join(output, name)] = source
	}
	return files, err
}

func writeFiles(files map[string][]byte, output string) error {
	if isFolder(output) {
		if err := os.MkdirAll(output, 0o777); err != nil {
			return err
		}
	}
	for _, path := range slices.Sorted(maps.Keys(files)) {
		err := text.WriteFile(path, func(w io.Writer) error {
			_, err := w.Write(files[path])
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// checkFiles allows for a checkout that has turned line ends into CRLF.
func checkFiles(files map[string][]byte) error {
	for _, path := range slices.Sorted(maps.Keys(files)) {
		current, err := os.ReadFile(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("%s is missing; run this command without --check", path)
		case err != nil:
			return err
		case !bytes.Equal(bytes.ReplaceAll(current, []byte("\r\n"), []byte("\n")), files[path]):
			return fmt.Errorf("%s is out of date; run this command without --check", path)
		}
	}
	return nil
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
	return slices.ContainsFunc(d.Files(), func(file mfh.File) bool { return isSameFile(file.Name, path) })
}
