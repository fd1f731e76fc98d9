package analysis

// A template says how a host may be turned back into its lemma. Both are fixed text around the same pieces of a stem:
// for Bäume from Baum, the host is _ä_e and the lemma _a_. Templates whose hosts have one shape are matched together,
// and shapes are found by their last fixed letters, so a host is compared only with those that end as it does.

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
)

// Templates is all that guessing has learnt from examples. It is plain data, for the cache and the emitter.
type Templates struct {
	Shapes []Shape
	Cells  []Cell
}

// A Shape is the key of a host, with slots for the pieces of a stem.
type Shape struct {
	Outer     int      // the outer rules of its cells
	Fixed     [][]rune // before each slot, and after the last
	Slots     []Slot
	Templates []Template
}

// A Slot takes from Least to Most letters.
type Slot struct {
	Least, Most int
	Role        Role
}

// A Role says what becomes of a slot's letters.
type Role uint8

// The roles.
const (
	Kept     Role = iota // they are part of the lemma
	Copied               // they repeat some of it
	Doubling             // the one letter repeats the one before
)

// A Template gives the lemma for a shape.
type Template struct {
	Fixed []string // before each slot, and after the last
	// A word that is typed with its marks has them copied to its lemma, and one without gets them from the template.
	WithMarks, WithoutMarks bool
	Uses                    []Use
}

// A Use is some cells, of one part of speech and class, for which a template holds.
type Use struct {
	Category inventory.Code
	Weight   float32 // of the class; 0 for whatever the description guesses
	Cells    []int
}

// maxMatches bounds the ways in which one shape is laid over one host.
const maxMatches = 16

// shapeIndex finds shapes by their outer rules and their last fixed letters.
type shapeIndex struct {
	byEnding map[ending][]*Shape
	longest  int
}

type ending struct {
	outer int
	hash  uint32
}

func newShapeIndex(shapes []Shape) shapeIndex {
	x := shapeIndex{byEnding: map[ending][]*Shape{}}
	for i := range shapes {
		last := shapes[i].Fixed[len(shapes[i].Slots)]
		key := ending{shapes[i].Outer, hashOfKey(last)}
		x.byEnding[key], x.longest = append(x.byEnding[key], &shapes[i]), max(x.longest, len(last))
	}
	return x
}

// A matcher lays shapes over a host.
type shapeMatcher struct {
	host    []rune
	shape   *Shape
	spans   []span // of each slot
	matches int
	visit   func(*Shape, []span)
}

type span struct{ from, to int }

// match calls visit for each shape that fits a host, with each way of filling its slots.
func (m *shapeMatcher) match(x *shapeIndex, outer int, host []rune, visit func(*Shape, []span)) {
	m.host, m.visit = host, visit
	for size := range min(x.longest, len(host)) + 1 {
		for _, shape := range x.byEnding[ending{outer, hashOfKey(host[len(host)-size:])}] {
			m.shape, m.spans, m.matches = shape, m.spans[:0], 0
			m.fill(0, 0, len(host)-size)
		}
	}
}

// fill matches host[at:end] with the shape from the fixed letters before a slot, but for its last fixed letters.
func (m *shapeMatcher) fill(slot, at, end int) {
	fixed, s := m.shape.Fixed[slot], &m.shape.Slots[slot]
	if at+len(fixed) > end || !isAt(m.host, at, fixed) {
		return
	}
	at += len(fixed)
	least, isLast := s.Least, slot == len(m.shape.Slots)-1
	if isLast {
		least = max(least, end-at)
	}
	for size := least; size <= min(s.Most, end-at) && m.matches < maxMatches; size++ {
		if s.Role == Doubling && m.host[at] != m.host[at-1] {
			return
		}
		m.spans = append(m.spans[:slot], span{at, at + size})
		if isLast {
			m.matches++
			m.visit(m.shape, m.spans)
		} else {
			m.fill(slot+1, at+size, end)
		}
	}
}

// appendLemma appends the lemma of a host whose slots are filled. The marks on a slot's last letter are the template's.
func (t *Template) appendLemma(dst []byte, shape *Shape, spans []span, host []Unit) []byte {
	for slot, s := range spans {
		dst = append(dst, t.Fixed[slot]...)
		for i := s.from; i < s.to && shape.Slots[slot].Role == Kept; i++ {
			dst = append(dst, host[i].Letter...)
			if i < s.to-1 {
				dst = append(dst, host[i].Marks...)
			}
		}
	}
	return append(dst, t.Fixed[len(spans)]...)
}

// Marking reports whether a word counts as typed with its marks, and as typed without. One with a few is both.
func Marking(units []Unit) (withMarks, withoutMarks bool) {
	marked := 0
	for _, u := range units {
		if u.Marks != "" {
			marked++
		}
	}
	return 3*marked >= len(units), 2*marked < len(units)
}

// withoutAccents returns the units written as their keys, or nil if that changes nothing.
func withoutAccents(units []Unit) []Unit {
	differs := func(u Unit) bool { return !strings.EqualFold(u.Letter, string(u.Key)) }
	if !slices.ContainsFunc(units, differs) {
		return nil
	}
	plain := slices.Clone(units)
	for i := range plain {
		plain[i].Letter = string(plain[i].Key)
	}
	return plain
}
