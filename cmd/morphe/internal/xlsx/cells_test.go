package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/text"
)

func word(s string) string { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }

// withSheet makes a workbook whose sheet has a header, and then this XML. Style 1 is a date, and style 2 an apostrophe.
func withSheet(t *testing.T, rest string) string {
	t.Helper()
	const relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const namespace = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	link := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" Type="` +
			relation + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"_rels/.rels":                link("officeDocument", "/xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml":            `<workbook` + namespace + ` xmlns:r="` + relation + `"><sheets><sheet name="S" sheetId="1" r:id="r1"/></sheets></workbook>`,
		"xl/sharedStrings.xml":       `<sst` + namespace + `><si><t>tis</t></si></sst>`,
		"xl/styles.xml":              `<styleSheet` + namespace + `><cellXfs><xf/><xf numFmtId="16"/><xf quotePrefix="1"/></cellXfs></styleSheet>`,
		"xl/worksheets/sheet1.xml": `<worksheet` + namespace + `><sheetData><row>` +
			word("lemma") + word("Plural form") + word("class") + word("note") + `</row>` + rest,
	} {
		w, err := archive.Create(name)
		if err == nil {
			_, err = io.WriteString(w, content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "lexicon.xlsx")
	if err := errors.Join(archive.Close(), os.WriteFile(path, data.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	return path
}

const endOfSheet = "</sheetData></worksheet>"

func TestDamagedSheetsAreRefusedAtTheirRow(t *testing.T) {
	ox, goose := "<row>"+word("ox")+"</row>", "<row>"+word("goose")+"</row>"
	for name, c := range map[string]struct{ rest, want string }{
		"a bare ampersand":    {ox + "<row>" + word("R&D") + "</row>" + goose + endOfSheet, "in row 3"},
		"a control character": {ox + "<row>" + word("a\x01") + "</row>" + goose + endOfSheet, "in row 3"},
		"invalid UTF-8":       {ox + "<row>" + word("caf\xE9") + "</row>" + goose + endOfSheet, "in row 3"},
		"a tag left open":     {ox + "<row><c></row>" + goose + endOfSheet, "in row 3"},
		"cut short":           {ox + goose, "after row 3"},
		"rows out of order":   {ox + goose + `<row r="2">` + word("cat") + "</row>" + endOfSheet, "after row 3"},
		"cells out of order":  {ox + `<row><c r="B3"><v>1</v></c><c r="A3"><v>2</v></c></row>` + endOfSheet, "in row 3"},
		"a missing string":    {ox + `<row><c t="s"><v>7</v></c></row>` + endOfSheet, "in row 3"},
		"no index of string":  {ox + `<row><c t="s"><v>x</v></c></row>` + endOfSheet, "in row 3"},
		"no number of style":  {ox + `<row><c s="x" t="s"><v>0</v></c></row>` + endOfSheet, "in row 3"},
	} {
		path := withSheet(t, c.rest)
		if _, err := ReadLexicon(path, features); !strings.HasPrefix(fmt.Sprint(err), path+`:3: the sheet "S" is damaged `+c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestCellsThatAreNotTheTextThatWasTyped(t *testing.T) {
	const (
		failed  = `<c t="e"><f>-ito</f><v>#NAME?</v></c>`
		date    = `<c s="1"><v>45352</v></c>`
		boolean = `<c t="b"><v>1</v></c>`
		seven   = `<c><v>7</v></c>`
		blank   = `<c/>`
	)
	ox := word("ox")
	for _, c := range []struct{ cells, row, warning string }{
		{failed + word("-itos"), "", "A2: the row is left out: #NAME? is a spreadsheet's error"},
		{boolean, "", `A2: the row is left out: "TRUE" is stored as a boolean`},
		{date, "", `A2: the row is left out: "1-Mar" is stored as a number or a date`},
		{`<c t="d"><v>2024-03-01</v></c>`, "", "is stored as a number or a date"},
		{seven, "", `A2: the row is left out: "7" is stored as a number`},
		{ox + failed, "ox", "B2: it is read as empty: #NAME?"},
		{ox + boolean, "ox", `B2: it is read as empty: "TRUE"`},
		{ox + seven, "ox", `B2: it is read as empty: "7"`},
		{ox + `<c><f>A2</f><v></v></c>`, "ox", "B2: it is read as empty: its formula has no saved value"},
		{ox + `<c t="str"><f>A2</f></c>`, "ox", "B2: it is read as empty: its formula has no saved value"},
		{ox + `<c t="str"><f>A2</f><v>oxen</v></c>`, "ox|oxen", ""},
		{ox + `<c t="str"><f>""</f><v></v></c>`, "ox", ""},
		{ox + blank + seven, "ox||7", ""},
		{ox + blank + boolean, "ox||TRUE", ""},
		{ox + blank + `<c><v>1.5</v></c>`, "ox||1.5", ""},
		{ox + blank + `<c><v>1.1</v></c>`, "ox", `C2: it is read as empty: "1.1"`},
		{ox + blank + date, "ox", `C2: it is read as empty: "1-Mar"`},
		{ox + blank + failed, "ox", "C2: it is read as empty: #NAME?"},
		{ox + blank + blank + date, "ox|||1-Mar", ""},
		{word("# a comment") + failed, "# a comment|#NAME?", ""},
		{`<c s="2" t="s"><v>0</v></c>`, "tis", `A2: it is read as "tis", without the apostrophe`},
		{`<c s="2" t="inlineStr"><is><t>-ism</t></is></c>`, "-ism", ""},
		{`<c s="2" t="inlineStr"><is><t>#tag</t></is></c>`, `"#tag"`, ""},
	} {
		lexicon, err := ReadLexicon(withSheet(t, "<row>"+c.cells+"</row>"+endOfSheet), features)
		if err != nil {
			t.Fatalf("%s: %v", c.cells, err)
		}
		row := strings.ReplaceAll(strings.TrimRight(strings.Split(string(lexicon.Table), "\n")[1], "\t"), "\t", "|")
		if row != c.row || len(lexicon.Warnings) != min(len(c.warning), 1) || !strings.Contains(fmt.Sprint(lexicon.Warnings), c.warning) {
			t.Errorf("%s:\n got %q, %v\nwant %q, %s", c.cells, row, lexicon.Warnings, c.row, c.warning)
		}
	}
}

func TestCellsMergedDownDrawAWarning(t *testing.T) {
	lexicon, err := ReadLexicon(withSheet(t, "<row>"+word("ox")+"<c/>"+word("weak")+"</row><row>"+word("cat")+
		`</row></sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells></worksheet>`), features)
	if err != nil || len(lexicon.Warnings) != 1 || !strings.Contains(lexicon.Warnings[0].Message, "cell C2: it is merged") {
		t.Errorf("got %v, %v", lexicon, err)
	}
}

func TestWrittenCellsAreText(t *testing.T) {
	want := []string{"#tag", "=1+1", "-ism", "007", "TRUE", "", "1-2", " a ", "a\tb\n\"c\"", `"q"`, "<&>", "_x0041_", "كَتَبَ"}
	var line []byte
	for _, cell := range want {
		line = append(text.AppendCell(line, cell), '\t')
	}
	line[len(line)-1] = '\n'
	var data bytes.Buffer
	err := WriteTable(&data, func(w io.Writer) error {
		_, first := w.Write(line[:10])
		_, second := w.Write(line[10:])
		return errors.Join(first, second)
	})
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&data)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows("Sheet1")
	if diff := cmp.Diff([][]string{want}, rows); err != nil || diff != "" {
		t.Error(err, diff)
	}
	cells, err := scanSheet(book, "Sheet1")
	if err != nil || len(cells) != 1 || cells[0] != (typedCell{1, 1, prefixedText}) {
		t.Errorf("the cells that are not plain text are %v, %v", cells, err)
	}
}

func TestWhatASheetCannotHoldIsRefused(t *testing.T) {
	for want, table := range map[string]string{
		"limit of 32,767 characters": strings.Repeat("a", 32_768) + "\n",
		"a control character":        "a\x01b\n",
		"limit of 1,048,576 rows":    strings.Repeat("\n", 1_048_577),
	} {
		err := WriteTable(io.Discard, func(w io.Writer) error {
			_, err := io.WriteString(w, table)
			return err
		})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
