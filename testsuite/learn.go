package testsuite

import (
	"fmt"
	"io"
	"strings"

	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/difference"
	"github.com/imorphe/morphe/testsuite/internal/expect"
	"github.com/imorphe/morphe/testsuite/internal/learn"
)

// A Lexicon is what [Learn] makes of attested forms.
type Lexicon struct {
	// Header is "lemma", then the names of features, and "weight" if the input says how often its words come.
	Header []string
	// Rows have a cell for each name in the header. An empty cell leaves its feature to be guessed.
	Rows [][]string
	// Reproduced counts the attested forms that the rows generate.
	Reproduced int
	// Missed lists the others as [Wrong], and the rows that cannot be read as [Invalid].
	Missed   []Result
	Warnings []mfh.Diagnostic
}

// Learn finds, for each lemma, the lexicon rows that reproduce the most of its attested forms. It starts from the
// description's own lexicon and guesses, and departs from them only to gain a form. A form that was generated without
// the rows is still generated with them. Its errors are those of [Run].
func Learn(d *mfh.Description, in Input) (*Lexicon, error) {
	p := loaded.Engine(d).Program
	read, err := in.read(p)
	if err != nil {
		return nil, err
	}
	lexicon, model := &Lexicon{Warnings: read.warnings}, learn.NewModel(loaded.Engine(d))
	var words []*learn.Word
	newWorker := func() func(*expect.Lemma) []*learn.Word { return model.NewLearner().Fit }
	err = eachLemma(read, in.Progress, newWorker, func(some []*learn.Word) { words = append(words, some...) })
	if err != nil {
		return nil, err
	}
	learnt, err := model.NewLearner().Combine(words)
	if err != nil {
		return nil, err
	}
	lexicon.addVerdicts(learnt)
	lexicon.warnOfStems(p, learnt.Unconfirmed)
	for _, lemma := range read.lemmas {
		for _, cell := range lemma.Cells {
			if cell.Err != nil {
				lexicon.Missed = append(lexicon.Missed, new(outcome).result(cell.Rows[0], Invalid, cell.Err.Error()))
			}
		}
	}
	sortResults(lexicon.Missed, read.files)
	counted := 0
	for _, lemma := range read.lemmas {
		counted += lemma.Count()
	}
	lexicon.tabulate(p, model.Columns(learnt.Rows), learnt.Rows, weightsOf(learnt.Counts, counted))
	return lexicon, nil
}

func (x *Lexicon) addVerdicts(learnt *learn.Result) {
	x.Reproduced = learnt.Reproduced
	for _, miss := range learnt.Missed {
		out, form := &outcome{forms: miss.Actual, err: miss.Err}, "the gap"
		if miss.Row.Form != "" {
			form = quoted(miss.Row.Form)
		}
		x.Missed = append(x.Missed, out.result(miss.Row, Wrong, "nothing reproduces "+form+"; the best row gives "+out.String()))
	}
	for _, row := range learnt.Doubtful {
		x.Warnings = append(x.Warnings, warning(row.File.Name, row.Line,
			"only this form speaks for a further row of "+difference.Visible(row.Lemma)+", and several against it; check that it is no slip"))
	}
	for _, conflict := range learnt.Conflicts {
		x.Warnings = append(x.Warnings, warning(conflict.Form.File.Name, conflict.Form.Line,
			"no row is written for "+difference.Visible(conflict.Lemma)+", since it would make this form wrong"))
	}
}

// warnOfStems names the first few stems that rest on one form, and counts the rest.
func (x *Lexicon) warnOfStems(p *program.Program, stems []learn.Stem) {
	const mostNamed = 5
	for i, stem := range stems[:min(len(stems), mostNamed)] {
		message := fmt.Sprintf("the %s %s of %s rests on this form alone; attest another that shows it",
			p.Features[stem.Feature].Name, quoted(stem.Text), difference.Visible(stem.Form.Lemma))
		if i == mostNamed-1 && len(stems) > mostNamed {
			message += fmt.Sprintf(" (and so for %d more)", len(stems)-mostNamed)
		}
		x.Warnings = append(x.Warnings, warning(stem.Form.File.Name, stem.Form.Line, message))
	}
}

// tabulate drops repeated rows, which arise where one word is cited in two ways.
func (x *Lexicon) tabulate(l *program.Program, columns []int, rows []learn.Row, weights []string) {
	x.Header = []string{"lemma"}
	for _, feature := range columns {
		x.Header = append(x.Header, l.Features[feature].Name)
	}
	if weights != nil {
		name := "weight"
		if _, isTaken := l.FeatureNamed(name); isTaken {
			name = "*weight*"
		}
		x.Header = append(x.Header, name)
	}
	seen := map[string]bool{}
	for i, row := range rows {
		cells := []string{row[0]}
		for _, feature := range columns {
			cells = append(cells, row[feature])
		}
		if key := strings.Join(cells, "\xFF"); !seen[key] {
			if weights != nil {
				cells = append(cells, weights[i])
			}
			seen[key], x.Rows = true, append(x.Rows, cells)
		}
	}
}

// WriteTo writes the lexicon as a tab-separated table, which [mfh.WithLexicon] reads.
func (x *Lexicon) WriteTo(w io.Writer) (int64, error) {
	table := appendRow(nil, x.Header...)
	for _, row := range x.Rows {
		table = appendRow(table, row...)
	}
	n, err := w.Write(table)
	return int64(n), err
}

func appendRow(table []byte, cells ...string) []byte {
	for i, cell := range cells {
		if i > 0 {
			table = append(table, '\t')
		}
		table = text.AppendCell(table, cell)
	}
	return append(table, '\n')
}
