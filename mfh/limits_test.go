package mfh_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/mfh"
)

func loadSource(source string, options ...mfh.Option) (*mfh.Description, error) {
	return mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, "main.morph", options...)
}

// numbered writes a line n times, with @ for its number from 0 and & for the next.
func numbered(n int, line string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(line, "@", fmt.Sprint(i)), "&", fmt.Sprint(i+1)) + "\n")
	}
	return b.String()
}

// doubling is a hierarchy whose paths double at each level, where each adds an a or a b.
func doubling(levels int, inherit string) string {
	return "(morph-form n0 *)" + numbered(levels, `(morph-form a@ n@ (f@ a)) (morph-rule a@ :name r@ ("" (+s "a")))
		(morph-form b@ n@) (morph-rule b@ :name r@ ("" (+s "b"))) (morph-form n& a@ :inherit `+inherit+`) (morph-form n& b@)`)
}

func doubledClasses(levels int) string {
	return `(morph-class c0 "ab")` + numbered(levels, `(morph-class c& :pattern "%{c@}%{c@}")`)
}

func doubledClauses(levels int) string {
	return `(morph-rule * :name r0 ("x$" (+s "y")))` + numbered(levels, `(morph-rule * :name r& (:clause * r@) (:clause * r@))`)
}

func ruleMatching(pattern string) string { return `(morph-rule * ("` + pattern + `" (+s "s")))` }

func TestDescriptionsPastALimit(t *testing.T) {
	for _, c := range []struct {
		name, source, want string
		heavy              bool
	}{
		{"nesting", strings.Repeat("(", 100_000), "limit of 200", false},
		{"paths", doubling(20, "a@"), "limit of 1,000,000", false},
		{"paths with *path*", doubling(64, "*path*"), "limit of 1,000,000", false},
		{"parents", "(morph-form n0 *)" + numbered(10_000, "(morph-form n& n@)"), "limit of 10000", false},
		{"borrowings", numbered(20_001, "(morph-equivalence n& n@)") + `(morph-form n0 *) (morph-rule n20001 (""))`, "limit of 20000", false},
		{"classes", doubledClasses(64), "limit of 65536 bytes", false},
		{"clauses", doubledClauses(64), "limit of 65536", false},
		{"a pattern", ruleMatching(strings.Repeat("a", 65_537)), "limit of 65536 bytes", false},
		{"groups", ruleMatching(strings.Repeat("(", 201) + strings.Repeat(")", 201)), "limit of 200", false},
		{"all patterns", `(morph-class long ("` + strings.Repeat("a", 60_000) + `"))` + numbered(40, ruleMatching("%{long}@")), "limit of 2 MiB", false},
		{"features", numbered(4096, "(morph-feature f@ (a))"), "limit of 4096", false},
		{"values", "(morph-feature f (" + numbered(65_534, "v@") + "))", "limit of 65533", false},
		{"items", strings.Repeat("(morph-lexicon"+strings.Repeat(` "l"`, 1_000_000)+")\n", 11), "limit of 10,000,000", true},
		{"many patterns", numbered(50_001, ruleMatching("@")), "limit of 50,000", true},
		{"nodes", doubling(12, "*path*") + "(morph-form m0 n12)" + numbered(700, "(morph-form m& m@)"), "limit of 2,500,000", true},
		{"steps", "(morph-form n0 *)" + numbered(2100, `(morph-form n& n@) (morph-rule n& :name r@ ("") :last)`), "limit of 20,000,000", false},
		{"copies", numbered(1100, `(morph-rule v :name r@ (""))`+"(morph-form n@ * (f v@)) (morph-equivalence v n@)"), "limit of 1,000,000", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.heavy && testing.Short() {
				t.Skip("takes seconds")
			}
			_, err := loadSource(c.source)
			if message := fmt.Sprint(err); !strings.Contains(message, c.want) || len(message) > 1000 {
				t.Errorf("got %.1000s\nwant one short message with %q", message, c.want)
			}
		})
	}
}

func TestLargeDescriptionsInsideTheLimits(t *testing.T) {
	var forks []string
	for i := range 300 {
		forks = append(forks, strings.Repeat("a", i)+"b")
	}
	for _, c := range []struct{ name, source, features, want string }{
		{"paths", doubling(19, "a@"), "", "x" + strings.Repeat("a", 19)},
		{"paths with *path*", doubling(12, "*path*"), "f0=a;f10=a", "xabbbbbbbbbab"},
		{"parents", "(morph-form n0 *)" + numbered(9_999, "(morph-form n& n@)") + ruleMatching(""), "", "xs"},
		{"children", numbered(5_000, `(morph-form n@ * (f v@)) (morph-rule n@ ("" (+s "@")))`), "f=v4999", "x4999"},
		{"anchors", numbered(5_000, `(morph-rule * :name r@ ("" (set "@")) (:after r&))`) + `(morph-rule * :name r5000 (""))`, "", "0"},
		{"classes", doubledClasses(10) + ruleMatching("%{c10}|x"), "", "xs"},
		{"clauses", doubledClauses(16), "", "xy"},
		{"alternatives", ruleMatching("^(?:" + strings.Join(forks, "|") + `|[|]|\||x)$`), "", "xs"},
		{"a form", numbered(10, `(morph-rule * :name r@ (".+" (+s *0*)))`), "", strings.Repeat("x", 1024)},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, err := loadSource(c.source)
			if err != nil {
				t.Fatal(err)
			}
			f, err := d.ParseFeatures(c.features)
			if err != nil {
				t.Fatal(err)
			}
			if form, err := d.Generate("x", f); form != c.want {
				t.Errorf("got %q, %v; want %q", form, err, c.want)
			}
		})
	}
}

func TestRequestsPastALimit(t *testing.T) {
	type call func(d *mfh.Description, lemma string, f mfh.Features) error
	generate := func(d *mfh.Description, lemma string, f mfh.Features) error { return failure(d.Generate(lemma, f)) }
	variants := func(d *mfh.Description, lemma string, f mfh.Features) error { return failure(d.Variants(lemma, f)) }
	paradigm := func(d *mfh.Description, lemma string, f mfh.Features) error { return failure(d.Paradigm(lemma, f)) }
	explain := func(d *mfh.Description, lemma string, f mfh.Features) error { return failure(d.Explain(lemma, f)) }
	every, slow := []call{generate, variants, paradigm, explain}, ruleMatching(`^(a|aa)+\1[^a]`)
	for _, c := range []struct {
		name, source, lemma string
		calls               []call
	}{
		{"lemma", slow, strings.Repeat("x", 100_000), every},
		{"form", numbered(11, `(morph-rule * :name r@ (".+" (+s *0*)))`), "x", every},
		{"backtracking", slow, strings.Repeat("a", 100), every},
		{"backtracking in every cell", `(morph-rule * :name slow ("^(a|aa)+\1b" (+s "s")) :last)` +
			numbered(3000, `(morph-form n@ * (f v@)) (morph-rule n@ ("" (+s "aab@")))`), strings.Repeat("a", 20) + "c", []call{paradigm}},
		{"variants", numbered(11, `(morph-rule * :name r@ ("" :variant t (+s "a")) ("" (+s "b")))`), "x", []call{variants}},
		{"equal variants", numbered(64, `(morph-rule * :name r@ ("" :variant t (+s "a")) ("" (+s "a")))`), "x", []call{variants}},
		{"cells", "(morph-form n * " + numbered(500, "(f@ (*or* a b))") + ")", "x", []call{paradigm}},
	} {
		t.Run(c.name, func(t *testing.T) {
			d, err := loadSource(c.source)
			if err != nil {
				t.Fatal(err)
			}
			for i, call := range c.calls {
				if err := call(d, c.lemma, mfh.Features{}); !errors.Is(err, mfh.ErrLimit) || len(err.Error()) > 300 {
					t.Errorf("call %d: got %.400v; want a short ErrLimit", i, err)
				}
			}
		})
	}
}

func failure[T any](_ T, err error) error { return err }

func TestHugeHierarchyIsNotWrittenAsGo(t *testing.T) {
	d, err := loadSource(doubling(16, "*path*"))
	if err != nil {
		t.Fatal(err)
	}
	if err := codegen.WriteGo(io.Discard, d, "huge"); !strings.Contains(fmt.Sprint(err), "limit for Go source") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestEmptyDescriptionDrawsAWarning(t *testing.T) {
	d, err := loadSource("")
	if err != nil || !strings.Contains(fmt.Sprint(d.Warnings()), "the description is empty") {
		t.Errorf("got %v, %v", d, err)
	}
}
