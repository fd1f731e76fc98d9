package analysis

// This file runs the outer rules backwards on a word's key, depth first. At each rule it tries every change that could
// have left the key's edges as they are, which may include none. That gives every host that the word can have, and
// some that it cannot. Most changes fail on their first letter; the rest count against maxUndone.

import (
	"slices"

	"github.com/imorphe/morphe/internal/inventory"
)

// maxUndone bounds the changes that are undone for one word.
const maxUndone = 100_000

// undecided stands for the value of a clitic whose rules have not been met.
const undecided = ^inventory.Code(0)

// An undoer holds one way of taking a word apart.
type undoer struct {
	tables *Tables
	outer  int              // which list of rules is being undone
	values []inventory.Code // of each clitic
	undone []*Change        // the outermost first
	effort int

	keys  []rune // a stack, with the key at each depth
	visit func(host []rune)
}

// eachHost calls visit with each key that the outer rules can turn into this one.
func (u *undoer) eachHost(key []rune, visit func(host []rune)) {
	u.visit, u.effort = visit, 0
	for u.outer = range u.tables.Outer {
		for i := range u.values {
			u.values[i] = undecided
		}
		u.undo(u.tables.Outer[u.outer], key)
	}
}

func (u *undoer) undo(rules []OuterRule, key []rune) {
	for len(rules) > 0 && rules[0].Clitic >= 0 && u.values[rules[0].Clitic] == 0 {
		rules = rules[1:]
	}
	switch {
	case len(rules) == 0:
		u.visit(key)
	case rules[0].Clitic < 0:
		u.undoAny(rules[0].Changes[0], rules[1:], key)
	case u.values[rules[0].Clitic] != undecided:
		u.undoAny(rules[0].Changes[u.values[rules[0].Clitic]], rules[1:], key)
	default:
		value := &u.values[rules[0].Clitic]
		*value = 0
		u.undo(rules[1:], key)
		for code := 1; code < len(rules[0].Changes); code++ {
			*value = inventory.Code(code)
			u.undoAny(rules[0].Changes[code], rules[1:], key)
		}
		*value = undecided
	}
}

func (u *undoer) undoAny(changes []Change, rest []OuterRule, key []rune) {
	for i := range changes {
		c, top, before, fits := &changes[i], len(u.keys), key, u.effort < maxUndone
		for k := 0; k < len(c.Edits) && fits; k++ {
			fits = c.Edits[k].fits(before)
			if fits {
				before = u.undoEdit(&c.Edits[k], before)
			}
		}
		if fits {
			u.effort++
			u.undone = append(u.undone, c)
			u.undo(rest, before)
			u.undone = u.undone[:len(u.undone)-1]
		}
		u.keys = u.keys[:top]
	}
}

// fits reports whether a key can be the result of the edit.
func (e *Edit) fits(key []rune) bool {
	switch size := len(e.Added) + len(e.Beside); {
	case size > len(key):
		return false
	case e.AtStart:
		return isAt(key, 0, e.Added) && isAt(key, len(e.Added), e.Beside)
	default:
		return isAt(key, len(key)-len(e.Added), e.Added) && isAt(key, len(key)-size, e.Beside)
	}
}

// undoEdit returns the key as it was before an edit that fits it.
func (u *undoer) undoEdit(e *Edit, key []rune) []rune {
	first, last := key[:len(key)-len(e.Added)], e.Removed
	if e.AtStart {
		first, last = e.Removed, key[len(e.Added):]
	}
	top := len(u.keys)
	u.keys = append(append(u.keys, first...), last...)
	return u.keys[top:]
}

func isAt(key []rune, at int, letters []rune) bool {
	for i, letter := range letters {
		if key[at+i] != letter {
			return false
		}
	}
	return true
}

// appendRestored undoes the same changes on the word as it was written. A clitic may have changed the marks on the
// letter beside it, so those demand nothing.
func (u *undoer) appendRestored(dst, units []Unit) []Unit {
	start := len(dst)
	dst = append(dst, units...)
	for _, c := range u.undone {
		for _, e := range c.Edits {
			from, to, beside := len(dst)-len(e.Added), len(dst), len(dst)-len(e.Added)-1
			if e.AtStart {
				from, to, beside = start, start+len(e.Added), start+len(e.Added)
			}
			if beside >= start && beside < len(dst) {
				dst[beside].markBits = 0
			}
			dst = slices.Replace(dst, from, to, e.Spelt...)
		}
	}
	return dst
}

// A parse is what undoing the outer rules has found out about a word's clitics.
type parse struct {
	outer  int
	values []inventory.Code
	undone []*Change
}

// parse is valid until the undoer goes on.
func (u *undoer) parse() parse { return parse{u.outer, u.values, u.undone} }

// allows reports whether the changes that were undone can happen where a feature has this code.
func (p *parse) allows(feature int, code inventory.Code) bool {
	for _, change := range p.undone {
		for i := range change.Tests {
			if test := &change.Tests[i]; test.Feature == feature && !test.Allows(code) {
				return false
			}
		}
	}
	return true
}

// A chooser gives a cell the clitics of a parse.
type chooser struct {
	tables *Tables
	cell   *Cell
	parse  parse
	values []inventory.Code // of each clitic
	codes  []inventory.Code // the cell's, with those values
}

// each calls visit for every choice of values that agrees with both the cell and the parse.
func (c *chooser) each(cell *Cell, p parse, visit func()) {
	if c.tables.Leaves[cell.Leaf].Outer == p.outer {
		c.cell, c.parse, c.codes = cell, p, append(c.codes[:0], cell.Codes...)
		c.choose(0, visit)
	}
}

func (c *chooser) choose(clitic int, visit func()) {
	t := c.tables
	if clitic == len(t.Clitics) {
		isRuledOut := func(change *Change) bool { return !allHold(change.Tests, c.codes) }
		if !slices.ContainsFunc(c.parse.undone, isRuledOut) && !t.isRefused(c.cell, c.codes, false) {
			visit()
		}
		return
	}
	k, wanted := &t.Clitics[clitic], c.parse.values[clitic]
	if t.owns(c.cell, clitic) {
		// The rules of a clitic that a listed form includes do not run.
		if wanted == undecided || wanted == 0 || wanted == c.codes[k.Feature] {
			c.values[clitic] = k.Usual
			c.choose(clitic+1, visit)
		}
		return
	}
	try := func(code inventory.Code) {
		if t.shareHosts(c.cell, clitic, code, c.cell.Sample[clitic]) && c.parse.allows(k.Feature, code) {
			c.values[clitic], c.codes[k.Feature] = code, code
			c.choose(clitic+1, visit)
		}
	}
	if wanted == undecided || wanted == k.Usual {
		try(k.Usual)
	}
	for i := 0; i < len(k.Values) && wanted != k.Usual && t.Leaves[c.cell.Leaf].Takes[clitic]; i++ {
		if wanted == undecided || wanted == k.Values[i].Code {
			try(k.Values[i].Code)
		}
	}
}
