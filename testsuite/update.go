package testsuite

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
	"github.com/imorphe/morphe/testsuite/internal/expect"
)

// Changes counts the rows of the file that [Update] wrote, against what it held before.
type Changes struct {
	Kept, Added, Removed int
	Warnings             []mfh.Diagnostic
}

// Update writes to a table of the operating system's what the description generates, for a person to review: every
// variant of each cell that is tested, and of each cell that an exhaustive run would demand besides.
//
// The lemmas are those of the table itself, which keeps its order and its comments, and those of in.Paths. If neither
// has any, they are those of the description's tests or, failing that, of its lexicon.
func Update(d *mfh.Description, in Input, path string) (*Changes, error) {
	e := loaded.Engine(d)
	u := &update{lines: map[int][]byte{}}
	read, err := u.read(e, in, path)
	if err != nil {
		return nil, err
	}
	newWorker := func() func(*expect.Lemma) []newRow {
		c := newChecker(e, Options{})
		return func(lemma *expect.Lemma) []newRow { return c.refresh(lemma, u.own) }
	}
	if err := eachLemma(read, in.Progress, newWorker, u.add); err != nil {
		return nil, err
	}
	u.Removed, u.Warnings = len(u.own.Rows)-u.Kept, append(read.warnings, u.Warnings...)
	if err := text.WriteFile(path, u.write); err != nil {
		return nil, err
	}
	return &u.Changes, nil
}

// An update is a table being rewritten.
type update struct {
	Changes
	own   *expect.File
	old   []string       // its lines
	lines map[int][]byte // the new rows for each of them
	tail  []byte         // those of lemmas that it did not have
}

// A newRow is a row of the updated table.
type newRow struct {
	cells  []string
	line   int // of the old table, where it goes; 0 for the end
	isKept bool
	fault  error // why it was kept although the description does not bear it out
}

func (u *update) read(e *rules.Engine, in Input, path string) (*reading, error) {
	p, read := e.Program, new(reading)
	u.own = &expect.File{Name: path}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
		content, err := text.Files{Encoding: in.Encoding}.ReadText(path)
		if err != nil {
			return nil, err
		}
		if err := read.add(p, Input{Paths: []string{path}, Encoding: in.Encoding}); err != nil && !errors.Is(err, ErrNoRows) {
			return nil, err
		}
		u.own, u.old = read.files[0], strings.Split(content, "\n")
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if len(in.Paths) > 0 || read.rows == 0 {
		if err := read.add(p, in); errors.Is(err, ErrNoRows) && len(in.Paths) == 0 && e.LemmaCount() > 0 {
			read.addLexicon(e)
		} else if err != nil {
			return nil, err
		}
	}
	read.lemmas = expect.Group(p, read.files, nil)
	for _, lemma := range read.lemmas {
		if i := slices.IndexFunc(lemma.Cells, func(cell *expect.Cell) bool { return cell.Err != nil }); i >= 0 {
			row := lemma.Cells[i].Rows[0]
			return nil, fmt.Errorf("%s:%d: %w; nothing was written", row.File.Name, row.Line, lemma.Cells[i].Err)
		}
	}
	return read, nil
}

// addLexicon asks for the paradigm of each listed word, by a row that expects nothing itself.
func (r *reading) addLexicon(e *rules.Engine) {
	file := new(expect.File)
	for _, lemma := range e.Lemmas() {
		file.Rows = append(file.Rows, expect.Row{File: file, Lemma: lemma, Kind: expect.NotForm})
	}
	r.files, r.rows = append(r.files, file), r.rows+len(file.Rows)
}

// refresh returns a lemma's rows: a cell's stand where its first row stood, and new cells follow the last.
func (c *checker) refresh(lemma *expect.Lemma, own *expect.File) []newRow {
	var rows []newRow
	last := 0
	outcomes := c.generateCells(lemma)
	for i, cell := range lemma.Cells {
		if !statesOutcome(cell) {
			continue
		}
		for _, row := range refreshCell(cell, outcomes[i], own) {
			rows, last = append(rows, row), max(last, row.line)
		}
	}
	for _, u := range c.untested(lemma, outcomes, func(*expect.Row) bool { return !own.Partial }) {
		for _, form := range u.forms {
			rows = append(rows, newRow{cells: []string{lemma.Text, form, u.label}, line: last})
		}
	}
	return rows
}

func refreshCell(cell *expect.Cell, out *outcome, own *expect.File) []newRow {
	first := cell.Rows[0]
	line := 0
	if first.File == own {
		line = first.Line
	}
	var rows []newRow
	var holding []string
	for _, row := range cell.Rows {
		holds := out.contradiction(row) == ""
		// A request that fails says nothing of the form, so what was expected is not thrown away.
		isUnsettled := out.err != nil && !out.isGap()
		if row.Kind == expect.NotForm || !holds && !isUnsettled || slices.Contains(holding, row.Form) {
			continue
		}
		kept := newRow{cells: []string{row.Lemma, row.Form, row.Features}, line: line, isKept: row.File == own}
		if kept.isKept {
			kept.line = row.Line
		}
		if row.Kind == expect.Nothing && out.isRejection() {
			kept.cells = append(kept.cells, expect.RejectedMark)
		} else if row.Note != "" {
			kept.cells = append(kept.cells, row.Note)
		}
		if !holds {
			kept.fault = out.err
		}
		rows, holding = append(rows, kept), append(holding, row.Form)
	}
	forms := out.forms
	if out.isGap() {
		forms = []string{""}
	}
	for _, form := range forms {
		if !slices.Contains(holding, form) {
			rows = append(rows, newRow{cells: []string{first.Lemma, form, first.Features}, line: line})
		}
	}
	return rows
}

func (u *update) add(rows []newRow) {
	for _, row := range rows {
		if row.isKept {
			u.Kept++
		} else {
			u.Added++
		}
		line := appendRow(nil, row.cells...)
		if row.isKept && strings.HasPrefix(u.old[row.line-1], strings.Join(row.cells, "\t")+"\t") {
			line = []byte(u.old[row.line-1] + "\n") // with its further columns
		}
		if row.line > 0 {
			u.lines[row.line] = append(u.lines[row.line], line...)
		} else {
			u.tail = append(u.tail, line...)
		}
		if row.fault != nil {
			u.Warnings = append(u.Warnings, warning(u.own.Name, row.line,
				fmt.Sprintf("the row for %s %s is left as it was, and will fail: %v", quoted(row.cells[0]), row.cells[2], row.fault)))
		}
	}
}

// write keeps the old table's comments and empty lines. A header goes, since the columns are now in the usual order.
func (u *update) write(w io.Writer) error {
	var table []byte
	for i, line := range u.old {
		isComment := strings.HasPrefix(strings.TrimSpace(line), "#") || strings.TrimSpace(line) == "" && i < len(u.old)-1
		_, isRow := slices.BinarySearchFunc(u.own.Rows, i+1, func(row expect.Row, line int) int { return cmp.Compare(row.Line, line) })
		table = append(table, u.lines[i+1]...)
		if isComment && !isRow {
			table = append(append(table, line...), '\n')
		}
	}
	_, err := w.Write(append(table, u.tail...))
	return err
}
