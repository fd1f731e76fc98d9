package testkit

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// tables gives some descriptions sets of values and a table, each at a random place among the other declarations.
// It draws from a stream of its own, so the rest of a seed's description is the same with and without them.
func (g *descriptionMaker) tables(seed uint64) {
	shared := g.r
	g.r = rand.New(rand.NewPCG(seed, 11))
	defer func() { g.r = shared }()
	if g.chance(2) {
		return
	}
	parent := pick(g.r, g.nodes...)
	for _, line := range []string{"(morph-values core nom acc)", "(morph-values cases core gen)", g.table(parent)} {
		g.lines = slices.Insert(g.lines, g.r.IntN(len(g.lines)+1), line)
	}
}

func (g *descriptionMaker) table(parent string) string {
	heading, columns := "(morph-table "+parent+" (cas kind)", 1
	if g.chance(2) {
		heading, columns = heading+" :across (num "+pick(g.r, "sg pl", "pl *", "(*not* pl) pl")+")", 2
	}
	lines := []string{heading + g.maybe(2, " :name "+pick(g.r, "r1", "ending")) + g.maybe(4, " "+g.position(parent))}
	rows := []string{"nom weak", "core (*not* weak)", "(*or* acc gen) *", "(*not* core) strong", "*undefined* *", "cases *", "* weak"}
	for i, tests := range rows {
		if i > 0 && g.chance(3) {
			continue
		}
		for range columns {
			tests += " " + g.cell(i > 0)
		}
		lines = append(lines, "  ("+tests+g.maybe(6, pick(g.r, " :allomorph (:own stem)", " :rules (:cancel (edge))"))+")")
	}
	return strings.Join(lines, "\n") + ")"
}

// cell returns a random cell. Those of the first row are always there, so that the others can share them.
func (g *descriptionMaker) cell(afterFirstRow bool) string {
	if afterFirstRow && g.chance(4) {
		return pick(g.r, "-", "nom.weak")
	}
	return pick(g.r, g.text(), g.text(), `""`, "("+g.text()+" "+g.text()+")", g.op(nil, true), "("+g.op(nil, true)+" "+g.op(nil, true)+")",
		g.clause(true), "("+g.clause(true)+" "+g.clause(true)+")")
}
