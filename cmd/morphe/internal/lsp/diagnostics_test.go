package lsp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func TestDiagnosticsCrossFiles(t *testing.T) {
	c := example(t, "nouns")
	c.replace("main.morph", "(weak strong)", "(weak irregular)")
	d := c.await("rules.morph", "strong is not a value of feature noun-class")[0]
	related := d.RelatedInformation[0].Location
	if got := c.covered(c.uri("rules.morph"), d.Range) + " " + c.covered(related.URI, related.Range); got != "strong noun-class" {
		t.Errorf("the diagnostic and its related place cover %q", got)
	}
	c.replace("rules.morph", "strong", "irregular")
	c.await("rules.morph")
	if d := c.await("lexicon.tsv", `"strong" is not a value`)[0]; c.covered(c.uri("lexicon.tsv"), d.Range) != "strong" {
		t.Errorf("the lexicon's diagnostic is at %v", d.Range)
	}
	c.replace("lexicon.tsv", "strong", "irregular")
	c.await("lexicon.tsv")
}

func TestChangedRowsGiveTheSameProblemsAsAll(t *testing.T) {
	folder := copyOf(t, os.DirFS("testdata"), "nouns")
	with := func(rows string) *snapshot {
		lexicon := "lemma\tnoun-class\r\n" + strings.Repeat("sofa\tweak\r\n", headSize) + rows
		return newSnapshot(newOverlay(t.Context(), map[string]document{folder + "/lexicon.tsv": {text: lexicon}}), folder+"/main.morph", "")
	}
	before, after := with("a\told\r\nb\tweak\r\nc\tmended\r\n"), with("z\tweak\r\na\told\r\nb\tnew\r\nc\tweak\r\n")
	if got, want := after.changedRowProblems(before), after.lexiconProblems(); len(want) != 2 || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestSyntaxErrorHidesNothingElse(t *testing.T) {
	c := example(t, "nouns")
	c.replace("main.morph", "(number pl))\n(morph-form verb * (pos verb))", "(number pl)\n(morph-form verb * (pos vreb))")
	c.replace("rules.morph", "%{syllable}", "%{nothing}")
	c.await("main.morph", "unclosed parenthesis", "vreb is not a value")
	c.await("rules.morph", "unknown class nothing") // and not that the node plural is unknown

	y := example(t, "yaml")
	y.replace("main.yaml", "{number: pl}", "{number: [pl}")
	y.replace("main.yaml", "{number: sg}", "{number: none}")
	y.await("main.yaml", "YAML", "none is not a value")
}

func TestQuickFixes(t *testing.T) {
	for _, test := range []struct{ description, file, right, wrong string }{
		{"nouns", "rules.morph", "morph-grule", "morph-grul"},
		{"nouns", "rules.morph", "rule plural", "rule plurl"},
		{"nouns", "rules.morph", `"%{syllable}$"`, `"%{sylable}$"`},
		{"nouns", "rules.morph", ":when", ":wen"},
		{"nouns", "lexicon.tsv", "strong", "Strnog"},
		{"nouns", "lexicon.tsv", "plural-form", "plurl form"},
		{"nouns", "words.tsv", "number=", "numbr="},
		{"yaml", "main.yaml", "parent: noun", "parnt: noun"},
		{"yaml", "main.yaml", "parent: noun", "parent: nuon"},
	} {
		c := example(t, test.description)
		want := c.text(test.file)
		c.replace(test.file, test.right, test.wrong)
		at := c.find(test.file, "‸"+test.wrong)
		var actions []struct{ Edit *protocol.WorkspaceEdit }
		c.must("textDocument/codeAction", object{"textDocument": c.id(test.file), "range": protocol.Range{Start: at, End: at}}, &actions)
		if len(actions) != 1 {
			t.Errorf("%s has %d fixes", test.wrong, len(actions))
			continue
		}
		c.apply(actions[0].Edit)
		if got := c.text(test.file); got != want {
			t.Errorf("the fix for %s gives:\n%s", test.wrong, got)
		}
	}
}

func TestFailingTestsAppearAfterSave(t *testing.T) {
	c := example(t, "nouns")
	c.replace("rules.morph", `(+s "en")`, `(+s "n")`)
	c.notify("textDocument/didSave", object{"textDocument": c.id("rules.morph")})
	d := c.await("tests/forms.tsv", "oxe N;PL", "brick")[0]
	c.expectIn(d.Message, "oxeen", "oxen")
	if got := c.covered(c.uri("tests/forms.tsv"), d.Range); got != "oxe\toxeen\tN;PL" {
		t.Errorf("the failure covers %q", got)
	}
	c.replace("rules.morph", `(+s "n")`, `(+s "en")`)
	c.notify("textDocument/didSave", object{"textDocument": c.id("rules.morph")})
	c.await("tests/forms.tsv")
}

func TestPositionsAreInUTF16(t *testing.T) {
	for _, test := range []struct {
		name, text string
		units      uint32
	}{
		{"Arabic", "كتب", 3},
		{"shadda before fatha, which NFC reorders", "\u0628\u0651\u064E", 3},
		{"marks straight after the quote", "\u0651\u064E", 2},
		{"hieroglyphs", "𓀀𓀁", 4},
		{"a letter that NFC composes", "e\u0301e\u0301", 4},
		{"a letter that NFC takes apart", "\uFB2A", 1},
		{"Hangul in jamo", "\u1112\u1161\u11AB", 3},
	} {
		for _, file := range []struct{ name, before, after string }{
			{"main.morph", `(morph-rule * ("`, `" (+s "s" *nine*)))`},
			{"main.yaml", `rules: [{clauses: [{match: "`, `"}], node: nothing}]`},
		} {
			c := connect(t, t.TempDir())
			if err := os.WriteFile(c.folder+"/"+file.name, []byte("\uFEFF\r\n\r\n"+file.before+test.text+file.after+"\r\n"), 0o600); err != nil {
				t.Fatal(err)
			}
			c.open(file.name)
			word := map[string]string{"main.morph": "*nine*", "main.yaml": "nothing"}[file.name]
			start := uint32(len(file.before)+strings.Index(file.after, word)) + test.units
			want := protocol.Range{Start: protocol.Position{Line: 2, Character: start}, End: protocol.Position{Line: 2, Character: start + uint32(len(word))}}
			if got := c.await(file.name, word)[0].Range; got != want {
				t.Errorf("%s in %s: the range is %v, want %v", test.name, file.name, got, want)
			}
			l := newLayout(c.text(file.name))
			if back := l.position(3, l.column(want.Start)); back != want.Start {
				t.Errorf("%s in %s: %v comes back as %v", test.name, file.name, want.Start, back)
			}
		}
	}
}

func TestMainFileOfAnotherName(t *testing.T) {
	folder := copyOf(t, os.DirFS("testdata"), "nouns")
	if err := os.Rename(folder+"/main.morph", folder+"/nouns.morph"); err != nil {
		t.Fatal(err)
	}
	c := connect(t, folder)
	c.replace("rules.morph", "%{syllable}", "%{nothing}")
	c.await("rules.morph", "unknown class nothing")
	c.notify("textDocument/didClose", object{"textDocument": c.id("rules.morph")})
	c.await("rules.morph")
}

func TestCancelledWorkStopsAndSaysNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	snap := newSnapshot(newOverlay(ctx, nil), copyOf(t, os.DirFS("testdata"), "nouns")+"/main.morph", "")
	snap.source()
	cancel()
	if snap.whole().description != nil {
		t.Error("a cancelled snapshot was compiled")
	}
	b := board{send: func(p protocol.PublishDiagnosticsParams) { t.Errorf("cancelled work published %v", p) }}
	b.post(ctx, snap.main, rulesStage, snap.convert(snap.ruleProblems()))
}

func TestBadMessagesDoNotEndTheServer(t *testing.T) {
	var in, out strings.Builder
	for _, body := range []string{
		`{"id":1,"method":"textDocument/hover"}`,
		`{"id":2,"method":"initialize","params":{}}`,
		`{"id":`, `[]`, `[null]`, `null`, `7`, "\xff", ``, `{"id":{},"method":3}`,
		`{"id":3,"method":"nothing"}`,
		`{"id":4,"method":"textDocument/hover","params":{"position":{"line":-1}}}`,
		`{"method":"textDocument/didChange","params":{"textDocument":{"uri":"%%"}}}`,
		`{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"(morph-include \"/\" \"..\")\u0000"}}}`,
		`{"id":5,"method":"textDocument/completion","params":{"textDocument":{"uri":"untitled:1"},"position":{"line":9,"character":99}}}`,
		`{"id":6,"method":"shutdown"}`,
	} {
		fmt.Fprintf(&in, "noise\r\nContent-Length: many\r\n\r\nContent-Length: %d\r\n\r\n%s", len(body), body)
	}
	if err := Serve(strings.NewReader(in.String()), &out, Options{Log: io.Discard}); err != nil {
		t.Fatal(err)
	}
	(&client{TB: t}).expectIn(out.String(), `"id":1,"error":{"code":-32002`, `"code":-32700`, `"id":3,"error":{"code":-32601`,
		`"id":4,"error":{"code":-32602`, `"id":5,"result":[]`, `"id":6,"result":null`)
	if err := Serve(strings.NewReader(""), io.Discard, Options{Log: io.Discard}); err == nil || errors.Is(err, io.EOF) {
		t.Errorf("leaving without a shutdown gives %v", err)
	}
}
