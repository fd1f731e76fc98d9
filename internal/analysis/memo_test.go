package analysis_test

import (
	"testing"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/mfh"
)

func TestMemoKeepsOnlyWhatIsUsed(t *testing.T) {
	var m analysis.Memo[int, int]
	for key := range 100 {
		m.Add(key, -key, 10_000)
		if value, ok := m.Find(0); !ok || value != 0 {
			t.Fatalf("the key that is always used went after %d others", key)
		}
	}
	if value, ok := m.Find(99); !ok || value != -99 {
		t.Errorf("the last key has %d, %v", value, ok)
	}
	if _, ok := m.Find(1); ok {
		t.Error("an old key is still there")
	}
}

func TestAWordThatComesAgainHasTheSameReadings(t *testing.T) {
	d := describe(t, nouns, "cat")
	a := newAnalyzer(t, d, mfh.AnalyzerOptions{})
	first := show(a.Analyze("cats"))
	for range 3 {
		if again := show(a.Analyze("cats")); first == "" || again != first {
			t.Errorf("got %q, then %q", first, again)
		}
		// Lemma guesses, and its readings must not be taken for those without guesses.
		if lemma, listed := a.Lemma("dogs"), a.Analyze("dogs"); lemma == "" || len(listed) > 0 {
			t.Errorf("dogs has the lemma %q, and the listed readings %s", lemma, show(listed))
		}
	}
}
