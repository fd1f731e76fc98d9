package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	protocol "github.com/tliron/glsp/protocol_3_16"
)

func (c *client) places(method, name, marked string) string {
	var locations []protocol.Location
	c.must(method, c.at(name, marked), &locations)
	var places []string
	for _, l := range locations {
		places = append(places, fmt.Sprintf("%s:%d:%s", c.nameOf(l.URI), l.Range.Start.Line+1, c.covered(l.URI, l.Range)))
	}
	return strings.Join(places, " ")
}

func TestDefinitions(t *testing.T) {
	nouns, yaml := example(t, "nouns"), example(t, "yaml")
	for _, test := range []struct {
		c              *client
		file, at, want string
	}{
		{nouns, "rules.morph", "rule plu‸ral", "main.morph:19:plural"},
		{nouns, "rules.morph", "%{‸syllable}", "main.morph:15:syllable"},
		{nouns, "rules.morph", "strong‸", "main.morph:8:strong"},
		{nouns, "rules.morph", "(feature ‸plural-form", "main.morph:9:plural-form"},
		{nouns, "rules.morph", "singular :name ‸ending", "rules.morph:8:ending"},
		{nouns, "rules.morph", "verb.‸1.pl", `rules.morph:11:"amos"`},
		{nouns, "rules.morph", `"as" ‸sg`, `rules.morph:12:"as"`},
		{nouns, "main.morph", "(‸tidy)", "rules.morph:1:tidy"},
		{nouns, "lexicon.tsv", "Noun ‸class", "main.morph:8:noun-class"},
		{nouns, "words.tsv", "=‸pl", "main.morph:6:pl"},
		{nouns, "tests/forms.tsv", "N;‸PL", ""},
		{yaml, "main.yaml", "to: ‸plural", "main.yaml:10:plural"},
		{yaml, "main.yaml", "%{v‸owel}", "main.yaml:4:vowel"},
	} {
		if got := test.c.places("textDocument/definition", test.file, test.at); got != test.want {
			t.Errorf("%s is defined at %q, want %q", test.at, got, test.want)
		}
	}
}

func TestReferences(t *testing.T) {
	got := example(t, "nouns").places("textDocument/references", "main.morph", "‸strong")
	if want := "main.morph:8:strong rules.morph:4:strong lexicon.tsv:2:strong tests/forms.tsv:3:strong"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func (c *client) rename(name, marked, to string) error {
	params := c.at(name, marked)
	params["newName"] = to
	var edit protocol.WorkspaceEdit
	err := c.call("textDocument/rename", params, &edit)
	c.apply(&edit)
	return err
}

func TestRename(t *testing.T) {
	c := example(t, "nouns")
	for _, rename := range [][2]string{
		{"‸noun-class", "declension"}, {"‸strong", "n-stem"}, {"(sg ‸pl)", "many"}, {"(‸sg", "one"}, {"feature ‸number", "count"},
		{"form ‸verb", "finite"}, {"class ‸vowel", "v"}, {"‸tidy", "clean"}, {"‸plural-form", "irregular"},
	} {
		if err := c.rename("main.morph", rename[0], rename[1]); err != nil {
			t.Fatal(err)
		}
	}
	c.expectIn(c.text("main.morph"), `"[^%{v}]%{v}"`, "(morph-form finite * (pos verb))", `(morph-tag "PL" (count many))`)
	c.expectIn(c.text("rules.morph"), "grule clean", "((declension n-stem))", "(feature irregular)", "(count one many)", `"as" one`,
		"finite.1.many", "(:after person.count)")
	c.expectIn(c.text("lexicon.tsv"), "lemma\tdeclension\tirregular\noxe\tn-stem")
	c.expectIn(c.text("words.tsv"), "N;count=many")
	c.expectIn(c.text("tests/forms.tsv"), "N;PL\n", "N;PL;n-stem\n", "count=many\n")

	y := example(t, "yaml")
	want := strings.NewReplacer("plural", "many", "noun", "nominal").Replace(y.text("main.yaml"))
	for _, rename := range [][2]string{{"‸plural", "many"}, {"‸noun", "nominal"}} {
		if err := y.rename("main.yaml", rename[0], rename[1]); err != nil {
			t.Fatal(err)
		}
	}
	if got := y.text("main.yaml"); got != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestRenameRefuses(t *testing.T) {
	for _, test := range []struct{ file, old, with, at, to, want string }{
		{"main.morph", "", "", "form ‸plural", "singular", "node singular is at main.morph:18 already"},
		{"main.morph", "", "", "form ‸plural", "two words", "would not be a name"},
		{"main.morph", "", "", "‸morph-form", "x", "there is no node"},
		{"rules.morph", "", "", "‸verb.1.pl", "x", "it is a cell of a table"},
		{"main.morph", "", "", "‸strong", "n", "it would break forms.tsv:3"}, // N is a tag
		{"main.morph", "(pos verb))", "(pos verb)", "‸vowel", "v", "first mend main.morph:20"},
		{"rules.morph", "(feature plural-form)", "(feature noun-class)", "‸strong", "x", "they are written into words"},
		{"main.morph", "(morph-feature person (1 2))", "(morph-values two 1 2) (morph-feature person (two)) (morph-feature class (two))",
			"two ‸1", "first", "is also value 1 of class"},
	} {
		c := example(t, "nouns")
		c.replace(test.file, test.old, test.with)
		err := c.rename(test.file, test.at, test.to)
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("renaming %s to %s gives %v, want %q", test.at, test.to, err, test.want)
		}
	}
}

func TestRenameRunsTheTestsOfAnalysisThatMentionTheName(t *testing.T) {
	c := connect(t, copyOf(t, fstest.MapFS{
		"main.morph":          {Data: []byte(`(morph-lexicon "lexicon.tsv") (morph-feature number (sg)) (morph-form singular * (number sg))`)},
		"lexicon.tsv":         {Data: []byte("lemma\nsofa\n")},
		"tests/more.ana.yaml": {Data: []byte("Tests:\n  Nouns:\n    sofa+sg: sofa\n")},
	}, "."))
	if err := c.rename("main.morph", "(‸sg", "one"); err == nil || !strings.Contains(err.Error(), "it would break more.ana.yaml:3") {
		t.Errorf("got %v", err)
	}
}

func TestHover(t *testing.T) {
	c := example(t, "nouns")
	for at, want := range map[string][]string{
		"rule ‸plural": {"1. `ending`: ", "(rules.morph:3) → `sofas`\n2. `tidy`: ", "noun", "`sofa` `N;PL` → `sofas` (forms.tsv:1)"},
		"table ‸verb":  {"no steps", "`cántámos`", "goes on to `verb.1.pl`"},
		"%{‸syllable}": {"**class** `syllable`", "`[^aeiou][aeiou]`"},
		`}$‸"`:         {"`(?:[^aeiou][aeiou])$`"},
		"‸noun-class":  {"`weak`, `strong`"},
	} {
		var hover struct{ Contents protocol.MarkupContent }
		c.must("textDocument/hover", c.at("rules.morph", at), &hover)
		c.expectIn(hover.Contents.Value, want...)
	}
	var hover struct{ Contents protocol.MarkupContent }
	c.must("textDocument/hover", c.at("main.morph", "class ‸vowel"), &hover)
	c.expectIn(hover.Contents.Value, "`a` `e` `i` `o` `u`")
}

func TestCompletion(t *testing.T) {
	clients := map[bool]*client{false: example(t, "nouns"), true: example(t, "yaml")}
	for _, test := range []struct{ file, added, want, unwanted string }{
		{"rules.morph", "(mor‸", "morph-form morph-table", "noun"},
		{"rules.morph", "(morph-form dual ‸", "noun verb.1.sg", "number"},
		{"rules.morph", "(morph-form dual noun (‸", "number pos", "noun"},
		{"rules.morph", "(morph-form dual noun (number ‸))", "sg pl", "weak"},
		{"rules.morph", "(morph-form dual noun :‸", ":rules :allomorph", ":own"},
		{"rules.morph", "(morph-form dual noun\n  :rules (:use (‸", "tidy", "ending"},
		{"rules.morph", "(morph-form dual noun :rules (:cancel (e‸)))", "tidy ending", "noun"},
		{"rules.morph", `(morph-rule noun ("" (‸`, "+s sub", "morph-form"},
		{"rules.morph", `(morph-rule noun ("a%{v‸`, "vowel syllable", "+s"},
		{"rules.morph", "(morph-table verb (number) (‸ \"a\"))", "sg pl", "weak"},
		{"rules.morph", "; (‸", "", "morph-form"},
		{"lexicon.tsv", "hen\t‸", "weak strong", "sg"},
		{"main.yaml", "glo‸", "global-rules script", "parent"},
		{"main.yaml", "    inh‸", "inherit use", "script"},
		{"main.yaml", "    inherit: ‸", "noun singular", "number"},
		{"main.yaml", "    rules: [{clauses: [{do: {‸", "suffix sub", "noun"},
		{"main.yaml", "    rules: [{clauses: [{when: {number: ‸", "sg pl", "noun"},
	} {
		c := clients[test.file == "main.yaml"]
		original := c.text(test.file)
		before, after, _ := strings.Cut(test.added, "‸")
		c.set(test.file, original+before+after+"\n")
		var items []struct{ Label string }
		c.must("textDocument/completion", object{"textDocument": c.id(test.file), "position": newLayout(original + before).end()}, &items)
		offered := map[string]bool{}
		for _, item := range items {
			offered[item.Label] = true
		}
		if offered[test.unwanted] || slices.ContainsFunc(strings.Fields(test.want), func(word string) bool { return !offered[word] }) {
			t.Errorf("%s: got %v, want %s and not %s", test.added, items, test.want, test.unwanted)
		}
		c.set(test.file, original)
	}
}

func TestDocumentSymbols(t *testing.T) {
	c := example(t, "yaml")
	c.open("main.yaml")
	var outline []protocol.DocumentSymbol
	c.must("textDocument/documentSymbol", object{"textDocument": c.id("main.yaml")}, &outline)
	var show func([]protocol.DocumentSymbol) string
	show = func(level []protocol.DocumentSymbol) (s string) {
		for _, symbol := range level {
			s += "(" + symbol.Name + show(symbol.Children) + ")"
		}
		return s
	}
	if got, want := show(outline), "(number(sg)(pl))(vowel)(noun(singular)(plural(ending))(dual))"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFormatting(t *testing.T) {
	c := example(t, "nouns")
	params := object{"textDocument": c.id("rules.morph")}
	c.set("rules.morph", "; 𓀀\r\n(morph-class   a\r\n \"a\")")
	var edits []protocol.TextEdit
	c.must("textDocument/formatting", params, &edits)
	c.apply(&protocol.WorkspaceEdit{Changes: map[string][]protocol.TextEdit{c.uri("rules.morph"): edits}})
	if got, want := c.text("rules.morph"), "; 𓀀\r\n(morph-class a \"a\")\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	c.set("rules.morph", "(morph-class a")
	if err := c.call("textDocument/formatting", params, &edits); err == nil {
		t.Error("a file with a syntax error was formatted")
	}
}
