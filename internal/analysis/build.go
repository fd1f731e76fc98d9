package analysis

// This file builds the index: it generates every host of every listed lemma, on all cores, and keeps a hash of each.

import (
	"cmp"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/imorphe/morphe/internal/failure"
)

// An indexer collects entries on one goroutine. Blocks of one size keep it from copying what it has.
type indexer struct {
	*HostLister
	alphabet *Alphabet
	layout   layout

	blocks    [Shards][][]uint64
	firstSeen []uint64 // for each cell, the first lemma that has it and its place there; 0 if none has
	failed    []int
	key       []rune
}

const (
	blockWords    = 512
	lemmasAtATime = 16
)

// BuildIndex indexes the lexicon. It calls progress on the caller's goroutine, until done reaches total.
func (l *Language) BuildIndex(progress func(done, total int)) (*Index, error) {
	alphabet, table := NewAlphabet(l.Tables.Letters), new(CellTable)
	layout := newLayout(len(l.Lemmas), alphabet.hasMarks)
	indexers := make([]*indexer, min(runtime.GOMAXPROCS(0), 1+len(l.Lemmas)/lemmasAtATime))
	var next atomic.Int64
	inParallel(len(indexers), func(worker int) {
		x := &indexer{HostLister: l.NewHostLister(l.NewInflector(), table), alphabet: alphabet, layout: layout}
		indexers[worker] = x
		for {
			end := int(next.Add(lemmasAtATime))
			if end-lemmasAtATime >= len(l.Lemmas) {
				return
			}
			if worker == 0 {
				progress(end-lemmasAtATime, len(l.Lemmas))
			}
			for lemma := end - lemmasAtATime; lemma < min(end, len(l.Lemmas)); lemma++ {
				x.add(lemma)
			}
		}
	})
	if len(table.cells) > 1<<layout.cellBits {
		return nil, failure.Errorf(failure.ErrLimit, "the lexicon has %d different cells, and with so many lemmas analysis takes at most %d",
			len(table.cells), 1<<layout.cellBits)
	}
	index := &Index{Cells: table.Cells(), Order: orderOfCells(indexers, len(table.cells))}
	inParallel(len(indexers), func(worker int) {
		for shard := worker; shard < Shards; shard += len(indexers) {
			var blocks [][]uint64
			for _, x := range indexers {
				blocks, x.blocks[shard] = append(blocks, x.blocks[shard]...), nil
			}
			index.Shards[shard] = layout.encodeShard(blocks)
		}
	})
	for _, x := range indexers {
		index.Failed = append(index.Failed, x.failed...)
	}
	slices.Sort(index.Failed)
	progress(len(l.Lemmas), len(l.Lemmas))
	return index, nil
}

// inParallel runs so many workers, the first on the caller's goroutine.
func inParallel(workers int, work func(worker int)) {
	var others sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		others.Add(1)
		go func() {
			defer others.Done()
			work(worker)
		}()
	}
	work(0)
	others.Wait()
}

func (x *indexer) add(lemma int) {
	place := uint64(lemma) << 32
	err := x.Hosts(x.Lemmas[lemma], x.Inventory.NewRequest(), func(cell int, d *Derivation) {
		place++
		if cell >= len(x.firstSeen) {
			x.firstSeen = append(x.firstSeen, make([]uint64, cell+1-len(x.firstSeen))...)
		}
		if x.firstSeen[cell] == 0 {
			x.firstSeen[cell] = place
		}
		var marks uint64
		x.key, marks = x.alphabet.AppendKey(x.key[:0], d.Host)
		hash := hashOfKey(x.key)
		if x.layout.words > 1 && string(d.Form) != string(d.Host) {
			x.key, marks = x.alphabet.AppendKey(x.key[:0], d.Form)
		}
		entry := [...]uint64{x.layout.pack(hash, lemma, cell), marks}
		blocks := &x.blocks[shardOf(hash)]
		if n := len(*blocks); n == 0 || len((*blocks)[n-1]) == cap((*blocks)[n-1]) {
			*blocks = append(*blocks, make([]uint64, 0, min(16<<min(n, 8), blockWords)))
		}
		last := &(*blocks)[len(*blocks)-1]
		*last = append(*last, entry[:x.layout.words]...)
	})
	if err != nil && (place == uint64(lemma)<<32 || errors.Is(err, failure.ErrLimit)) {
		x.failed = append(x.failed, lemma)
	}
}

// orderOfCells does not depend on which goroutine met a cell first, as the cells' numbers do.
func orderOfCells(indexers []*indexer, count int) []uint32 {
	firstSeen, cells := make([]uint64, count), make([]int, count)
	for _, x := range indexers {
		for cell, place := range x.firstSeen {
			if place != 0 && (firstSeen[cell] == 0 || place < firstSeen[cell]) {
				firstSeen[cell] = place
			}
		}
	}
	for cell := range cells {
		cells[cell] = cell
	}
	slices.SortFunc(cells, func(a, b int) int { return cmp.Compare(firstSeen[a], firstSeen[b]) })
	order := make([]uint32, count)
	for place, cell := range cells {
		order[cell] = uint32(place)
	}
	return order
}
