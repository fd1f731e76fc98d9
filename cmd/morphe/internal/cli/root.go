// Package cli is the morphe command: a file for each subcommand, and what they share.
package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// The exit statuses.
const (
	statusFine        = 0
	statusFault       = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// release is the version of a binary that was not installed from a tagged module.
const release = "1.0.0"

// errReported ends a command with status 1, once it has said what went wrong.
var errReported = errors.New("reported")

// A usageError is a command line that is wrong, whatever the files hold.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "morphe",
		Short: "A compiler for morphology descriptions",
		Long: `morphe compiles a description of a language's inflection, and generates, tests, explains and analyses word forms.

DESC is a file, a folder with a main.morph or main.yaml, or the name of a bundled description (see "morphe list").`,
		Example:       "  morphe generate english try 'V;PST'",
		Version:       release,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		withOutputFile(newAnalyze()),
		newCheck(),
		newCompile(),
		newConvert(),
		newExplain(),
		newFmt(),
		newExport(),
		withOutputFile(newGenerate()),
		newGraph(),
		newInit(),
		withOutputFile(newLearn()),
		newList(),
		newLSP(),
		withOutputFile(newParadigm()),
		newServe(),
		withOutputFile(newTag()),
		newTest(),
		newTrain(),
	)
	return root
}

// Main runs the command line, and returns the exit status.
func Main() (status int) {
	defer func() {
		if fault := recover(); fault != nil {
			text.RemoveUnfinished()
			fmt.Fprintf(os.Stderr, "morphe: internal error: %v\nThis is a bug in morphe. Set MORPHE_DEBUG=1 to see where.\n", fault)
			if os.Getenv("MORPHE_DEBUG") != "" {
				debug.PrintStack()
			}
			status = statusFault
		}
	}()
	exitOnInterrupt()
	root, started := newRoot(), false
	// Whatever cobra refuses before a command starts is wrong usage.
	for _, command := range root.Commands() {
		if run := command.RunE; run != nil {
			command.RunE = func(cmd *cobra.Command, args []string) error {
				started = true
				return run(cmd, args)
			}
		}
	}
	command, err := root.ExecuteC()
	if _, isUsage := errors.AsType[usageError](err); err != nil && (isUsage || !started) {
		fmt.Fprintf(os.Stderr, "morphe: %v\nUsage: %s\nRun \"%s --help\" for more.\n", err, command.UseLine(), command.CommandPath())
		return statusUsage
	}
	return report(os.Stderr, err)
}

func report(stderr io.Writer, err error) int {
	_, hasPlaces := errors.AsType[*mfh.CompileError](err)
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return statusFine
	case hasPlaces:
		fmt.Fprintln(stderr, err)
	case !errors.Is(err, errReported):
		fmt.Fprintln(stderr, "morphe:", err)
	}
	return statusFault
}

func exitOnInterrupt() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		<-signals
		text.RemoveUnfinished()
		os.Exit(statusInterrupted)
	}()
}

// arguments accepts at least the named arguments, and at most so many; any number if most is negative.
func arguments(most int, names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usagef("%s is missing", names[len(args)])
		case most >= 0 && len(args) > most:
			return usagef("unexpected argument %q", args[most])
		}
		return nil
	}
}
