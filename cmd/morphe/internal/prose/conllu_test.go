package prose

import (
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/mfh"
)

// annotator returns a function from a paragraph to CoNLL-U, for one word with some features.
func annotator(t *testing.T, pieces string, features ...string) func(string) string {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph":  {Data: []byte(`(morph-lexicon "lexicon.tsv") (morph-form a * ` + pieces + `)`)},
		"lexicon.tsv": {Data: []byte("lemma\nsol\n")},
	}, "main.morph")
	if err != nil {
		t.Fatal(err)
	}
	analyzer, err := d.NewAnalyzer(mfh.AnalyzerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return func(paragraph string) string {
		var out []byte
		for tokens := range Sentences(analyzer, paragraph) {
			out = AppendCoNLLU(out, "1", tokens, NewFeatureNames(features))
		}
		return string(out)
	}
}

func TestFeatsAreValidAndLoseNothing(t *testing.T) {
	annotate := annotator(t, "(género común) (num-psor sg) (num sg) (num2 pl) (a-b x) (a.b y) (падеж nom) (case им) (2nd yes) (def +)",
		"género", "num-psor", "num", "num2", "a-b", "a.b", "падеж", "case", "2nd", "def")
	columns := strings.Split(strings.Split(annotate("sol"), "\n")[2], "\t")
	if want := "AB=X|Genero=Comun|Num2=Pl|Num=Sg|NumPsor=Sg"; columns[5] != want {
		t.Errorf("FEATS is %s, want %s", columns[5], want)
	}
	if want := "Features=a.b:y,падеж:nom,case:им,2nd:yes,def:+"; columns[9] != want {
		t.Errorf("MISC is %s, want %s", columns[9], want)
	}
}

func TestTextIsTheFormsWithTheirSpaces(t *testing.T) {
	annotate := annotator(t, "(num sg)")
	for _, paragraph := range []string{"walk \u0301 x", "mot\u202F!"} {
		if got, want := annotate(paragraph), "# text = "+strings.ReplaceAll(paragraph, "\u202F", " ")+"\n"; !strings.Contains(got, want) {
			t.Errorf("got %q, want in it %q", got, want)
		}
	}
	characters := []rune("kaeA1.-=<'  \t\u00A0\u202F\u0301\u0338\u064E\u093E\u200B\u200D\u200F\u1100\u1161\u11A8か\u3099\U0001F3FD")
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		paragraph := make([]rune, 6)
		for i := range paragraph {
			paragraph[i] = characters[random.IntN(len(characters))]
		}
		for sentence := range strings.SplitSeq(strings.TrimSuffix(annotate(string(paragraph)), "\n\n"), "\n\n") {
			if sentence == "" {
				continue
			}
			lines := strings.Split(sentence, "\n")
			joined := "# text = "
			for _, line := range lines[2:] {
				columns := strings.Split(line, "\t")
				joined += columns[1]
				if !strings.Contains(columns[9], "SpaceAfter=No") {
					joined += " "
				}
			}
			if strings.TrimSuffix(joined, " ") != lines[1] {
				t.Fatalf("%+q gives %+q", string(paragraph), sentence)
			}
		}
	}
}
