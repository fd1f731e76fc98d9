package main

import (
	"strings"
	"testing"
)

func TestEachInflectorIsScoredBothWays(t *testing.T) {
	// No inflector can know the second noun, so each gets half right.
	const conllu = "1\tBoxes\tbox\tNOUN\t_\tNumber=Plur\n2\tzorpen\tzarp\tNOUN\t_\tNumber=Plur\n3\tran\trun\tVERB\t_\tNumber=Plur\n"
	var out strings.Builder
	compare(&out, pluralNouns(conllu))
	if got := strings.Count(out.String(), " 50.00% "); got != 2*len(inflectors) {
		t.Errorf("got\n%s", out.String())
	}
}
