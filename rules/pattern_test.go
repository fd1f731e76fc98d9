package rules

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/testkit"
)

func noClasses(name string) (pattern.Class, error) {
	return pattern.Class{}, errors.New("unknown class " + name)
}

// finderFor compiles a pattern, with its filter, and returns a word to search with it.
func finderFor(p *pattern.Pattern) (*finder, *word) {
	only := &program.Program{Guesses: [][]program.Guess{{{Pattern: p, Value: "found"}}}}
	only.Features = []inventory.Feature{{Name: "root", Kind: inventory.Text}}
	only.States = []*program.State{{Node: new(program.Node)}}
	l := compile(only, false).language
	return l.guessed[0].guesses[0].finder, newWord(l)
}

// spans lists where each group starts and ends, in characters.
func spans(p *pattern.Pattern, m *matcher, w *word, text string) []int {
	w.reset()
	w.load([]byte(text))
	if !w.tryMatcher(m, 0) {
		return nil
	}
	var found []int
	for group := range p.Groups {
		if from, to := w.slots[2*group], w.slots[2*group+1]; from < 0 {
			found = append(found, -1, -1)
		} else {
			found = append(found, utf8.RuneCountInString(text[:from]), utf8.RuneCountInString(text[:to]))
		}
	}
	return found
}

func checkAgainstRegexp2(t *testing.T, source string, p *pattern.Pattern, texts ...string) {
	t.Helper()
	oracle, err := regexp2.Compile(source)
	if err != nil {
		t.Fatalf("%q compiles, but regexp2 says: %v", source, err)
	}
	oracle.MatchTimeout = time.Second
	f, w := finderFor(p)
	general := *f.matcher
	general.ways = nil
	for _, text := range texts {
		got := spans(p, f.matcher, w, text)
		if w.err != nil {
			continue
		}
		match, err := oracle.FindStringMatch(text)
		if err != nil {
			continue
		}
		var want []int
		if match != nil {
			for _, g := range match.Groups() {
				if len(g.Captures) == 0 {
					want = append(want, -1, -1)
				} else {
					want = append(want, g.RuneIndex, g.RuneIndex+g.RuneLength)
				}
			}
		}
		switch {
		case !slices.Equal(got, want):
			t.Fatalf("%q on %q: got %v, regexp2 has %v", source, text, got, want)
		case got != nil && f.filter.sieve != nil && !w.sift(&f.filter):
			t.Fatalf("%q matches %q, which has none of its windows %q", source, text, f.filter.sieve.windows)
		case !slices.Equal(spans(p, &general, w, text), want) && w.err == nil:
			t.Fatalf("%q on %q: only the fast path has %v", source, text, want)
		case got == nil && p.AlwaysMatches():
			t.Fatalf("%q is said to match always, but not %q", source, text)
		}
	}
}

func TestRandomPatternsAgreeWithRegexp2(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		source, _ := testkit.RandomPattern(random, 3)
		p, err := pattern.Compile(source, noClasses)
		if err != nil {
			t.Fatalf("%q: %v", source, err)
		}
		texts := []string{"", testkit.RandomWord(random) + "\n"}
		for range 12 {
			texts = append(texts, testkit.RandomWord(random))
		}
		checkAgainstRegexp2(t, source, p, texts...)
	}
}

func FuzzPattern(f *testing.F) {
	for _, seed := range []string{`(a|ab)(c|bcd)*$`, `(?<=(a+))b\1`, `^(?<x>é*?)\k<x>`, `[^a-c-[b]]\b`, `(?>a*)a|\p{Lu}{2,}`} {
		f.Add(seed, "aabcdéé AB")
	}
	f.Fuzz(func(t *testing.T, source, text string) {
		if !utf8.ValidString(source) || !utf8.ValidString(text) || len(text) > 64 {
			t.Skip()
		}
		if p, err := pattern.Compile(source, noClasses); err == nil {
			checkAgainstRegexp2(t, source, p, text)
		}
	})
}

func TestRefusedPatterns(t *testing.T) {
	for source, want := range map[string]string{
		`(a)(?(1)b|c)`:           "conditionals",
		`(?<a>x)(?<b-a>y)`:       "balancing",
		`(?i)a`:                  "inline options",
		`(?s:.)`:                 "inline options",
		`\Ga`:                    `\G`,
		`(a)(?<b>c)`:             "both numbered and named",
		`(a`:                     "missing closing )",
		`\2(a)`:                  "undefined group number 2",
		`%{vowel`:                "no closing }",
		`%{vowel}`:               "unknown class vowel",
		strings.Repeat("(", 300): "deeper than the limit",
	} {
		if _, err := pattern.Compile(source, noClasses); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want an error with %q", source, err, want)
		}
	}
}

func TestClasses(t *testing.T) {
	classes := func(name string) (pattern.Class, error) {
		if name == "odd" {
			return pattern.CharacterClass(`^]-\é`), nil
		}
		return pattern.StringClass([]string{"s", "s.h"}), nil
	}
	for _, c := range []struct {
		source, text string
		want         []int
	}{
		{`%{odd}+`, `a^]-\éb`, []int{1, 6}},
		{`[^%{ODD}]+`, `-]ab^`, []int{2, 4}},
		{`%{sibilant}`, `as.h`, []int{1, 4}},
		{`%{sibilant}`, `asxh`, []int{1, 2}},
		{`\%{2}`, `a%%`, []int{1, 3}},
	} {
		p, err := pattern.Compile(c.source, classes)
		if err != nil {
			t.Fatal(err)
		}
		f, w := finderFor(p)
		if got := spans(p, f.matcher, w, c.text); !slices.Equal(got, c.want) {
			t.Errorf("%q on %q: got %v, want %v", c.source, c.text, got, c.want)
		}
	}
	if _, err := pattern.Compile(`[%{sibilant}]`, classes); err == nil {
		t.Error("a class of strings was taken inside brackets")
	}
}

func TestBacktrackingRunsOutOfBudget(t *testing.T) {
	for _, source := range []string{`^(a|a?)+(a+)+\1b`, `(?:(?:(?:a?|b){1000}){1000}){1000}(?!a)(?<!a)`} {
		p, err := pattern.Compile(source, noClasses)
		if err != nil {
			t.Fatal(err)
		}
		f, w := finderFor(p)
		if spans(p, f.matcher, w, strings.Repeat("a", 1000)); !errors.Is(w.err, failure.ErrLimit) {
			t.Errorf("%q: got %v, want the limit", source, w.err)
		}
	}
}

func TestWordListsBecomeTries(t *testing.T) {
	random, tries := rand.New(rand.NewPCG(3, 4)), 0
	for range 500 {
		words, texts := make([]string, 8+random.IntN(30)), make([]string, 20)
		for i := range words {
			words[i] = "a" + testkit.RandomWord(random)
		}
		// In any other order a short word could hide a long one, which a trie would not do.
		if random.IntN(4) > 0 {
			slices.SortStableFunc(words, func(a, b string) int { return len(b) - len(a) })
		}
		for i := range texts {
			texts[i] = testkit.RandomWord(random) + words[random.IntN(len(words))] + testkit.RandomWord(random)
		}
		source := "(" + strings.Join(words, "|") + ")" + []string{"", "$", "b", "+(.)"}[random.IntN(4)]
		p, err := pattern.Compile(source, noClasses)
		if err != nil {
			t.Fatal(err)
		}
		if f, _ := finderFor(p); slices.ContainsFunc(f.matcher.code, func(in instruction) bool { return in.op == opWord }) {
			tries++
		}
		checkAgainstRegexp2(t, source, p, texts...)
	}
	if tries < 300 {
		t.Errorf("only %d of the lists became tries", tries)
	}
}
