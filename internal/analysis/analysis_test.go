package analysis_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/analysis/prepare"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/mfh"
)

const nouns = `(morph-lexicon "lexicon.tsv") (morph-feature num (sg pl))
(morph-form sg * (num sg))
(morph-form pl * (num pl))
(morph-rule pl ("f$" :variant t (rs "f" "ves")) ("" (+s "s")))
(morph-feature with (and))
(morph-rule * :name and :optional with ("" (+p "u-")) :last)
`

func describe(t *testing.T, source string, lemmas ...string) *mfh.Description {
	t.Helper()
	return load(t, withLexicon(source, "lemma\n"+strings.Join(lemmas, "\n")+"\n"), "main.morph")
}

func withLexicon(source, lexicon string) fstest.MapFS {
	return fstest.MapFS{"main.morph": {Data: []byte(source)}, "lexicon.tsv": {Data: []byte(lexicon)}}
}

func show(readings []mfh.Reading) string {
	var all []string
	for _, r := range readings {
		all = append(all, fmt.Sprint(r.Lemma, " ", r.Features, " ", r.Form))
	}
	return strings.Join(all, ", ")
}

func TestReadings(t *testing.T) {
	const lenient = `(morph-lenient ("é" "e") ("'" "") ("ß" "ss"))`
	const possessive = `(morph-feature my (t)) (morph-rule pl :name my :optional my ("" (+s "i")) :last)`
	for _, c := range []struct{ name, more, lemmas, word, want string }{
		{"variant", "", "hoof", "hooves", "hoof num=pl hooves"},
		{"unknown", "", "cat", "dogs", ""},
		{"empty", "", "cat", "", ""},
		{"not text", "", "cat", "cat\xff", ""},
		{"too long", "", "cat", strings.Repeat("u-", 2000), ""},
		{"clitic alone", "", "cat", "u-", ""},
		{"fewer clitics first", "", "cat u-cat", "u-cat", "u-cat num=sg u-cat, cat num=sg;with=and u-cat"},
		{"full spelling first", lenient, "pé pe", "pe", "pe num=sg pe, pé num=sg pé"},
		{"typed marks agree", lenient, "pé pe p'é", "u-pé", "pé num=sg;with=and u-pé, p'é num=sg;with=and u-p'é"},
		{"longer pair", lenient, "maß", "mass", "maß num=sg maß"},
		{"only where it has a rule", possessive, "cat", "cat", "cat num=sg cat"},
		{"both edges", possessive, "cat", "u-catsi", "cat num=pl;with=and;my=t u-catsi"},
		{"circumfix round a suffix", possessive + `(morph-feature not (t)) (morph-rule * :name not :optional not ("" (+p "ma") (+s "sh")) (:after my))`,
			"cat", "mau-catsish", "cat num=pl;with=and;my=t;not=t mau-catsish"},
		{"waits for a later clitic", `(morph-feature if (t)) (morph-rule * :name if :optional if
			("" :when ((with *undefined*)) (gap)) ("" (+p "l")) :first)`, "cat", "u-lcat", "cat num=sg;with=and;if=t u-lcat"},
		{"depends on the other edge", `(morph-feature my (t)) (morph-rule * :name my :optional my
			("" :when ((with and)) (+s "o")) ("" (+s "i")) :first)`, "cat", "u-cato", "cat num=sg;with=and;my=t u-cato"},
		{"setting takes its default", `(morph-feature norm (old new) :default new)
			(morph-rule * :name norm ("" :when ((norm old)) (+s "e")) :last)`, "cat", "cate", ""},
	} {
		got, err := describe(t, nouns+c.more, strings.Fields(c.lemmas)...).Analyze(c.word)
		if err != nil || show(got) != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, show(got), err, c.want)
		}
	}
}

func TestExact(t *testing.T) {
	a := newAnalyzer(t, describe(t, nouns+`(morph-lenient ("é" "e"))`, "pé"), mfh.AnalyzerOptions{Exact: true})
	for word, want := range map[string]int{"pé": 1, "pe": 0, "u-pés": 1, "u-pes": 0} {
		if got := a.Analyze(word); len(got) != want {
			t.Errorf("%s: got %s", word, show(got))
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct{ more, want string }{
		{`(morph-feature x text) (morph-rule * :name x :optional x ("" (+s (feature x))))`, "cannot try every value"},
		{`(morph-rule * :name bad ("^cat" (reject "no cats")))`, "1 of the lexicon's lemmas; the first is \"cat\""},
	} {
		got := newAnalyzer(t, describe(t, nouns+c.more, "cat", "bananarama"), mfh.AnalyzerOptions{}).Warnings()
		if len(got) != 1 || !strings.Contains(got[0].String(), c.want) {
			t.Errorf("%s: got %v, want %q", c.more, got, c.want)
		}
	}
}

// A clitic that changes the inside of a word cannot be taken off, so each of its hosts is indexed.
func TestTooManyHostsAreSampledWithAWarning(t *testing.T) {
	d := describe(t, nouns+`(morph-feature loud (t)) (morph-rule * :name loud :optional loud ("" (sub "(.)a" *1* "a" *1* "a")))`, "cat", "rat", "bat")
	for most, want := range map[int]int{1: 1, 1000: 0} {
		a, err := prepare.New(loaded.Engine(d), prepare.Options{MaxHosts: most})
		if err != nil {
			t.Fatal(err)
		}
		diags, found := new(diag.List), false
		a.Report(loaded.Engine(d), diags)
		a.Analyze("cacats", analysis.Mode{}, func(r *analysis.Reading) { found = found || r.Lemma == "cat" })
		if got := diags.Sorted(); len(got) != want || want == 0 && !found {
			t.Errorf("with room for %d hosts: found %v, with the warnings %v", most, found, got)
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	d := describe(t, nouns, "cat", "dog")
	var running sync.WaitGroup
	for _, lemma := range []string{"cat", "dog", "cat", "dog"} {
		running.Go(func() {
			for range 200 {
				if got, err := d.Analyze("u-" + lemma + "s"); err != nil || len(got) != 1 || got[0].Lemma != lemma {
					t.Error(lemma, got, err)
					return
				}
			}
		})
	}
	running.Wait()
}

func TestCliticsOfTheBundledLanguages(t *testing.T) {
	for name, words := range map[string][][3]string{
		"arabic": {{"وسيكتبونها", "كَتَبَ", "وَسَيَكْتُبُونَهَا"}, {"وللكتاب", "كِتَابٌ", "وَلِلْكِتَابِ"}, {"بكتبهم", "كِتَابٌ", "بِكُتُبِهِمْ"},
			{"فمدرستنا", "مَدْرَسَةٌ", "فَمَدْرَسَتُنَا"}, {"كتبوه", "كَتَبَ", "كَتَبُوهُ"}},
		"spanish":  {{"dámelo", "dar", "dámelo"}, {"sentemonos", "sentar", "sentémonos"}},
		"akkadian": {{"iṣṣabtūniššu", "ṣabātu", "iṣṣabtūniššu"}},
	} {
		var lemmas []string
		for _, w := range words {
			lemmas = append(lemmas, w[1])
		}
		a := newAnalyzer(t, load(t, withOnly(t, name, lemmas), name), mfh.AnalyzerOptions{})
		for _, w := range words {
			if got := a.Analyze(w[0]); !slices.ContainsFunc(got, func(r mfh.Reading) bool { return r.Lemma == w[1] && r.Form == w[2] }) {
				t.Errorf("%s: got %q, want %s as a form of %s", w[0], show(got), w[2], w[1])
			}
		}
	}
}

// withOnly copies a bundled description, with only some of its lemmas.
func withOnly(t *testing.T, name string, lemmas []string) fstest.MapFS {
	files := fstest.MapFS{}
	err := fs.WalkDir(descriptions.FS, name, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := descriptions.FS.ReadFile(path)
		lines := slices.DeleteFunc(strings.SplitAfter(string(data), "\n"), func(line string) bool {
			lemma, _, _ := strings.Cut(strings.TrimSpace(line), "\t")
			return strings.HasSuffix(path, ".tsv") && lemma != "lemma" && !slices.Contains(lemmas, lemma)
		})
		files[path] = &fstest.MapFile{Data: []byte(strings.Join(lines, ""))}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// TestRandomCliticsRoundTrip has lexicons too large to be tried whole, so it depends on the choice of hosts.
func TestRandomCliticsRoundTrip(t *testing.T) {
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 9))
		letter := func(from string) string { return string([]rune(from)[r.IntN(len([]rune(from)))]) }
		syllable := func() string { return letter("ptkmnslr") + letter("aiué") }
		source := nouns + `(morph-lenient ("é" "i"))`
		for k := range 3 {
			source += fmt.Sprintf("\n(morph-feature c%d (a b)) (morph-rule * :name c%[1]d :optional c%[1]d", k)
			shapes := [][]string{
				{`("" :when (%s) (+s "%s"))`, `("[aiu]$" :when (%s) (-s "a") (+s "%s"))`, `("([ptk])s$" :when (%s) (ri *1* "%s"))`,
					`("[mn](.)$" :when (%s) :variant t (+s *1* "%s"))`},
				{`("" :when (%s) (+p "%s"))`, `("^([ptk])" :when (%s) (ri *1* "%s"))`, `("^(.[ai])" :when (%s) (+p *1* "%s"))`,
					`("^s" :when (%s) (+p "%s") (+s "k"))`},
			}[r.IntN(2)]
			for range 4 {
				guard := []string{"(num sg)", "(num pl)", "(with and)", fmt.Sprintf("(c%d a)", k), fmt.Sprintf("(c%d b)", k), fmt.Sprintf("(c%d a)", k)}
				source += " " + fmt.Sprintf(shapes[r.IntN(len(shapes))], guard[r.IntN(len(guard))], syllable())
			}
			source += " :last)"
		}
		lemmas := make([]string, 4000)
		for i := range lemmas {
			lemmas[i] = syllable() + syllable() + syllable() + strings.TrimSpace(letter("ptkmn   "))
		}
		rt := newRoundTrip(t, describe(t, source, lemmas...), seed)
		if rt.run(150, 2); t.Failed() || rt.withClitics < 100 || len(rt.analyzer.Warnings()) > 0 {
			t.Fatalf("seed %d: %d of %d missed, with %v\n%s", seed, rt.missed, rt.withClitics, rt.analyzer.Warnings(), source)
		}
	}
}
