package testsuite

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/clipperhouse/uax29/v2/words"

	"github.com/imorphe/morphe/internal/analysis/prepare"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite/internal/corpus"
	"github.com/imorphe/morphe/testsuite/internal/learn"
)

// maxTextWords bounds the different words of a text, each of which is kept with its guesses.
const maxTextWords = 2_000_000

var errNoWords = errors.New("the text has no words")

// LearnText builds a lexicon from files of raw text, or lists of words. It has a row for each lemma that the description
// does not list, and that several attested forms support. If some word comes more than once, the rows have weights.
// Progress is told how many of the different words are done.
func LearnText(d *mfh.Description, in Input) (*Lexicon, error) {
	engine, lexicon, counts := loaded.Engine(d), new(Lexicon), map[string]int{}
	for _, path := range in.Paths {
		if err := lexicon.countWords(counts, path, in); err != nil {
			return nil, err
		}
	}
	if len(counts) == 0 {
		return nil, errNoWords
	}
	analyzer, err := prepare.New(engine, prepare.Options{Guesses: true})
	if err != nil {
		return nil, err
	}
	if in.Progress == nil {
		in.Progress = func(int, int) {}
	}
	entries, err := corpus.Learn(analyzer.Analyzer, counts, in.Progress)
	if err != nil {
		return nil, err
	}
	total := 0
	for _, count := range counts {
		total += count
	}
	if total == len(counts) {
		total = 0 // a list of words says nothing of how usual they are
	}
	lexicon.tabulateEntries(engine.Program, entries, total)
	return lexicon, nil
}

func (in Input) open(path string) (io.ReadCloser, error) {
	switch {
	case path == "-" && in.Stdin != nil:
		return io.NopCloser(in.Stdin), nil
	case in.FS != nil:
		return in.FS.Open(path)
	}
	return os.Open(path)
}

// countWords warns of each line that cannot be read, and goes on.
func (x *Lexicon) countWords(counts map[string]int, path string, in Input) error {
	const mostWarnings = 20
	file, err := in.open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	for record, err := range text.NewReader(file, text.Prose, in.Encoding).Records() {
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if record.Err != nil && len(x.Warnings) < mostWarnings {
			x.Warnings = append(x.Warnings, warning(path, record.Line, "this line is left out: "+record.Err.Error()))
		}
		for all := words.FromString(record.Given); record.Err == nil && all.Next(); {
			word := text.Clean(all.Value())
			if !strings.ContainsFunc(word, unicode.IsLetter) || strings.ContainsFunc(word, unicode.IsDigit) {
				continue
			}
			if counts[word] == 0 {
				word = strings.Clone(word) // or the map would keep the whole line
			}
			counts[word]++
		}
		if len(counts) > maxTextWords {
			return fmt.Errorf("%s:%d: the text has more different words than the limit of %d", path, record.Line, maxTextWords)
		}
	}
	return nil
}

func (x *Lexicon) tabulateEntries(p *program.Program, entries []corpus.Entry, words int) {
	var rows []learn.Row
	var columns []int
	var counts []float64
	for _, entry := range entries {
		row := learn.Row{entry.Lemma}
		for feature := 1; feature < len(p.Features); feature++ {
			row = append(row, p.ValueIn(entry.Settings, feature))
			if row[feature] != "" && !slices.Contains(columns, feature) {
				columns = append(columns, feature)
			}
		}
		rows, counts = append(rows, row), append(counts, entry.Count)
	}
	slices.Sort(columns)
	x.tabulate(p, columns, rows, weightsOf(counts, words))
}

// weightsOf turns counts among so many words into the cells of a column of weights, or returns nil if there are none.
func weightsOf(counts []float64, words int) (cells []string) {
	for i := 0; i < len(counts) && words > 0; i++ {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(1e6*counts[i]/float64(words), 'g', 2, 64), 64) // it was just printed
		cells = append(cells, strconv.FormatFloat(rounded, 'f', -1, 64))
		if rounded == 0 {
			cells[i] = ""
		}
	}
	return cells
}
