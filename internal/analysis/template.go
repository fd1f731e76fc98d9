package analysis

// A template says how a host may be turned back into its lemma. Both are fixed text around the same pieces of a stem:
// for Bäume from Baum, the host is _ä_e and the lemma _a_. Templates whose hosts have one shape are matched together,
// and shapes are found by their first and last fixed letters, so a host is compared only with those that have its edges.

import (
	"math/bits"
	"slices"
	"unicode"
	"unicode/utf8"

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
	Marks                   uint64 // the MarksOutside of its hosts, among which a word's must be
	Uses                    []Use
}

// A Use is some cells, of one part of speech and class, for which a template holds.
type Use struct {
	Category inventory.Code
	Weight   float32 // of the class; 0 for whatever the description guesses
	Share    float32 // about how many of the listed lemmas have the template in one of these cells
	Cells    []int
}

// maxMatches bounds the ways in which one shape is laid over one host.
const maxMatches = 16

// shapeIndex finds shapes by their edges.
type shapeIndex struct {
	byEdges      map[edges][]*Shape
	starts, ends map[uint32]bool
	longest      int
}

type edges struct {
	outer      int32
	length     int32 // or 0, for a shape that takes several
	start, end uint32
}

func newShapeIndex(shapes []Shape) shapeIndex {
	x := shapeIndex{byEdges: map[edges][]*Shape{}, starts: map[uint32]bool{}, ends: map[uint32]bool{}}
	for i := range shapes {
		s := &shapes[i]
		first, last := s.Fixed[0], s.Fixed[len(s.Slots)]
		key := edges{int32(s.Outer), int32(s.length()), hashOfKey(first), hashOfKey(last)}
		x.byEdges[key], x.starts[key.start], x.ends[key.end] = append(x.byEdges[key], s), true, true
		x.longest = max(x.longest, len(first), len(last))
	}
	return x
}

// length returns the number of letters in each host of the shape, or 0 if they may differ.
func (s *Shape) length() int {
	length := len(s.Fixed[0])
	for i, slot := range s.Slots {
		if slot.Least != slot.Most {
			return 0
		}
		length += slot.Least + len(s.Fixed[i+1])
	}
	return length
}

// A shapeMatcher lays shapes over a host.
type shapeMatcher struct {
	host    []rune
	starts  []uint32
	shape   *Shape
	spans   []Span // of each slot
	matches int
	visit   func(*Shape, []Span)
}

// A Span is some letters of a host.
type Span struct{ From, To int }

// match calls visit for each shape that fits a host, with each way of filling its slots.
func (m *shapeMatcher) match(x *shapeIndex, outer int, host []rune, visit func(*Shape, []Span)) {
	m.host, m.visit, m.starts = host, visit, m.starts[:0]
	sizes := min(x.longest+1, len(host))
	for size := range sizes {
		if start := hashOfKey(host[:size]); x.starts[start] {
			m.starts = append(m.starts, start)
		}
	}
	for size := range sizes {
		end := hashOfKey(host[len(host)-size:])
		for i := 0; i < len(m.starts) && x.ends[end]; i++ {
			for _, length := range [...]int{0, len(host)} {
				for _, shape := range x.byEdges[edges{int32(outer), int32(length), m.starts[i], end}] {
					m.shape, m.spans, m.matches = shape, m.spans[:0], 0
					m.fill(0, 0, len(host)-size)
				}
			}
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
		m.spans = append(m.spans[:slot], Span{at, at + size})
		if !isLast {
			m.fill(slot+1, at+size, end)
		} else if m.copiesAgree() {
			m.matches++
			m.visit(m.shape, m.spans)
		}
	}
}

// copiesAgree reports whether a copy in the first slot is the start of the next, and one in the last the end of the one before.
func (m *shapeMatcher) copiesAgree() bool {
	text := func(slot int) []rune { return m.host[m.spans[slot].From:m.spans[slot].To] }
	if m.shape.Slots[0].Role == Copied && (len(text(0)) > len(text(1)) || !isAt(text(1), 0, text(0))) {
		return false
	}
	last := len(m.spans) - 1
	if m.shape.Slots[last].Role != Copied {
		return true
	}
	at := len(text(last-1)) - len(text(last))
	return at >= 0 && isAt(text(last-1), at, text(last))
}

// appendLemma appends the lemma of a host whose slots are filled. The marks on a slot's last letter are the template's.
func (t *Template) appendLemma(dst []byte, shape *Shape, spans []Span, host []Unit) []byte {
	for slot, s := range spans {
		dst = append(dst, t.Fixed[slot]...)
		for i := s.From; i < s.To && shape.Slots[slot].Role == Kept; i++ {
			dst = append(dst, host[i].Letter...)
			if i < s.To-1 {
				dst = append(dst, host[i].Marks...)
			}
		}
	}
	return append(dst, t.Fixed[len(spans)]...)
}

// MarksOutside packs the marks of a host that are not copied to its lemma: all but those inside a slot.
func MarksOutside(host []Unit, spans []Span) (marks uint64) {
	place := 0
	for i := range host {
		for len(spans) > 0 && spans[0].To <= i {
			spans = spans[1:]
		}
		if len(spans) == 0 || i < spans[0].From || i == spans[0].To-1 {
			marks |= bits.RotateLeft64(host[i].markBits, 9*place)
			place++
		}
	}
	return marks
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
	differs := func(u Unit) bool {
		letter, _ := utf8.DecodeRuneInString(u.Letter)
		return unicode.ToLower(letter) != u.Key
	}
	if !slices.ContainsFunc(units, differs) {
		return nil
	}
	plain := slices.Clone(units)
	for i := range plain {
		plain[i].Letter = string(plain[i].Key)
	}
	return plain
}
