package mfh_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
)

func readingOf(t *testing.T, d *mfh.Description, lemma, features string) mfh.Reading {
	t.Helper()
	f, err := d.ParseFeatures(features)
	if err != nil {
		t.Fatal(err)
	}
	return mfh.Reading{Lemma: lemma, Features: f}
}

func TestSegments(t *testing.T) {
	for name, cases := range map[string][][4]string{
		"english": {
			{"stop", "V;PST", "stopp-ed", "stop-PST"},
			{"make", "V;V.PTCP;PRS", "mak-ing", "make-PTCP.PRS"},
			{"go", "V;PST", "went", "go.PST"},
		},
		"spanish": {
			{"hablar", "V;IND;PST;IPFV;3;PL", "habl-aba-n", "hablar-IND.PST.IPFV-3PL"},
			{"pensar", "V;IND;PRS;3;PL", "piens-a-n", "pensar-IND.PRS-3PL"},
			{"gato", "N;FEM;PL", "gat-a-s", "gato-FEM-PL"},
			{"dar", "V;IMP;2;SG;indirect=me;direct=lo", "d-á=me=lo", "dar-IMP.2SG=1SG.DAT=3SG.M.ACC"},
		},
		"akkadian": {{"parāsu", "preterite;3;pl;m;object=3ms", "i-prus-ū=šu", "PRET.3-parāsu-PL.M=3SG.M.ACC"}},
	} {
		d, err := mfh.LoadFS(descriptions.FS, name)
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range cases {
			segments, err := d.NewAnnotator().Segments(readingOf(t, d, c[0], c[1]))
			if text, gloss := mfh.Interlinear(segments); text != c[2] || gloss != c[3] || err != nil {
				t.Errorf("%s %s: got %s, %s, %v; want %s, %s", c[0], c[1], text, gloss, err, c[2], c[3])
			}
		}
	}
}

// TestSegmentsJoinUpToTheForm takes the first cells of some lemmas of every bundled description.
func TestSegmentsJoinUpToTheForm(t *testing.T) {
	folders, _ := descriptions.FS.ReadDir(".")
	for _, folder := range folders {
		d, err := mfh.LoadFS(descriptions.FS, folder.Name())
		if err != nil {
			t.Fatal(err)
		}
		a, lemmas := d.NewAnnotator(), d.Lemmas()
		for i := 0; i < len(lemmas); i += len(lemmas)/20 + 1 {
			cells, _ := d.Paradigm(lemmas[i], mfh.Features{})
			for _, cell := range cells[:min(len(cells), 40)] {
				segments, err := a.Segments(mfh.Reading{Lemma: lemmas[i], Features: cell.Features, Form: cell.Form})
				joined := ""
				for _, s := range segments {
					joined += s.Text
				}
				if joined != cell.Form {
					t.Fatalf("%s %v is %s, but has the segments %v, %v", lemmas[i], cell.Features, cell.Form, segments, err)
				}
			}
		}
	}
}

const wordsDescription = `
(morph-lexicon "lexicon.tsv")
(morph-feature pos (verb preposition))
(morph-feature auxiliary (yes) :lexical t)
(morph-feature object (lo))
(morph-feature person (me))
(morph-feature article (el))
(morph-feature and (y))
(morph-rule * :name person :optional person ("" (map ("a" "á")) (+s "me")))
(morph-rule * :name object :optional object ("" (+s "lo")))
(morph-rule * :name article :optional article ("" (+s "l")))
(morph-rule * :name and :optional and ("" (+p "y")))
(morph-tags ud ("AUX" verb :when ((auxiliary yes))) ("VERB" verb) ("ADP" preposition))
(morph-clitics object after (lo "él" "PRON|Person=3"))
(morph-clitics person after "PRON|Person=3|Case=Dat" (me "yo" "Person=1"))
(morph-clitics article after (el "el" "DET" :form "el"))
(morph-clitics and before (y "y" "CCONJ"))`

func TestWords(t *testing.T) {
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph":  {Data: []byte(wordsDescription)},
		"lexicon.tsv": {Data: []byte("lemma\tpos\tauxiliary\nha\tverb\tyes\nha\tverb\t\nde\tpreposition\t\n")},
	}, ".")
	if err != nil {
		t.Fatal(err)
	}
	a := d.NewAnnotator()
	for _, c := range [][3]string{
		{"da", "verb;lo;me;y", "y/y/CCONJ/ da/da/VERB/ me/yo/PRON/Case=Dat|Person=1 lo/él/PRON/Person=3"},
		{"de", "el", "de/de/ADP/ el/el/DET/"},
		{"ha", "", "ha/ha/AUX/; ha/ha/VERB/"},
		{"oh", "", "oh/oh/X/"},
	} {
		lists, err := a.Words(readingOf(t, d, c[0], c[1]))
		var got []string
		for _, words := range lists {
			var printed []string
			for _, w := range words {
				printed = append(printed, fmt.Sprintf("%s/%s/%s/%s", w.Form, w.Lemma, w.UPOS, w.Feats))
			}
			got = append(got, strings.Join(printed, " "))
		}
		if strings.Join(got, "; ") != c[2] || err != nil {
			t.Errorf("%s %s: got %q, %v; want %s", c[0], c[1], got, err, c[2])
		}
	}
	if _, err := a.Words(mfh.Reading{Lemma: "de", Form: "du"}); !errors.Is(err, mfh.ErrRejected) {
		t.Errorf("a form that the lemma lacks gives %v", err)
	}
}
