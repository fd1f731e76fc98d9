package exemplar

// This file makes a template of a lemma and a host. Their longest common run of letters is a piece of the stem, and so
// on to its left and right; all else is fixed. That takes time by the product of their lengths.

import (
	"encoding/binary"
	"slices"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
)

// A template is being learnt.
type template struct {
	analysis.Template
	shape   analysis.Shape
	classes []*class       // beside Uses
	hits    map[*class]int // how often a listed lemma has shown it in a probe
}

func (t *template) add(category inventory.Code, c *class, cell int) {
	for i := range t.Uses {
		if use := &t.Uses[i]; t.classes[i] == c && use.Category == category {
			if at, found := slices.BinarySearch(use.Cells, cell); !found {
				use.Cells = slices.Insert(use.Cells, at, cell)
			}
			return
		}
	}
	t.Uses, t.classes = append(t.Uses, analysis.Use{Category: category, Cells: []int{cell}}), append(t.classes, c)
}

func (t *template) appendShapeKey(key []byte) []byte {
	key = binary.AppendUvarint(key, uint64(t.shape.Outer))
	for _, fixed := range t.shape.Fixed {
		key = append(append(key, string(fixed)...), 0xFF)
	}
	for _, slot := range t.shape.Slots {
		key = append(key, byte(slot.Least), byte(slot.Most), byte(slot.Role))
	}
	return key
}

func (t *template) key() string {
	key := binary.AppendUvarint(t.appendShapeKey(make([]byte, 0, 64)), t.Marks)
	for _, fixed := range t.Fixed {
		key = append(append(key, 0xFE), fixed...)
	}
	return string(key)
}

// An aligner aligns the hosts of one lemma.
type aligner struct {
	alphabet    *analysis.Alphabet
	lemma, host []analysis.Unit
	before      string // what stands before the lemma's first letter
	ending      int    // the letters at its end that many lemmas share
	isMarked    bool
	givesMarks  bool // its marks are usual enough to be guessed for a word that is typed without
	known       map[hostKey][]*template
}

type hostKey struct {
	text  string
	outer int
}

// A piece is a run of letters that the lemma and the host share, or that the host has twice.
type piece struct {
	inLemma, inHost, size int
	role                  analysis.Role
}

// anyLength is the size of the largest slot.
const anyLength = 255

func (a *aligner) begin(alphabet *analysis.Alphabet, lemma string, givesMarks bool) {
	a.alphabet = alphabet
	clear(a.known)
	a.lemma, a.before = alphabet.AppendUnits(a.lemma[:0], lemma)
	a.isMarked, _ = analysis.Marking(a.lemma)
	a.givesMarks = givesMarks && a.isMarked
}

// align returns the template that copies a word's marks and, if it differs, the one that gives them.
func (a *aligner) align(host string) (templates []*template) {
	a.host, _ = a.alphabet.AppendUnits(a.host[:0], host)
	shared := a.appendShared(nil, 0, len(a.lemma), 0, len(a.host))
	// An ending's letters turn up in affixes by chance.
	for len(shared) > 1 && shared[len(shared)-1].inLemma >= len(a.lemma)-a.ending {
		shared = shared[:len(shared)-1]
	}
	if len(shared) == 0 {
		return nil
	}
	copying := a.templateOf(a.cut(shared, func(lemma, host analysis.Unit) bool { return lemma.Marks != host.Marks }), true)
	copying.WithMarks, copying.WithoutMarks = true, !a.isMarked
	templates = append(templates, copying)
	if a.givesMarks {
		giving := a.templateOf(a.cut(shared, func(_, _ analysis.Unit) bool { return true }), false)
		giving.WithoutMarks = true
		templates = append(templates, giving)
	}
	return templates
}

// appendShared appends the pieces that a part of the lemma and a part of the host share, in order.
func (a *aligner) appendShared(pieces []piece, lemmaFrom, lemmaTo, hostFrom, hostTo int) []piece {
	var best piece
	for i := lemmaFrom; i+best.size < lemmaTo; i++ {
		for k := hostFrom; k+best.size < hostTo; k++ {
			size := 0
			for i+size < lemmaTo && k+size < hostTo && a.lemma[i+size].Key == a.host[k+size].Key && a.lemma[i+size].Letter == a.host[k+size].Letter {
				size++
			}
			if size > best.size {
				best = piece{inLemma: i, inHost: k, size: size}
			}
		}
	}
	if best.size == 0 {
		return pieces
	}
	pieces = append(a.appendShared(pieces, lemmaFrom, best.inLemma, hostFrom, best.inHost), best)
	return a.appendShared(pieces, best.inLemma+best.size, lemmaTo, best.inHost+best.size, hostTo)
}

// cut ends a piece after each letter where the test holds.
func (a *aligner) cut(pieces []piece, endsPiece func(lemma, host analysis.Unit) bool) (cut []piece) {
	for _, p := range pieces {
		from := 0
		for i := range p.size {
			if i == p.size-1 || endsPiece(a.lemma[p.inLemma+i], a.host[p.inHost+i]) {
				cut, from = append(cut, piece{inLemma: p.inLemma + from, inHost: p.inHost + from, size: i + 1 - from}), i+1
			}
		}
	}
	return cut
}

// withCopies adds the pieces of the host that repeat the stem, so that reduplication needs no template for each word.
func (a *aligner) withCopies(pieces []piece) (all []piece) {
	same := func(i, k, size int) bool {
		return slices.EqualFunc(a.host[i:i+size], a.host[k:k+size], func(x, y analysis.Unit) bool { return x.Key == y.Key })
	}
	first, last := pieces[0], pieces[len(pieces)-1]
	// A copy before the stem repeats its start.
	for size := min(first.inHost, first.size); size >= 2 && all == nil; size-- {
		for at := first.inHost - size; at >= 0 && all == nil; at-- {
			if same(at, first.inHost, size) {
				all = append(all, piece{inHost: at, size: size, role: analysis.Copied})
			}
		}
	}
	all = append(all, pieces...)
	// One after it repeats its end.
	end := last.inHost + last.size
	for size := min(len(a.host)-end, last.size); size >= 2; size-- {
		for at := end; at+size <= len(a.host) && (at == end || size == last.size && size > 2); at++ {
			if same(at, end-size, size) {
				return append(all, piece{inHost: at, size: size, role: analysis.Copied})
			}
		}
	}
	if end < len(a.host) && same(end, end-1, 1) {
		all = append(all, piece{inHost: end, size: 1, role: analysis.Doubling})
	}
	return all
}

// templateOf makes a slot of each piece. If stretches is set, a long one takes any number of letters.
func (a *aligner) templateOf(pieces []piece, stretches bool) *template {
	t, kept := new(template), len(pieces)
	inLemma, inHost, fixed := 0, 0, a.before
	keysUpTo := func(end int) (keys []rune) {
		for _, unit := range a.host[inHost:end] {
			keys = append(keys, unit.Key)
		}
		return keys
	}
	spellUpTo := func(end int) {
		for ; inLemma < end; inLemma++ {
			fixed += a.lemma[inLemma].Letter + a.lemma[inLemma].Marks
		}
	}
	var spans []analysis.Span
	for _, p := range a.withCopies(pieces) {
		spans = append(spans, analysis.Span{From: p.inHost, To: p.inHost + p.size})
		slot := analysis.Slot{Least: p.size, Most: p.size, Role: p.role}
		// Of one or two pieces, the first is as long as it happens to be. More are a root's letters in a pattern.
		isFirst := p.role == analysis.Kept && p.inHost == pieces[0].inHost
		if stretches && (p.size >= 3 || isFirst && kept <= 2 && !a.isMarked) {
			slot.Least, slot.Most = 1, anyLength
		}
		t.shape.Fixed, t.shape.Slots, inHost = append(t.shape.Fixed, keysUpTo(p.inHost)), append(t.shape.Slots, slot), p.inHost+p.size
		if p.role != analysis.Kept {
			t.Fixed = append(t.Fixed, "")
			continue
		}
		spellUpTo(p.inLemma)
		t.Fixed, inLemma = append(t.Fixed, fixed), p.inLemma+p.size
		fixed = a.lemma[inLemma-1].Marks
	}
	spellUpTo(len(a.lemma))
	t.Marks = ^uint64(0)
	if stretches && a.isMarked {
		t.Marks = analysis.MarksOutside(a.host, spans)
	}
	t.shape.Fixed, t.Fixed = append(t.shape.Fixed, keysUpTo(len(a.host))), append(t.Fixed, fixed)
	return t
}
