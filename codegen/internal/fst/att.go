package fst

// This file builds the minimal acyclic automaton of a set of paths. It sorts them, and walks their trie depth first
// without storing it. A finished state is looked up by its arcs, so that equivalent states become one. After the
// sort, the time is linear in the total length of the paths.

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

type arc struct {
	label rune
	to    int
}

type state struct {
	final bool
	arcs  []arc
}

// An automaton is the minimal deterministic one for a set of paths. A state comes after those that it leads to.
type automaton struct {
	states  []state
	numbers map[string]int // of the states, by their finality and arcs
}

// minimal returns the states of the relation's automaton. The last is its start.
func (r *Relation) minimal() []state {
	var paths []path
	for _, s := range r.stems {
		for _, ending := range r.classes[s.class] {
			paths = append(paths, s.path+ending)
		}
	}
	slices.Sort(paths)
	m := automaton{numbers: map[string]int{}}
	m.add(slices.Compact(paths), 0)
	return m.states
}

// add returns the state for what is left of some sorted paths after the bytes that they share.
func (m *automaton) add(paths []path, shared int) int {
	var s state
	key := []byte{0}
	if len(paths[0]) == shared {
		s.final, key[0] = true, 1
		paths = paths[1:]
	}
	for len(paths) > 0 {
		label, size := utf8.DecodeRuneInString(string(paths[0][shared:]))
		count := 1
		for count < len(paths) && strings.HasPrefix(string(paths[count][shared:]), string(paths[0][shared:shared+size])) {
			count++
		}
		to := m.add(paths[:count], shared+size)
		s.arcs = append(s.arcs, arc{label, to})
		paths = paths[count:]
		key = binary.AppendUvarint(utf8.AppendRune(key, label), uint64(to))
	}
	number, known := m.numbers[string(key)]
	if !known {
		number = len(m.states)
		m.numbers[string(key)] = number
		m.states = append(m.states, s)
	}
	return number
}

// WriteATT writes a line for each arc and each final state, with the given name for a space.
func (r *Relation) WriteATT(w io.Writer, space string) error {
	name := func(symbol string) string {
		if symbol == "" {
			return "@0@"
		}
		return strings.ReplaceAll(symbol, " ", space)
	}
	states, out := r.minimal(), bufio.NewWriter(w)
	last := len(states) - 1
	for from, s := range slices.Backward(states) {
		for _, a := range s.arcs {
			fmt.Fprintf(out, "%d\t%d\t%s\t%s\n", last-from, last-a.to, name(r.pair(a.label).upper), name(r.pair(a.label).lower))
		}
		if s.final {
			fmt.Fprintf(out, "%d\n", last-from)
		}
	}
	return out.Flush()
}
