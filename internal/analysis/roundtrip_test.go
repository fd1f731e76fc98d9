package analysis_test

import (
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/loaded"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/rules"
)

// A roundTrip generates words and analyses them again.
type roundTrip struct {
	t         testing.TB
	d         *mfh.Description
	analyzer  *mfh.Analyzer
	inflector analysis.Inflector
	r         *rand.Rand
	clitics   [][]string // name=value for each value of each optional feature
	settings  []string   // those of them that have :vary

	bare, withClitics, missed int
}

func newRoundTrip(t testing.TB, d *mfh.Description, seed uint64) *roundTrip {
	t.Helper()
	rt := &roundTrip{t: t, d: d, analyzer: newAnalyzer(t, d, mfh.AnalyzerOptions{}), r: rand.New(rand.NewPCG(seed, 8))}
	rt.inflector = loaded.Engine(d).UnlistedInflector()
	seen := map[int]bool{}
	loaded.Engine(d).Program.EachRule(func(rule *program.Rule) {
		if rule.Needs == program.None || rule.IsAllomorph || seen[rule.Needs] {
			return
		}
		seen[rule.Needs] = true
		var pairs []string
		f := loaded.Engine(d).Program.Features[rule.Needs]
		for _, value := range f.ValueNames() {
			pairs = append(pairs, f.Name+"="+value)
		}
		rt.clitics = append(rt.clitics, pairs)
		if f.Varies {
			rt.settings = append(rt.settings, pairs...)
		}
	})
	return rt
}

// typed respells a form, taking each lenient pair with the given chance.
func (rt *roundTrip) typed(form string, chance float64) string {
	var b strings.Builder
	for pairs := loaded.Engine(rt.d).Program.Lenient; form != ""; {
		mayInsert := rt.r.IntN(8) == 0
		fitting := slices.DeleteFunc(slices.Clone(pairs), func(p program.Pair) bool { return !strings.HasPrefix(form, p.From) || p.From == "" && !mayInsert })
		first := string([]rune(form)[0])
		pair := program.Pair{From: first, To: first}
		if len(fitting) > 0 && rt.r.Float64() < chance {
			pair = fitting[rt.r.IntN(len(fitting))]
		}
		b.WriteString(pair.To)
		form = form[len(pair.From):]
	}
	return b.String()
}

// check analyses each form of a request, with all its marks, some and none, and returns how many forms there were.
func (rt *roundTrip) check(lemma, features string) int {
	f, err := rt.d.ParseFeatures(features)
	if err != nil {
		return 0
	}
	forms, _ := rt.d.Variants(lemma, f)
	label := f.String()
	// A setting is printed only where its default does not give the word.
	isSetting := func(pair string) bool { return slices.Contains(rt.settings, pair) }
	plain, _ := rt.d.ParseFeatures(strings.Join(slices.DeleteFunc(strings.Split(features, ";"), isSetting), ";"))
	hasSetting := plain.String() != label
	for _, form := range forms {
		for _, word := range slices.Compact([]string{form, rt.typed(form, 0.5), rt.typed(form, 1)}) {
			readings := rt.analyzer.Analyze(word)
			wanted := func(r mfh.Reading) bool {
				return r.Lemma == lemma && (r.Form == form && r.Features.String() == label || hasSetting && r.Features.String() == plain.String())
			}
			if word != "" && !slices.ContainsFunc(readings, wanted) {
				if rt.missed++; rt.missed < 10 {
					rt.t.Errorf("%q lacks the reading %s %s (%s)", word, lemma, label, form)
				}
				break
			}
			if len(readings) > 0 {
				rt.checkSound(word, readings[rt.r.IntN(len(readings))], readings)
			}
		}
	}
	return len(forms)
}

func (rt *roundTrip) checkSound(word string, r mfh.Reading, all []mfh.Reading) {
	f, err := rt.d.ParseFeatures(r.Features.String())
	forms, _ := rt.d.Variants(r.Lemma, f)
	pairs, lower := loaded.Engine(rt.d).Program.Lenient, func(s string) string { return string(rt.inflector.Lower(nil, []byte(s))) }
	if err != nil || !slices.Contains(forms, r.Form) || !canBeTyped(pairs, r.Form, word) && !canBeTyped(pairs, lower(r.Form), lower(word)) {
		rt.t.Errorf("%q has the reading %v, which generates %q (%v)", word, r, forms, err)
	}
	differs := func(o mfh.Reading) bool {
		return o.Lemma != r.Lemma || o.Form != r.Form || o.Features.String() != r.Features.String()
	}
	if len(slices.DeleteFunc(slices.Clone(all), differs)) > 1 {
		rt.t.Errorf("%q has the reading %v twice", word, r)
	}
}

// canBeTyped is the definition of lenient spelling, with no thought for speed.
func canBeTyped(pairs []program.Pair, written, typed string) bool {
	ways := pairs
	if written != "" {
		first := string([]rune(written)[0])
		ways = append([]program.Pair{{From: first, To: first}}, pairs...)
	}
	return written == typed || slices.ContainsFunc(ways, func(p program.Pair) bool {
		return strings.HasPrefix(written, p.From) && strings.HasPrefix(typed, p.To) && canBeTyped(pairs, written[len(p.From):], typed[len(p.To):])
	})
}

// run checks so many random cells of each of so many lemmas, bare and with random clitics.
func (rt *roundTrip) run(lemmaCount, cellCount int) {
	lemmas := rt.d.Lemmas()
	for _, n := range rt.r.Perm(len(lemmas))[:min(lemmaCount, len(lemmas))] {
		cells, _ := rt.d.Paradigm(lemmas[n], mfh.Features{})
		for _, k := range rt.r.Perm(len(cells))[:min(cellCount, len(cells))] {
			label := cells[k].Features.String()
			rt.bare += rt.check(lemmas[n], label)
			for range 3 {
				features := label
				for _, pairs := range rt.clitics {
					if rt.r.IntN(len(rt.clitics)+1) < 2 {
						features += ";" + pairs[rt.r.IntN(len(pairs))]
					}
				}
				if features != label && rt.hasRules(lemmas[n], features) {
					rt.withClitics += rt.check(lemmas[n], features)
				}
			}
		}
	}
}

// hasRules reports whether each optional feature of a request has a rule wherever the request ends.
func (rt *roundTrip) hasRules(lemma, features string) bool {
	e := loaded.Engine(rt.d)
	request, all := e.Program.NewRequest(), true
	if e.Program.Parse(request, features) != nil {
		return false
	}
	var in *rules.Interpreter
	in = e.NewInterpreter(rules.Options{Tracer: rules.Tracer{Derived: func(*program.State) {
		last := in.View()
		for word, ok := last.Derived(); ok && !word.IsBare; word, ok = word.Derived() {
			last = word.View
		}
		for _, pairs := range rt.clitics {
			name, _, _ := strings.Cut(pairs[0], "=")
			feature, _ := e.Program.FeatureNamed(name)
			isItsRule := func(s *program.Step) bool { return s.Rule.Needs == feature }
			all = all && (last.Err() != nil || !in.View().Given(feature) || slices.ContainsFunc(e.Walk(last.Codes()).Steps, isItsRule))
		}
	}}})
	_, _, err := in.Variants(lemma, request)
	return err == nil && all
}

// Every lexicon is cut down to about so many forms, unless MORPHE_THOROUGH is set, as it is in CI.
const sampledForms = 60_000

func TestBundledDescriptionsRoundTrip(t *testing.T) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			t.Parallel()
			d, lemmas, cells := load(t, descriptions.FS, entry.Name()), math.MaxInt, 1
			if len(d.Lemmas()) == 0 {
				t.Skip("the description has no lexicon, so no form has a listed reading")
			}
			if os.Getenv("MORPHE_THOROUGH") == "" {
				d, lemmas, cells = load(t, testkit.SampleLexicons(t, descriptions.FS, entry.Name(), sampledForms/largestParadigm(d)), entry.Name()), 200, 5
			}
			rt := newRoundTrip(t, d, 1)
			for _, warning := range rt.analyzer.Warnings() {
				t.Error(warning)
			}
			rt.run(lemmas, cells)
			t.Logf("%d bare forms, %d with clitics, %d missed", rt.bare, rt.withClitics, rt.missed)
			if rt.bare < 100 || len(rt.clitics) > 0 && rt.withClitics < 20 {
				t.Error("too few forms were checked")
			}
		})
	}
}

func largestParadigm(d *mfh.Description) (size int) {
	lemmas := d.Lemmas()
	for i := 0; i < len(lemmas); i += len(lemmas)/10 + 1 {
		cells, _ := d.Paradigm(lemmas[i], mfh.Features{})
		size = max(size, len(cells))
	}
	return size
}

func load(t testing.TB, fsys fs.FS, name string, options ...mfh.Option) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fsys, name, options...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestRandomDescriptionsRoundTrip(t *testing.T) {
	bare, withClitics := 0, 0
	for seed := range uint64(300) {
		random := testkit.RandomDescription
		if seed >= 200 {
			random = testkit.RandomLexical
		}
		d, err := mfh.LoadFS(random(seed).Files, "main.morph")
		if err != nil {
			continue
		}
		rt := newRoundTrip(t, d, seed)
		if rt.run(100, 100); t.Failed() {
			t.Fatalf("seed %d", seed)
		}
		bare, withClitics = bare+rt.bare, withClitics+rt.withClitics
	}
	if t.Logf("%d bare forms, %d with clitics", bare, withClitics); bare < 1000 || withClitics < 1000 {
		t.Error("too few forms were checked")
	}
}
