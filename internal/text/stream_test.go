package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/charmap"
)

func readAll(source io.Reader, layout Layout, encoding string) (records []Record, err error) {
	for record, err := range NewReader(source, layout, encoding).Records() {
		if err != nil {
			return records, err
		}
		records = append(records, record)
	}
	return records, nil
}

// streamed shows each row by its cells, or by its line and the start of its error.
func streamed(source io.Reader, layout Layout, encoding string) string {
	records, err := readAll(source, layout, encoding)
	var rows []string
	for _, r := range records {
		switch {
		case r.Err != nil:
			rows = append(rows, fmt.Sprintf("%d: %.20s", r.Line, r.Err))
		case r.Structure != "":
			rows = append(rows, "structure "+r.Structure)
		default:
			rows = append(rows, strings.Trim(strings.Join([]string{r.Lemma, r.Form, r.Features, r.Extra}, "|"), "|"))
		}
	}
	if err != nil {
		rows = append(rows, fmt.Sprintf("stop: %.30s", err))
	}
	return strings.Join(rows, " / ")
}

var savedForms = map[string]string{
	"tabs":                "go\twent\tV;PST\nmust\t\tV;NFIN\n",
	"commas":              "go,went,V;PST\nmust,,V;NFIN",
	"semicolons":          "go;went;\"V;PST\"\nmust;;\"V;NFIN\"\n",
	"bare semicolons":     "lemma;form;tags\ngo;went;V;PST\nmust;;V;NFIN\n",
	"all quoted":          "\"go\",\"went\",\"V;PST\"\n\"\",\"\",\"\"\n\"must\",\"\",\"V;NFIN\"\n",
	"padded":              " go \t\u200Fwent\t V;PST \t\nmust\t \t\"V;NFIN\"\t\n",
	"header":              "Tags\tLemma\tWord form\nV;PST\tgo\twent\nV;NFIN\tmust\n",
	"unknown third name":  "lemma,form,gram\ngo,went,V;PST\nmust,,V;NFIN\n",
	"title and header":    "Verbs, irregular\nlemma\tform\tfeatures\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"export details":      "Exported,today\nRows,2\n\nlemma,form,features\ngo,went,V;PST\nmust,,V;NFIN\n",
	"title alone":         "Irregular verbs\t\t\n\t\t\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"comments":            "# lemma\tform\n\ngo\twent\tV;PST\n \n\t\t\n# caf\xE9\nmust\t\tV;NFIN\n\x1A",
	"declared separator":  "sep=|\ngo|went|V;PST\nmust||V;NFIN\n",
	"two files joined":    "lemma\tform\ttags\ngo\twent\tV;PST\n\uFEFFlemma\tform\ttags\nmust\t\tV;NFIN\n",
	"groups above names":  "Details\t\tValues\nlemma\tform\ttags\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"a group over each":   "Verbs\nInput,Output,Grammar\nlemma,form,tags\ngo,went,V;PST\nmust,,V;NFIN\n",
	"groups like names":   "Word\t\tFeatures\nlemma\tform\ttags\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"merged down":         "Lemma\tInflection\t\n\tform\ttags\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"joined names":        "CitationForm\tword-form\tTag_Bundle\ngo\twent\tV;PST\nmust\t\tV;NFIN\n",
	"header on later one": "go\twent\tV;PST\nlemma\tform\ttags\nmust\t\tV;NFIN\n",
}

func TestStreamsAsPeopleSaveThem(t *testing.T) {
	for name, source := range savedForms {
		for _, layout := range []Layout{Requests, Forms} {
			if got := streamed(strings.NewReader(source), layout, ""); got != "go|went|V;PST / must||V;NFIN" {
				t.Errorf("%s, layout %d: got %s", name, layout, got)
			}
		}
	}
}

var oddStreams = []struct {
	layout       Layout
	source, want string
}{
	{Requests, "go\tV;PST\ngo\twent\tV;PST\ngo\t\n", "go||V;PST / go|went|V;PST / go"},
	{Requests, "go,V;PST\nbe;V;PST\nsee;\"V;PST\"\na,b\tN\n", "go||V;PST / be||V;PST / see||V;PST / a,b||N"},
	{Requests, "go tense=past,person=3\ngive up,V\n", "1: the cells seem to be / give up||V"},
	{Forms, "lemma\tforms\tN;PL\n", "lemma|forms|N;PL"},
	{Requests, "V;PST\tgo\n", `1: "V;PST" looks like f`},
	{Requests, "lemma\ttags\n\"go\nbe\n", "2: a quote opens a cell / 3: the row has one cell"},
	{Requests, "features,word\nV;PST,go\n", "go||V;PST"},
	{Requests, "lemma\tN;PL\nform\tV;PST\n", "lemma||N;PL / form||V;PST"},
	{Requests, "((root \"a,b\")\t(tense past))\n(be)come\tV\n\"((root \"\"a\"\"))\"\n", "structure ((root \"a,b\")\t(tense past)) / (be)come||V / structure ((root \"a\"))"},
	{Requests, "go V;PST\n\nbe\tV\n \tV\nsee\n", "1: the cells seem to be / be||V / 4: the lemma is empty / 5: the row has one cell"},
	{Requests, "go,tense=past,person=3\ngo\tV;PST\tnote\n", `1: "tense=past" looks l / 2: "V;PST" looks like f`},
	{Requests, "\"go,V\nbe,V\n", "1: a quote opens a cell / be||V"},
	{Requests, "go\tV\nso\xF1ar\tV\nbe\x00\tV\nsee\tV\n", "go||V / 2: invalid UTF-8: the e / 3: a NUL character: thi / see||V"},
	{Requests, "lemma,tags\ngo,V,PST\n", "2: the row has 3 cells,"},
	{Requests, "PK\x03\x04\n", "stop: this is a workbook or an archi"},
	{Forms, "go\t\tV\terror\ngo\tV;PST\ngo;went;V;PST\n", "go||V|error / 2: the row needs three  / 3: the row needs three "},
	{Forms, "go;went;V;PST\ngo;;\"V;PST\";error\n", "go|went|V;PST / go||V;PST|error"},
	{Forms, "lemma\tform\ttags\ngo\t\tV\terror\n", "go||V|error"},
	{Forms, "lemma\ttags\ngo\tV\n", "stop: line 1: the header has no colu"},
	{Words, "word\n\n# note\n gave up \n(a)\n1,000\n\"\n\"a\"\n", `word / gave up / (a) / 1,000 / " / a`},
	{Words, "count,Word\n3,went\n4,\n", "went / 3: the word is empty"},
	{Words, "Corpus,Values\ncount,word\n3,went\n", "went"},
	{Words, "count,word\n3,form\n", "form"},
	{Requests, "Details\tValues\nlemma\ttags\ngo\tV\n", "go||V"},
	{Forms, "lemma\tform\ttags\nlemma\t\t\n", "lemma"},
	{Forms, "go\twent\tV\n#NAME?\tx\tV\nbe\t#N/A\tV\n#N/A is a comment\n", "go|went|V / 2: #NAME? is a spreadsh / 3: #N/A is a spreadshee"},
	{Words, "go\twent\n", "1: the row has several "},
}

func TestOddStreams(t *testing.T) {
	for _, c := range oddStreams {
		if got := streamed(strings.NewReader(c.source), c.layout, ""); got != c.want {
			t.Errorf("%q:\n got %s\nwant %s", c.source, got, c.want)
		}
	}
}

func TestTheDescriptionTellsARowFromAHeader(t *testing.T) {
	for source, want := range map[string]string{
		"INPUT\tOUTPUT\tGRAMMAR\nlemma\tform\ttags\nox\toxen\tpl\n": "warning at 1, ox",
		"cat\tcats\tpl\nlemma\tform\ttags\nox\toxen\tpl\n":          "cat, ox",
		"lemma\tform\ttags\nlemma\tforms\tpl\n":                     "lemma",
	} {
		var got []string
		reader := NewReader(strings.NewReader(source), Forms, "")
		reader.AreFeatures = func(cell string) bool { return cell == "pl" }
		reader.Warn = func(line int, _ string) { got = append(got, fmt.Sprint("warning at ", line)) }
		for record, err := range reader.Records() {
			must(t, err)
			got = append(got, record.Lemma)
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q, want %s", source, got, want)
		}
	}
}

func TestIgnoredColumnsDrawAWarning(t *testing.T) {
	reader := NewReader(strings.NewReader("\nlemma,tense,tags\ngo,past,V\nbe,past,V\n"), Requests, "")
	var warnings []string
	reader.Warn = func(line int, message string) { warnings = append(warnings, fmt.Sprint(line, " ", message)) }
	for _, err := range reader.Records() {
		must(t, err)
	}
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], `2 the column "tense"`) {
		t.Errorf("got %q", warnings)
	}
}

func TestWordsKeepHowTheyWereGiven(t *testing.T) {
	records, err := readAll(strings.NewReader(" كـتب \n"), Words, "")
	if err != nil || len(records) != 1 || records[0].Given != "كـتب" || records[0].Form != "كتب" {
		t.Errorf("got %+v, %v", records, err)
	}
}

func TestStreamEncodings(t *testing.T) {
	const source, want = "tags\tlemma\nV\tكَتَبَ\n\nN\t𒀭e\u0301\nV\t\n", "كَتَبَ||V / 𒀭\u00E9||N / 5: the lemma is empty"
	for name, form := range unicodeForms {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data := encode(t, form, strings.ReplaceAll(source, "\n", end))
			for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data)), iotest.DataErrReader(bytes.NewReader(data))} {
				if got := streamed(r, Requests, "windows-1252"); got != want {
					t.Errorf("%s, %q, %T: got %s", name, end, r, got)
				}
			}
		}
	}
	// The second word happens to be valid UTF-8.
	data := encode(t, charmap.Windows1256, "كتب\nرگ\n")
	if got := streamed(iotest.OneByteReader(bytes.NewReader(data)), Words, "windows-1256"); got != "كتب / رگ" {
		t.Errorf("got %s", got)
	}
	if got := streamed(strings.NewReader("a\n"), Words, "klingon"); !strings.HasPrefix(got, "stop: unknown encoding") {
		t.Errorf("got %s", got)
	}
}

// A readerFunc is a source that a test scripts.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestStreamHoldsADialogue(t *testing.T) {
	lines := []string{"a\n", "b\tV\r", "\nc\tV\n", "\"d\tV\n", "((root\n"}
	asked, answered := 0, 0
	source := readerFunc(func(p []byte) (int, error) {
		if answered != asked {
			t.Fatalf("waits for input before answering %q", lines[asked-1])
		}
		if asked == len(lines) {
			return 0, io.EOF
		}
		asked++
		return copy(p, lines[asked-1]), nil
	})
	for record, err := range NewReader(source, Requests, "").Records() {
		if answered++; err != nil || record.Line != answered {
			t.Errorf("got %+v, %v", record, err)
		}
	}
	if answered != len(lines) {
		t.Errorf("got %d rows", answered)
	}
}

func TestLongLinesFailAlone(t *testing.T) {
	for _, size := range []int{MaxLineSize + 1, 3 * MaxLineSize} {
		source := "go\tV\n" + strings.Repeat("a", size) + "\r\nbe\tV\n\tV"
		if got := streamed(strings.NewReader(source), Requests, ""); got != "go||V / 2: the line is longer t / be||V / 4: the lemma is empty" {
			t.Errorf("got %.200s", got)
		}
	}
	records, err := readAll(strings.NewReader(strings.Repeat("a", MaxLineSize)+"\n"), Words, "")
	if err != nil || len(records) != 1 || records[0].Err != nil {
		t.Errorf("a line at the limit gave %d rows, %v", len(records), err)
	}
}

func TestEndlessLine(t *testing.T) {
	block := bytes.Repeat([]byte("a"), readSize)
	endless := readerFunc(func(p []byte) (int, error) { return copy(p, block), nil })
	if got := streamed(endless, Requests, ""); got != "1: the line is longer t / stop: line 1: the line has not ended" {
		t.Errorf("got %s", got)
	}
}

func TestFailedReadGivesNoHalfRow(t *testing.T) {
	source := io.MultiReader(strings.NewReader("go\tV\nbe\tV;P"), iotest.ErrReader(errors.New("broken")))
	if got := streamed(source, Requests, ""); got != "go||V / stop: broken" {
		t.Errorf("got %s", got)
	}
}

func countRows(source string) (rows, lastLine int) {
	var record Record
	for chunk, err := range NewReader(strings.NewReader(source), Requests, "").Chunks() {
		for err == nil && chunk.Next(&record) {
			rows++
		}
	}
	return rows, record.Line
}

func TestCleanRowsAllocateByTheChunk(t *testing.T) {
	const rows = 100000
	source := strings.Repeat("كَتَبَ\tV;3;SG;PST\n", rows)
	allocations := testing.AllocsPerRun(1, func() {
		if got, line := countRows(source); got != rows || line != rows {
			t.Errorf("got %d rows, the last on line %d", got, line)
		}
	})
	// Looking for a header takes a fixed number.
	if limit := len(source)/readSize + 600; int(allocations) > limit {
		t.Errorf("got %v allocations, want at most %d", allocations, limit)
	}
}

func BenchmarkRequests(b *testing.B) {
	const rows = 200000
	for name, row := range map[string]string{"English": "abandon\tV;PST\n", "Arabic": "اِسْتَكْتَبَ\tV;3;SG;MASC;PST;PRF;IND;ACT\n"} {
		source := strings.Repeat(row, rows)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				countRows(source)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rows), "ns/row")
		})
	}
}
