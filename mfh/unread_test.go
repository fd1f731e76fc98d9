package mfh_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/imorphe/morphe/mfh"
)

func loadText(t *testing.T, description, lexicon string, opts ...mfh.Option) *mfh.Description {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{
		"main.morph":  {Data: []byte(`(morph-lexicon "lexicon.tsv")` + description)},
		"lexicon.tsv": {Data: []byte(lexicon)},
	}, ".", opts...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestExplainSaysWhatNothingRead(t *testing.T) {
	d := loadText(t, `
		(morph-feature class (one two) :lexical t)
		(morph-form v * (pos v) (polarity *defined*))
		(morph-form dual * (number du))
		(morph-form n * (pos n) :allomorph (:own stem))
		(morph-rule v ("k$" (+s (feature extra))) ("" :when ((polarity neg) (mood imp)) (+s "me")))
		(morph-rule n :optional clitic ("" :when ((mood imp)) (+s "!")))`, "lemma\tclass\nsu\tone\n")
	for _, c := range []struct{ lemma, features, want string }{
		{"ev", "pos=n;polarity=neg", "polarity"},
		{"ev", "pos=n;number=sg;stem=x", ""},
		{"ev", "pos=n;mood=imp", "mood"},
		{"ev", "pos=n;mood=imp;clitic=t", ""},
		{"ev", "pos=n;class=one", "class"},
		{"su", "pos=n;class=one", ""},
		{"gel", "pos=v;polarity=neg;mood=imp;extra=x", "extra"},
		{"gel", "pos=v;polarity=pos;mood=imp", "mood"},
		{"bak", "pos=v;polarity=neg;mood=imp;extra=x", "mood"},
	} {
		features, err := d.ParseFeatures(c.features)
		if err != nil {
			t.Fatal(err)
		}
		derivation, err := d.Explain(c.lemma, features)
		var unread []string
		for _, f := range derivation.Features {
			if f.Unread && strings.Contains(f.Reason, "nothing read "+f.Feature) {
				unread = append(unread, f.Feature)
			}
		}
		if got := strings.Join(unread, " "); err != nil || got != c.want {
			t.Errorf("%s %s: got %q, %v; want %q", c.lemma, c.features, got, err, c.want)
		}
	}
}

func TestOnlyAnUnsetFeatureDrawsTheWarning(t *testing.T) {
	const rule = `(morph-rule * ("" :when ((f a)) (+s "s")))`
	for description, want := range map[string]int{
		`(morph-feature f (a b))`:                                           1,
		`(morph-tag "A" (f a))`:                                             1,
		`(morph-feature f (a))`:                                             0,
		`(morph-feature f (a b) :default b)`:                                0,
		`(morph-feature f (a b) :lexical t)`:                                0,
		`(morph-feature f (a b) :guess (("x" a)))`:                          0,
		`(morph-feature f (a b) :vary t)`:                                   0,
		`(morph-feature f text)`:                                            0,
		`(morph-form n * (f b))`:                                            0,
		`(morph-rule * :name r :optional f (""))`:                           0,
		`(morph-rule * :name r :optional g ("" :when ((f b))))`:             0,
		`(morph-rule * :name r ("" :when ((f *undefined*)) (reject "f?")))`: 0,
	} {
		if got := loadText(t, description+rule, "lemma\n").Warnings(); len(got) != want {
			t.Errorf("%s: got %v, want %d warnings", description, got, want)
		}
	}
	// The lexicon is large enough to be cached, so the second load has to find its columns again.
	lexicon, cache := "lemma\tF\n"+strings.Repeat("word\ta\n", 12_000), mfh.WithCacheDir(t.TempDir())
	for range 2 {
		if got := loadText(t, rule, lexicon, cache).Warnings(); len(got) != 0 {
			t.Errorf("a column of the lexicon draws %v", got)
		}
	}
}

func TestExplainPointsAtTheCell(t *testing.T) {
	d := loadText(t, "(morph-table * (case) :across (number sg pl)\n(nom \"us\" \"i\")\n(voc \"e\"  nom))", "lemma\n")
	features, err := d.ParseFeatures("voc;pl")
	if err != nil {
		t.Fatal(err)
	}
	derivation, err := d.Explain("serv", features)
	if err != nil {
		t.Fatal(err)
	}
	cell, source := mfh.Position{File: "main.morph", Line: 3, Column: 11}, mfh.Position{File: "main.morph", Line: 2, Column: 11}
	if way, step := derivation.Path[0], derivation.Steps[0]; way.Node != "voc.pl" || way.At != cell || step.At != cell || step.ClauseAt != source {
		t.Errorf("got %+v and %+v", way, step)
	}
}
