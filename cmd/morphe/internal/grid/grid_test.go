package grid

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/imorphe/morphe/cmd/morphe/internal/terminal"
	"github.com/imorphe/morphe/mfh"
)

// arranged lays out the paradigm of a description that has a leaf for each of some lists of pieces.
func arranged(t *testing.T, lemma, rule string, leaves ...string) (Paradigm, []*Cell) {
	source := "(morph-rule * " + rule + ")"
	for i, pieces := range leaves {
		source += fmt.Sprintf("\n(morph-form leaf%d * %s)", i, pieces)
	}
	d, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, "main.morph")
	if err != nil {
		t.Fatal(err)
	}
	cells, err := Cells(d, lemma, mfh.Features{}, true)
	if err != nil {
		t.Fatal(err)
	}
	return Arrange(d, lemma, cells), cells
}

const unchanged = `("" (+s ""))`

func TestLayout(t *testing.T) {
	const persons = "(person (*or* 1 2)) (number (*or* sg pl))"
	for name, c := range map[string]struct {
		leaves []string
		want   string // each table as title: columns / rows
	}{
		"agreement goes down, however the hierarchy nests it": {
			[]string{persons + " (tense (*or* present past))"},
			"[]: [[present] [past]] / [[sg 1] [sg 2] [pl 1] [pl 2]]"},
		"a wide table is split by voice": {
			[]string{"(tense (*or* a b c d)) (voice (*or* active passive)) (person (*or* 1 2))"},
			"[active]: [[a] [b] [c] [d]] / [[1] [2]]; [passive]: [[a] [b] [c] [d]] / [[1] [2]]"},
		"or else into equal parts": {
			[]string{"(tense (*or* a b c d e f g)) (person (*or* 1 2))"},
			"[]: [[a] [b] [c] [d]] / [[1] [2]]; []: [[e] [f] [g]] / [[1] [2]]"},
		"many cases go down": {
			[]string{"(case (*or* a b c d e f g)) (num (*or* sg pl))"},
			"[]: [[sg] [pl]] / [[a] [b] [c] [d] [e] [f] [g]]"},
		"forms without agreement stand apart": {
			[]string{"(tense (*or* present past)) " + persons, "(verbform (*or* infinitive gerund))"},
			"[]: [[present] [past]] / [[sg 1] [sg 2] [pl 1] [pl 2]]; []: [[]] / [[infinitive] [gerund]]"},
		"an object's person goes across": {
			[]string{"(subj ((person (*or* 1 2)))) (obj ((person (*or* 1 2))))"},
			"[]: [[obj.person 1] [obj.person 2]] / [[1] [2]]"},
		"of unknown features, the innermost goes down": {
			[]string{"(evidence (*or* seen heard)) (class (*or* 1 2 3))"},
			"[]: [[seen] [heard]] / [[class 1] [class 2] [class 3]]"},
		"a row without gender joins those with it": {
			[]string{"(tense past) (person (*or* 1 2))", "(tense future) (person 1)", "(tense future) (person 2) (gender (*or* m f))"},
			"[]: [[past] [future]] / [[1 ] [2 m] [2 f]]"},
		"a few unlike forms are a list": {
			[]string{"(tense present) (person 3)", "(tense present)", "(tense past)"},
			"[]: [[]] / [[present 3] [present] [past]]"},
	} {
		p, _ := arranged(t, "x", unchanged, c.leaves...)
		var tables []string
		for _, table := range p.Tables {
			var labels [][]string
			for _, row := range table.Rows {
				labels = append(labels, row.Labels)
			}
			tables = append(tables, fmt.Sprintf("%v: %v / %v", table.Title, table.Columns, labels))
		}
		if got := strings.Join(tables, "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestDraw(t *testing.T) {
	const leaf = "(person (*or* 1 2)) (tense (*or* present past))"
	for name, c := range map[string]struct {
		lemma, rule string
		columns     int
		want        string
	}{
		"wide letters and variants": {"食", `("" :when ((person 2)) :variant t (+s "べる")) ("" (+s "う"))`, 0, `食

      present  past
  ───────────────────
  1   食う     食う
  2   食う     食う
      食べる   食べる
`},
		"right to left, on a narrow terminal": {"כָּתַב", `("" :when ((person 1)) (+s "תִּי"))`, 16, `כָּתַב<

      present
  ───────────
  1     כָּתַבתִּי<
  2       כָּתַב<

       past
  ─────────
  1   כָּתַבתִּי<
  2     כָּתַב<
`},
	} {
		p, _ := arranged(t, c.lemma, c.rule, leaf)
		got := strings.ReplaceAll(p.Draw(terminal.Screen{Columns: c.columns}), "\u200e", "<")
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}

func TestEveryCellHasOnePlace(t *testing.T) {
	names := []string{"pos", "voice", "mood", "tense", "case", "person", "number", "gender", "obj.number", "foo", "bar"}
	values := []string{"a", "b", "yes", "(*or* a b)", "(*or* a b c)", "*undefined*"}
	leaf := rapid.Custom(func(t *rapid.T) (pieces string) {
		for _, name := range rapid.SliceOfNDistinct(rapid.SampledFrom(names), 0, 4, rapid.ID).Draw(t, "features") {
			pieces += "(" + name + " " + rapid.SampledFrom(values).Draw(t, "test") + ")"
		}
		return pieces
	})
	for seed := range 500 {
		leaves := rapid.SliceOfN(leaf, 1, 6).Example(seed)
		p, cells := arranged(t, "x", unchanged, leaves...)
		places := map[string]map[[2]int]bool{}
		for i, table := range p.Tables {
			for _, row := range table.Rows {
				for column, cell := range row.Cells {
					if cell != nil && places[cell.Features] == nil {
						places[cell.Features] = map[[2]int]bool{}
					}
					if cell != nil {
						places[cell.Features][[2]int{i, column}] = true
					}
				}
			}
		}
		for _, cell := range cells {
			if len(places[cell.Features]) != 1 {
				t.Fatalf("%q: %s is in %d columns\n%s", leaves, cell.Features, len(places[cell.Features]), p.Draw(terminal.Screen{}))
			}
		}
		if drawn := p.Draw(terminal.Screen{Columns: 20}); strings.Count(drawn, " x") < len(places) {
			t.Fatalf("%q: forms are missing from\n%s", leaves, drawn)
		}
	}
}
