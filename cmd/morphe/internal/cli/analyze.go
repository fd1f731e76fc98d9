package cli

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/imorphe/morphe/cmd/morphe/internal/prose"
	"github.com/imorphe/morphe/internal/batch"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

func newAnalyze() *cobra.Command {
	var l loader
	var r readingPrinter
	var options mfh.AnalyzerOptions
	var settings settingsFlag
	cmd := &cobra.Command{
		Use:     "analyze DESC [WORD...]",
		Aliases: []string{"analyse"},
		Short:   "Print every reading of some words",
		Long: `Print lemma⇥word⇥features⇥full spelling for each reading of each word, the likeliest first, as a form of a lemma in
the lexicon, with or without clitics. With --guess, a lemma need not be listed, and such a row has "guess" in a fifth
column. A word without a reading gets a row with an empty lemma. Without WORD, read a word a line from standard input.
With --set, the fourth column is the reading's form with that setting, such as another script or notation.

The lexicon's forms are indexed once, and the index is kept in the user's cache folder.`,
		Example: `  morphe analyze english wrote
  morphe analyze english --guess outfoxing
  morphe analyze arabic وسيكتبونها
  morphe analyze spanish --text --conllu < story.txt`,
		Args:              arguments(-1, "DESC"),
		ValidArgsFunction: completeDescription,
		RunE: func(cmd *cobra.Command, args []string) error {
			if r.asJSON && r.asCoNLLU {
				return usagef("give --json or --conllu, not both")
			}
			if r.asCoNLLU && (r.notation.tagset != "" || r.notation.gloss) {
				return usagef("--conllu goes with neither --tagset nor --gloss")
			}
			d, err := l.load(cmd, args[0])
			if err != nil {
				return err
			}
			r.analyzer, err = newAnalyzer(cmd, d, options, l.cacheDir())
			if err != nil {
				return err
			}
			if err := r.notation.prepare(d); err != nil {
				return err
			}
			if r.settings, err = settings.features(d); err != nil {
				return err
			}
			r.hasSettings = len(settings) > 0
			r.guesses, r.hint = options.Guess, func() {}
			if !options.Guess && isTerminal(cmd.OutOrStdout()) {
				r.hint = sync.OnceFunc(func() {
					cmd.PrintErrln("morphe: a word has no reading; --guess also tries lemmas that no lexicon lists")
				})
			}
			var names []string
			for _, feature := range d.Features() {
				names = append(names, feature.Name)
			}
			r.features = prose.NewFeatureNames(names)
			if len(args) > 1 {
				return r.printArguments(cmd, args[1:])
			}
			return r.printInput(cmd, l.encoding)
		},
	}
	l.addFlags(cmd)
	cmd.Flags().BoolVar(&options.Exact, "exact", false, "allow only the full spelling, with all its marks")
	cmd.Flags().BoolVar(&options.Guess, "guess", false, "also read words whose lemma no lexicon lists, and compounds")
	cmd.Flags().BoolVar(&r.isText, "text", false, "take running text, and split it into words")
	cmd.Flags().BoolVar(&r.asCoNLLU, "conllu", false, "print CoNLL-U; implies --text")
	cmd.Flags().BoolVar(&r.asJSON, "json", false, "print JSON Lines")
	cmd.Flags().BoolVar(&l.noCache, "no-cache", false, "neither read nor write the cached lexicon and index")
	settings.addAs(cmd, "print the form that each reading has with `NAME=VALUE`")
	r.notation.addTagsetFlag(cmd)
	r.notation.addGlossFlag(cmd)
	return cmd
}

func newAnalyzer(cmd *cobra.Command, d *mfh.Description, options mfh.AnalyzerOptions, cacheDir string) (*mfh.Analyzer, error) {
	options.CacheDir, options.Progress = cacheDir, newProgressOf(cmd, "indexing")
	a, err := d.NewAnalyzer(options)
	if err != nil {
		return nil, err
	}
	for _, warning := range a.Warnings() {
		cmd.PrintErrln(warning)
	}
	return a, nil
}

// A readingPrinter turns words into output. Each goroutine has its own copy.
type readingPrinter struct {
	analyzer                 *mfh.Analyzer
	settings                 mfh.Features
	hasSettings              bool
	features                 prose.FeatureNames
	isText, asCoNLLU, asJSON bool
	guesses                  bool
	hint                     func() // is called for a word without a reading
	readings                 []mfh.Reading
	notation                 notation
}

// A readingRow is one line of JSON.
type readingRow struct {
	Line     int      `json:"line,omitempty"`
	Word     string   `json:"word"`
	Lemma    string   `json:"lemma"`
	Features string   `json:"features"`
	Form     string   `json:"form"`
	Score    *float64 `json:"score,omitempty"`
	Guess    bool     `json:"guess,omitempty"`
	Status   string   `json:"status"`
	Message  string   `json:"message"`
	glossColumns
}

func (r readingPrinter) printArguments(cmd *cobra.Command, words []string) error {
	if r.isText || r.asCoNLLU {
		words = []string{strings.Join(words, " ")}
	}
	out := &output{asJSON: r.asJSON}
	for _, word := range words {
		record := text.Record{Given: strings.TrimSpace(word), Form: text.Clean(word)}
		if !utf8.ValidString(word) {
			record.Given, record.Err = strings.ToValidUTF8(word, "\uFFFD"), fmt.Errorf("%q is not valid UTF-8", word)
		}
		r.add(&record, out)
	}
	return out.print(cmd)
}

func (r readingPrinter) printInput(cmd *cobra.Command, encoding string) error {
	layout, hint := text.Words, "Type a word on each line; end with Ctrl-D."
	if r.isText || r.asCoNLLU {
		layout, hint = text.Prose, "Type some text; end with Ctrl-D."
	}
	if isTerminal(cmd.InOrStdin()) {
		cmd.PrintErrln(hint)
	}
	return printInOrder(cmd, readRows(cmd, layout, encoding).Chunks(), func() batch.Worker[text.Chunk, output] {
		own := r
		own.notation = r.notation.forWorker()
		return func(chunk text.Chunk, out *output) error {
			out.reset(own.asJSON)
			for record := new(text.Record); chunk.Next(record); {
				own.add(record, out)
			}
			return nil
		}
	})
}

func (r *readingPrinter) add(record *text.Record, out *output) {
	switch {
	case record.Err != nil:
		r.addFailure(record, out)
	case r.isText || r.asCoNLLU:
		r.addParagraph(record, out)
	default:
		r.readings = r.analyzer.Append(r.readings[:0], record.Form)
		r.addReadings(out, record.Line, record.Given, r.readings)
	}
}

func (r *readingPrinter) addParagraph(record *text.Record, out *output) {
	count := 0
	for tokens := range prose.Sentences(r.analyzer, record.Given) {
		count++
		if r.asCoNLLU {
			out.rows = prose.AppendCoNLLU(out.rows, fmt.Sprintf("%d-%d", max(record.Line, 1), count), tokens, r.features)
			continue
		}
		for _, token := range tokens {
			if token.IsWord() {
				r.addReadings(out, record.Line, token.Text, token.Readings)
			}
		}
	}
}

func (r *readingPrinter) addFailure(record *text.Record, out *output) {
	if r.asJSON {
		out.addJSON(readingRow{Line: record.Line, Word: record.Given, Status: "error", Message: record.Err.Error()})
	} else if !r.asCoNLLU {
		out.rows = append(text.AppendCell(append(out.rows, '\t'), record.Given), "\t\terror\n"...)
	}
	if record.Line > 0 {
		out.failf("%s:%d: error: %v", standardInput, record.Line, record.Err)
	} else {
		out.failf("morphe: %v", record.Err)
	}
}

func (r *readingPrinter) addReadings(out *output, line int, word string, readings []mfh.Reading) {
	status := "ok"
	if len(readings) == 0 {
		r.hint()
		status, readings = "unknown", []mfh.Reading{{}}
	}
	for i := range readings {
		reading := &readings[i]
		if r.hasSettings && status == "ok" {
			reading.Form = r.formWithSettings(reading)
		}
		features, gloss := r.notation.features(*reading), r.notation.glossOf(*reading)
		if out.asJSON {
			row := readingRow{Line: line, Word: word, Lemma: reading.Lemma, Features: features, Form: reading.Form, Status: status}
			if status == "ok" {
				row.Score, row.Guess, row.glossColumns = &reading.Score, reading.Guess, gloss
			}
			out.addJSON(row)
			continue
		}
		for _, cell := range [...]string{reading.Lemma, word, features} {
			out.rows = append(text.AppendCell(out.rows, cell), '\t')
		}
		out.rows = text.AppendCell(out.rows, reading.Form)
		switch {
		case reading.Guess:
			out.rows = append(out.rows, "\tguess"...)
		case r.guesses && r.notation.gloss:
			out.rows = append(out.rows, '\t') // so that the glosses of all rows are in the same columns
		}
		out.rows = append(gloss.appendTo(out.rows), '\n')
	}
}

// formWithSettings returns the variant in the same place as the reading's, if the settings leave as many, or else the
// first. A reading that has no form with them keeps its row, with an empty cell.
func (r *readingPrinter) formWithSettings(reading *mfh.Reading) string {
	forms, err := r.notation.description.Variants(reading.Lemma, r.settings.Or(reading.Features))
	if err != nil {
		return ""
	}
	if len(forms) > 1 {
		own, _ := r.notation.description.Variants(reading.Lemma, reading.Features) // which analysis has just generated
		if len(own) == len(forms) {
			return forms[max(0, slices.Index(own, reading.Form))]
		}
	}
	return forms[0]
}
