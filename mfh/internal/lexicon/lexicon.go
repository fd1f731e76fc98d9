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
	table       *text.Table
	diags       *diag.List
	features    []int // for each column; 0 for the lemma, None if it is ignored
}

// Add appends the rows of a decoded file, the so-manieth of the description's lexicons.
func Add(e *rules.Engine, builder *rules.LexiconBuilder, file *diag.File, number int, diags *diag.List) {
	table := text.ParseTable(file, lemmaColumn, diags)
	if table == nil {
		return
	}
	r := reader{program: e.Program, interpreter: e.NewInterpreter(rules.Options{}), table: table, diags: diags}
	r.readHeader()
	for _, row := range table.Rows {
		if diags.Full() {
			return
		}
		if lemma, settings, ok := r.readRow(row); ok {
			builder.Add(rules.Row{Lemma: lemma, Settings: settings, File: number, Line: row.Line})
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

func (r *reader) readRow(row text.Row) (lemma string, settings []inventory.Setting, ok bool) {
	ok = true
	for column, cell := range row.Cells {
		var err error
		switch feature := r.features[column]; {
		case feature == 0:
			lemma, err = r.inner("the lemma", cell)
			if err == nil && strings.TrimSpace(lemma) == "" {
				err = errors.New("the row has no lemma; repeat the lemma in each of its rows")
			}
		case feature != program.None && cell != "":
			var setting inventory.Setting
			setting, err = r.setting(feature, cell)
			if setting.Code != 0 {
				settings = append(settings, setting)
			}
		}
		if err != nil {
			r.diags.Errorf(r.table.Pos(row, column), "%v", err)
			ok = false
		}
	}
	return lemma, settings, ok
}

func (r *reader) inner(what, cell string) (string, error) {
	inner, err := r.interpreter.Inner(what, cell)
	return string(inner), err
}

func (r *reader) setting(feature int, cell string) (setting inventory.Setting, err error) {
	f := &r.program.Features[feature]
	if f.Kind == inventory.Text || len(cell) > program.MaxBytes {
		cell, err = r.inner(f.Name, cell)
	}
	setting = r.program.Setting(feature, cell)
	if setting.Code == 0 && f.Kind == inventory.Closed && err == nil {
		err = r.program.UnknownValue(feature, cell)
	}
	return setting, err
}
