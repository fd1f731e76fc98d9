package codegen_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const downstreamSource = `package words

//go:generate go tool morphe compile english -o english.go

// These would clash with support code that kept its own names.
type Word struct{}
type failure struct{}

func quote() {}
`

const downstreamTest = `package words

import (
	"errors"
	"sync"
	"testing"
)

func TestGenerated(t *testing.T) {
	past, err := ParseFeatures("V;PST")
	if err != nil || past.Tense != TensePast || past.Tense.String() != "past" || past.String() != "V;PST" {
		t.Fatal(past, err)
	}
	buffer := make([]byte, 0, 64)
	for lemma, want := range map[string]string{"try": "tried", "write": "wrote", "outwrite": "outwrote", "blorf": "blorfed"} {
		if got, err := Generate(lemma, past); got != want || err != nil {
			t.Errorf("%s: got %s, %v", lemma, got, err)
		}
		if n := testing.AllocsPerRun(100, func() { buffer, _ = Append(buffer[:0], lemma, past) }); n != 0 {
			t.Errorf("%s: Append allocates %v times", lemma, n)
		}
	}
	if _, err := Generate("try", Features{Tense: 999}); !errors.Is(err, ErrRejected) {
		t.Errorf("a number that is no constant gives %v", err)
	}
	for set, want := range map[string]string{"ud": "AUX|Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin", "unimorph": "V;PRS;NOM(3,SG)", "penn": "VBZ"} {
		f, err := ParseFeatures(want)
		if got, _ := Format("be", f, set); got != want || err != nil || f.Person != Person3 || f.Tense != TensePresent {
			t.Errorf("%s is read as %v, %v, and printed as %s", want, f, err, got)
		}
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 1000 {
				if got, _ := Generate("swim", past); got != "swam" {
					t.Error(got)
				}
			}
		})
	}
	group.Wait()
}
`

func TestGoGenerateInAnotherModule(t *testing.T) {
	checkout, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	writeFile(t, filepath.Join(dir, "words.go"), downstreamSource)
	writeFile(t, filepath.Join(dir, "words_test.go"), downstreamTest)
	// Starting from the project's own requirements keeps the test to modules that are already downloaded.
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(filepath.Join(checkout, name))
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(dir, name), string(content))
	}
	const module = "github.com/imorphe/morphe"
	goCommand(t, dir, nil, "mod", "edit", "-module=example.com/words", "-require="+module+"@v0.0.0",
		"-replace="+module+"="+checkout, "-tool="+module+"/cmd/morphe")
	goCommand(t, dir, nil, "generate")
	if out := goCommand(t, dir, nil, "test", "-v"); !strings.Contains(string(out), "--- PASS: TestGenerated") {
		t.Errorf("the module's test did not run:\n%s", out)
	}
}
