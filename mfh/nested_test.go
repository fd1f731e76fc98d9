package mfh_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
)

func describedBy(t *testing.T, name string) *mfh.Description {
	t.Helper()
	_, d := loadCase(t, name)
	return d
}

func loadMain(t *testing.T, source string) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, ".")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func requestOf(t *testing.T, e *rules.Engine, features string) *inventory.Request {
	t.Helper()
	r := e.Program.NewRequest()
	if err := e.Program.Parse(r, features); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestNestingAllocatesNothing(t *testing.T) {
	for _, c := range []struct{ name, lemma, features string }{
		{"inflect-agreement", "старый белый медведь", "sg;acc"},
		{"inflect-phrases", "take place", "past"},
		{"derive", "ama", "participle"},
		{"derive", "i", "participle;pl;que"},
	} {
		d := describedBy(t, c.name)
		features, err := d.ParseFeatures(c.features)
		if err != nil {
			t.Fatal(err)
		}
		g, buffer := d.NewGenerator(), make([]byte, 0, 100)
		if n := testing.AllocsPerRun(20, func() { buffer, err = g.Append(buffer[:0], c.lemma, features) }); n != 0 || err != nil {
			t.Errorf("%v: %v allocations, %v", c, n, err)
		}
	}
}

func TestWeightsAddUp(t *testing.T) {
	e := loaded.Engine(loadMain(t, `
		(morph-rule * :name phrase ("^(.+) (.+)$" (inflect *1*) (inflect *2*)))
		(morph-rule * :name ending ("a$" :variant t :weight 0.01 (+s "x")) ("a$" :variant t :weight 0.1 (+s "x"))
			("b$" :variant t :weight 1000 (+s "y")) ("b$" :variant t (+s "z")))`))
	in := e.NewInterpreter(rules.Options{})
	forms, _, err := in.Variants("a b", requestOf(t, e, ""))
	var got []string
	for i, form := range forms {
		got = append(got, fmt.Sprintf("%s %v", form, math.Round(1000*float64(in.Weights()[i]))/1000))
	}
	if want := []string{"a b 0", "a by 3", "a bz 0", "ax b -1", "ax by 2", "ax bz -1"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestPartsShareOneBudget(t *testing.T) {
	// Each level inflects six parts, and an optional rule, which still runs after that, makes the form short again.
	source := `(morph-rule * :name grow ("" (set "aaaaaa"))) (morph-rule * :name shrink :optional root :last ("" (set "a")))`
	for n := 1; n <= 8; n++ {
		var ops string
		for group := 1; group <= 6; group++ {
			ops += fmt.Sprintf(" (inflect *%d* :with ((n %d)))", group, n-1)
		}
		source += fmt.Sprintf(`(morph-form n%d * (n %[1]d)) (morph-rule n%[1]d ("(a)(a)(a)(a)(a)(a)"%s))`, n, ops)
	}
	e := loaded.Engine(loadMain(t, source))
	in := e.NewInterpreter(rules.Options{})
	if form, err := in.Generate("a", requestOf(t, e, "n=4")); string(form) != "a" || err != nil {
		t.Errorf("1,554 parts give %q, %v", form, err)
	}
	if _, err := in.Generate("a", requestOf(t, e, "n=8")); !errors.Is(err, mfh.ErrLimit) || !strings.Contains(err.Error(), "inflect") {
		t.Errorf("two million parts give %v", err)
	}
}

func TestChainOfDerivedWords(t *testing.T) {
	for _, c := range []struct{ name, lemma, features, want string }{
		{"derive", "ama", "finite", ""},
		{"derive", "ama", "participle", "amant at adjective, lemma false, bare true;"},
		{"derive", "ama", "noun;pl", "amator at plural, lemma true, bare false;"},
		{"derive", "ama off", "verb;noun;pl", ""},
		{"derive-again", "yap", "causative=2;past", "yaptır at once, lemma false, bare false;yaptırt at past, lemma false, bare false;"},
	} {
		e := loaded.Engine(describedBy(t, c.name))
		in, got := e.NewInterpreter(rules.Options{}), ""
		if _, err := in.Generate(c.lemma, requestOf(t, e, c.features)); err != nil {
			t.Fatal(err)
		}
		for word, ok := in.View().Derived(); ok; word, ok = word.Derived() {
			got += fmt.Sprintf("%s at %s, lemma %t, bare %t;", word.Base(), e.Walk(word.Codes()).Node.Name, word.IsLemma, word.IsBare)
		}
		if got != c.want {
			t.Errorf("%v: got %q", c, got)
		}
	}
}

func TestAllDerivedCells(t *testing.T) {
	e := loaded.Engine(describedBy(t, "derive"))
	var got []string
	err := e.NewInterpreter(rules.Options{AllDerivedCells: true}).Paradigm("ama", requestOf(t, e, "noun"), true,
		func(_ *rules.Cell, _ int, form []byte) { got = append(got, string(form)) })
	if want := []string{"amator", "amator", "amatorem", "amatorēs"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

// Each cell of a paradigm, with its variants, must be what its printed features generate.
func TestDerivedCellsGenerateTheirForms(t *testing.T) {
	derived := 0
	for seed := uint64(2); seed < 600; seed += 3 {
		random := testkit.RandomDescription(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			continue
		}
		e := loaded.Engine(d)
		lister, plain := e.NewInterpreter(rules.Options{AllDerivedCells: true}), e.NewInterpreter(rules.Options{Tracer: watching(rules.View{})})
		for _, r := range random.Requests[:15] {
			listed := map[string][]string{}
			err := lister.Paradigm(r.Lemma, requestOf(t, e, ""), true, func(cell *rules.Cell, _ int, form []byte) {
				listed[cell.Label] = append(listed[cell.Label], string(form))
			})
			if errors.Is(err, mfh.ErrLimit) {
				continue
			}
			for label, forms := range listed {
				generated, _, err := plain.Variants(r.Lemma, requestOf(t, e, label))
				for i, form := range forms {
					isGenerated := slices.ContainsFunc(generated, func(g []byte) bool { return string(g) == form })
					if !isGenerated && !errors.Is(err, mfh.ErrLimit) || slices.Contains(forms[:i], form) {
						t.Fatalf("seed %d: %s has %q for %s, but that generates %s, %v", seed, r.Lemma, forms, label, generated, err)
					}
				}
				if _, ok := plain.View().Derived(); ok {
					derived++
				}
			}
		}
	}
	if derived < 300 {
		t.Errorf("only %d derived cells were compared", derived)
	}
}

func TestExplainNested(t *testing.T) {
	d := describedBy(t, "derive")
	features, err := d.ParseFeatures("verb;participle;pl;que")
	if err != nil {
		t.Fatal(err)
	}
	whole, err := d.Explain("i off", features)
	if err != nil || whole.Form != "euntes offque" {
		t.Fatalf("got %q, %v", whole.Form, err)
	}
	var got []string
	for at := whole; len(at.Nested) > 0; at = at.Nested[0].Derivation {
		n := at.Nested[0]
		got = append(got, fmt.Sprintf("%s: %s %s %s; %s", at.Steps[n.Step].Name, n.Operation, n.Lemma, n.Form, at.Steps[n.Step+1].Reason))
	}
	want := []string{"particle: inflect i euntes; skipped after inflect", "adjective: derive ient euntes; skipped after derive"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFirstOptional(t *testing.T) {
	p := loaded.Engine(describedBy(t, "inflect-phrases")).Program
	i := slices.IndexFunc(p.States, func(s *program.State) bool { return s.Node.Name == "past" })
	if name := p.States[i].Steps[p.States[i].FirstOptional()].Name; name != "possessive" {
		t.Errorf("the first optional step is %s", name)
	}
}
