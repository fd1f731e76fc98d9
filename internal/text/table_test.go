package text

import (
	"fmt"
	"strings"
	"testing"

	"github.com/imorphe/morphe/internal/diag"
)

// parsed gives a table's rows, header first, and its diagnostics.
func parsed(source string) (table *Table, rows, messages string) {
	var diags diag.List
	if table = ParseTable(&diag.File{Name: "f", Text: source}, "lemma", &diags); table != nil {
		rows = strings.Join(table.Header.Cells, "|")
		for _, row := range table.Rows {
			rows += " / " + strings.Join(row.Cells, "|")
		}
	}
	for _, d := range diags.Sorted() {
		messages += fmt.Sprintf("%s: %s\n", d.Pos, d.Message)
	}
	return table, rows, messages
}

var savedTables = map[string]string{
	"tabs":               "lemma\ttags\ngo\tV;PST\nsee\t\n",
	"short row, no end":  "lemma\ttags\ngo\tV;PST\nsee",
	"commas":             "lemma,tags\ngo,V;PST\nsee,\n",
	"semicolons":         "lemma;tags\ngo;\"V;PST\"\nsee;\n",
	"all quoted":         "\"# a comment\",\"\"\n\"lemma\",\"tags\"\n\"go\",\"V;PST\"\n\"# another\",\"\"\n\"see\",\"\"\n",
	"padded":             " Lemma , TAGS \n go\u00A0, \"V;PST\" \n\u200Fsee ,\n",
	"declared separator": "sep=|\nlemma|tags\ngo|V;PST\nsee\n",
	"title":              "Verbs, by lemma\t\n\t\nlemma\ttags\ngo\tV;PST\nsee\n",
	"title that is key":  "Lemma\nlemma\ttags\ngo\tV;PST\nsee\n",
	"export details":     "Sorted by,lemma\nRows,2\n\nlemma,tags\ngo,V;PST\nsee\n",
	"comments":           "# columns: tags, lemma, none\nlemma\ttags\n# be\tV\ngo\tV;PST\nsee\n",
	"commented header":   "# lemma\ttags\ngo\tV;PST\nsee\n",
	"empty rows":         "\nlemma,tags\n\ngo,V;PST\n,\n  \nsee\n,,,\n",
	"empty columns":      ",lemma,,tags,\n,go,,V;PST,,,\n,see\n",
	"two files joined":   "lemma\ttags\ngo\tV;PST\nLemma\tTags\nsee\n",
	"fenced":             "```tsv\nlemma\ttags\ngo\tV;PST\nsee\n```\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for name, source := range savedTables {
		if _, rows, messages := parsed(source); rows != "lemma|tags / go|V;PST / see|" || messages != "" {
			t.Errorf("%s: got %q\n%s", name, rows, messages)
		}
	}
}

var oddTables = []struct{ source, rows, message string }{
	{"pos,lemma\nverb,go\n", "pos|lemma / verb|go", ""},
	{"#\tlemma\n1\tgo\n", "#|lemma / 1|go", ""},
	{"lemma\ngo, went\nlemma\n\"#tag\"\n", "lemma / go, went / lemma / #tag", ""},
	{"lemma\tplural\nlemma\tlemmata\n", "lemma|plural / lemma|lemmata", ""},
	{"lemma\tgloss\ngo\t\"to go\" (old)\nbe\t\"is\n", `lemma|gloss / go|"to go" (old) / be|"is`, ""},
	{"lemma,note,pos\ngo,\"a, \"\"b\"\"\n# c\",verb\nbe\n", "lemma|note|pos / go|a, \"b\"\n# c|verb / be||", ""},
	{"lemma\tpos\n", "lemma|pos", ""},
	{",lemma\n0,go\n1,be\n", "lemma / go / be", "f:2:1: column 1 has no name"},
	{"go\tverb\nlemma\tpos\nsee\tverb\n", "lemma|pos / see|verb", "f:1:1: this line is above the header"},
	{"lemma\tpos\ngo,verb\n", "lemma|pos / go,verb|", `f:2:1: "go,verb" is read as one cell`},
	{"lemma,pl\nox,#N/A\n", "lemma|pl / ox|", "f:2:4: the cell is read as empty: #N/A is a spreadsheet's error"},
	{"lemma,pl\n#NAME?,-itos\nox,oxen\n", "lemma|pl / ox|oxen", "f:2:1: the row is left out: #NAME? is"},
	{"", "", "f: the table is empty"},
	{"go\tverb\n", "", "f:1:1: no header with a column named lemma; add"},
	{"lema\tpos\n", "", `is "lema" a misspelling`},
	{"lemma pos\n", "", "separate the columns with tabs"},
	{"lemma,pos,Lemma\n", "", "f:1:11: the header has two columns named lemma"},
	{"lemma;tags\ngo;V;PST\n", "", `f:2:6: "PST" is in column 3, but the header ends at column 2`},
	{"lemma,note\ngo,\"a\nbe,b\n", "", "f:2:4: a quote opens a cell and is not closed"},
	{"lemma,pos\ngo,\"\nbe,\"\n", "", "f:2:4: this quote is closed only on line 3"},
	{"lemma\tpos\ngo\t\"\nbe\t\"\n", "", "f:2:4: this quote is closed only on line 3"},
}

func TestColumnsMatchHoweverTheirWordsAreJoined(t *testing.T) {
	known := []string{"past-form", "stem", "a-b", "ab"}
	for header, want := range map[string]string{
		"past form|Past_Form|PastForm|past–form": "past-form|past-form|past-form|past-form",
		"past form|past-form":                    "past form|past-form",
		"a b|ab|past||note":                      "a b|ab|past||note",
	} {
		if got := strings.Join(MatchColumns(strings.Split(header, "|"), known), "|"); got != want {
			t.Errorf("%s: got %s, want %s", header, got, want)
		}
	}
}

func TestOddTables(t *testing.T) {
	for _, c := range oddTables {
		_, rows, messages := parsed(c.source)
		if rows != c.rows || !strings.Contains(messages, c.message) || strings.Count(messages, "\n") != min(len(c.message), 1) {
			t.Errorf("%q: got %q\n%swant %q\n%s", c.source, rows, messages, c.rows, c.message)
		}
	}
}

func TestTableRefusesLongLines(t *testing.T) {
	for _, header := range []string{"", "lemma\n"} {
		if table, _, messages := parsed(header + strings.Repeat("a", MaxLineSize+1)); table != nil || !strings.Contains(messages, "1 MiB") {
			t.Errorf("got %.200s", messages)
		}
	}
}

func TestTableRefusesTooManyColumns(t *testing.T) {
	if table, _, messages := parsed("lemma" + strings.Repeat(",a", maxColumns)); table != nil || !strings.Contains(messages, "1024 columns") {
		t.Errorf("got %s", messages)
	}
}

func TestTablePositions(t *testing.T) {
	table, _, _ := parsed("Title\n,lemma,note,pos\n,كتب, \"a,\nb\",verb\n\n,go\n")
	var got []string
	for _, row := range append([]Row{table.Header}, table.Rows...) {
		for column := range row.Cells {
			got = append(got, table.Pos(row, column).String())
		}
	}
	if want := "f:2:2 f:2:8 f:2:13 f:3:2 f:3:7 f:4:4 f:6:2 f:6:4 f:6:4"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func BenchmarkParseTable(b *testing.B) {
	file := &diag.File{Text: "lemma\tpos\tvowel\tplural\n" + strings.Repeat("اِسْتَكْتَبَ\tverb\tu\t\n", 10000)}
	for b.Loop() {
		ParseTable(file, "lemma", new(diag.List))
	}
}
