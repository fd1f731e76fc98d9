package mfh_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/mfh"
)

func loadChoices(t *testing.T, source string) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, ".")
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return d
}

func TestBestAddsCostsAndWeights(t *testing.T) {
	d := loadChoices(t, `(morph-rule * :name a ("" (choose :other 1 ("c" "k" 2) ("c" "s" 7))))
		(morph-rule * :name b ("" :variant t :weight 0.1 (+s "!")))`)
	got, err := d.Best("ca", mfh.Features{}, 3)
	want := []mfh.Candidate{{Form: "ka", Cost: 3}, {Form: "sa", Variant: 2, Cost: 8}, {Form: "ka!", Variant: 1, Cost: 13}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

type choiceRow struct {
	from, to string
	cost     int
}

// everyRewriting tries every way through the rows, and notes the lowest cost of each form.
func everyRewriting(readings, revisions []choiceRow, rest, written string, cost int, found map[string]int) {
	if rest == "" {
		if known, ok := found[written]; !ok || cost < known {
			found[written] = cost
		}
		return
	}
	for _, r := range readings {
		after, ok := strings.CutPrefix(rest, r.from)
		if !ok {
			continue
		}
		text, isRevised := written+r.to, false
		for _, v := range revisions {
			if front, ok := strings.CutSuffix(text, v.from); ok {
				isRevised = true
				everyRewriting(readings, revisions, after, front+v.to, cost+r.cost+v.cost, found)
			}
		}
		if !isRevised {
			everyRewriting(readings, revisions, after, text, cost+r.cost, found)
		}
	}
}

// With a beam that is wide enough, the search must find what trying everything finds, and explain must add up.
func TestBestAgreesWithTryingEverything(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 1))
		text := func(letters string, size int) (s string) {
			for range size {
				s += string(letters[r.IntN(len(letters))])
			}
			return s
		}
		readings := []choiceRow{{"a", "x", r.IntN(5)}, {"b", "y ", r.IntN(5)}}
		for range 3 {
			readings = append(readings, choiceRow{text("ab", 1+r.IntN(2)), text("xy ", r.IntN(3)), r.IntN(9)})
		}
		var revisions []choiceRow
		for range 2 {
			revisions = append(revisions, choiceRow{text("xy", 1+r.IntN(2)), text("xy ", r.IntN(3)), r.IntN(9)})
		}
		source := `(morph-rule * ("" (choose :beam 256 :boundary " "`
		for _, row := range readings {
			source += fmt.Sprintf(" (%q %q %d)", row.from, row.to, row.cost)
		}
		source += ") (revise"
		for _, row := range revisions {
			source += fmt.Sprintf(" (%q %q %d)", regexp.QuoteMeta(row.from)+"$", row.to, row.cost)
		}
		d, lemma, want := loadChoices(t, source+")))"), text("ab", 4), map[string]int{}
		everyRewriting(readings, revisions, lemma, "", 0, want)
		candidates, err := d.Best(lemma, mfh.Features{}, 256)
		got := map[string]int{}
		for _, c := range candidates {
			got[c.Form] = int(c.Cost)
		}
		if err != nil || !maps.Equal(got, want) || candidates[0].Variant != 0 {
			t.Fatalf("seed %d, %s: got %v, %v; want %v\n%s", seed, lemma, candidates, err, want, source)
		}
		derivations, err := d.ExplainVariants(lemma, mfh.Features{})
		if err != nil {
			t.Fatal(err)
		}
		for _, derivation := range derivations {
			read, cost := "", 0
			for _, c := range derivation.Steps[0].Choices {
				read, cost = read+c.Read, cost+c.Cost
			}
			if read != lemma || cost != want[derivation.Form] || derivation.Cost != float64(cost) {
				t.Fatalf("seed %d: the choices for %q read %q at a cost of %d", seed, derivation.Form, read, cost)
			}
		}
	}
}

// Each arc and each path of the search is allocated, so allocations count its work without a clock.
func TestSearchIsLinear(t *testing.T) {
	g := loadChoices(t, `(morph-rule * ("" (choose ("a" "x" 0) ("a" "y" 0) ("aa" "x" 1)) (revise ("xy$" "z" 1) ("$" 0))))`).NewGenerator()
	work := func(size int) float64 {
		return testing.AllocsPerRun(1, func() {
			if _, err := g.Best(strings.Repeat("a", size), mfh.Features{}, 5); err != nil {
				t.Fatal(err)
			}
		})
	}
	if ratio := work(1000) / work(250); ratio > 4.5 {
		t.Errorf("four times the length takes %.1f times the work", ratio)
	}
}

func TestSearchStopsAtItsLimit(t *testing.T) {
	var rows string
	for i := range 300 {
		rows += fmt.Sprintf(` ("a" "%c" 0)`, 0x100+i)
	}
	d := loadChoices(t, `(morph-rule * ("" (choose :beam 256`+rows+`)))`)
	if _, err := d.Generate(strings.Repeat("a", 400), mfh.Features{}); !errors.Is(err, mfh.ErrLimit) || !strings.Contains(err.Error(), ":beam") {
		t.Errorf("got %v", err)
	}
	if _, err := d.Generate("a", mfh.Features{}); err != nil {
		t.Errorf("the next request fails: %v", err)
	}
}
