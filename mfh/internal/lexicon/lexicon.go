// Package lexicon reads lexicon tables into the rows of an image.
package lexicon

import (
	"errors"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/rules"
)

const lemmaColumn = "lemma"

type reader struct {
	program     *program.Program
	interpreter *rules.Interpreter
	builder     *rules.LexiconBuilder
	table       *text.Table
	diags       *diag.List
	features    []int // for each column; 0 for the lemma, None if it is no feature
	weights     int   // their column, or -1
}

// Add appends the rows of a decoded file, the so-manieth of the description's lexicons.
func Add(e *rules.Engine, builder *rules.LexiconBuilder, file *diag.File, number int, diags *diag.List) {
	if r := newReader(e, builder, file, diags); r != nil {
		r.readHeader()
		r.addRows(number, r.readRow)
	}
}

// newReader returns nil if the file is no table.
func newReader(e *rules.Engine, builder *rules.LexiconBuilder, file *diag.File, diags *diag.List) *reader {
	table := text.ParseTable(file, lemmaColumn, diags)
	if table == nil {
		return nil
	}
	return &reader{program: e.Program, interpreter: e.NewInterpreter(rules.Options{}), builder: builder, table: table, diags: diags, weights: -1}
}

func (r *reader) addRows(file int, read func(text.Row) (rules.Row, bool)) {
	for _, row := range r.table.Rows {
		if r.diags.Full() {
			return
		}
		if listed, ok := read(row); ok {
			listed.File, listed.Line, listed.Weight = file, row.Line, r.weight(row)
			r.builder.Add(listed)
		}
	}
}

func (r *reader) readHeader() {
	header := r.table.Header
	for column, name := range text.MatchColumns(header.Cells, r.program.FeatureNames()) {
		feature, known := r.program.FeatureNamed(name)
		switch {
		case name == lemmaColumn:
			feature = 0
		case known && feature == 0:
			r.diags.Warnf(r.table.Pos(header, column), "column %s is ignored: the base form is the lemma", diag.Quote(name))
			feature = program.None
		case !known && (name == weightColumn || name == starredWeightColumn):
			r.takeWeightColumn(column)
			feature = program.None
		case !known:
			r.diags.Warnf(r.table.Pos(header, column), "column %s is not a feature, and is ignored%s",
				diag.Quote(name), diag.Suggest(name, slices.Values(r.program.FeatureNames())))
			feature = program.None
		case slices.Contains(r.features, feature):
			r.diags.Errorf(r.table.Pos(header, column), "two columns are named %s; for a second value, repeat the lemma in another row", name)
		}
		r.features = append(r.features, feature)
	}
}

func (r *reader) readRow(row text.Row) (listed rules.Row, ok bool) {
	ok = true
	for column, cell := range row.Cells {
		var err error
		switch feature := r.features[column]; {
		case feature == 0:
			err = r.readLemma(&listed, cell)
		case feature != program.None && cell != "":
			var setting inventory.Setting
			setting, err = r.setting(feature, cell)
			if setting.Code != 0 {
				listed.Settings = append(listed.Settings, setting)
			}
		}
		ok = r.check(row, column, err) && ok
	}
	return listed, ok
}

// check reports the error of a cell, and whether there is none.
func (r *reader) check(row text.Row, column int, err error) bool {
	if err != nil {
		r.diags.Errorf(r.table.Pos(row, column), "%v", err)
	}
	return err == nil
}

func (r *reader) readLemma(listed *rules.Row, cell string) error {
	inner, err := r.interpreter.Inner("the lemma", cell)
	listed.Lemma, listed.Spelling = string(inner), r.builder.Spelling(cell)
	if listed.Spelling != "" {
		listed.Spelling = cell // braces in a lemma mark nothing
	}
	if err == nil && strings.TrimSpace(listed.Lemma) == "" {
		return errors.New("the row has no lemma; repeat the lemma in each of its rows")
	}
	return err
}

func (r *reader) setting(feature int, cell string) (setting inventory.Setting, err error) {
	f := &r.program.Features[feature]
	if f.Kind == inventory.Text || len(cell) > program.MaxBytes {
		cell, err = r.builder.Value(f.Name, cell)
	}
	setting = r.program.Setting(feature, cell)
	if setting.Code == 0 && f.Kind == inventory.Closed && err == nil {
		err = r.program.UnknownValue(feature, cell)
	}
	return setting, err
}
