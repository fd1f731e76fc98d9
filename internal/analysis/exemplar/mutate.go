package exemplar

// This file makes up lemmas. Each is a listed one, or one that has shown something new, with a letter changed, added
// or removed, or with some text that a rule's pattern matches put in, mostly near an edge.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
)

const longestLemma = 16

type mutator struct {
	*learner
	listed   []example
	plain    []*class // one for each part of speech
	letters  []string
	patterns []*pattern.Expr
	shapes   []*pattern.Expr // those of guesses that describe a whole lemma
	isWild   bool            // it also changes a lemma's length and marks
}

func newMutator(l *learner, listed []example) *mutator {
	m := &mutator{learner: l, listed: listed}
	m.plain = []*class{l.classOf(0, nil)}
	if category := l.Tables.Category; category != 0 {
		m.plain = nil
		for i := range l.Inventory.Features[category].Values {
			// A large lexicon shows which parts of speech take new words.
			if code := inventory.Code(i + 1); len(listed) < largeLexicon || l.rows[code] >= len(listed)/100 {
				m.plain = append(m.plain, l.classOf(code, nil))
			}
		}
	}
	if m.plain == nil {
		m.plain = []*class{l.classOf(0, nil)}
	}
	m.findPatterns()
	seen := map[string]bool{}
	addLetters := func(text string) {
		for _, unit := range m.unitsOf(text) {
			if !seen[unit.Letter] && unit.Letter != "" {
				seen[unit.Letter], m.letters = true, append(m.letters, unit.Letter)
			}
		}
	}
	for _, e := range listed {
		addLetters(strings.Map(onlyLetters, e.lemma))
	}
	for _, p := range m.patterns {
		for range 20 {
			addLetters(m.sample(p))
		}
	}
	if m.letters == nil {
		addLetters("aeiouptkmnslr")
	}
	return m
}

// onlyLetters drops what rules use as markers: signs, and capitals.
func onlyLetters(r rune) rune {
	if unicode.IsUpper(r) || !unicode.IsLetter(r) && !unicode.IsMark(r) {
		return -1
	}
	return r
}

func (m *mutator) unitsOf(text string) []analysis.Unit {
	units, _ := m.alphabet.AppendUnits(nil, text)
	return units
}

// findPatterns lists all that the description looks for in a word.
func (m *mutator) findPatterns() {
	add := func(p *pattern.Pattern) {
		if p != nil && !p.IsEmpty() {
			m.patterns = append(m.patterns, p.Tree)
		}
	}
	addText := func(text string) {
		if text != "" {
			m.patterns = append(m.patterns, &pattern.Expr{Op: pattern.Literal, Text: text})
		}
	}
	for _, guess := range slices.Concat(m.Program.Guesses...) {
		add(guess.Pattern)
		if tree := guess.Pattern.Tree; tree.Anchored(true) && tree.Anchored(false) {
			m.shapes = append(m.shapes, tree)
		}
	}
	m.Program.EachRule(func(rule *program.Rule) {
		for _, clause := range rule.Clauses {
			add(clause.Pattern)
			for _, op := range slices.Concat(clause.Edits, clause.Ops) {
				add(op.Pattern)
				if op.Action != program.Fail {
					addText(op.Text)
				}
				for _, pair := range op.Pairs {
					addText(pair.From)
				}
			}
		}
	})
}

func pick[T any](m *mutator, items []T) T { return items[m.random.IntN(len(items))] }

// sample returns letters of the outer script that a pattern is likely to match.
func (m *mutator) sample(e *pattern.Expr) string {
	const anyLetter = '\uFFFF'
	var inner []rune
	var walk func(e *pattern.Expr)
	walk = func(e *pattern.Expr) {
		switch {
		case len(inner) > longestLemma, e.Negated:
		case e.Op == pattern.Literal:
			inner = append(inner, []rune(e.Text)...)
		case e.Op == pattern.Char && e.Set.IsListed() && len(e.Set.Listed) > 0:
			inner = append(inner, pick(m, e.Set.Listed))
		case e.Op == pattern.Char:
			inner = append(inner, anyLetter)
		case e.Op == pattern.Reference && len(inner) > 0:
			inner = append(inner, inner[len(inner)-1])
		case e.Op == pattern.Choice:
			walk(pick(m, e.Parts))
		case e.Op == pattern.Repeat:
			for range min(e.Min+m.random.IntN(3), e.Max, longestLemma) {
				walk(e.Parts[0])
			}
		default:
			for _, part := range e.Parts {
				walk(part)
			}
		}
	}
	walk(e)
	var text strings.Builder
	for _, r := range m.Outer(string(inner)) {
		if r == anyLetter && m.letters != nil {
			text.WriteString(pick(m, m.letters))
		} else if onlyLetters(r) >= 0 {
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (m *mutator) mutate(fruitful []example) example {
	var e example
	switch {
	case len(fruitful) > 0 && (len(m.listed) == 0 || m.random.IntN(2) == 0):
		e = pick(m, fruitful)
	case len(m.listed) > 0:
		e = pick(m, m.listed)
	default:
		e = example{pick(m, m.letters) + pick(m, m.letters) + pick(m, m.letters), pick(m, m.plain)}
	}
	switch m.random.IntN(8) {
	case 0:
		e.class = pick(m, m.plain)
	case 1, 2, 3:
		e.class = m.classOf(e.class.category, nil)
	}
	if m.shapes != nil && m.random.IntN(8) == 0 {
		return example{m.sample(pick(m, m.shapes)), m.classOf(e.class.category, nil)}
	}
	units := m.unitsOf(e.lemma)
	for edits := 1 + m.random.IntN(2); edits > 0; edits-- {
		units = m.edit(units[max(0, len(units)-longestLemma):])
	}
	var lemma strings.Builder
	for _, unit := range units {
		lemma.WriteString(unit.Letter + unit.Marks)
	}
	return example{lemma.String(), e.class}
}

func (m *mutator) edit(units []analysis.Unit) []analysis.Unit {
	if len(units) == 0 {
		return m.unitsOf(pick(m, m.letters))
	}
	// Half of the places are among the last few.
	at := m.random.IntN(len(units))
	if m.random.IntN(2) == 0 {
		at = len(units) - 1 - m.random.IntN(min(len(units), 4))
	}
	switch kind := m.random.IntN(10); {
	case kind < 4 && m.patterns != nil && (m.isWild || !m.alphabet.HasMarks()):
		return m.splice(units, at)
	case kind < 8 || !m.isWild:
		units[at].Letter = pick(m, m.letters)
	case kind < 9 || len(units) < 3:
		return slices.Insert(units, at, analysis.Unit{Letter: pick(m, m.letters), Marks: pick(m, units).Marks})
	default:
		return slices.Delete(units, at, at+1)
	}
	return units
}

// splice writes a pattern's match over the letters that end at a place. A rule may see the stem without the lemma's
// ending, so even a pattern that is tied to the end does not always go there.
func (m *mutator) splice(units []analysis.Unit, at int) []analysis.Unit {
	p := pick(m, m.patterns)
	text, to := m.unitsOf(m.sample(p)), at+1
	if p.Anchored(false) {
		to = len(units) - m.random.IntN(2)*m.random.IntN(min(len(units), 4))
	} else if p.Anchored(true) {
		to = min(len(text), len(units))
	}
	from := max(0, to-len(text))
	switch {
	case p.Anchored(true):
		from = 0
	case from == 0 || m.random.IntN(3) == 0:
		from = to
	}
	return slices.Concat(units[:from], text, units[to:])
}
