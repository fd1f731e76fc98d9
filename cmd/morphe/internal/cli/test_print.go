package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
	"github.com/imorphe/morphe/testsuite"
)

// A score counts the results for one part of speech, or for all.
type score struct {
	PartOfSpeech string `json:"pos"`
	Passed       int    `json:"passed"`
	Failed       int    `json:"failed"`
	AsVariant    int    `json:"as_variant"` // passed, but not by the main form
}

func (s score) percent() float64 { return float64(100*s.Passed) / float64(s.Passed+s.Failed) }

// accuracy rounds down, so that only a run without failures shows 100%.
func (s score) accuracy() string {
	return fmt.Sprintf("%.2f%%", float64(10000*s.Passed/(s.Passed+s.Failed))/100)
}

func scoresOf(results []testsuite.Result) []score {
	var scores []score
	places := map[string]int{}
	for _, r := range results {
		if _, known := places[r.PartOfSpeech]; !known {
			places[r.PartOfSpeech] = len(scores)
			scores = append(scores, score{PartOfSpeech: r.PartOfSpeech})
		}
		s := &scores[places[r.PartOfSpeech]]
		if r.Status != testsuite.Passed {
			s.Failed++
			continue
		}
		s.Passed++
		if !r.Analysis && r.Expected != "" && r.Expected != r.Actual[0] {
			s.AsVariant++
		}
	}
	return scores
}

// A testPrinter prints a report for people or for programs.
type testPrinter struct {
	report *testsuite.Report
	desc   string
	loader *loader
	screen terminal.Screen
}

func (p testPrinter) printJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	encoder := newJSONEncoder(out)
	for _, result := range p.report.Results {
		if err := encoder.Encode(result); err != nil {
			return err
		}
	}
	err := encoder.Encode(struct {
		Status   string              `json:"status"`
		Passed   int                 `json:"passed"`
		Failed   int                 `json:"failed"`
		Scores   []score             `json:"scores"`
		Coverage *testsuite.Coverage `json:"coverage,omitempty"`
	}{"summary", p.report.Passed, p.report.Failed, scoresOf(p.report.Results), p.report.Coverage})
	return cmp.Or(err, out.Flush())
}

func (p testPrinter) printText(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, group := range failuresByNode(p.report.Results) {
		fmt.Fprintf(out, "%s: %d failed\n", p.screen.Show(cmp.Or(group[0].Node, "(no node)"), terminal.Bold), len(group))
		for _, result := range group {
			fmt.Fprintln(out, "  "+strings.ReplaceAll(result.String(), "\n", "\n  "))
			if result.Status != testsuite.Invalid {
				fmt.Fprintln(out, "    "+p.screen.Show(p.explainCommand(result), terminal.Faint))
			}
		}
		fmt.Fprintln(out)
	}
	if p.report.Coverage != nil {
		printCoverage(out, p.report.Coverage)
	}
	printScores(out, scoresOf(p.report.Results))
	style := terminal.Bold
	if p.report.Failed > 0 {
		style = terminal.Red
	}
	fmt.Fprintln(out, p.screen.Show(fmt.Sprintf("%d passed, %d failed", p.report.Passed, p.report.Failed), style))
	return out.Flush()
}

func printCoverage(out io.Writer, c *testsuite.Coverage) {
	for _, leaf := range c.Unreached {
		fmt.Fprintf(out, "%v: never reached: the leaf %s\n", leaf.Position, leaf.Name)
	}
	for _, clause := range c.Unrun {
		fmt.Fprintf(out, "%v: never run: %s\n", clause.Position, clause.Name)
	}
	fmt.Fprintf(out, "coverage: %d of %d leaves reached, %d of %d clauses run\n",
		c.Leaves-len(c.Unreached), c.Leaves, c.Clauses-len(c.Unrun), c.Clauses)
}

func printScores(out *bufio.Writer, scores []score) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	unnamed := "(other)"
	if len(scores) == 1 {
		unnamed = "accuracy"
	}
	for _, s := range scores {
		fmt.Fprintf(table, "%s\t%7s\t%d of %d", cmp.Or(s.PartOfSpeech, unnamed), s.accuracy(), s.Passed, s.Passed+s.Failed)
		if s.AsVariant > 0 {
			fmt.Fprintf(table, " (%d by a variant)", s.AsVariant)
		}
		fmt.Fprintln(table)
	}
	_ = table.Flush() // out keeps its first error
}

// failuresByNode puts the node with the most failures first: one fault in its rules is the likeliest cause of many.
func failuresByNode(results []testsuite.Result) [][]testsuite.Result {
	var groups [][]testsuite.Result
	places := map[string]int{}
	for _, r := range results {
		if r.Status == testsuite.Passed {
			continue
		}
		if _, known := places[r.Node]; !known {
			places[r.Node] = len(groups)
			groups = append(groups, nil)
		}
		groups[places[r.Node]] = append(groups[places[r.Node]], r)
	}
	slices.SortStableFunc(groups, func(a, b []testsuite.Result) int { return len(b) - len(a) })
	return groups
}

// explainCommand returns a line that a shell can run to explain a result.
func (p testPrinter) explainCommand(r testsuite.Result) string {
	words := []string{"morphe", "explain", p.desc}
	for _, lexicon := range p.loader.lexicons {
		words = append(words, "--lexicon", lexicon)
	}
	if p.loader.encoding != "" {
		words = append(words, "--encoding", p.loader.encoding)
	}
	if strings.HasPrefix(r.Lemma, "-") || strings.HasPrefix(r.Features, "-") {
		words = append(words, "--")
	}
	words = append(words, r.Lemma)
	if r.Features != "" {
		words = append(words, r.Features)
	}
	for i, word := range words {
		words[i] = shellWord(word)
	}
	return strings.Join(words, " ")
}

func shellWord(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.In(r, unicode.L, unicode.M, unicode.N) && !strings.ContainsRune("-_./", r)
	}
	switch {
	case word != "" && !strings.ContainsFunc(word, isSpecial):
		return word
	case !strings.ContainsFunc(word, unicode.IsControl):
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	var escaped strings.Builder
	for _, r := range word {
		if !isSpecial(r) {
			escaped.WriteRune(r)
			continue
		}
		for _, b := range []byte(string(r)) {
			fmt.Fprintf(&escaped, `\%03o`, b)
		}
	}
	return "$'" + escaped.String() + "'"
}
