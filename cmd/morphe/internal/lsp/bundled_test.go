package lsp

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/symbols"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
)

// eachBundled runs a test on a copy of each bundled description, with its files. To be quick, it cuts the tables short.
func eachBundled(t *testing.T, test func(t *testing.T, folder string, files []string)) {
	const mostLines = 40
	entries, _ := descriptions.FS.ReadDir(".")
	for _, entry := range entries {
		t.Run(entry.Name(), func(t *testing.T) {
			folder := copyOf(t, descriptions.FS, entry.Name())
			var files []string
			err := fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
				if extension := path.Ext(name); extension == ".morph" || extension == ".yaml" || extension == ".tsv" {
					files = append(files, name)
				}
				if err != nil || path.Ext(name) != ".tsv" {
					return err
				}
				data, err := os.ReadFile(folder + "/" + name)
				lines := strings.SplitAfter(string(data), "\n")
				return errors.Join(err, os.WriteFile(folder+"/"+name, []byte(strings.Join(lines[:min(len(lines), mostLines)], "")), 0o600))
			})
			if err != nil {
				t.Fatal(err)
			}
			test(t, folder, files)
		})
	}
}

var fragments = []string{
	"(", ")", `"`, "'", "[", "]", "{", "}", "%{", ":", ": ", "- ", "*", "&a ", "*a", "#|", ";", "#", "\\", "\n", "\r\n", "\r", "\t", " ", ".",
	"𓀀", "\u0651\u064E", "e\u0301", "\uFEFF", "\x00", "\u2028", "(morph-form ", "(morph-table ", ":rules ", "(*or*)", "()", "",
}

var editedFiles = flag.Int("edited-files", 2, "how many files of each description TestRandomEdits edits")

// TestRandomEdits asks for everything near each edit. The client fails the test if the server has had to recover from a panic.
func TestRandomEdits(t *testing.T) {
	const editsPerFile = 3
	eachBundled(t, func(t *testing.T, folder string, names []string) {
		c, random := connect(t, folder), rand.New(rand.NewPCG(1, uint64(len(t.Name()))))
		for range *editedFiles {
			name := names[random.IntN(len(names))]
			original := c.text(name)
			for range editsPerFile {
				content := []rune(c.text(name))
				start := random.IntN(len(content) + 1)
				end := min(start+random.IntN(4)*random.IntN(8), len(content))
				inserted := fragments[random.IntN(len(fragments))]
				if from := random.IntN(len(content) + 1); random.IntN(4) == 0 {
					inserted = string(content[from:min(from+random.IntN(80), len(content))])
				}
				c.set(name, string(content[:start])+inserted+string(content[end:]))
				at := newLayout(string(content[:start])).end()
				params := object{"textDocument": c.id(name), "position": at, "range": protocol.Range{Start: at, End: at}, "newName": "renamed"}
				for _, method := range []string{"codeAction", "completion", "definition", "references", "hover", "documentSymbol", "formatting", "rename"} {
					err := c.call("textDocument/"+method, params, nil)
					if refusal, ok := errors.AsType[*jsonrpc2.Error](err); err != nil && (!ok || refusal.Code != codeRequestFailed) {
						t.Fatalf("%s at %s:%v, after %q: %v", method, name, at, inserted, err)
					}
				}
			}
			c.set(name, original)
		}
	})
}

// TestEveryUseIsRecorded renames all the names of a description at once. A use that the table lacks then shows as an
// error, a warning or a failing test.
func TestEveryUseIsRecorded(t *testing.T) {
	eachBundled(t, func(t *testing.T, folder string, _ []string) {
		main, err := syntax.MainFile(text.Files{}, folder)
		if err != nil {
			t.Fatal(err)
		}
		snap := newSnapshot(newOverlay(context.Background(), nil), main, "")
		table := snap.allNames()
		kept := map[symbols.Symbol]bool{{Kind: symbols.Feature, Name: "weight"}: true, {Kind: symbols.Feature, Name: "root"}: !table.NamesBase()}
		atPlace := map[diag.Pos][]symbols.Symbol{}
		for _, o := range table.Occurrences {
			kept[o.Symbol] = kept[o.Symbol] || o.Fixed != "" || o.Feature != "" && table.WhySpelt(o.Feature) != ""
			if o.Fixed == "" && !o.Derived {
				atPlace[o.Pos] = append(atPlace[o.Pos], o.Symbol)
			}
		}
		for _, shared := range atPlace {
			for _, symbol := range shared {
				kept[symbol] = kept[symbol] || slices.ContainsFunc(shared, func(other symbols.Symbol) bool { return other != symbol })
			}
		}
		renamed := slices.DeleteFunc(slices.Clone(table.Occurrences), func(o symbols.Occurrence) bool { return kept[o.Symbol] })
		if len(renamed) < len(table.Occurrences)/2 {
			t.Errorf("only %d of %d occurrences can be renamed", len(renamed), len(table.Occurrences))
		}
		if err := snap.checkNoWorse(snap.edited(snap.edits(renamed, func(name string) string { return name + "-2" })), (*snapshot).allProblems); err != nil {
			t.Error(err)
		}
	})
}

// BenchmarkDiagnostics measures from sending an edit to Arabic, with its whole lexicon, until its diagnostic has arrived.
func BenchmarkDiagnostics(b *testing.B) {
	for _, edit := range []struct{ name, file, added, message string }{
		{"rule", "verbs.morph", "(morph-rule missing%d (\"\" (+s \"a\")))\n", "unknown node missing%d"},
		{"warning", "verbs.morph", "(morph-class spare%d \"a\")\n", "class spare%d is unused"},
		{"syntax", "verbs.morph", "(morph-rule verb (\"\" (missing%d)))\n", "unknown operator missing%d"},
		{"lexicon", "lexicon.tsv", "كَتَبَ\tmissing%d\n", `"missing%d" is not a value`},
	} {
		b.Run(edit.name, func(b *testing.B) {
			c := connect(b, copyOf(b, descriptions.FS, "arabic"))
			c.open(edit.file)
			line := newLayout(c.text(edit.file)).end().Line
			r := protocol.Range{Start: protocol.Position{Line: line}, End: protocol.Position{Line: line + 1}}
			var slowest time.Duration
			send := func(i int) {
				change := object{"range": r, "text": fmt.Sprintf(edit.added, i)}
				c.notify("textDocument/didChange", object{"textDocument": c.id(edit.file), "contentChanges": []object{change}})
				c.await(edit.file, fmt.Sprintf(edit.message, i))
			}
			send(0)
			for i := 1; b.Loop(); i++ {
				start := time.Now()
				send(i)
				slowest = max(slowest, time.Since(start))
			}
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
		})
	}
}
