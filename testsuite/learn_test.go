package testsuite_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

// files writes ⇥ as a tab.
func files(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		fsys[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(namesAndTexts[i+1], "⇥", "\t"))}
	}
	return fsys
}

func load(t *testing.T, fsys fstest.MapFS, options ...mfh.Option) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fsys, "main.morph", options...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

const numbers = `(morph-feature number (sg pl du)) (morph-form sg * (number sg)) (morph-form pl * (number pl)) (morph-form du * (number du))`

var learning = []struct {
	name, description, lexicon, attested string
	want                                 string // the rows, without the header
}{{
	name: "two values that only work together",
	description: `(morph-feature a (x y) :lexical t :default x) (morph-feature b (x y) :lexical t :default x)
		(morph-feature stem text :lexical t) (morph-allomorph pl stem :last)
		(morph-rule pl ("" :when ((a y) (b y)) (+s "en")) ("" (+s "s")))`,
	attested: "ox⇥oxen⇥pl", want: "ox⇥y⇥y⇥",
}, {
	name: "two values that only work together, for a form that is one letter off",
	description: `(morph-feature a (x y) :lexical t :default x) (morph-feature b (x y) :lexical t :default x)
		(morph-rule pl ("" :when ((a y) (b y)) (+s "n")) ("" (+s "s")))`,
	attested: "ox⇥oxn⇥pl", want: "ox⇥y⇥y",
}, {
	name: "a value that only works on what another has done, for a form that is one letter off",
	description: `(morph-feature a (x y) :lexical t :default x) (morph-feature b (x y) :lexical t :default x)
		(morph-rule pl :name ending ("" :when ((a y)) (+s "t")) ("" (+s "s")))
		(morph-rule pl :name voicing ("t$" :when ((b y)) (rs "t" "d")) :last)`,
	attested: "ox⇥oxd⇥pl", want: "ox⇥y⇥y",
}, {
	name: "a stem that only one class takes, for a form that is one letter off",
	description: `(morph-feature class (weak strong) :lexical t :default weak) (morph-feature stem text :lexical t)
		(morph-form strong pl (class strong) :allomorph (:own stem)) (morph-rule pl ("" (+s "er")) :last)`,
	attested: "buch⇥bücher⇥pl", want: "buch⇥strong⇥büch",
}, {
	name: "a stem that only one class takes",
	description: `(morph-feature class (weak strong) :lexical t :default weak) (morph-feature stem text :lexical t)
		(morph-form strong pl (class strong) :allomorph (:own stem)) (morph-rule strong ("" (+s "er")))`,
	attested: "buch⇥bücher⇥pl", want: "buch⇥strong⇥büch",
}, {
	name: "a stem whose last letter the rules change",
	description: `(morph-feature stem text :lexical t) (morph-allomorph pl stem) (morph-allomorph du stem)
		(morph-rule pl ("k$" (rs "k" "ci")) ("" (+s "i"))) (morph-rule du ("" (+s "a")))`,
	attested: "vuk⇥volci⇥pl\nvuk⇥volka⇥du", want: "vuk⇥volk",
}, {
	name: "a root that a template spreads out",
	description: `(morph-feature radicals text :lexical t) (morph-allomorph pl radicals)
		(morph-rule pl ("^(.)(.)(.)$" (set "ma" *1* "a" *2* "i" *3*)) ("" (reject "three radicals")))`,
	attested: "office⇥makatib⇥pl", want: "office⇥ktb",
}, {
	name:        "an affix that is listed",
	description: `(morph-feature ending text :lexical t) (morph-rule pl ("" (+p "di") (+s (feature ending))))`,
	attested:    "kind⇥dikinder⇥pl", want: "kind⇥er",
}, {
	name: "a stem with an ending that the rules take off",
	description: `(morph-feature stem text :lexical t) (morph-allomorph pl stem)
		(morph-rule pl ("um$" (rs "um" "i")) ("" (reject "cite the stem with -um")))`,
	attested: "sarum⇥malki⇥pl", want: "sarum⇥malkum",
}, {
	name: "a stem in the outer script",
	description: `(morph-script ("д" "d") ("е" "e") ("т" "t") ("и" "i") ("я" "a"))
		(morph-feature stem text :lexical t) (morph-allomorph pl stem) (morph-rule pl ("" (+s "i")))`,
	attested: "дитя⇥дети⇥pl", want: "дитя⇥дет",
}, {
	name: "a stem is written as its principal part",
	description: `(morph-feature stem text :lexical t) (morph-allomorph * stem)
		(morph-rule sg ("[^o]$" (+s "o"))) (morph-rule pl ("" (-s "o") (+s "i"))) (morph-rule du ("" (-s "o") (+s "a")))`,
	attested: "x⇥libri⇥pl", want: "x⇥libro",
}, {
	name: "a gap",
	description: `(morph-feature countable (yes no) :lexical t :default yes)
		(morph-rule pl ("" :when ((countable no)) (gap)) ("" (+s "s")))`,
	attested: "mud⇥mud⇥sg\nmud⇥⇥pl", want: "mud⇥no",
}, {
	name: "a variant needs no row",
	description: `(morph-feature stem text :lexical t) (morph-allomorph pl stem :last)
		(morph-rule pl ("us$" :variant t (rs "us" "i")) ("" (+s "es")))`,
	attested: "cactus⇥cacti⇥pl", want: "cactus⇥",
}, {
	name: "a compound keeps what its head has for cells that are not attested",
	description: `(morph-compound ".+") (morph-feature plural text :lexical t) (morph-feature dual text :lexical t)
		(morph-allomorph pl plural) (morph-allomorph du dual)`,
	lexicon:  "lemma⇥plural\nman⇥men",
	attested: "postman⇥postmana⇥du", want: "postman⇥postmen⇥postmana",
}, {
	name: "a listed value that the forms contradict",
	description: `(morph-feature class (s en) :lexical t :default s)
		(morph-rule pl ("" :when ((class en)) (+s "en")) ("" (+s "s")))`,
	lexicon:  "lemma⇥class\nbox⇥en",
	attested: "box⇥boxs⇥pl", want: "box⇥",
}, {
	name:        "text that must be quoted",
	description: `(morph-feature stem text :lexical t) (morph-allomorph pl stem)`,
	attested:    `"#tag"⇥"""tags"⇥pl`, want: `"#tag"⇥"""tags"`,
}}

func TestLearn(t *testing.T) {
	for _, c := range learning {
		t.Run(c.name, func(t *testing.T) {
			fsys := files("main.morph", numbers+c.description, "forms.tsv", c.attested, "lexicon.tsv", c.lexicon)
			var options []mfh.Option
			if c.lexicon != "" {
				options = append(options, mfh.WithLexiconData("lexicon.tsv", fsys["lexicon.tsv"].Data))
			}
			input := testsuite.Input{FS: fsys, Paths: []string{"forms.tsv"}}
			lexicon, err := testsuite.Learn(load(t, fsys, options...), input)
			if err != nil {
				t.Fatal(err)
			}
			var table strings.Builder
			if _, err := lexicon.WriteTo(&table); err != nil {
				t.Fatal(err)
			}
			_, rows, _ := strings.Cut(strings.ReplaceAll(table.String(), "\t", "⇥"), "\n")
			if diff := cmp.Diff(c.want+"\n", rows); diff != "" || len(lexicon.Missed) > 0 {
				t.Errorf("missed %v; rows (-want +got):\n%s", lexicon.Missed, diff)
			}
			options = append([]mfh.Option{mfh.WithLexiconData("learnt", []byte(table.String()))}, options...)
			report, err := testsuite.Run(load(t, fsys, options...), input, testsuite.Options{})
			if err != nil || report.Failed > 0 {
				t.Errorf("with the learnt lexicon: %v, %v", report, err)
			}
		})
	}
}

// A word with several irregular stems must not use up the search on the first few.
func TestLearnManyStems(t *testing.T) {
	d, err := mfh.LoadFS(descriptions.FS, "spanish")
	if err != nil {
		t.Fatal(err)
	}
	fsys := files("forms.tsv", `bliner⇥bluve⇥V;IND;PST;1;SG;PFV
bliner⇥blingan⇥V;SBJV;PRS;3;PL
bliner⇥blindremos⇥V;IND;FUT;1;PL
bliner⇥bluestas⇥V.PTCP;PST;FEM;PL
bliner⇥blin⇥V;POS;IMP;2;SG`)
	lexicon, err := testsuite.Learn(d, testsuite.Input{FS: fsys, Paths: []string{"forms.tsv"}})
	if err != nil || len(lexicon.Rows) != 1 || lexicon.Reproduced != 5 {
		t.Errorf("got %v, %v; want one row for all five forms", lexicon, err)
	}
}

func TestLearnDoubtsARowForOneForm(t *testing.T) {
	fsys := files("main.morph", `(morph-feature stem text :lexical t) (morph-allomorph * stem)
		(morph-feature person (1 2 3 4)) (morph-rule * ("" (+s (feature person))))`,
		"tests/forms.tsv", "go⇥went1⇥1\ngo⇥went2⇥2\ngo⇥wnet3⇥3\ngo⇥went4⇥4\n")
	lexicon, err := testsuite.Learn(load(t, fsys), testsuite.Input{FS: fsys})
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff([][]string{{"go", "went"}, {"go", "wnet"}}, lexicon.Rows); diff != "" {
		t.Error(diff)
	}
	if len(lexicon.Warnings) != 1 || lexicon.Warnings[0].Line != 3 {
		t.Errorf("got the warnings %v, want one at line 3", lexicon.Warnings)
	}
}
