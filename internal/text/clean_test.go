package text

import (
	"math/rand/v2"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func TestClean(t *testing.T) {
	for _, c := range []struct{ name, typed, want string }{
		{"padding", " \tgive up\u3000", "give up"},
		{"decomposed", "son\u0303ar", "so\u00F1ar"},
		{"shadda before its vowel", "\u062F\u0651\u064E", "\u062F\u064E\u0651"},
		{"dagesh before its vowel", "\u05D1\u05BC\u05B8", "\u05D1\u05B8\u05BC"},
		{"direction marks", "\u200F\u202B\u2067كتب\u061C\u2069\u202C \u200E", "كتب"},
		{"a mark between a letter and its accent", "e\u200E\u0301", "\u00E9"},
		{"tatweel", "كـَتـــب", "كَتب"},
		{"tatweel that seats a hamza", "\u064A\u0640\u064B\u0654", "\u064A\u0640\u064B\u0654"},
		{"Arabic presentation forms", "\uFEDB\uFE98\uFE90 \uFEFB", "كتب لا"},
		{"an isolated vowel", "\uFEDB\uFE76", "\u0643\u064E"},
		{"Hebrew presentation forms", "\uFB2A\uFB4F", "\u05E9\u05C1\u05D0\u05DC"},
		{"a Latin ligature", "\uFB01nd", "find"},
		{"no-break spaces", "\u00A0give\u00A0up\u202F", "give up"},
		{"joiners inside", "می\u200Cروم a\u200Db", "می\u200Cروم a\u200Db"},
		{"joiners outside", "\u200Dكتب\u200C", "كتب"},
		{"a joiner after a virama", "\u0D28\u0D4D\u200D ", "\u0D28\u0D4D\u200D"},
		{"other compatibility characters", "a²ʰ", "a²ʰ"},
		{"invalid bytes", "\u200Fa\xFF", "a\xFF"},
		{"nothing left", "\uFEFF\u0640\u00A0", ""},
	} {
		if got := Clean(c.typed); got != c.want {
			t.Errorf("%s: got %+q, want %+q", c.name, got, c.want)
		}
	}
}

var cleanWords = []string{"V;3;SG;PST", "soñar", "ḫabātu", "\u0645\u064E\u062F\u064E\u0651", "\u05D1\u05B8\u05BC\u05D0", "می\u200Cروم", "食べる"}

func TestCleanTextTakesTheFastPath(t *testing.T) {
	for _, word := range cleanWords {
		if !isClean(word) || testing.AllocsPerRun(10, func() { Clean(word) }) > 0 {
			t.Errorf("%+q is not passed through", word)
		}
	}
}

func TestFastPathAgreesWithSlow(t *testing.T) {
	check := func(s string) {
		want := trim(norm.NFC.String(dropTatweel(replacePasted(s))))
		if got := Clean(s); got != want || Clean(got) != got {
			t.Fatalf("Clean(%+q) = %+q, then %+q; want %+q", s, got, Clean(got), want)
		}
	}
	for r := range rune(0x20000) {
		if utf8.ValidRune(r) {
			check(string(r))
		}
	}
	alphabet := []rune("ae \t\u0301\u0323\u0316\u00E9\u0627\u064E\u0651\u0654\u0640\u05B8\u05BC\u05C1\u200C\u200F\u00A0\u1100\u1161\uAC00\u094D\uFE76\uFEDB\U0001D165")
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		word := make([]rune, random.IntN(7))
		for i := range word {
			word[i] = alphabet[random.IntN(len(alphabet))]
		}
		check(string(word))
	}
}
