package text

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/diag"
)

func FuzzTable(f *testing.F) {
	for _, source := range savedTables {
		f.Add([]byte(source))
	}
	for _, c := range oddTables {
		f.Add([]byte(c.source))
	}
	f.Add([]byte("\xFF\xFEl\x00e\x00m\x00m\x00a\x00\r\x00\n\x00\x43\x06"))
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := Decode(data, "windows-1256")
		if err != nil {
			return
		}
		var diags diag.List
		table := ParseTable(&diag.File{Text: source}, "lemma", &diags)
		if (table == nil) != diags.HasErrors() {
			t.Fatalf("table %v, errors %v", table != nil, diags.HasErrors())
		}
		if table == nil {
			return
		}
		if !slices.Contains(table.Header.Cells, "lemma") {
			t.Fatalf("header %q", table.Header.Cells)
		}
		last := table.Header.Line
		for _, row := range table.Rows {
			if len(row.Cells) != len(table.Header.Cells) || row.Line <= last {
				t.Fatalf("row %+v after line %d under %q", row, last, table.Header.Cells)
			}
			last = row.Line
			for column, cell := range row.Cells {
				pos := table.Pos(row, column)
				if !utf8.ValidString(cell) || pos.Line < row.Line || pos.Column > 1+utf8.RuneCountInString(pos.SourceLine()) {
					t.Fatalf("cell %q at %v", cell, pos)
				}
			}
		}
	})
}

func FuzzStream(f *testing.F) {
	for _, source := range savedForms {
		f.Add([]byte(source))
	}
	for _, c := range oddStreams {
		f.Add([]byte(c.source))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, layout := range []Layout{Requests, Forms, Words} {
			records, _ := readAll(bytes.NewReader(data), layout, "")
			last := 0
			for _, r := range records {
				subject := r.Lemma + r.Structure
				if layout == Words {
					subject = r.Form
				}
				if r.Line <= last || subject == "" && r.Err == nil || !utf8.ValidString(subject+r.Form+r.Features+r.Extra+r.Given) {
					t.Fatalf("layout %d: %+v after line %d", layout, r, last)
				}
				last = r.Line
			}
		}
	})
}

func FuzzCellsReadBack(f *testing.F) {
	for _, cell := range []string{"plain", "a\tb", "a\nb\rc", `"a"`, `"`, `a"b`, "#a", "# a", "((a", "(a)", "a,b;c", "```", `a\nb`, "sep="} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		if decoded, _ := Decode([]byte(cell), ""); decoded != unifyLineEnds(cell) || cell == "" || cell != Clean(cell) ||
			strings.ContainsAny(cell, lineFeedSymbol+returnSymbol) || isErrorValue(cell) {
			t.Skip("no reader gives such a cell")
		}
		row := append(AppendCell(append(AppendCell(nil, cell), '\t'), cell), "\tV;PST\n"...)
		records, err := readAll(bytes.NewReader(row), Requests, "")
		if isHeader := parseHeader([]string{cell, cell, "V;PST"}, Requests) != nil; !isHeader &&
			(err != nil || len(records) != 1 || records[0] != Record{Line: 1, Lemma: cell, Form: cell, Features: "V;PST"}) {
			t.Errorf("%q is streamed as %+v, %v", row, records, err)
		}
		table, _, messages := parsed("lemma\tform\ttags\n" + string(row))
		if table == nil || len(table.Rows) != 1 || !slices.Equal(table.Rows[0].Cells, []string{cell, cell, "V;PST"}) {
			t.Errorf("%q is parsed as %+v\n%s", row, table, messages)
		}
	})
}
