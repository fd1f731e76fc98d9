package testkit

import (
	"fmt"
	"strings"
)

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `\`, `\\`) + `"` }

func (g *descriptionMaker) pattern() string {
	pattern, _ := RandomPattern(g.r, 1)
	return quoted(pattern)
}

func (g *descriptionMaker) text() string {
	return quoted(pick(g.r, letters...) + g.maybe(2, pick(g.r, letters...)))
}

func (g *descriptionMaker) parts(groups []int) string {
	var parts string
	for range 1 + g.r.IntN(2) {
		switch register := pick(g.r, append([]int{0}, groups...)...); {
		case g.chance(3):
			parts += fmt.Sprintf(" *%d*", register)
		case g.chance(8):
			parts += pick(g.r, " (feature stem)", " (feature cas)", " (feature root)")
		default:
			parts += " " + g.text()
		}
	}
	return parts
}

// removed returns one part for an operation to take off.
func (g *descriptionMaker) removed(groups []int) string {
	if g.chance(4) {
		return pick(g.r, "(feature stem)", fmt.Sprintf("*%d*", pick(g.r, append([]int{0}, groups...)...)))
	}
	return g.text()
}

func (g *descriptionMaker) clause(mayBorrow bool) string {
	pattern, groups := RandomPattern(g.r, 1+g.r.IntN(3))
	if g.chance(3) {
		pattern, groups = pick(g.r, "", "", "%{vowel}$", "^%{open}", "[^%{vowel}]%{cluster}"), nil
	} else if g.chance(4) {
		pattern, groups = pick(g.r, "^(.)(.)?", "(a*)([^a])$", "(?:(a)|(b))+"), []int{1, 2}
	}
	ops := g.maybe(4, " :when ("+g.pieces()+")") + g.maybe(6, " :variant t"+g.maybe(2, pick(g.r, " :weight 0.2", " :weight 3")))
	if g.nests && g.chance(12) {
		return g.nestingClause()
	}
	if g.chance(10) {
		return "(" + quoted(pattern) + ops + " (set" + g.parts(groups) + g.parts(groups) + "))"
	}
	for _, group := range groups {
		ops += pick(g.r, "", fmt.Sprintf(" (ri *%d*%s)", group, g.parts(groups)), fmt.Sprintf(" (-i *%d*)", group),
			fmt.Sprintf(" (+i *%d*%s)", group, g.parts(groups)), fmt.Sprintf(` (map *%d* ("a" "é") ("bc" ""))`, group))
	}
	for range g.r.IntN(3) {
		ops += " " + g.op(groups, mayBorrow)
	}
	return "(" + quoted(pattern) + ops + ")"
}

func (g *descriptionMaker) op(groups []int, mayBorrow bool) string {
	if g.chooses && g.chance(6) {
		return g.search()
	}
	switch n := g.r.IntN(40); {
	case n == 0:
		return "(gap)"
	case n == 1:
		return `(reject "not so")`
	case n == 2 && mayBorrow:
		return "(:op *global* shared link)"
	case n < 9:
		pattern, groups := RandomPattern(g.r, 2)
		return "(sub " + quoted(pattern) + g.parts(groups) + g.maybe(3, " :feed t") + ")"
	case n < 13:
		return fmt.Sprintf(`(map (%s %s) ("ab" "ba"))`, g.text(), g.text())
	case n < 18:
		return pick(g.r, "(-p ", "(-s ") + g.removed(groups) + g.maybe(6, " "+g.removed(groups)) + ")"
	case n < 24:
		return pick(g.r, "(rp ", "(rs ") + g.removed(groups) + g.parts(groups) + ")"
	}
	return pick(g.r, "(+p", "(+s", "(+s") + g.parts(groups) + ")"
}
