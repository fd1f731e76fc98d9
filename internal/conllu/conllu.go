// Package conllu reads the lines of CoNLL-U, the format of Universal Dependencies, and writes them back with some
// columns changed. Each line stands alone, so a file can be streamed and its chunks read on any goroutine.
package conllu

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/text"
)

// The columns that morphe reads or writes.
const (
	idColumn    = 0
	formColumn  = 1
	lemmaColumn = 2
	uposColumn  = 3
	featsColumn = 5
	miscColumn  = 9
	columnCount = 10
)

const unspecified = "_"

var (
	wordID  = regexp.MustCompile(`^\d+(?:\.\d+)?$`)
	rangeID = regexp.MustCompile(`^\d+-\d+$`)
)

// IsFile reports whether a file's name says that it is CoNLL-U.
func IsFile(name string) bool { return strings.EqualFold(filepath.Ext(name), ".conllu") }

// A Word is the line of a word or an empty node. Its fields are cleaned, and empty where the column is unspecified.
type Word struct {
	Form, Lemma, UPOS, Feats string

	cells []string // as written
}

// Parse returns the word on a line, or nil for a comment, a range or an empty line. A word whose UPOS is not
// universal comes with an error.
func Parse(line text.Line) (*Word, error) {
	if line.Err != nil {
		return nil, line.Err
	}
	cells := strings.Split(line.Text, "\t")
	id := clean(cells[idColumn])
	if strings.HasPrefix(strings.TrimPrefix(id, `"`), "#") || text.Clean(strings.ReplaceAll(line.Text, "\t", "")) == "" {
		return nil, nil
	}
	// A spreadsheet pads its rows with empty cells.
	isFilled := func(cell string) bool { return clean(cell) != "" }
	switch {
	case len(cells) == 1:
		return nil, errors.New("the line has no tabs; CoNLL-U has ten columns with a tab between them")
	case len(cells) < columnCount || slices.ContainsFunc(cells[columnCount:], isFilled):
		return nil, fmt.Errorf("the line has %d columns, and CoNLL-U has ten", len(cells))
	case rangeID.MatchString(id):
		return nil, nil
	case !wordID.MatchString(id):
		return nil, fmt.Errorf("the ID %s is neither a number nor a range such as 1-2", diag.Quote(id))
	}
	w := &Word{
		Form: clean(cells[formColumn]), Lemma: clean(cells[lemmaColumn]), UPOS: strings.ToUpper(clean(cells[uposColumn])),
		Feats: clean(cells[featsColumn]), cells: cells,
	}
	if w.UPOS != "" && !inventory.IsUDPartOfSpeech(w.UPOS) {
		return w, fmt.Errorf("%s is no universal part of speech%s", diag.Quote(w.UPOS), diag.Suggest(w.UPOS, slices.Values(inventory.UDPartsOfSpeech)))
	}
	return w, nil
}

// clean also takes off the quotes that a spreadsheet puts around a cell.
func clean(cell string) string {
	cell = text.Clean(cell)
	if len(cell) > 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		cell = text.Clean(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
	}
	if cell == unspecified {
		return ""
	}
	return cell
}

// Features returns UPOS and FEATS as one bundle.
func (w *Word) Features() string { return w.UPOS + "|" + cmp.Or(w.Feats, unspecified) }

// Has reports whether FEATS holds a feature, such as Typo=Yes.
func (w *Word) Has(feature string) bool { return slices.Contains(strings.Split(w.Feats, "|"), feature) }

var oneCell = strings.NewReplacer("\t", " ", "\n", " ", "\r", " ")

// Append appends the word's line with another form or, if that is empty, its lemma as written. An attribute that is
// not empty is added to MISC. All else stays as it was.
func (w *Word) Append(dst []byte, form, attribute string) []byte {
	cells := slices.Clone(w.cells)
	cells[formColumn] = cmp.Or(oneCell.Replace(form), cells[lemmaColumn])
	switch misc := clean(cells[miscColumn]); {
	case attribute == "" || slices.Contains(strings.Split(misc, "|"), attribute):
	case misc == "":
		cells[miscColumn] = attribute
	default:
		cells[miscColumn] += "|" + attribute
	}
	return append(append(dst, strings.Join(cells, "\t")...), '\n')
}
