package expect

import (
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// A Lemma is all that the files say of one word.
type Lemma struct {
	Text  string
	Cells []*Cell // in the order of their first rows
}

// Count returns how often the treebanks among the files have the lemma.
func (l *Lemma) Count() int {
	count := 0
	for _, cell := range l.Cells {
		for _, row := range cell.Rows {
			count += row.Count
		}
	}
	return count
}

// A Cell is the rows that make one request, however they spell its features.
type Cell struct {
	Request *inventory.Request   // shared between lemmas; nil if Err is set
	Others  []*inventory.Request // the further meanings of tags such as Case=Acc,Dat
	Rows    []*Row
	Err     error // why the cell's one row makes no request
}

// Key returns a string that two requests share if they say the same.
func Key(l *program.Program, r *inventory.Request) string {
	var key strings.Builder
	for i := range l.Features {
		key.WriteString(l.ValueIn(r, i))
		key.WriteByte(0xFF)
	}
	return key.String()
}

// Group sorts the rows of all the files by lemma and cell, keeping their order. The defaults, which may be nil, are for
// the features that a row lacks.
func Group(l *program.Program, files []*File, defaults *inventory.Request) []*Lemma {
	type place struct {
		lemma   *Lemma
		meaning *meaning
	}
	var lemmas []*Lemma
	byText, cells := map[string]*Lemma{}, map[place]*Cell{}
	requests := parser{l, defaults, map[string]*meaning{}, map[string]*meaning{}}
	for _, file := range files {
		for i := range file.Rows {
			row := &file.Rows[i]
			lemma := byText[row.Lemma]
			if lemma == nil {
				lemma = &Lemma{Text: row.Lemma}
				byText[row.Lemma], lemmas = lemma, append(lemmas, lemma)
			}
			m, err := requests.parse(row)
			cell := cells[place{lemma, m}]
			if cell == nil || err != nil {
				cell = &Cell{Request: m.first, Others: m.others, Err: err}
				cells[place{lemma, m}], lemma.Cells = cell, append(lemma.Cells, cell)
			}
			cell.Rows = append(cell.Rows, row)
		}
	}
	return lemmas
}

// A meaning is the requests that some features can stand for.
type meaning struct {
	first  *inventory.Request
	others []*inventory.Request
}

// A parser gives equal meanings one address.
type parser struct {
	language          *program.Program
	defaults          *inventory.Request
	bySpelling, byKey map[string]*meaning
}

// parse returns an empty meaning with an error.
func (p parser) parse(row *Row) (*meaning, error) {
	if row.Err != nil {
		return new(meaning), row.Err
	}
	if known := p.bySpelling[row.Features]; known != nil {
		return known, nil
	}
	requests, err := p.language.Read(row.Features, inventory.ReadOptions{Defaults: p.defaults})
	if err != nil {
		return new(meaning), err
	}
	key := ""
	for _, request := range requests {
		key += Key(p.language, request)
	}
	if p.byKey[key] == nil {
		p.byKey[key] = &meaning{requests[0], requests[1:]}
	}
	p.bySpelling[row.Features] = p.byKey[key]
	return p.byKey[key], nil
}
