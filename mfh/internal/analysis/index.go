package analysis

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
)

// An index is a hash table from a key to its forms. It holds only a key's hash, since whatever is found is checked
// against the word anyway. A shard is one string, in which all that a search needs lies together:
//
//	shard = n:1 offset:4 × (2ⁿ+1) group...
//	group = hash:4 size:4 form...
//	form  = marks:8 size:varint text size:varint (lemma:varint cell:varint)...
//
// The first bits of a hash choose the shard, and the next n its offset.
type index [shards]string

const (
	shardBits = 8
	shards    = 1 << shardBits
)

// A host is a lemma and a cell, by their numbers.
type host struct{ lemma, cell uint32 }

// An entry is a host with one of its forms.
type entry struct {
	hash  uint32
	marks uint64
	text  string
	host
}

func shardOf(hash uint32) uint32 { return hash >> (32 - shardBits) }

func slotOf(hash uint32, slotBits byte) int { return int(uint64(hash<<shardBits) >> (32 - slotBits)) }

// sortEntries sorts by hash. Hashes are even, so counting them into slots leaves only a few entries to compare.
func sortEntries(entries []entry, slotBits byte, spare *[]entry) []entry {
	ends := make([]int32, 1<<slotBits+1)
	for i := range entries {
		ends[slotOf(entries[i].hash, slotBits)+1]++
	}
	for slot := 1; slot < len(ends); slot++ {
		ends[slot] += ends[slot-1]
	}
	sorted := slices.Grow((*spare)[:0], len(entries))[:len(entries)]
	for _, e := range entries {
		end := &ends[slotOf(e.hash, slotBits)]
		sorted[*end] = e
		*end++
	}
	start := int32(0)
	for _, end := range ends {
		slices.SortFunc(sorted[start:end], func(a, b entry) int {
			if a.hash != b.hash {
				return cmp.Compare(a.hash, b.hash)
			}
			return cmp.Or(strings.Compare(a.text, b.text), cmp.Compare(a.lemma, b.lemma), cmp.Compare(a.cell, b.cell))
		})
		start = end
	}
	*spare = sorted
	return sorted
}

func encodeShard(entries []entry, spare *[]entry) string {
	slotBits := byte(min(bits.Len(uint(len(entries)/2)), 32-shardBits))
	entries = sortEntries(entries, slotBits, spare)
	out := make([]byte, 1+4*(1<<slotBits+1), 32*len(entries)+16)
	out[0] = slotBits
	filled := 0
	fillTo := func(slot int) {
		for ; filled <= slot; filled++ {
			binary.LittleEndian.PutUint32(out[1+4*filled:], uint32(len(out)))
		}
	}
	var hosts []byte
	for len(entries) > 0 {
		hash := entries[0].hash
		fillTo(slotOf(hash, slotBits))
		out = binary.LittleEndian.AppendUint64(out, uint64(hash))
		start := len(out)
		for len(entries) > 0 && entries[0].hash == hash {
			first := entries[0]
			for hosts = hosts[:0]; len(entries) > 0 && entries[0].text == first.text; entries = entries[1:] {
				hosts = binary.AppendUvarint(binary.AppendUvarint(hosts, uint64(entries[0].lemma)), uint64(entries[0].cell))
			}
			out = binary.LittleEndian.AppendUint64(out, first.marks)
			out = appendSized(appendSized(out, first.text), hosts)
		}
		binary.LittleEndian.PutUint32(out[start-4:], uint32(len(out)-start))
	}
	fillTo(1 << slotBits)
	return string(out)
}

func appendSized[T string | []byte](dst []byte, content T) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(content))), content...)
}

// A cursor reads encoded text from its start.
type cursor string

func (c *cursor) fixed32() uint32 {
	s := *c
	*c = s[4:]
	return uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24
}

func (c *cursor) fixed64() uint64 { return uint64(c.fixed32()) | uint64(c.fixed32())<<32 }

func (c *cursor) varint() (n uint32) {
	for shift := 0; ; shift += 7 {
		b := (*c)[0]
		*c = (*c)[1:]
		if n |= uint32(b&0x7F) << shift; b < 0x80 {
			return n
		}
	}
}

func (c *cursor) take(size uint32) (taken cursor) {
	taken, *c = (*c)[:size], (*c)[size:]
	return taken
}

func (c *cursor) group() (hash uint32, forms cursor) { return c.fixed32(), c.take(c.fixed32()) }

func (c *cursor) form() (marks uint64, text string, hosts cursor) {
	return c.fixed64(), string(c.take(c.varint())), c.take(c.varint())
}

func (c *cursor) host() host { return host{c.varint(), c.varint()} }

// find returns the forms whose key has this hash.
func (x *index) find(hash uint32) cursor {
	shard := cursor(x[shardOf(hash)])
	offsets := shard[1+4*slotOf(hash, shard[0]):]
	for groups := shard[offsets.fixed32():offsets.fixed32()]; groups != ""; {
		if h, forms := groups.group(); h == hash {
			return forms
		}
	}
	return ""
}

// each visits every distinct form of a shard.
func (x *index) each(shard int, visit func(text string, hosts cursor)) {
	offsets := cursor(x[shard][1:])
	for groups := cursor(x[shard][offsets.fixed32():]); groups != ""; {
		for _, forms := groups.group(); forms != ""; {
			_, text, hosts := forms.form()
			visit(text, hosts)
		}
	}
}
