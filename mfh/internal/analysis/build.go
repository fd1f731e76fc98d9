package analysis

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/rules"
)

const lemmasPerJob = 8

// build makes the index and the tables.
func (a *Analyzer) build(progress func(done, total int)) error {
	// Generating is about two thirds of the work, and the rest is reported in two steps.
	jobs := (len(a.lemmas) + lemmasPerJob - 1) / lemmasPerJob
	total, done := jobs+jobs/2+2, 0
	progress(0, total)
	c := collector{numbers: map[cellKey]uint32{}}
	err := inParallel(jobs, func() func(int) *harvest { return a.newReaper().reap }, func(h *harvest) {
		c.add(h)
		done++
		progress(done, total)
	})
	if err != nil {
		return err
	}
	a.tables = tables{Cells: c.cells}
	if len(a.lemmas) == 0 {
		a.warn(nowhere, "there is no lexicon, so no word has a reading; analysis knows only listed lemmas")
	}
	if len(c.failures) > 0 {
		a.warn(nowhere, "analysis lacks forms of %d of the lexicon's lemmas; the first is %v", len(c.failures), c.failures[0])
	}
	shard := 0
	if err = inParallel(shards, c.newEncoder, func(s string) { a.index[shard], shard = s, shard+1 }); err != nil {
		return err
	}
	progress(done+jobs/6+1, total)
	err = a.probe()
	progress(total, total)
	return err
}

type cellKey struct {
	label          string
	class, clitics uint64
}

// A harvest is the forms of a few lemmas.
type harvest struct {
	entries  []entry // whose cells are numbered within the harvest
	cells    []cell
	failures []error
}

// A reaper generates paradigms on one goroutine.
type reaper struct {
	*Analyzer
	word, second *rules.Interpreter
	nothing      *inventory.Request
	node         int    // where the last derivation stopped
	reached      uint64 // the clitics of the nodes that a lemma's rows have reached
	class        uint64 // of those rows, taken together
	fromFirstRow bool   // the first of them has given a form since the last cell
	cliticsAt    []uint64
	guards       guards
	spelling     spelling
	numbers      map[cellKey]uint32
	size         int // of the last harvest
}

func (a *Analyzer) newReaper() *reaper {
	r := &reaper{Analyzer: a, nothing: a.program.NewRequest(), numbers: map[cellKey]uint32{}}
	r.cliticsAt, r.guards = a.cliticsByNode(), a.findGuards()
	r.word = a.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{Derived: func(state *program.State) {
		r.node = state.Node.Index
		if row, rows := r.word.View().RowInUse(); rows > 1 {
			if row == 0 {
				r.reached, r.class, r.fromFirstRow = 0, 0, r.fromFirstRow || r.word.View().Err() == nil
			}
			r.noteRow(r.word, r.node)
		}
	}}})
	r.second = a.engine.NewInterpreter(rules.Options{Tracer: rules.Tracer{Derived: func(state *program.State) {
		r.noteRow(r.second, state.Node.Index)
	}}})
	return r
}

func (r *reaper) noteRow(w *rules.Interpreter, node int) {
	r.reached |= r.cliticsAt[node]
	if class := r.guards.class(w, node); r.class == 0 || r.class == class {
		r.class = class
	} else {
		r.class = uint64(digest(r.class).add(class))
	}
}

func (r *reaper) reap(job int) *harvest {
	h := &harvest{entries: make([]entry, 0, r.size)}
	var texts strings.Builder
	texts.Grow(24 * r.size)
	clear(r.numbers)
	add := func(form []byte, at host) {
		texts.Write(form)
		text := texts.String()[texts.Len()-len(form):]
		r.alphabet.read(&r.spelling, text, false)
		h.entries = append(h.entries, entry{uint32(digest(0).addAll(r.spelling.key)), pack(r.spelling.marks, 0), text, at})
	}
	for n := job * lemmasPerJob; n < min((job+1)*lemmasPerJob, len(r.lemmas)); n++ {
		var last *rules.Cell
		isAdded := false
		at := host{lemma: uint32(n)}
		err := r.word.Paradigm(r.lemmas[n], r.nothing, true, func(c *rules.Cell, _ int, form []byte) {
			_, rows := r.word.View().RowInUse()
			switch isNew := c != last; {
			case rows == 1:
				if isNew {
					at.cell = r.number(h, c, r.guards.class(r.word, r.node), r.cliticsAt[r.node])
				}
				add(form, at)
			case isNew && r.fromFirstRow:
				at.cell, isAdded = r.number(h, c, r.class, r.reached), false
				add(form, at)
			case !isNew && !isAdded:
				add(form, at)
			case isNew:
				isAdded = true
				// A request meets all of a lemma's rows, even those before the one whose cell it is.
				r.reached, r.class = 0, 0
				forms, _, _ := r.second.Variants(r.lemmas[n], c.Request)
				at.cell = r.number(h, c, r.class, r.reached)
				for _, form := range forms {
					add(form, at)
				}
			}
			last, r.fromFirstRow = c, false
		})
		if err != nil {
			h.failures = append(h.failures, fmt.Errorf("%s: %w", r.lemmas[n], err))
		}
	}
	r.size = len(h.entries)
	return h
}

func (r *reaper) number(h *harvest, c *rules.Cell, class, clitics uint64) uint32 {
	key := cellKey{c.Label, class, clitics}
	number, known := r.numbers[key]
	if !known {
		number = uint32(len(h.cells))
		r.numbers[key], h.cells = number, append(h.cells, cell{c.Request, key.label, key.class, key.clitics, r.guards.reworked[r.node], 0})
	}
	return number
}

// A collector numbers the cells, and sorts the entries into shards. It keeps them encoded, which halves the memory
// that building takes and leaves the garbage collector nothing to scan.
type collector struct {
	cells    []cell
	numbers  map[cellKey]uint32
	failures []error
	blocks   [shards][][]byte
}

const blockSize = 16 << 10

func (c *collector) add(h *harvest) {
	c.failures = append(c.failures, h.failures...)
	numbers := make([]uint32, len(h.cells))
	for i, cell := range h.cells {
		key := cellKey{cell.Label, cell.Class, cell.Clitics}
		number, known := c.numbers[key]
		if !known {
			number = uint32(len(c.cells))
			c.numbers[key], c.cells = number, append(c.cells, cell)
		}
		numbers[i] = number
	}
	for _, e := range h.entries {
		blocks := &c.blocks[shardOf(e.hash)]
		if n := len(*blocks); n == 0 || len((*blocks)[n-1])+len(e.text)+32 > blockSize {
			*blocks = append(*blocks, make([]byte, 0, min(n, 1)*blockSize))
		}
		block := &(*blocks)[len(*blocks)-1]
		b := appendSized(binary.LittleEndian.AppendUint64(binary.LittleEndian.AppendUint32(*block, e.hash), e.marks), e.text)
		*block = binary.AppendUvarint(binary.AppendUvarint(b, uint64(e.lemma)), uint64(numbers[e.cell]))
	}
}

func (c *collector) newEncoder() func(shard int) string {
	var entries, spare []entry
	return func(shard int) string {
		entries = entries[:0]
		for _, block := range c.blocks[shard] {
			for in := cursor(block); in != ""; {
				entries = append(entries, entry{in.fixed32(), in.fixed64(), string(in.take(in.varint())), in.host()})
			}
		}
		c.blocks[shard] = nil
		return encodeShard(entries, &spare)
	}
}
