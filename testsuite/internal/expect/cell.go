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

// A Cell is the rows that make one request, however they spell its features.
type Cell struct {
	Request *inventory.Request // shared between lemmas; nil if Err is set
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

// Group sorts the rows of all the files by lemma and cell, keeping their order.
func Group(l *program.Program, files []*File) []*Lemma {
	type place struct {
		lemma   *Lemma
		request *inventory.Request
	}
	var lemmas []*Lemma
	byText, cells := map[string]*Lemma{}, map[place]*Cell{}
	requests := parser{l, map[string]*inventory.Request{}, map[string]*inventory.Request{}}
	for _, file := range files {
		for i := range file.Rows {
			row := &file.Rows[i]
			lemma := byText[row.Lemma]
			if lemma == nil {
				lemma = &Lemma{Text: row.Lemma}
				byText[row.Lemma], lemmas = lemma, append(lemmas, lemma)
			}
			request, err := requests.parse(row)
			cell := cells[place{lemma, request}]
			if cell == nil || err != nil {
				cell = &Cell{Request: request, Err: err}
				cells[place{lemma, request}], lemma.Cells = cell, append(lemma.Cells, cell)
			}
			cell.Rows = append(cell.Rows, row)
		}
	}
	return lemmas
}

// A parser gives equal requests one address.
type parser struct {
	language          *program.Program
	bySpelling, byKey map[string]*inventory.Request
}

func (p parser) parse(row *Row) (*inventory.Request, error) {
	if row.Err != nil {
		return nil, row.Err
	}
	if request := p.bySpelling[row.Features]; request != nil {
		return request, nil
	}
	request := p.language.NewRequest()
	if err := p.language.Parse(request, row.Features); err != nil {
		return nil, err
	}
	key := Key(p.language, request)
	if p.byKey[key] == nil {
		p.byKey[key] = request
	}
	p.bySpelling[row.Features] = p.byKey[key]
	return p.byKey[key], nil
}
