package lexicon

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/rules"
)

// wordColumns are those of a table of words. The form's is -1 if there is none.
type wordColumns struct{ lemma, form, features int }

// AddWords is [Add] for a table of morph-words, which lists forms whole.
func AddWords(e *rules.Engine, builder *rules.LexiconBuilder, file *diag.File, number int, diags *diag.List) {
	r := newReader(e, builder, file, diags)
	if r == nil {
		return
	}
	if columns, ok := r.readWordsHeader(); ok {
		r.addRows(number, func(row text.Row) (rules.Row, bool) { return r.readWord(row, columns) })
	}
}

func (r *reader) readWordsHeader() (columns wordColumns, ok bool) {
	header, known := r.table.Header, []string{lemmaColumn, "form", "features", weightColumn}
	for column, name := range header.Cells {
		switch {
		case name == weightColumn, name == starredWeightColumn:
			r.takeWeightColumn(column)
		case !slices.Contains(known, name):
			r.diags.Warnf(r.table.Pos(header, column), "column %s is ignored: a table of words has lemma, form, features and weight%s",
				diag.Quote(name), diag.Suggest(name, slices.Values(known)))
		case slices.Index(header.Cells, name) < column:
			r.diags.Errorf(r.table.Pos(header, column), "two columns are named %s; give each form a row of its own", name)
		}
	}
	columns = wordColumns{slices.Index(header.Cells, lemmaColumn), slices.Index(header.Cells, "form"), slices.Index(header.Cells, "features")}
	if columns.features < 0 {
		r.diags.Errorf(r.table.Pos(header, 0), "a table of words needs a column named features")
	}
	return columns, columns.features >= 0
}

func (r *reader) readWord(row text.Row, columns wordColumns) (word rules.Row, ok bool) {
	if !r.check(row, columns.lemma, r.readLemma(&word, row.Cells[columns.lemma])) {
		return word, false
	}
	word.Form, word.FormSpelling = word.Lemma, word.Spelling
	if columns.form >= 0 && row.Cells[columns.form] != "" {
		form, err := r.builder.Value("the form", row.Cells[columns.form])
		if !r.check(row, columns.form, err) {
			return word, false
		}
		word.Form, word.FormSpelling = cmp.Or(form, word.Lemma), r.builder.Spelling(row.Cells[columns.form])
	}
	request := r.program.NewRequest()
	if !r.check(row, columns.features, r.program.Parse(request, row.Cells[columns.features])) {
		return word, false
	}
	r.warnOfUnknownFeatures(row, columns.features)
	for feature := range r.program.Features {
		value := r.program.ValueIn(request, feature)
		if value == "" {
			continue
		}
		setting, err := r.setting(feature, value)
		if !r.check(row, columns.features, err) {
			return word, false
		}
		word.Settings = append(word.Settings, setting)
	}
	return word, true
}

// warnOfUnknownFeatures reports what a request may carry in silence, but a listed form would lose.
func (r *reader) warnOfUnknownFeatures(row text.Row, column int) {
	for written := range strings.SplitSeq(row.Cells[column], ";") {
		name, _, isPair := strings.Cut(written, "=")
		name = strings.ToLower(strings.TrimSpace(name))
		isTag := func(tag inventory.Tag) bool { return strings.EqualFold(tag.Name, strings.TrimSpace(written)) }
		if _, known := r.program.FeatureNamed(name); isPair && !known && !slices.ContainsFunc(r.program.Tags, isTag) {
			r.diags.Warnf(r.table.Pos(row, column), "%s is not a feature, and is ignored; declare it with morph-feature%s",
				diag.Quote(name), diag.Suggest(name, slices.Values(r.program.FeatureNames())))
		}
	}
}
