package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/xlsx"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

// A tester holds the flags of the test command.
type tester struct {
	loader
	options         testsuite.Options
	settings        settingsFlag
	asJSON          bool
	junit, update   string
	minAccuracy     float64
	requireCoverage bool
}

func newTest() *cobra.Command {
	var t tester
	cmd := &cobra.Command{
		Use:   "test DESC [FILE...]",
		Short: "Compare a description with files of expected forms",
		Long: `Compare a description with expected forms: those in the files and folders given ("-" is standard input), or else
those in its tests folder.

A file is GiellaLT's morph-test YAML, a treebank (.conllu), or a table of lemma⇥form⇥features. A row passes if its form
is among those generated. An empty form expects a gap or, with "rejected" in a fourth column, a rejection. A file whose
first line is "# partial" holds spot checks, of which --exhaustive asks no more.`,
		Example: `  morphe test english --exact --exhaustive --coverage
  morphe test ./swahili unimorph.tsv --min-accuracy 98 --junit report.xml
  morphe test ./swahili --update swahili/tests/verbs.tsv`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE:              t.run,
	}
	t.addFlags(cmd)
	t.settings.addTo(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&t.options.Exact, "exact", false, "also fail each generated form that no row lists")
	flags.BoolVar(&t.options.Exhaustive, "exhaustive", false, "also fail each cell of a tested lemma that has no row")
	flags.BoolVar(&t.options.BothDirections, "both-directions", false, "test analysis too, with each of GiellaLT's files but .gen.yaml")
	flags.BoolVar(&t.options.Coverage, "coverage", false, "list the leaves never reached and the clauses never run")
	flags.BoolVar(&t.requireCoverage, "require-coverage", false, "like --coverage, and end with status 1 if it lists anything")
	flags.Float64Var(&t.minAccuracy, "min-accuracy", 100, "end with status 0 if at least `N` percent pass")
	flags.BoolVar(&t.asJSON, "json", false, "print JSON Lines: each result, then a summary")
	flags.StringVar(&t.junit, "junit", "", "also write the results to `FILE` as JUnit XML")
	flags.StringVar(&t.update, "update", "", "test nothing, but write every cell of the tested lemmas to `FILE`, for review")
	for _, other := range []string{"coverage", "require-coverage", "min-accuracy", "json", "junit", "both-directions", "set"} {
		cmd.MarkFlagsMutuallyExclusive("update", other)
	}
	return cmd
}

func (t *tester) run(cmd *cobra.Command, args []string) error {
	if !(t.minAccuracy >= 0 && t.minAccuracy <= 100) {
		return usagef("--min-accuracy takes a percentage from 0 to 100, not %v", t.minAccuracy)
	}
	d, err := t.load(cmd, args[0])
	if err != nil {
		return t.recordError(cmd, args[0], err)
	}
	input, err := t.formsInput(cmd, args)
	if err != nil {
		return t.recordError(cmd, args[0], err)
	}
	input.Defaults, err = t.settings.features(d)
	if err != nil {
		return t.recordError(cmd, args[0], err)
	}
	if t.update != "" {
		return t.updateFile(cmd, d, input)
	}
	return t.test(cmd, args[0], d, input)
}

// recordError returns an error that stops the run, after writing it to the JUnit report. Otherwise the report of an
// earlier run would stand for this one.
func (t *tester) recordError(cmd *cobra.Command, desc string, cause error) error {
	if t.junit == "" {
		return cause
	}
	if err := junitOfError(desc, cause).write(t.junit); err != nil {
		cmd.PrintErrln("morphe:", err)
	}
	return cause
}

func (t *tester) updateFile(cmd *cobra.Command, d *mfh.Description, input testsuite.Input) error {
	if syntax.IsYAML(t.update) || strings.EqualFold(filepath.Ext(t.update), ".csv") || xlsx.IsWorkbook(t.update) || t.update == "-" {
		return usagef("--update writes a tab-separated table; give it a file that ends in .tsv")
	}
	changes, err := testsuite.Update(d, input, t.update)
	if err != nil {
		return err
	}
	for _, warning := range changes.Warnings {
		cmd.PrintErrln(warning)
	}
	cmd.PrintErrf("%s: %d rows kept, %d added, %d removed; review the changes, for they come from the description itself\n",
		t.update, changes.Kept, changes.Added, changes.Removed)
	return nil
}

// formsInput names the files in DESC FILE..., or else the description's tests, which may be bundled.
func (l *loader) formsInput(cmd *cobra.Command, args []string) (testsuite.Input, error) {
	input := testsuite.Input{Paths: args[1:], Encoding: l.encoding, Stdin: cmd.InOrStdin(), Progress: newProgress(cmd)}
	if len(input.Paths) > 0 {
		return input, nil
	}
	files, err := l.locate(args[0])
	input.FS = files.FS
	return input, err
}

func (t *tester) test(cmd *cobra.Command, desc string, d *mfh.Description, input testsuite.Input) error {
	t.options.Coverage = t.options.Coverage || t.requireCoverage
	report, err := testsuite.Run(d, input, t.options)
	if err != nil {
		return t.recordError(cmd, desc, err)
	}
	for _, warning := range report.Warnings {
		cmd.PrintErrln(warning)
	}
	var fileErr error
	if t.junit != "" {
		junit := junitOfResults(d.Name(), report.Results)
		if t.requireCoverage {
			junit.addCoverage(report.Coverage)
		}
		fileErr = junit.write(t.junit)
	}
	printer := testPrinter{report: report, desc: desc, loader: &t.loader, screen: screenOf(cmd)}
	if t.asJSON {
		err = printer.printJSON(cmd.OutOrStdout())
	} else {
		err = printer.printText(cmd.OutOrStdout())
	}
	// The verdict comes before a failure to print: a closed pipe must not turn it into success.
	switch {
	case fileErr != nil:
		return fileErr
	case !t.accepts(cmd, report):
		return errReported
	}
	return err
}

const incompleteCoverage = "the tests do not cover the whole description"

func isComplete(c *testsuite.Coverage) bool { return len(c.Unreached)+len(c.Unrun) == 0 }

func (t *tester) accepts(cmd *cobra.Command, report *testsuite.Report) bool {
	accepted := true
	if total := (score{Passed: report.Passed, Failed: report.Failed}); total.percent() < t.minAccuracy {
		accepted = false
		if cmd.Flags().Changed("min-accuracy") {
			cmd.PrintErrf("morphe: the accuracy of %s is below the minimum of %v%%\n", total.accuracy(), t.minAccuracy)
		}
	}
	if t.requireCoverage && !isComplete(report.Coverage) {
		accepted = false
		cmd.PrintErrln("morphe:", incompleteCoverage)
	}
	return accepted
}
