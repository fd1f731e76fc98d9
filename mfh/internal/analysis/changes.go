package analysis

import "slices"

// An edit replaces some letters at one edge of a host's key.
type edit struct{ Removed, Added []rune }

// A change is what each of some combinations of clitics has been seen to do to a key.
type change struct {
	Front, Back  edit
	Combinations []combination
}

// changes is all that one group of clitics does.
type changes struct {
	Side side
	List []change
	// Inward says that the group alters marks further in than the letter next to an edit, as an accent moves.
	Inward bool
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

// narrowed gives up a letter of the core where the edits would otherwise fit nearly every word.
func (m match) narrowed(host, form []rune, s side) match {
	if m.size == 0 || m.size < len(host) || len(form) > m.size+1 {
		return m
	}
	if s == front || m.inForm > 0 {
		return match{m.inHost + 1, m.inForm + 1, m.size - 1}
	}
	return match{m.inHost, m.inForm, m.size - 1}
}

func (m match) change(host, form []rune) change {
	return change{Front: edit{host[:m.inHost], form[:m.inForm]}, Back: edit{host[m.inHost+m.size:], form[m.inForm+m.size:]}}
}

func (c *change) digest() digest {
	var d digest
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
var unchanged = &change{Combinations: []combination{0}}

func newUndoer(all changes, s side) undoer {
	root := undoer{changes: []*change{unchanged}}
	for i := range all.List {
		c, node := &all.List[i], &root
		added := c.Front.Added
		if s == back {
			added = slices.Clone(c.Back.Added)
			slices.Reverse(added)
		}
		for _, letter := range added {
			if !slices.Contains(node.letters, letter) {
				node.letters, node.next = append(node.letters, letter), append(node.next, new(undoer))
			}
			node = node.next[slices.Index(node.letters, letter)]
		}
		node.changes = append(node.changes, c)
	}
	return root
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
