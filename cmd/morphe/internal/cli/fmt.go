package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
	"github.com/imorphe/morphe/internal/text"
)

type formatter struct {
	loader
	cmd         *cobra.Command
	write, list bool
}

func newFmt() *cobra.Command {
	var f formatter
	f.cmd = &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Give s-expression files the one layout",
		Long: `Prints each file in the one layout, with its comments. A folder stands for the .morph files in and below it, and no
PATH for standard input. A file with a syntax error is reported and left as it is.`,
		Example: "  morphe fmt -w ./swahili\n  morphe fmt -l descriptions",
		RunE:    func(_ *cobra.Command, paths []string) error { return f.run(paths) },
	}
	f.addEncodingFlag(f.cmd)
	f.cmd.Flags().BoolVarP(&f.write, "write", "w", false, "write the result to the file instead of printing it")
	f.cmd.Flags().BoolVarP(&f.list, "list", "l", false, "print only the names of the files whose layout differs")
	return f.cmd
}

func (f *formatter) run(paths []string) error {
	if err := text.CheckEncoding(f.encoding); err != nil {
		return usageError{err}
	}
	switch {
	case len(paths) == 0 && f.write:
		return usagef("-w needs a file or a folder")
	case len(paths) == 0:
		return f.format("<standard input>", f.cmd.InOrStdin())
	}
	var failure error
	for _, path := range paths {
		names, err := morphFiles(path)
		if report(f.cmd.ErrOrStderr(), err) != statusFine {
			failure = errReported
		}
		for _, name := range names {
			if report(f.cmd.ErrOrStderr(), f.formatFile(name)) != statusFine {
				failure = errReported
			}
		}
	}
	return failure
}

func morphFiles(path string) (names []string, err error) {
	switch info, err := os.Stat(path); {
	case err != nil:
		return nil, err
	case !info.IsDir() && syntax.IsYAML(path):
		return nil, fmt.Errorf("%s is YAML, and fmt lays out s-expressions only", path)
	case !info.IsDir():
		return []string{path}, nil
	}
	// With a separator at its end, a path that is a symbolic link to a folder is followed.
	err = filepath.WalkDir(path+string(filepath.Separator), func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(name) == ".morph" && !strings.HasPrefix(entry.Name(), ".") {
			names = append(names, name)
		}
		return err
	})
	return names, err
}

func (f *formatter) formatFile(name string) error {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	return f.format(name, file)
}

func (f *formatter) format(name string, in io.Reader) error {
	written, err := io.ReadAll(io.LimitReader(in, text.MaxFileSize+1))
	if err != nil {
		return err
	}
	content, err := text.Decode(written, f.encoding)
	if fault, ok := errors.AsType[*text.Error](err); ok {
		fault.Name = name
	}
	if err != nil {
		return err
	}
	source, diags := &diag.File{Name: name, Text: content}, new(diag.List)
	syntax.Parse(source, diags)
	if diags.HasErrors() {
		return reportSyntax(f.cmd, diags)
	}
	formatted := sexpr.Format(source, diags)
	switch {
	case diags.HasErrors():
		return reportSyntax(f.cmd, diags)
	case !f.list && !f.write:
		_, err = io.WriteString(f.cmd.OutOrStdout(), formatted)
		return err
	case formatted == string(written):
		return nil
	case f.list:
		_, err = fmt.Fprintln(f.cmd.OutOrStdout(), name)
	}
	if err != nil || !f.write {
		return err
	}
	return writeText(name, formatted)
}

func writeText(name, content string) error {
	return text.WriteFile(name, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}

// reportSyntax prints the faults of a file that is read without being compiled.
func reportSyntax(cmd *cobra.Command, diags *diag.List) error {
	for _, d := range diags.Sorted() {
		if !d.Warning {
			cmd.PrintErrf("%s: error: %s\n%s\n", d.Pos, d.Message, d.Pos.Excerpt())
			for _, note := range d.Notes {
				cmd.PrintErrf("%s: note: %s\n%s\n", note.Pos, note.Message, note.Pos.Excerpt())
			}
		}
	}
	return errReported
}
