package symbols

// This file records the features and values in files of rows: lexicons, tables of words and tests.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/text"
)

const lemmaColumn = "lemma"

// AddLexicon records the columns of a lexicon as features, and its cells as their values.
func (t *Table) AddLexicon(file *diag.File) {
	table := text.ParseTable(file, lemmaColumn, new(diag.List))
	if table == nil {
		return
	}
	for column, name := range text.MatchColumns(table.Header.Cells, t.featureNames) {
		if name == lemmaColumn {
			continue
		}
		// A header may join the words of a name in another way, as in "Past form".
		t.addWritten(Occurrence{Symbol: Symbol{Kind: Feature, Name: name}}, skipQuote(table.Pos(table.Header, column)), table.Header.Cells[column])
		if !slices.Contains(t.featureNames, name) || t.features[name] != nil && t.features[name].Text {
			continue
		}
		for _, row := range table.Rows {
			if cell := row.Cells[column]; cell != "" {
				t.add(Occurrence{Symbol: Symbol{Value, strings.ToLower(cell), name}, Pos: table.Pos(row, column)})
			}
		}
	}
}

// AddWords records the features column of a table of morph-words.
func (t *Table) AddWords(file *diag.File) {
	table := text.ParseTable(file, lemmaColumn, new(diag.List))
	if table == nil {
		return
	}
	if column := slices.Index(table.Header.Cells, "features"); column >= 0 {
		for _, row := range table.Rows {
			t.request(skipQuote(table.Pos(row, column)), row.Cells[column])
		}
	}
}

// AddTests records the features in a test file whose rows are a lemma, a form and features, with tabs between.
func (t *Table) AddTests(file *diag.File) {
	for i, line := range strings.Split(file.Text, "\n") {
		if cells := strings.Split(line, "\t"); len(cells) > 2 && !strings.HasPrefix(line, "#") {
			t.request(diag.Pos{File: file, Line: i + 1}.After(cells[0]+"\t"+cells[1]+"\t"), cells[2])
		}
	}
}

// request records the names in features such as "V;past;number=sg". A tag is no name, even if a value is spelt like it.
// As in reading a request, the tag sets count only if some word is not the description's own.
func (t *Table) request(pos diag.Pos, features string) {
	add := func(symbol Symbol, pos diag.Pos, written string) {
		symbol.Name = fold(written)
		t.add(Occurrence{Symbol: symbol, Pos: pos.After(written[:len(written)-len(strings.TrimLeft(written, " "))])})
	}
	items := strings.Split(features, ";")
	usesTagSet := slices.ContainsFunc(items, func(item string) bool { return !t.isOwnWord(item) })
	for _, item := range items {
		word := strings.TrimSpace(item)
		isUD := inventory.IsUDPartOfSpeech(word) || inventory.IsUDFeature(word) || strings.Contains(word, "|")
		switch name, value, isPair := strings.Cut(item, "="); {
		case t.ownTags[fold(word)], usesTagSet && (isUD || t.setTags[word]):
		case isPair:
			add(Symbol{Kind: Feature}, pos, name)
			add(Symbol{Kind: Value, Feature: fold(name)}, pos.After(name+"="), value)
		case t.ownerOf(word) != "":
			add(Symbol{Kind: Value, Feature: t.ownerOf(word)}, pos, item)
		}
		pos = pos.After(item + ";")
	}
}

// isOwnWord reports whether a word of a request is one of the description's own tags, a value, or a feature with a value.
func (t *Table) isOwnWord(word string) bool {
	name, value, isPair := strings.Cut(word, "=")
	if !isPair || t.ownTags[fold(word)] {
		return fold(word) == "" || t.ownTags[fold(word)] || len(t.owners[fold(word)]) > 0
	}
	declared := t.features[fold(name)]
	isClosed := declared != nil && !declared.Text
	return slices.Contains(t.featureNames, fold(name)) && (!isClosed || slices.Contains(t.owners[fold(value)], fold(name)))
}

func fold(word string) string { return strings.ToLower(strings.TrimSpace(word)) }
