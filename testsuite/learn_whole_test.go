package testsuite_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

const (
	plurals = `(morph-feature class (e er) :lexical t :default e)
		(morph-rule pl ("" :when ((class er)) (+s "er")) ("" (+s "e")))`
	listedForms = `(morph-feature plural text :lexical t) (morph-feature dual text :lexical t)
		(morph-allomorph pl plural) (morph-allomorph du dual)`
)

// learnFrom returns what is learnt from attested forms, and the description with that lexicon before its own.
func learnFrom(t *testing.T, description, listed, attested string) (*testsuite.Lexicon, *mfh.Description) {
	t.Helper()
	fsys := files("main.morph", numbers+description, "tests/forms.tsv", attested, "listed", listed)
	var options []mfh.Option
	if listed != "" {
		options = append(options, mfh.WithLexiconData("listed", fsys["listed"].Data))
	}
	lexicon, err := testsuite.Learn(load(t, fsys, options...), testsuite.Input{FS: fsys})
	if err != nil {
		t.Fatal(err)
	}
	var table strings.Builder
	if _, err := lexicon.WriteTo(&table); err != nil {
		t.Fatal(err)
	}
	return lexicon, load(t, fsys, append([]mfh.Option{mfh.WithLexiconData("learnt", []byte(table.String()))}, options...)...)
}

func TestLearnWholeLexicon(t *testing.T) {
	for _, c := range []struct {
		name, description, listed, attested string
		rows                                string
		forms                               []string // a lemma, a cell and all its forms
		missed                              int
		warning                             string
	}{{
		name: "the row of a head that needs correcting is not copied",
		description: `(morph-compound "hinter") (morph-feature past text :lexical t) (morph-allomorph pl past)
			(morph-feature sep (yes no) :lexical t :guess (("^hin" yes)) :default no)
			(morph-rule * ("^(hin)(.*)$" :when ((sep yes)) (set *2* " " *1*)) :last)`,
		listed:   "lemma⇥past\ntreiben⇥trieb",
		attested: "hintertreiben⇥hintertrieb⇥pl\nhintertreiben⇥hintertreiben⇥sg",
		rows:     "hintertreiben⇥hintertrieb⇥no", forms: []string{"hintertreiben pl hintertrieb"},
	}, {
		name:        "a compound does not hide its learnt head",
		description: `(morph-compound ".{3,}")` + plurals,
		attested:    "schulkind⇥schulkind⇥sg\nkind⇥kinder⇥pl",
		rows:        "schulkind⇥er\nkind⇥er", forms: []string{"schulkind pl schulkinder"},
	}, {
		name:        "nor does one with a stem of its own, which its own compound takes in turn",
		description: `(morph-compound ".+")` + listedForms,
		attested:    "expostman⇥expostman⇥sg\npostman⇥postmana⇥du\nman⇥men⇥pl",
		rows:        "expostman⇥expostmen⇥expostmana\npostman⇥postmen⇥postmana\nman⇥men⇥",
	}, {
		name:        "a word that only looks like a compound keeps its form",
		description: `(morph-compound ".+")` + plurals,
		attested:    "ind⇥inder⇥pl\nwind⇥winde⇥pl",
		rows:        "ind⇥er\nwind⇥", forms: []string{"wind pl winde"},
	}, {
		name:        "a compound keeps its head's variants where nothing is attested",
		description: `(morph-compound ".+")` + listedForms,
		listed:      "lemma⇥plural\nman⇥men\nman⇥mans",
		attested:    "postman⇥postmana⇥du\nseaman⇥seamen⇥pl",
		rows:        "postman⇥postmen⇥postmana\npostman⇥postmans⇥postmana", forms: []string{"seaman pl seamen seamans"},
	}, {
		name:        "a compound that loses its head to another word's row gets its own",
		description: `(morph-compound ".+")` + listedForms,
		listed:      "lemma⇥plural\nman⇥men\nman⇥mans",
		attested:    "human⇥human⇥pl\nsuperhuman⇥superhumen⇥pl",
		rows:        "human⇥⇥\nsuperhuman⇥superhumen⇥", forms: []string{"superhuman pl superhumen"},
	}, {
		name:        "a spelling does not hide the learnt word that the lookup rules take it for",
		description: `(morph-lookup ("^das " (-p "das ")))` + plurals,
		attested:    "das kind⇥kind⇥sg\nkind⇥kinder⇥pl",
		rows:        "kind⇥er", forms: []string{"das_kind pl kinder"},
	}, {
		name:        "a spelling with forms of its own leaves the listed word alone",
		description: `(morph-lookup ("^B" (rp "B" "b")))` + listedForms,
		listed:      "lemma⇥plural\nbush⇥bushes",
		attested:    "Bush⇥Bushs⇥pl",
		rows:        "Bush⇥Bushs⇥", forms: []string{"bush pl bushes", "Bush pl Bushs"},
	}, {
		name:        "a listed word's own rows come before those of another spelling",
		description: `(morph-lookup ("^das " (-p "das ")))` + plurals,
		listed:      "lemma⇥class\nkind⇥e",
		attested:    "das kind⇥kinder⇥pl\nkind⇥kinde⇥pl",
		rows:        "kind⇥e\nkind⇥er", forms: []string{"kind pl kinde kinder"},
	}, {
		name:        "a compound takes the longest head, and both its learnt and its listed rows",
		description: `(morph-compound ".+")` + listedForms,
		listed:      "lemma⇥plural\nman⇥mans\nwoman⇥wimmin",
		attested:    "man⇥men⇥pl\nseaman⇥seaman⇥sg\nmadwoman⇥madwoman⇥sg",
		rows:        "man⇥men⇥\nmadwoman⇥madwimmin⇥", forms: []string{"seaman pl seamen seamans"},
	}, {
		name:        "a variant that the lexicon has needs no row",
		description: listedForms,
		listed:      "lemma⇥plural\nfish⇥fish\nfish⇥fishes",
		attested:    "fish⇥fish⇥pl\nfish⇥fishes⇥pl",
		rows:        "fish⇥fish⇥", forms: []string{"fish pl fish fishes"},
	}, {
		name: "a further row that later ones make needless is dropped",
		description: `(morph-feature class (a b c d) :lexical t :default a) (morph-feature n (1 2 3 4 5 6 7))
			(morph-rule * ("" :when ((class a) (n 7)) (+s "!")) ("" :when ((class b) (n (*or* 1 2 3 4))) (+s "!"))
				("" :when ((class c) (n (*or* 1 2 5))) (+s "!")) ("" :when ((class d) (n (*or* 3 4 6))) (+s "!"))
				("" :when ((class a) (n *undefined*)) (+s "!")))`,
		attested: "x⇥x!⇥1\nx⇥x!⇥2\nx⇥x!⇥3\nx⇥x!⇥4\nx⇥x!⇥5\nx⇥x!⇥6\nx⇥x!⇥7\nx⇥x!⇥sg\nx⇥x!⇥pl\nx⇥x!⇥du\nx⇥x!⇥sg;7",
		rows:     "x⇥\nx⇥c\nx⇥d",
	}, {
		name: "a gap that was right is not filled to gain other forms",
		description: `(morph-feature class (a b) :lexical t :default a)
			(morph-rule du ("" :when ((class a)) (gap))) (morph-rule * ("" :when ((class b)) (+s "b")) :last)`,
		attested: "x⇥xb⇥sg\nx⇥xb⇥pl\nx⇥⇥du",
		rows:     "x⇥", missed: 2,
	}, {
		name:        "a row that makes a lenient spelling ambiguous is left out",
		description: `(morph-lenient :incomplete "^[^áé]*$" ("á" "a") ("é" "e"))` + plurals,
		listed:      "lemma⇥class\nbáte⇥er",
		attested:    "bate⇥báteer⇥pl\nbaté⇥batée⇥pl",
		rows:        "báte⇥er", forms: []string{"bate pl báteer", "baté pl batée"},
		warning: "no row is written for baté",
	}} {
		t.Run(c.name, func(t *testing.T) {
			lexicon, d := learnFrom(t, c.description, c.listed, c.attested)
			var rows []string
			for _, row := range lexicon.Rows {
				rows = append(rows, strings.Join(row, "⇥"))
			}
			if diff := cmp.Diff(c.rows, strings.Join(rows, "\n")); diff != "" || len(lexicon.Missed) != c.missed {
				t.Errorf("missed %v; rows (-want +got):\n%s", lexicon.Missed, diff)
			}
			if got := fmt.Sprint(lexicon.Warnings); !strings.Contains(got, c.warning) {
				t.Errorf("got the warnings %s, want %q", got, c.warning)
			}
			report, err := testsuite.Run(d, testsuite.Input{FS: files("tests/forms.tsv", c.attested)}, testsuite.Options{})
			if err != nil || report.Failed != c.missed {
				t.Errorf("with the learnt lexicon: %v, %v", report, err)
			}
			for _, line := range c.forms {
				want := strings.Fields(line)
				features, err := d.ParseFeatures(want[1])
				if err != nil {
					t.Fatal(err)
				}
				got, err := d.Variants(strings.ReplaceAll(want[0], "_", " "), features)
				if err != nil || !cmp.Equal(got, want[2:]) {
					t.Errorf("got %v, %v; want %s", got, err, line)
				}
			}
		})
	}
}

func TestLearnWarnsOfAStemFromOneForm(t *testing.T) {
	const stem = `(morph-feature stem text :lexical t) (morph-allomorph pl stem) (morph-allomorph du stem)`
	const endings = stem + `(morph-rule pl ("" (+s "i"))) (morph-rule du ("" (+s "a")))`
	var many strings.Builder
	for _, letter := range "bcdfghjk" {
		fmt.Fprintf(&many, "%cak⇥%coli⇥pl\n", letter, letter)
	}
	for _, c := range []struct {
		name, description, listed, attested string
		warnings                            int
		last                                string
	}{
		{"one form", endings, "", "vuk⇥vuk⇥sg\nvuk⇥volki⇥pl", 1, `:2:1: warning: the stem "volk" of vuk rests on this form alone`},
		{"two forms", endings, "", "vuk⇥volka⇥du\nvuk⇥volki⇥pl", 0, ""},
		{"listed already", endings, "lemma⇥stem\nvuk⇥volk", "vuk⇥volki⇥pl", 0, ""},
		{"confirmed by a head", endings + `(morph-compound ".+")`, "", "vuk⇥volka⇥du\nvuk⇥volki⇥pl\nprevuk⇥prevolki⇥pl", 0, ""},
		{"a listed form", listedForms, "", "man⇥men⇥pl", 0, ""},
		{"a listed form in two cells", stem, "", "man⇥men⇥pl", 0, ""},
		{"many", endings, "", many.String(), 5, "(and so for 3 more)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			lexicon, _ := learnFrom(t, c.description, c.listed, c.attested)
			got := lexicon.Warnings
			if len(got) != c.warnings || len(got) > 0 && !strings.Contains(fmt.Sprint(got[len(got)-1]), c.last) {
				t.Errorf("got %v, want %d warnings that end with %q", got, c.warnings, c.last)
			}
		})
	}
}
