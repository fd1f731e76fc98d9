package codegen_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/format"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/imorphe/morphe/codegen"
	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/internal/testkit/ask"
	"github.com/imorphe/morphe/mfh"
)

var seeds = flag.Uint64("seeds", 24, "how many random descriptions to compile")

// unoptimised halves the time that building dozens of packages takes.
const unoptimised = "-gcflags=driver/...=-N -l -dwarf=false"

// A subject is a description with the questions to put to its generated code.
type subject struct {
	name        string
	description *mfh.Description
	questions   []testkit.Question
	analyzer    *mfh.Analyzer // if it is compiled for analysis
}

// askForAnalysis adds a question for the main form of each request so far, and for that form with another first letter.
func (s *subject) askForAnalysis(t *testing.T) {
	t.Helper()
	var err error
	s.analyzer, err = s.description.NewAnalyzer(mfh.AnalyzerOptions{Guess: true})
	if err != nil {
		t.Fatal(err)
	}
	for i, every := 0, 1+len(s.questions)/150; i < len(s.questions) && s.questions[i].Ask != "analyze"; i += every {
		q := s.questions[i]
		if forms := ask.Engine(s.description, q).Forms; len(forms) > 0 && forms[0] != "" {
			letters := []rune(forms[0])
			for _, word := range []string{forms[0], string(letters[len(letters)/2]) + string(letters[1:])} {
				s.questions = append(s.questions, testkit.Question{Ask: "analyze", Lemma: word, Features: q.Features})
			}
		}
	}
}

func (s *subject) engineAnswer(q testkit.Question) testkit.Answer {
	if q.Ask != "analyze" {
		return ask.Engine(s.description, q)
	}
	f, _ := s.description.ParseFeatures(q.Features)
	lemma, f, _ := s.analyzer.Lemmatize(q.Lemma, f)
	form, err := s.description.Generate(lemma, f)
	return testkit.Answer{Forms: []string{fmt.Sprint(s.analyzer.Analyze(q.Lemma)), s.analyzer.Lemma(q.Lemma), fmt.Sprint(form, err)}}
}

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
}

func goCommand(t *testing.T, dir string, stdin io.Reader, args ...string) []byte {
	t.Helper()
	cmd, stderr := exec.Command("go", args...), new(bytes.Buffer)
	cmd.Dir, cmd.Stdin, cmd.Stderr = dir, stdin, stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %v: %v\n%.4000s%.4000s", args, err, out, stderr)
	}
	return out
}

func emit(t *testing.T, d *mfh.Description, pkg string) string {
	t.Helper()
	var source strings.Builder
	if err := codegen.WriteGo(&source, d, pkg); err != nil {
		t.Fatal(err)
	}
	return source.String()
}

// compiledAnswers builds the subjects as one module, checks that it is gofmt- and vet-clean, and runs it.
// Every answer must be the engine's.
func compiledAnswers(t *testing.T, subjects []subject) (answers [][]testkit.Answer) {
	t.Helper()
	dir := t.TempDir()
	var imports, list strings.Builder
	var questions [][]testkit.Question
	for i, s := range subjects {
		pkg := fmt.Sprintf("p%d", i)
		options, source := codegen.Go{Package: pkg, Analysis: s.analyzer != nil}, new(bytes.Buffer)
		// Every other subject is built from separate files.
		var files map[string][]byte
		var err error
		if i%2 == 0 {
			err = options.Write(source, s.description)
			files = map[string][]byte{"generated.go": source.Bytes()}
		} else {
			files, err = options.Files(s.description)
		}
		if err != nil {
			t.Fatal(err)
		}
		for name, content := range files {
			if formatted, err := format.Source(content); err != nil || !bytes.Equal(formatted, content) {
				t.Fatalf("%s is not gofmt-clean: %v\n%.2000s", s.name, err, cmp.Diff(string(content), string(formatted)))
			}
			writeFile(t, filepath.Join(dir, pkg, name), string(content))
		}
		fmt.Fprintf(&imports, "import \"driver/%s\"\n", pkg)
		backEnd := "backEnd(@ParseFeatures, @Generate, @Variants, @Paradigm, @ErrGap, @ErrRejected, @ErrAmbiguous, @ErrLimit)"
		if options.Analysis {
			backEnd = "analysing(" + backEnd + ", @ParseFeatures, @Analyze, @Lemma, @Reinflect)"
		}
		list.WriteString(strings.ReplaceAll(backEnd, "@", pkg+".") + ",\n")
		questions = append(questions, s.questions)
	}
	driver, err := os.ReadFile("testdata/driver.go.txt")
	if err != nil {
		t.Fatal(err)
	}
	writeFile(t, filepath.Join(dir, "go.mod"), "module driver\n\ngo 1.24\n")
	writeFile(t, filepath.Join(dir, "driver.go"), string(driver))
	writeFile(t, filepath.Join(dir, "main.go"), fmt.Sprintf("package main\n%svar backEnds = []func(question) answer{\n%s}\n", &imports, &list))
	input, err := json.Marshal(questions)
	if err != nil {
		t.Fatal(err)
	}
	goCommand(t, dir, nil, "vet", "-trimpath", unoptimised, "./...")
	if err := json.Unmarshal(goCommand(t, dir, bytes.NewReader(input), "run", "-trimpath", unoptimised, "."), &answers); err != nil {
		t.Fatal(err)
	}
	for i, s := range subjects {
		for k, q := range s.questions {
			if diff := cmp.Diff(s.engineAnswer(q), answers[i][k]); diff != "" {
				t.Fatalf("%s: %v (-engine +generated):\n%s", s.name, q, diff)
			}
		}
	}
	return answers
}

func TestCasesInGeneratedCode(t *testing.T) {
	var subjects []subject
	var expectations [][]testkit.Expectation
	for _, c := range testkit.Cases() {
		if !c.Compiles() {
			continue
		}
		d, err := mfh.LoadFS(c.Files, ".")
		if err != nil {
			t.Fatal(err)
		}
		s := subject{name: c.Name, description: d}
		for _, want := range c.Expectations() {
			// Generated code takes no feature structures.
			if lemma, f, err := d.ParseStructure(want.Lemma); err == nil {
				want.Lemma, want.Features = lemma, f.String()
			}
			s.questions = append(s.questions, want.Question)
		}
		subjects, expectations = append(subjects, s), append(expectations, c.Expectations())
	}
	for i, answers := range compiledAnswers(t, subjects) {
		for k, answer := range answers {
			if fault := expectations[i][k].Check(answer); fault != "" {
				t.Error(fault)
			}
		}
	}
}

func everyAsk(lemma, features string) (questions []testkit.Question) {
	for _, kind := range []string{"form", "variants", "paradigm"} {
		questions = append(questions, testkit.Question{Ask: kind, Lemma: lemma, Features: features})
	}
	return questions
}

func TestRandomDescriptionsAgreeWithTheEngine(t *testing.T) {
	var subjects []subject
	for seed := range *seeds {
		random := testkit.RandomDescription(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			continue
		}
		s := subject{name: fmt.Sprint("seed ", seed), description: d}
		for _, r := range random.Requests {
			s.questions = append(s.questions, everyAsk(r.Lemma, r.Features)...)
		}
		if seed%4 == 2 {
			s.askForAnalysis(t)
		}
		subjects = append(subjects, s)
	}
	if len(subjects) < int(*seeds)*2/3 {
		t.Fatalf("only %d of %d random descriptions compile", len(subjects), *seeds)
	}
	compiledAnswers(t, subjects)
}

// The lemmas grow past the matching budget, which must run out at the same length in both.
func TestLimitsAgreeWithTheEngine(t *testing.T) {
	const source = `(morph-rule * ("^(.*)(.*)(?:ba|ce|di|fo|gu|ha|je|ki|lo|mu)" (+s "!")))
		(morph-form a * (n 1)) (morph-form b * (n 2))
		(morph-rule * :name slow ("^x(.*)(.*)(.*)q" :variant t) ("^x(.*)(.*)(.*)q"))`
	d, err := mfh.LoadFS(fstest.MapFS{"main.morph": {Data: []byte(source)}}, ".")
	if err != nil {
		t.Fatal(err)
	}
	s := subject{name: "limits", description: d, questions: everyAsk("ba"+strings.Repeat("x", 600), "")}
	for size := 120; size < 200; size += 3 {
		s.questions = append(s.questions, everyAsk("xq"+strings.Repeat("x", size), "")...)
	}
	answers := compiledAnswers(t, []subject{s})[0]
	if first, last := answers[0], answers[len(answers)-1]; first.Failure != "" || answers[3].Failure != "" || last.Failure != "limit" {
		t.Errorf("the lemmas do not span the limit: %.80v, %.80v", first, last)
	}
}

func TestBundledDescriptionsAgreeWithTheEngine(t *testing.T) {
	entries, err := descriptions.FS.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	var subjects []subject
	for _, entry := range entries {
		d, err := mfh.LoadFS(descriptions.FS, entry.Name())
		if err != nil {
			t.Fatal(err)
		}
		again, _ := mfh.Load(filepath.Join("..", "descriptions", entry.Name()))
		if emit(t, d, "p") != emit(t, again, "p") {
			t.Errorf("%s comes out differently from another run and path", entry.Name())
		}
		// Indexing a whole lexicon without optimisation would take minutes.
		d, err = mfh.LoadFS(testkit.SampleLexicons(t, descriptions.FS, entry.Name(), 60), entry.Name())
		if err != nil {
			t.Fatal(err)
		}
		s, lemmas := subject{name: entry.Name(), description: d}, testkit.LemmasToTry(t, d.Lemmas(), descriptions.FS, entry.Name())
		for i := 0; i < len(lemmas); i += 1 + len(lemmas)/60 {
			s.questions = append(s.questions, testkit.Question{Ask: "paradigm", Lemma: lemmas[i]})
			cells, _ := d.Paradigm(lemmas[i], mfh.Features{})
			for k := i % 7; k < len(cells); k += 7 {
				s.questions = append(s.questions, testkit.Question{Ask: "variants", Lemma: lemmas[i], Features: cells[k].Features.String()})
			}
		}
		s.askForAnalysis(t)
		subjects = append(subjects, s)
	}
	compiledAnswers(t, subjects)
}

func TestBadPackageName(t *testing.T) {
	d, err := mfh.LoadFS(descriptions.FS, "english")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"", "func", "a b", "_"} {
		if err := codegen.WriteGo(io.Discard, d, name); err == nil {
			t.Errorf("%q was taken as a package name", name)
		}
	}
}
