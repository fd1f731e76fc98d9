package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/text"
)

func features() []Feature {
	return []Feature{{Name: "plural-form", IsText: true}, {Name: "class", Values: []string{"1.5"}}}
}

// saved makes a workbook of cells named like "Sheet!A1". A sheet named Hidden is hidden.
func saved(t *testing.T, cells map[string]any) string {
	t.Helper()
	book := excelize.NewFile()
	for place, value := range cells {
		sheet, cell, _ := strings.Cut(place, "!")
		_, err := book.NewSheet(sheet)
		if err := errors.Join(err, book.SetCellValue(sheet, cell, value), book.SetSheetVisible(sheet, sheet != "Hidden")); err != nil {
			t.Fatal(err)
		}
	}
	path := filepath.Join(t.TempDir(), "lexicon.xlsx")
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestLinesAreTheRowsOfTheLexiconSheet(t *testing.T) {
	lexicon, err := ReadLexicon(saved(t, map[string]any{
		"Sheet1!A1": "Notes", "Hidden!A1": "lemma",
		"Words!A1": "My verbs", "Words!B3": "Lemma ", "Words!C3": "note",
		"Words!B4": "كَتَبَ", "Words!C4": "a\tb\n\"c\"",
		"Words!A5": "# a comment",
		"Words!B7": "go", "Words!C7": 3, "Words!E7": "beside the table",
	}), features)
	if err != nil {
		t.Fatal(err)
	}
	data := lexicon.Table
	var diags diag.List
	table := text.ParseTable(&diag.File{Text: string(data)}, "lemma", &diags)
	if table == nil {
		t.Fatalf("%q: %s", data, diags.Sorted()[0].Message)
	}
	want := []text.Row{{Line: 4, Cells: []string{"كَتَبَ", "a\tb\n\"c\""}}, {Line: 7, Cells: []string{"go", "3"}}}
	if diff := cmp.Diff(want, table.Rows); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	written := func(data []byte) string {
		path := filepath.Join(t.TempDir(), "lexicon.xlsx")
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	var swollen bytes.Buffer
	archive := zip.NewWriter(&swollen)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: maxUnzipped + 1})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	for want, path := range map[string]string{
		"both have a lemma column":   saved(t, map[string]any{"Verbs!A1": "lemma", "Nouns!A1": "lemma"}),
		"cannot be read as an .xlsx": written([]byte("lemma\tpos\n")),
		"limit of 256 MiB":           written(swollen.Bytes()),
	} {
		if _, err := ReadLexicon(path, features); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), path) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
