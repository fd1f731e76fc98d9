package mfh_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"pgregory.net/rapid"

	"github.com/imorphe/morphe/mfh"
)

const toyGrammar = `(morph-description toy) (morph-case) (morph-lexicon "lexicon.tsv") (morph-words "words.tsv")
(morph-lenient ("é" "e") ("\u{64E}" "") ("\u{64F}" "") ("\u{650}" ""))
(morph-feature pos (noun verb det prep)) (morph-feature case (nom gen)) (morph-feature object (lo)) (morph-feature article (le))
(morph-form noun * (pos noun) (case *defined*))
(morph-form verb * (pos verb))
(morph-rule noun ("\p{Arabic}" :when ((case nom)) (+s "\u{64F}")) ("\p{Arabic}" (+s "\u{650}")) ("" :when ((case gen)) (gap)))
(morph-rule verb :name object :optional object ("" (+s "-lo")) :last)
(morph-rule noun :name article :optional article ("" (+p "l'")) :last)
(morph-tags ud ("NOUN" noun) ("VERB" verb) ("DET" det) ("ADP" prep) ("Case=Nom" nom) ("Case=Gen" gen))
(morph-clitics object after (lo "ele" "PRON" :form "lo")) (morph-clitics article before (le "le" "DET"))`

func toyAnalyzer(t testing.TB, grammar string) *mfh.Analyzer {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph":  {Data: []byte(grammar)},
		"lexicon.tsv": {Data: []byte("lemma\tpos\tweight\ncan\tverb\t100\ncan\tnoun\t30\ncafé\tnoun\t100\ne-mail\tnoun\nda\tverb\nوَلَد\tnoun\t100\nقَلَم\tnoun\t100\n")},
		"words.tsv":   {Data: []byte("lemma\tform\tfeatures\tweight\nthe\t\tdet\t1000\nle\tl'\tdet\t1000\netc.\t\tprep\t100\nمَعَ\t\tprep\t1000\n")},
	}, ".")
	if err != nil {
		t.Fatal(err)
	}
	a, err := d.NewAnalyzer(mfh.AnalyzerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// tagged shows each token of a text, with / after each sentence.
func tagged(t testing.TB, a *mfh.Analyzer, model *mfh.Model, text string, show func(*mfh.Tagger, mfh.Token) string) string {
	t.Helper()
	tagger, err := a.NewTagger(model)
	if err != nil {
		t.Fatal(err)
	}
	var shown []string
	for tokens := range tagger.Sentences(text) {
		for _, token := range tokens {
			shown = append(shown, show(tagger, token))
		}
		shown = append(shown, "/")
	}
	return strings.Join(shown, " ")
}

func tokenText(_ *mfh.Tagger, token mfh.Token) string { return token.Text }

func tokenWords(tagger *mfh.Tagger, token mfh.Token) string {
	var words []string
	for _, w := range tagger.AppendWords(nil, token) {
		words = append(words, w.Lemma+":"+w.UPOS)
	}
	return strings.Join(words, "+")
}

func TestATagMayDependOnTheLemma(t *testing.T) {
	a := toyAnalyzer(t, strings.Replace(toyGrammar, `("NOUN" noun)`, `("AUX" verb :when ((root "can"))) ("NOUN" noun)`, 1))
	if got, want := tagged(t, a, nil, "can da", tokenWords), "can:AUX da:VERB /"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTokensAndSentences(t *testing.T) {
	a := toyAnalyzer(t, toyGrammar)
	for text, want := range map[string]string{
		`The can. "The café!" Then. and`:      `The can . / " The café ! " / Then . and /`,
		"can\r\ncan":                          "can / can /",
		"e-mail well-known da-lo xyz-lo":      "e-mail well - known da-lo xyz-lo /",
		"l'café o'clock 'can'":                "l' café o'clock ' can ' /",
		"etc., J. Doe, U.S.A. Mr. Doe":        "etc. , J. Doe , U.S.A. Mr . Doe /",
		"3,000.5 12:30, 5%...":                "3,000.5 12:30 , 5 % ... /",
		"(https://a.org/x?y=1). a.b@c.org, x": "( https://a.org/x?y=1 ) . a.b@c.org , x /",
		" \t\u200e\n":                         "\u200e /",
		" \t\n":                               "",
	} {
		if got := tagged(t, a, nil, text, tokenText); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	long := tagged(t, a, nil, strings.Repeat("can ", 1200), tokenText)
	if got := strings.Count(long, "/"); got != 3 {
		t.Errorf("1,200 words without an end make %d sentences", got)
	}
}

func TestTaggingByWeights(t *testing.T) {
	a := toyAnalyzer(t, toyGrammar)
	want := "can:VERB the:DET café:NOUN da:VERB+ele:PRON Xiqu:PROPN 12:NUM $:SYM .:PUNCT /"
	if got := tagged(t, a, nil, "Can the cafe da-lo Xiqu 12 $.", tokenWords); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	want = "CAFÉ Café Xe وَلَدُ وَلَدِ /"
	if got := tagged(t, a, nil, "CAFE Cafe Xe ولد ولدِ", (*mfh.Tagger).Spelling); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTokensCoverAnyText(t *testing.T) {
	tagger, err := toyAnalyzer(t, toyGrammar).NewTagger(nil)
	if err != nil {
		t.Fatal(err)
	}
	parts := rapid.SampledFrom([]string{"can", "L'", "’", "-", "lo", ".", " ", "\n", "\u064e", "ولد", "1", "@", "www.", "\xff", "İ", "\u200d", `"`, "👍", "_"})
	for seed := range 2000 {
		text, at := strings.Join(rapid.SliceOfN(parts, 1, 12).Example(seed), ""), 0
		for tokens := range tagger.Sentences(text) {
			for _, token := range tokens {
				if strings.ContainsFunc(text[at:token.Offset], unicode.IsLetter) || !strings.HasPrefix(text[token.Offset:], token.Text) {
					t.Fatalf("%q is at %d, after %d", token.Text, token.Offset, at)
				}
				for _, w := range tagger.AppendWords(nil, token) {
					if w.Form == "" || w.Lemma == "" || w.UPOS == "" || tagger.Spelling(token) == "" {
						t.Fatalf("%q has the word %v", token.Text, w)
					}
				}
				at = token.Offset + len(token.Text)
			}
		}
		if strings.ContainsFunc(text[at:], unicode.IsLetter) {
			t.Fatalf("%q is lost", text[at:])
		}
	}
}

func train(t *testing.T, a *mfh.Analyzer, examples string) (*mfh.Trainer, *mfh.Model, []byte) {
	t.Helper()
	trainer := a.NewTrainer()
	if err := trainer.Add("examples", strings.NewReader(examples)); err != nil {
		t.Fatal(err)
	}
	model, err := trainer.Train(nil)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if _, err := model.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	return trainer, model, file.Bytes()
}

func treebank(sentences ...string) (conllu string) {
	for _, sentence := range sentences {
		for i, word := range strings.Fields(sentence) {
			form, upos, _ := strings.Cut(word, ":")
			conllu += fmt.Sprintf("%d\t%s\t%[2]s\t%s\t_\t_\t_\t_\t_\t_\n", i+1, form, upos)
		}
		conllu += "\n"
	}
	return conllu
}

func TestTrainingOnATreebank(t *testing.T) {
	a, examples := toyAnalyzer(t, toyGrammar), treebank("the:DET can:NOUN can:VERB", "café:NOUN can:VERB", "the:DET can:NOUN the:ADV")
	trainer, _, file := train(t, a, examples)
	if words, misses := trainer.Examples(); words != 8 || fmt.Sprint(misses) != "[{the (the ADV) 1}]" {
		t.Errorf("got %d words, with the misses %v", words, misses)
	}
	if _, _, again := train(t, a, examples); !bytes.Equal(file, again) {
		t.Error("two runs give different models")
	}
	model, err := mfh.ReadModel(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	// The edited description numbers its features and values otherwise.
	edited := toyAnalyzer(t, "(morph-feature mood (real))"+strings.Replace(toyGrammar, "(noun verb det prep)", "(prep det adverb verb noun)", 1))
	for _, analyzer := range []*mfh.Analyzer{a, edited} {
		if got, want := tagged(t, analyzer, model, "The can can", tokenWords), "the:DET can:NOUN can:VERB /"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	other := toyAnalyzer(t, strings.Replace(toyGrammar, "toy", "other", 1))
	if _, err := other.NewTagger(model); err == nil || !strings.Contains(err.Error(), "for the description toy, not other") {
		t.Errorf("got %v", err)
	}
	for at := 0; at < len(file); at += 1 + len(file)/40 {
		flipped := bytes.Clone(file)
		flipped[at] ^= 4
		for _, damaged := range [][]byte{file[:at], flipped} {
			if _, err := mfh.ReadModel(bytes.NewReader(damaged)); err == nil {
				t.Errorf("damage at byte %d goes unnoticed", at)
			}
		}
	}
}

func TestTrainingOnSpelling(t *testing.T) {
	a := toyAnalyzer(t, toyGrammar)
	_, model, _ := train(t, a, strings.Repeat("وَلَدُ مَعَ وَلَدِ\nقَلَمُ\n", 3))
	if got, want := tagged(t, a, model, "قلم مع قلم", (*mfh.Tagger).Spelling), "قَلَمُ مَعَ قَلَمِ /"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
