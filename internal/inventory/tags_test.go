package inventory

import (
	"errors"
	"slices"
	"testing"

	"github.com/imorphe/morphe/internal/failure"
)

func taggedInventory() *Inventory {
	v := &Inventory{Features: []Feature{
		{Name: "root", Kind: Text},
		{Name: "num", Values: []Value{{Text: "sg"}, {Text: "pl"}}},
		{Name: "mood", Kind: Open, Values: []Value{{Text: "real"}, {Text: "Odd", Exact: true}, {Text: "sg"}}},
		{Name: "stem", Kind: Text},
	}}
	v.Tags = []Tag{
		{Name: "N"},
		{Name: "PL", Settings: []Setting{v.Setting(1, "pl")}},
		{Name: "PL.R", Settings: []Setting{v.Setting(1, "pl"), v.Setting(2, "real")}},
	}
	v.Index()
	return v
}

func TestParseAndFormat(t *testing.T) {
	v := taggedInventory()
	for typed, want := range map[string]string{
		"":                     "",
		" n ; pl ;;":           "PL",
		"NUM = PL;mood=REAL":   "PL.R",
		"Odd;stem=A=b;other=1": "mood=Odd;stem=A=b",
		"PL;num=pl;stem=":      "PL",
		"sg":                   `"sg" is a value of several features; write one of num=sg, mood=sg`,
		"PL;num=sg":            `two values for num: "pl" and "sg"`,
		"other=1;other=2":      `two values for "other": "1" and "2"`,
		"root=x":               "root is the base form: give it as the lemma",
		"PLR":                  `"PLR" is neither a tag nor a value; did you mean PL?`,
		"\xff":                 `the features "\xff" are not valid UTF-8`,
	} {
		r := v.NewRequest()
		got := ""
		if err := v.Parse(r, typed); err != nil {
			got = err.Error()
		} else {
			got = v.Format(r)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", typed, got, want)
		}
	}
}

// FuzzTags checks that features are either rejected, or printed in a way that reads back the same.
func FuzzTags(f *testing.F) {
	for _, seed := range []string{"N;PL", "pl.r;stem=é", "mood=Odd; x = y", "=;=;", "num=sg;mood=other"} {
		f.Add(seed)
	}
	v := taggedInventory()
	f.Fuzz(func(t *testing.T, typed string) {
		r, again := v.NewRequest(), v.NewRequest()
		if err := v.Parse(r, typed); err != nil {
			if !errors.Is(err, failure.ErrRejected) || len(err.Error()) > 2000 {
				t.Fatalf("%q fails with %v", typed, err)
			}
			return
		}
		printed := v.Format(r)
		if err := v.Parse(again, printed); err != nil || v.Format(again) != printed ||
			!slices.Equal(r.Codes, again.Codes) || r.Texts[3] != again.Texts[3] {
			t.Fatalf("%q prints as %q, which reads back as %q, %v", typed, printed, v.Format(again), err)
		}
	})
}
