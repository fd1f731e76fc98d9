package analysis

// The index leads from the key of a host to the lemmas and cells that have it, in constant time. It holds no text, only
// a hash of each key, since whatever is found is confirmed by generating it. That takes 8 bytes for each form, and 8
// more if the script has marks. It is cut into shards, which are built one at a time and are used as they lie:
//
//	shard = n:1 start:4 × (2ⁿ+1) entry...
//	entry = (hash:24 bits, lemma, cell):8 [marks:8]
//
// The first 8 bits of a hash choose the shard, and the next n the slot, whose entries begin at its start.

import (
	"encoding/binary"
	"math/bits"
)

// An Index holds the hosts of every listed lemma. Its fields are exported for the cache.
type Index struct {
	Shards [Shards]string
	Cells  []Cell
	Order  []uint32 // for each cell, its place among all cells in the order in which the lexicon first has them
	Failed []int    // the lemmas that have no forms
}

// Shards is the number of parts of an index.
const Shards = 1 << 8

const (
	hashBits = 24 // in an entry
	hostBits = 64 - hashBits
)

// A layout says how the entries of an index are packed.
type layout struct {
	cellBits int
	words    int // of 64 bits, in an entry
}

func newLayout(lemmas int, hasMarks bool) layout {
	l := layout{cellBits: min(hostBits-bits.Len(uint(lemmas)), 31), words: 1}
	if hasMarks {
		l.words++
	}
	return l
}

func (l layout) pack(hash uint32, lemma, cell int) uint64 {
	return uint64(hash)<<hostBits | uint64(lemma)<<l.cellBits | uint64(cell)
}

func (l layout) unpack(entry uint64) (lemma, cell int) {
	return int(entry << hashBits >> hashBits >> l.cellBits), int(entry & (1<<l.cellBits - 1))
}

func shardOf(hash uint32) uint32 { return hash >> hashBits }

func slotOf(entry uint64, slotBits byte) int { return int(entry >> 32 >> (32 - slotBits)) }

// encodeShard counts the entries of some blocks into their slots.
func (l layout) encodeShard(blocks [][]uint64) string {
	count := 0
	for _, block := range blocks {
		count += len(block) / l.words
	}
	slotBits := byte(min(bits.Len(uint(count/8)), hashBits))
	starts := make([]uint32, 1<<slotBits+1)
	for _, block := range blocks {
		for i := 0; i < len(block); i += l.words {
			starts[slotOf(block[i], slotBits)+1] += uint32(8 * l.words)
		}
	}
	starts[0] = uint32(1 + 4*len(starts))
	shard := make([]byte, int(starts[0])+8*l.words*count)
	shard[0] = slotBits
	for slot := range starts {
		if slot > 0 {
			starts[slot] += starts[slot-1]
		}
		binary.LittleEndian.PutUint32(shard[1+4*slot:], starts[slot])
	}
	for _, block := range blocks {
		for i := 0; i < len(block); i += l.words {
			next := &starts[slotOf(block[i], slotBits)]
			for _, word := range block[i : i+l.words] {
				binary.LittleEndian.PutUint64(shard[*next:], word)
				*next += 8
			}
		}
	}
	return string(shard)
}

func read32(data string) uint32 {
	_ = data[3]
	return uint32(data[0]) | uint32(data[1])<<8 | uint32(data[2])<<16 | uint32(data[3])<<24
}

func read64(data string) uint64 { return uint64(read32(data)) | uint64(read32(data[4:]))<<32 }

// find calls visit for each host that may have a key, with the marks of its form.
func (x *Index) find(l layout, key []rune, visit func(lemma, cell int, marks uint64)) {
	hash := hashOfKey(key)
	shard, wanted := x.Shards[shardOf(hash)], l.pack(hash, 0, 0)
	starts := shard[1+4*slotOf(wanted, shard[0]):]
	for entries := shard[read32(starts):read32(starts[4:])]; entries != ""; entries = entries[8*l.words:] {
		entry, marks := read64(entries), ^uint64(0)
		if (entry^wanted)>>hostBits != 0 {
			continue
		}
		if l.words > 1 {
			marks = read64(entries[8:])
		}
		lemma, cell := l.unpack(entry)
		visit(lemma, cell, marks)
	}
}
