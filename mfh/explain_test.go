package mfh_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

func loadExplained(t *testing.T) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph": {Data: []byte(`(morph-lexicon "lexicon.tsv")
(morph-script ("α" "a") ("κ" "k") ("τ" "t") ("σ" "s") ("ι" "i"))
(morph-lenient :incomplete "^[kt]+$" ("α" ""))
(morph-lookup ("s$" (-s "s")))
(morph-compound "si")
(morph-feature class (one two) :lexical t :guess (("i$" two)) :default one)
(morph-feature stem text :lexical t)
(morph-form plural * (number plural) :allomorph (:own stem))
(morph-rule plural ("i$" (gap)) ("" (+s "s")))`)},
		"lexicon.tsv": {Data: []byte("lemma\tstem\nκατ\tκιτ\n")},
	}, "main.morph")
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestExplainFindings(t *testing.T) {
	d := loadExplained(t)
	for lemma, want := range map[string][]string{
		"κατ":   {"root=κατ lexicon:2 listed", "class=one default:6 ", "stem=κιτ lexicon:2 "},
		"κατσ":  {"root=κατ lexicon:2 has the same lookup key as κατσ", "class=one default:6 ", "stem=κιτ lexicon:2 "},
		"κτ":    {"root=κατ lexicon:2 the full spelling of κτ", "class=one default:6 ", "stem=κιτ lexicon:2 "},
		"σικατ": {"root=σικατ lexicon:2 a compound of κατ", "class=one default:6 ", "stem=σικιτ lexicon:2 "},
		"τι":    {"root=τι request:0 no row of the lexicon fits", `class=two guess:6 matches "i$"`},
	} {
		derivation, err := d.Explain(lemma, mfh.Features{})
		var got []string
		for _, f := range derivation.Features {
			got = append(got, fmt.Sprintf("%s=%s %s:%d %s", f.Feature, f.Value, f.Source, f.At.Line, f.Reason))
		}
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", lemma, err, diff)
		}
	}
}

func TestExplainSteps(t *testing.T) {
	d := loadExplained(t)
	plural, err := d.ParseFeatures("number=plural")
	if err != nil {
		t.Fatal(err)
	}
	derivation, err := d.Explain("κατ", plural)
	got := []string{derivation.Start}
	for _, step := range derivation.Steps {
		got = append(got, step.Inner, step.Form)
	}
	if want := []string{"kat", "kit", "κιτ", "kits", "κιτσ"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
	derivation, err = d.Explain("τι", plural)
	if steps := derivation.Steps; !errors.Is(err, mfh.ErrGap) || len(steps) != 2 || steps[0].Ran || !steps[1].Failed {
		t.Errorf("a gap is explained as %+v, %v", steps, err)
	}
}

// TestExplainAgreesWithGenerate holds the watched derivation to the engine's, which skips steps that cannot run.
func TestExplainAgreesWithGenerate(t *testing.T) {
	folders, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		d, err := mfh.LoadFS(descriptions.FS, folder.Name())
		if err != nil {
			t.Fatal(err)
		}
		lemmas := d.Lemmas()
		for i := 0; i < len(lemmas); i += len(lemmas)/20 + 1 {
			cells, err := d.Paradigm(lemmas[i], mfh.Features{})
			if err != nil {
				t.Fatal(err)
			}
			for k := i % (len(cells)/10 + 1); k < len(cells); k += len(cells)/10 + 1 {
				checkExplained(t, d, lemmas[i], cells[k].Features)
			}
		}
	}
}

func checkExplained(t *testing.T, d *mfh.Description, lemma string, f mfh.Features) {
	t.Helper()
	form, wantErr := d.Generate(lemma, f)
	if derivation, err := d.Explain(lemma, f); derivation.Form != form || fmt.Sprint(err) != fmt.Sprint(wantErr) {
		t.Errorf("%s %s: explained as %q, %v; generated as %q, %v", lemma, f, derivation.Form, err, form, wantErr)
	}
	want, _ := d.Variants(lemma, f)
	derivations, _ := d.ExplainVariants(lemma, f)
	var got []string
	for _, derivation := range derivations {
		if n := len(derivation.Steps); n > 0 && derivation.Steps[n-1].Form != derivation.Form {
			t.Errorf("%s %s: the steps do not end in %q", lemma, f, derivation.Form)
		}
		got = append(got, derivation.Form)
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s %s: variants explained as %q; generated as %q", lemma, f, got, want)
	}
}
