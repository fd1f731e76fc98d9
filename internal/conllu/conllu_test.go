package conllu

import (
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/text"
)

func TestParse(t *testing.T) {
	for line, want := range map[string]string{
		"1\t_\tcat\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_":     "cat NOUN|Number=Plur",
		"1\t_\t cat \tnoun\t_\t\"Case=Acc,Dat\"\t\t\t\t\t\t": "cat NOUN|Case=Acc,Dat",
		"2.1\t\"\t\"\tPUNCT\t_\t_\t0\troot\t_\t_":            `" PUNCT|_`,
		"1-2\tdel\t_\t_\t_\t_\t_\t_\t_\t_":                   "",
		"\"# text = a, b\"\t\t":                              "",
		"\t\t\t":                                             "",
		"1\t_\tcat\tNOUN.\t_\t_\t0\troot\t_\t_":              `"NOUN." is no universal part of speech; did you mean NOUN?`,
		"1 _ cat NOUN _ _ 0 root _ _":                        "the line has no tabs; CoNLL-U has ten columns with a tab between them",
		"1\t_\tcat\tNOUN\t_\t_\t0\troot\t_\t_\tx":            "the line has 11 columns, and CoNLL-U has ten",
		"2-Jan\t_\tcat\tNOUN\t_\tNumber=Plur\t0\troot\t_\t_": `the ID "2-Jan" is neither a number nor a range such as 1-2`,
	} {
		got := ""
		word, err := Parse(text.Line{Text: line})
		if err != nil {
			got = err.Error()
		} else if word != nil {
			got = word.Lemma + " " + word.Features()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", line, got, want)
		}
	}
}

// FuzzStream checks that lines are numbered without a gap, and that writing a word changes only FORM and MISC.
func FuzzStream(f *testing.F) {
	f.Add("# c\n1-2\tdel\t_\t_\t_\t_\t_\t_\t_\t_\n1\tde\tde\tADP\t_\t_\t0\troot\t_\tA=B\r\n\n", "x\ty")
	f.Add("\ufeff1.1\t\"a\"\tb\tNOUN\t_\tCase=Acc,Dat\t\t\t\t\t\n\xff\n", "")
	f.Fuzz(func(t *testing.T, input, form string) {
		number := 0
		for chunk, err := range text.NewReader(strings.NewReader(input), text.Prose, "").Chunks() {
			if err != nil {
				return
			}
			for line, ok := chunk.NextLine(); ok; line, ok = chunk.NextLine() {
				if number++; line.Number != number {
					t.Fatalf("line %d is numbered %d", number, line.Number)
				}
				word, _ := Parse(line)
				if word == nil {
					continue
				}
				written := string(word.Append(nil, form, "Mark=Yes"))
				before, after := strings.Split(line.Text, "\t"), strings.Split(strings.TrimSuffix(written, "\n"), "\t")
				if len(after) != len(before) || strings.Count(written, "\n") != 1 || after[idColumn] != before[idColumn] ||
					!slices.Equal(after[lemmaColumn:miscColumn], before[lemmaColumn:miscColumn]) || !strings.Contains(after[miscColumn], "Mark") {
					t.Fatalf("%q is written as %q", line.Text, written)
				}
			}
		}
	})
}
