package analysis

import (
	"encoding/binary"
	"slices"
	"sync"

	"github.com/imorphe/morphe/internal/inventory"
)

// A Cell is a place in a paradigm, with all that decides which clitics it takes.
type Cell struct {
	Request *inventory.Request
	Codes   []inventory.Code // the completed request; only the watched features are filled in
	Sample  []inventory.Code // for each clitic, the value that the host was made with, where the request lacks it

	Leaf, FirstLeaf int
}

// A CellTable numbers cells. It is safe for concurrent use.
type CellTable struct {
	mutex   sync.Mutex
	numbers map[string]int
	cells   []*Cell
}

// number returns the number of a cell, and the table's own copy of it.
func (t *CellTable) number(c *Cell) (int, *Cell) {
	key := binary.AppendUvarint(binary.AppendUvarint(appendRequestKey(nil, c.Request), uint64(c.Leaf)), uint64(c.FirstLeaf))
	for _, code := range slices.Concat(c.Codes, c.Sample) {
		key = binary.AppendUvarint(key, uint64(code))
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	number, known := t.numbers[string(key)]
	if !known {
		if t.numbers == nil {
			t.numbers = map[string]int{}
		}
		number = len(t.cells)
		t.numbers[string(key)], t.cells = number, append(t.cells, c)
	}
	return number, t.cells[number]
}

// appendRequestKey appends text that only equal requests share.
func appendRequestKey(key []byte, r *inventory.Request) []byte {
	for i, code := range r.Codes {
		key = append(append(binary.AppendUvarint(key, uint64(code)), r.Texts[i]...), 0xFF)
	}
	return key
}

// Cell returns the cell with a number.
func (t *CellTable) Cell(number int) *Cell {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	return t.cells[number]
}

// Cells returns the cells by their numbers.
func (t *CellTable) Cells() []Cell {
	cells := make([]Cell, len(t.cells))
	for i, c := range t.cells {
		cells[i] = *c
	}
	return cells
}

// owns reports whether the cell itself gives a clitic a value, as a contraction does.
func (t *Tables) owns(c *Cell, clitic int) bool {
	k := &t.Clitics[clitic]
	return c.Sample[clitic] == k.Usual && c.Codes[k.Feature] != k.Usual
}

// shareHosts reports whether a cell has the same hosts with either value of a clitic.
func (t *Tables) shareHosts(c *Cell, clitic int, a, b inventory.Code) bool {
	last, first := t.Leaves[c.Leaf].Classes[clitic], t.Leaves[c.FirstLeaf].Classes[clitic]
	return last[a] == last[b] && first[a] == first[b]
}

// isRefused reports whether a check rules out a cell with these clitics.
func (t *Tables) isRefused(c *Cell, codes []inventory.Code, innerOnly bool) bool {
	checks := t.Leaves[c.Leaf].Checks
	for i := range checks {
		check := &checks[i]
		if codes[t.Clitics[check.Clitic].Feature] == 0 || innerOnly && check.IsOuter || t.owns(c, check.Clitic) {
			continue
		}
		if check.refuses(codes) {
			return true
		}
	}
	return false
}

// WithClitics puts into r the request of a cell with a value for each clitic.
func (l *Language) WithClitics(r *inventory.Request, c *Cell, values []inventory.Code) {
	copy(r.Codes, c.Request.Codes)
	copy(r.Texts, c.Request.Texts)
	for i := range l.Tables.Clitics {
		if k := &l.Tables.Clitics[i]; values[i] != k.Usual {
			at := slices.IndexFunc(k.Values, func(s inventory.Setting) bool { return s.Code == values[i] })
			l.Inventory.Assign(r, k.Values[at])
		}
	}
}
