package testkit

import "fmt"

// search returns a choose, a revise, or both. The beam is narrow, so that a few in a row stay within the limit on variants.
func (g *descriptionMaker) search() string {
	pattern, groups := RandomPattern(g.r, 1)
	replacement := g.text()
	if len(groups) > 0 {
		replacement += fmt.Sprintf(" *%d*", pick(g.r, groups...))
	}
	revise := fmt.Sprintf(`(revise (%s %s %d) ("$" %d))`, quoted(pattern), replacement, g.r.IntN(9), g.r.IntN(9))
	if g.chance(8) {
		return revise
	}
	choose := fmt.Sprintf("(choose :beam %d", 1+g.r.IntN(3)) + g.maybe(2, " :boundary "+g.text())
	if !g.chance(8) {
		choose += " :other 1"
	}
	for range 1 + g.r.IntN(4) {
		from := g.text()
		choose += fmt.Sprintf(" (%s %s %d) (%[1]s %[4]d)", from, g.text(), g.r.IntN(9), g.r.IntN(20))
	}
	return choose + ")" + g.maybe(2, " "+revise)
}
