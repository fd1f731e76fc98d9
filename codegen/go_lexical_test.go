package codegen_test

import (
	"fmt"
	"testing"

	"github.com/imorphe/morphe/internal/testkit"
	"github.com/imorphe/morphe/mfh"
)

func TestRandomLexicalDescriptionsAgreeWithTheEngine(t *testing.T) {
	var subjects []subject
	for seed := range *seeds / 2 {
		random := testkit.RandomLexical(seed)
		d, err := mfh.LoadFS(random.Files, ".")
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		s := subject{name: fmt.Sprint("seed ", seed), description: d}
		for _, r := range random.Requests {
			s.questions = append(s.questions, everyAsk(r.Lemma, r.Features)...)
		}
		if seed%3 == 0 {
			s.askForAnalysis(t)
		}
		subjects = append(subjects, s)
	}
	compiledAnswers(t, subjects)
}
