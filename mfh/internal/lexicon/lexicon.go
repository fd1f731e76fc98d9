// Package lexicon reads lexicon tables into a program.
package lexicon

import (
	"errors"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

const lemmaColumn = "lemma"

type reader struct {
	language *kernel.Language
	word     *kernel.Word
	table    *text.Table
	diags    *diag.List
	features []int // for each column; 0 for the lemma, None if it is ignored
}

// Add appends the rows of a decoded file to the program's lexicon.
func Add(p *program.Program, file *diag.File, diags *diag.List) {
	p.Lexicons = append(p.Lexicons, file)
	table := text.ParseTable(file, lemmaColumn, diags)
	if table == nil {
		return
	}
	r := reader{language: p.Language, word: p.Language.NewWord(), table: table, diags: diags}
	r.readHeader()
	p.Language.ExpectRows(len(table.Rows))
	p.RowPos = slices.Grow(p.RowPos, len(table.Rows))
	for _, row := range table.Rows {
		if diags.Full() {
			return
		}
		if lemma, settings, ok := r.readRow(row); ok {
			p.Language.AddRow(lemma, settings)
			p.RowPos = append(p.RowPos, diag.Pos{File: file, Line: row.Line, Column: 1})
		}
	}
}

func (r *reader) readHeader() {
	header := r.table.Header
	for column, name := range header.Cells {
		feature, known := r.language.FeatureNamed(name)
		switch {
		case name == lemmaColumn:
			feature = 0
		case known && feature == 0:
			r.diags.Warnf(r.table.Pos(header, column), "column %s is ignored: the base form is the lemma", diag.Quote(name))
			feature = program.None
		case !known:
			r.diags.Warnf(r.table.Pos(header, column), "column %s is not a feature, and is ignored%s",
				diag.Quote(name), diag.Suggest(name, slices.Values(r.language.FeatureNames())))
			feature = program.None
		case slices.Contains(r.features, feature):
			r.diags.Errorf(r.table.Pos(header, column), "two columns are named %s; for a second value, repeat the lemma in another row", name)
		}
		r.features = append(r.features, feature)
	}
}

func (r *reader) readRow(row text.Row) (lemma string, settings []kernel.Setting, ok bool) {
	ok = true
	for column, cell := range row.Cells {
		var err error
		switch feature := r.features[column]; {
		case feature == 0:
			if lemma, err = r.inner("the lemma", cell); err == nil && strings.TrimSpace(lemma) == "" {
				err = errors.New("the row has no lemma; repeat the lemma in each of its rows")
			}
		case feature != program.None && cell != "":
			var setting kernel.Setting
			if setting, err = r.setting(feature, cell); setting.Code != 0 {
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
	inner, err := r.word.Inner(what, cell)
	return string(inner), err
}

func (r *reader) setting(feature int, cell string) (setting kernel.Setting, err error) {
	f := &r.language.Features[feature]
	if f.Kind == kernel.Text || len(cell) > kernel.MaxBytes {
		cell, err = r.inner(f.Name, cell)
	}
	if setting = r.language.Setting(feature, cell); setting.Code == 0 && f.Kind == kernel.Closed && err == nil {
		err = r.language.UnknownValue(feature, cell)
	}
	return setting, err
}
