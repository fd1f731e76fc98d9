package testsuite

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/difference"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// An analysisChecker tests rows from the form to its reading. Readings that no row lists are no failure, since most
// forms have several.
type analysisChecker struct {
	description    *mfh.Description
	analyzer       *mfh.Analyzer
	bothDirections bool
}

// newAnalysisChecker returns nil if no file tests analysis, since indexing the lexicon takes time.
func newAnalysisChecker(d *mfh.Description, read *reading, o Options) (*analysisChecker, error) {
	a := &analysisChecker{description: d, bothDirections: o.BothDirections}
	if !slices.ContainsFunc(read.files, a.tests) {
		return nil, nil
	}
	analyzer, err := d.NewAnalyzer(mfh.AnalyzerOptions{Guess: true})
	if err != nil {
		return nil, err
	}
	a.analyzer = analyzer
	read.warnings = append(read.warnings, analyzer.Warnings()...)
	return a, nil
}

func (a *analysisChecker) tests(file *expect.File) bool {
	return file.Direction == expect.Analysis || file.Direction == expect.Either && a.bothDirections
}

// testsGeneration also holds for a row without a form, which has nothing to analyse.
func testsGeneration(row *expect.Row) bool {
	return row.File.Direction != expect.Analysis || row.Kind == expect.Nothing
}

// checkCell analyses the form of each row that asks for it. The outcome is what the cell generates.
func (a *analysisChecker) checkCell(cell *expect.Cell, out *outcome) []Result {
	if a == nil || cell.Err != nil {
		return nil
	}
	var results []Result
	for _, row := range cell.Rows {
		if a.tests(row.File) && row.Kind != expect.Nothing {
			result := a.checkRow(row, out)
			result.Analysis = true
			results = append(results, result)
		}
	}
	return results
}

func (a *analysisChecker) checkRow(row *expect.Row, out *outcome) Result {
	readings := a.analyzer.Analyze(row.Form)
	isFound := slices.ContainsFunc(readings, func(r mfh.Reading) bool { return a.isReadingOf(row, r, out) })
	switch {
	case row.Kind == expect.Form && !isFound:
		return out.result(row, Wrong, "expected as a reading of "+quoted(row.Form)+", got "+listReadings(readings))
	case row.Kind == expect.NotForm && isFound:
		return out.result(row, Wrong, "ruled out as a reading of "+quoted(row.Form)+", but is one")
	}
	return out.result(row, Passed, "")
}

// isReadingOf lets a row say less than a reading, by leaving a feature to its default, or more, by naming a class.
// So the two must have one lemma, must not contradict each other, and must generate the same full spelling.
func (a *analysisChecker) isReadingOf(row *expect.Row, r mfh.Reading, out *outcome) bool {
	if r.Lemma != row.Lemma || !slices.Contains(out.forms, r.Form) {
		return false
	}
	_, contradiction := a.description.ParseFeatures(row.Features + ";" + r.Features.String())
	return contradiction == nil
}

func listReadings(readings []mfh.Reading) string {
	const mostListed = 5
	if len(readings) == 0 {
		return "no reading"
	}
	var listed []string
	for _, r := range readings[:min(len(readings), mostListed)] {
		listed = append(listed, difference.Visible(r.Lemma+" "+r.Features.String()))
	}
	if len(readings) > mostListed {
		listed = append(listed, "…")
	}
	return strings.Join(listed, ", ")
}
