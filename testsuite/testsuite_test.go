package testsuite_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

func ExampleRun() {
	d, err := mfh.LoadFS(descriptions.FS, "english")
	if err != nil {
		panic(err)
	}
	rows := strings.NewReader("try\ttried\tV;PST\nchild\tchilds\tN;PL\n")
	report, err := testsuite.Run(d, testsuite.Input{Paths: []string{"-"}, Stdin: rows}, testsuite.Options{})
	if err != nil {
		panic(err)
	}
	for _, result := range report.Results {
		fmt.Println(result)
	}
	// Output:
	// <stdin>:1: try V;PST: passed
	// <stdin>:2: child N;PL: expected "childs", got "children"
	//   expected  child[s]
	//   got       child[ren]
}

type recorder struct{ errors []string }

func (*recorder) Helper()             {}
func (*recorder) Logf(string, ...any) {}

func (r *recorder) Errorf(format string, args ...any) {
	firstLine, _, _ := strings.Cut(fmt.Sprintf(format, args...), "\n")
	r.errors = append(r.errors, firstLine)
}

func TestExactAllowsOnlyDearerChoices(t *testing.T) {
	for listed, extra := range map[string]int{"k": 0, "s": 1, "z": 2} {
		files := fstest.MapFS{
			"main.morph":  {Data: []byte(`(morph-form a * (n 1)) (morph-rule a ("" (choose ("c" "k" 0) ("c" "s" 5) ("c" "z" 9))))`)},
			"tests/c.tsv": {Data: []byte("c\t" + listed + "\tn=1\n")},
		}
		d, err := mfh.LoadFS(files, ".")
		if err != nil {
			t.Fatal(err)
		}
		report, err := testsuite.Run(d, testsuite.Input{FS: files}, testsuite.Options{Exact: true})
		if err != nil {
			t.Fatal(err)
		}
		got := 0
		for _, result := range report.Results {
			if result.Status == testsuite.Extra {
				got++
			}
		}
		if got != extra {
			t.Errorf("with %s listed, %d forms are extra; want %d", listed, got, extra)
		}
	}
}

func TestCheck(t *testing.T) {
	const plural = numbers + "\n" + `(morph-rule pl ("x$" (+s "es"))` + "\n" + `("" (+s "s")))`
	for _, c := range []struct {
		name, description, rows string
		options                 testsuite.Options
		want                    []string
	}{
		{name: "passes", description: plural, rows: "cat⇥cats⇥pl"},
		{
			name: "fails", description: plural, rows: "cat⇥cats⇥pl\nox⇥oxen⇥pl",
			want: []string{`d/tests/deep/a.tsv:2: ox pl: expected "oxen", got "oxes"`},
		},
		{
			name: "uncovered", description: plural, rows: "ox⇥oxes⇥pl\nox⇥ox⇥sg", options: testsuite.Options{Coverage: true},
			want: []string{"d/main.morph:1:107: no test reaches the leaf du", `d/main.morph:3:1: no test runs the clause ("" (+s "s")))`},
		},
		{
			name: "a row may leave a feature to its default", rows: "cat⇥cat⇥\ncat⇥cat⇥pl",
			description: strings.Replace(numbers, "du))", "du) :default sg)", 1), options: testsuite.Options{Exhaustive: true},
			want: []string{`d/tests/deep/a.tsv:1: cat number=du: no row tests this cell, which gives "cat"`},
		},
		{
			name: "each class that a row names has its own paradigm", rows: "a⇥a⇥sg\na⇥a⇥pl\na⇥a⇥du\na⇥a⇥sg;class=x\na⇥a⇥du;class=x",
			description: numbers + "(morph-feature class (x y) :lexical t)", options: testsuite.Options{Exhaustive: true},
			want: []string{`d/tests/deep/a.tsv:4: a number=pl;class=x: no row tests this cell, which gives "a"`},
		},
		{
			name: "a misspelt tag is no rejection", description: plural, rows: "cat⇥⇥plurall⇥rejected",
			want: []string{`d/tests/deep/a.tsv:1: cat plurall: "plurall" is neither a tag nor a value; write a feature as name=value`},
		},
		{
			name: "no rows", description: plural,
			want: []string{"there are no rows of forms in d/tests; a row is lemma⇥form⇥features, in a .tsv file"},
		},
		{name: "no compilation", description: "(morph-form a b)", want: []string{"d/main.morph:1:15: error: unknown node b"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var r recorder
			testsuite.Check(&r, files("d/main.morph", c.description, "d/tests/deep/a.tsv", c.rows), "d", c.options)
			if diff := cmp.Diff(c.want, r.errors); diff != "" {
				t.Errorf("errors (-want +got):\n%s", diff)
			}
		})
	}
}

func TestYAML(t *testing.T) {
	fsys := files("main.morph", numbers, "tests/a.yaml", `
Common: &common
  a+sg: a
  b+sg: wrong
Tests:
  Merged:
    <<: *common
    b+sg: b
  Odd:
    C+++sg: C++
    1.0+pl: 1.0
    c+sg:
    +sg: c
    d+sg: [[d]]
`)
	report, err := testsuite.Run(load(t, fsys), testsuite.Input{FS: fsys}, testsuite.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, r := range report.Results {
		got = append(got, fmt.Sprint(r.Line, " ", r.Lemma, " ", r.Status))
	}
	want := []string{"3 a passed", "8 b passed", "10 C++ passed", "11 1.0 passed", "12 c invalid", "13  invalid", "14 d invalid"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("results (-want +got):\n%s", diff)
	}
}

func TestUnreadableYAML(t *testing.T) {
	bomb := "a0: &a0 [x, x]\n"
	for i := 1; i < 40; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i, i-1)
	}
	for content, want := range map[string]string{
		bomb + "Tests: {t: {a+sg: *a39}}": "aliases expand past the limit",
		"Tests:\n  a+sg: a":               "tests/a.yaml:2: the title \"a+sg\" must hold entries",
		"Tests: [a]":                      "tests/a.yaml:1: Tests must map titles",
		"Tests:\n  t: {a":                 "tests/a.yaml:",
	} {
		fsys := files("main.morph", numbers, "tests/a.yaml", content)
		_, err := testsuite.Run(load(t, fsys), testsuite.Input{FS: fsys}, testsuite.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, testsuite.ErrNoRows) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestProgressAndOrder(t *testing.T) {
	const rows = 500
	var table strings.Builder
	for i := range rows {
		fmt.Fprintf(&table, "w%d⇥w%[1]d⇥sg\n", i%99)
	}
	fsys, last := files("main.morph", numbers, "tests/a.tsv", table.String()), 0
	progress := func(done, total int) {
		if done <= last || total != rows {
			t.Errorf("progress went from %d to %d of %d", last, done, total)
		}
		last = done
	}
	report, err := testsuite.Run(load(t, fsys), testsuite.Input{FS: fsys, Progress: progress}, testsuite.Options{})
	if err != nil || report.Passed != rows || last != rows {
		t.Fatalf("got %v after %d rows", err, last)
	}
	for i, r := range report.Results {
		if r.Line != i+1 {
			t.Fatalf("result %d is of line %d", i, r.Line)
		}
	}
}
