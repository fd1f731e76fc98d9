// Package testkit holds what the tests of several packages share: cases, and seeded random patterns and descriptions.
package testkit

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// letters is small, so that random patterns often match, and has characters of each length in UTF-8.
var letters = []string{"a", "a", "a", "b", "b", "c", "-", "é", "ḫ", "𒀀"}

// asciiLetters counts the first of them. Words of only those take the engine's fast path.
const asciiLetters = 7

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// RandomWord returns a short word.
func RandomWord(r *rand.Rand) string {
	var word strings.Builder
	alphabet := letters[:pick(r, asciiLetters, len(letters))]
	for range 1 + r.IntN(pick(r, 7, 7, 7, 20)) {
		word.WriteString(pick(r, alphabet...))
	}
	return word.String()
}

// RandomPattern returns a valid pattern nested at most so deep, and the groups in it that a clause may edit together.
func RandomPattern(r *rand.Rand, depth int) (pattern string, editable []int) {
	g := patternMaker{random: r}
	return g.sequence(depth, true), g.editable
}

type patternMaker struct {
	random   *rand.Rand
	groups   int
	editable []int
}

// sequence returns a few items. Their groups are editable unless they are inside another group or a lookaround.
func (g *patternMaker) sequence(depth int, editable bool) string {
	var text strings.Builder
	for range 1 + g.random.IntN(3) {
		text.WriteString(g.item(depth, editable))
	}
	if depth > 0 && g.random.IntN(5) == 0 {
		return text.String() + "|" + pick(g.random, "", "a", "bc") + g.sequence(depth-1, editable)
	}
	return text.String()
}

func (g *patternMaker) item(depth int, editable bool) string {
	r := g.random
	var atom string
	switch n := r.IntN(20); {
	case n < 2:
		return pick(r, "^", "$", "$", `\b`, `\B`)
	case n < 3 && g.groups > 0:
		atom = fmt.Sprintf(`(?:\%d)`, 1+r.IntN(g.groups))
	case n < 8:
		atom = pick(r, letters...)
	case n < 13 || depth == 0:
		atom = pick(r, ".", "a", "b", "[ab]", "[^a]", "[bé]", "[^cé]", `\w`, `\W`, `[a-c-[b]]`, `\S`)
	case n < 16:
		g.groups++
		if editable {
			g.editable = append(g.editable, g.groups)
		}
		atom = "(" + g.sequence(depth-1, false) + ")"
	case n < 18:
		atom = pick(r, "(?:", "(?:", "(?>") + g.sequence(depth-1, editable) + ")"
	default:
		return pick(r, "(?=", "(?!", "(?<=", "(?<!") + g.sequence(depth-1, false) + ")"
	}
	if r.IntN(3) > 0 {
		return atom
	}
	return atom + pick(r, "*", "+", "?", "?", "{2}", "{1,2}", "{2,}", "{0,3}") + pick(r, "", "", "?")
}
