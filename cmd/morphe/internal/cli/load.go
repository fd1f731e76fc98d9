package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// A loader holds the flags that say how a description is read.
type loader struct {
	lexicons []string
	encoding string
	noCache  bool
}

// addFlags gives a command --lexicon and --encoding.
func (l *loader) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&l.lexicons, "lexicon", nil, "add the rows of a lexicon `FILE` (text or .xlsx), ahead of the description's own; repeatable")
	l.addEncodingFlag(cmd)
}

func (l *loader) addEncodingFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&l.encoding, "encoding", "", "the code page `NAME` of input that is not Unicode, such as windows-1256")
}

// locate returns the files that DESC is in: the operating system's or, if no description is there, the bundled ones.
func (l *loader) locate(desc string) (text.Files, error) {
	if err := text.CheckEncoding(l.encoding); err != nil {
		return text.Files{}, usageError{err}
	}
	files := text.Files{Encoding: l.encoding}
	_, err := syntax.MainFile(files, desc)
	switch {
	case slices.Contains(bundledNames(), desc) && (err != nil || isProgram(files, desc)):
		return text.Files{FS: descriptions.FS}, nil
	case errors.Is(err, fs.ErrNotExist):
		return files, fmt.Errorf("%w, and none is bundled under that name (there are %s)%s",
			err, strings.Join(bundledNames(), ", "), diag.Suggest(desc, slices.Values(bundledNames())))
	}
	return files, err
}

// isProgram tells a description from a binary that happens to be called after its language.
func isProgram(files text.Files, path string) bool {
	info, err := files.Stat(path)
	return err == nil && !info.IsDir() && info.Mode()&0o111 != 0
}

func bundledNames() []string {
	entries, _ := descriptions.FS.ReadDir(".")
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}

// cacheDir returns the folder for compiled lexicons and indexes, or "" if there is none.
func (l *loader) cacheDir() string {
	dir, err := os.UserCacheDir()
	if err != nil || l.noCache {
		return ""
	}
	return filepath.Join(dir, "morphe")
}

// compile loads DESC with the lexicons, and prints nothing.
func (l *loader) compile(desc string) (*mfh.Description, error) {
	d, _, err := l.compileWithWarnings(desc)
	return d, err
}

// compileWithWarnings also returns the description's warnings, after those about the cells of workbooks.
func (l *loader) compileWithWarnings(desc string) (*mfh.Description, []mfh.Diagnostic, error) {
	files, err := l.locate(desc)
	if err != nil {
		return nil, nil, err
	}
	options, warnings, err := l.lexiconOptions(files.FS, desc)
	if err != nil {
		return nil, nil, err
	}
	d, err := mfh.LoadFS(files.FS, desc, append(options, mfh.WithEncoding(l.encoding), mfh.WithCacheDir(l.cacheDir()))...)
	if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
		failure.Diagnostics = slices.Concat(warnings, failure.Diagnostics)
	}
	if err != nil {
		return nil, nil, err
	}
	return d, append(warnings, d.Warnings()...), nil
}

// load is compile, with the warnings printed.
func (l *loader) load(cmd *cobra.Command, desc string) (*mfh.Description, error) {
	d, warnings, err := l.compileWithWarnings(desc)
	for _, warning := range warnings {
		cmd.PrintErrln(warning)
	}
	return d, err
}
