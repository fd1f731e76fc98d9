package analysis

import "slices"

// An edit replaces some letters at one edge of a host's key.
type edit struct{ Removed, Added []rune }

// A change is what each of some combinations of clitics has been seen to do to a key. One of the front and one of
// the back can be made together; one of both sides stands alone.
type change struct {
	Side         side
	Front, Back  edit
	Combinations []combination
	// Inward says that marks may be altered further in than the letter next to an edit, as when an accent moves.
	Inward bool
	// First and Last have the marks that the word's outermost letters can have.
	First, Last uint16
	// Classes has those of the hosts that it was seen on.
	Classes classSet

	values []uint64 // beside Combinations, as valuesOf gives them
}

// A classSet may seem to have more classes than were added, but never fewer.
type classSet [8]uint64

func (s *classSet) add(class uint64) { s[class>>6&7] |= 1 << (class & 63) }

func (s *classSet) has(class uint64) bool { return s[class>>6&7]>>(class&63)&1 != 0 }

// suits reports whether a change may be made to a cell. Where later rules have a say, the class does not settle that.
func (c *change) suits(to *cell) bool {
	return c == unchanged || to.Reworked || c.Classes.has(to.Class)
}

// A match is the letters that a host's key and a form's share: the core, between the edits.
type match struct{ inHost, inForm, size int }

// findCore returns the longest core that leaves edits only on the given side.
func findCore(host, form []rune, s side) match {
	run := func(i, j int) match {
		m := match{i, j, 0}
		for i+m.size < len(host) && j+m.size < len(form) && host[i+m.size] == form[j+m.size] {
			m.size++
		}
		return m
	}
	atStart, atEnd := run(0, 0), match{len(host), len(form), 0}
	if s == back {
		return atStart
	}
	for atEnd.inHost > 0 && atEnd.inForm > 0 && host[atEnd.inHost-1] == form[atEnd.inForm-1] {
		atEnd = match{atEnd.inHost - 1, atEnd.inForm - 1, atEnd.size + 1}
	}
	if s == front {
		return atEnd
	}
	best := atStart
	if atEnd.size > best.size {
		best = atEnd
	}
	for i := 0; i+best.size < len(host); i++ {
		for j := 0; j+best.size < len(form); j++ {
			if m := run(i, j); m.size > best.size {
				best = m
			}
		}
	}
	return best
}

// narrowed gives up a letter of the core where the edits would otherwise fit too many words: if they add nothing,
// or one letter at the back, as inflection so often does.
func (m match) narrowed(host, form []rune, s side) match {
	switch added := len(form) - m.size; {
	case m.size == 0 || m.inForm > 0 || added > 1 || added == 1 && m.size < len(host):
		return m
	case s == front:
		return match{m.inHost + 1, 1, m.size - 1}
	}
	return match{m.inHost, 0, m.size - 1}
}

// steadyMarks returns which of a core's marks are out of the reach of the clitics on a side.
func steadyMarks(coreSize int, s side) (from, to int) {
	if to = coreSize + 1; s&back != 0 {
		to--
	}
	if s&front != 0 {
		from = 2
	}
	return min(from, to), to
}

// tightened gives up letters of the core until the host offers all of the form's steady marks.
func (m match) tightened(host, form *spelling, s side) match {
	for k, end := steadyMarks(m.size, s); k < end; k++ {
		switch {
		case form.marks[m.inForm+k]&^host.marks[m.inHost+k] == 0:
		case s == front:
			return match{m.inHost + k - 1, m.inForm + k - 1, m.size - k + 1}.tightened(host, form, s)
		default:
			return match{m.inHost, m.inForm, k}
		}
	}
	return m
}

func (m match) change(host, form []rune, s side) change {
	return change{Side: s, First: anyMarks, Last: anyMarks,
		Front: edit{host[:m.inHost], form[:m.inForm]}, Back: edit{host[m.inHost+m.size:], form[m.inForm+m.size:]}}
}

func (c *change) digest() digest {
	d := digest(c.Side)
	for _, letters := range [][]rune{c.Front.Removed, c.Front.Added, c.Back.Removed, c.Back.Added} {
		d = d.addAll(letters).add(uint64(len(letters)))
	}
	return d
}

func (e edit) clone() edit { return edit{slices.Clone(e.Removed), slices.Clone(e.Added)} }

// An undoer finds the changes that a key can have come from. It is a trie of what they add at one edge.
type undoer struct {
	changes []*change
	letters []rune
	next    []*undoer
}

// unchanged is the change of a word that has no clitic of a group.
var unchanged = &change{Combinations: []combination{0}, values: []uint64{0}, First: anyMarks, Last: anyMarks}

const anyMarks = 0xFFFF

func newUndoers(changes []change) (ofFront, ofBack undoer) {
	ofFront.changes, ofBack.changes = []*change{unchanged}, []*change{unchanged}
	for i := range changes {
		if c := &changes[i]; c.Side == front || c.Side == both && len(c.Front.Added) > len(c.Back.Added) {
			ofFront.add(c, c.Front.Added)
		} else {
			added := slices.Clone(c.Back.Added)
			slices.Reverse(added)
			ofBack.add(c, added)
		}
	}
	return ofFront, ofBack
}

func (u *undoer) add(c *change, added []rune) {
	for _, letter := range added {
		if !slices.Contains(u.letters, letter) {
			u.letters, u.next = append(u.letters, letter), append(u.next, new(undoer))
		}
		u = u.next[slices.Index(u.letters, letter)]
	}
	u.changes = append(u.changes, c)
}

// appendFitting appends the changes that add what the key has at one edge.
func (u *undoer) appendFitting(dst []*change, key []rune, s side) []*change {
	for i := range key {
		dst = append(dst, u.changes...)
		if s == back {
			i = len(key) - 1 - i
		}
		next := slices.Index(u.letters, key[i])
		if next < 0 {
			return dst
		}
		u = u.next[next]
	}
	return append(dst, u.changes...)
}
