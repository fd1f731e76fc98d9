package syntax

import (
	"errors"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
)

func compileSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile("../../docs/morphe.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

// validate checks each document of a file, as an editor does.
func validate(t *testing.T, schema *jsonschema.Schema, text string) error {
	t.Helper()
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for {
		var value any
		if err := decoder.Decode(&value); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			t.Fatal(err)
		}
		if err := schema.Validate(value); err != nil {
			return err
		}
	}
}

func TestExamplesOfTheManual(t *testing.T) {
	schema := compileSchema(t)
	examples := regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(readFile(t, "../../docs/yaml.md"), -1)
	if len(examples) == 0 {
		t.Fatal("no examples")
	}
	for _, example := range examples {
		mustParse(t, "yaml.md.yaml", example[1])
		if err := validate(t, schema, example[1]); err != nil {
			t.Errorf("%s: %v", example[1], err)
		}
	}
}

func TestSchemaHasEveryKey(t *testing.T) {
	schema, example := readFile(t, "../../docs/morphe.schema.json"), readFile(t, "testdata/everything.yaml")
	for _, key := range slices.Concat(sections, formKeys, tableKeys, rowKeys, ruleKeys, opKeys) {
		if !strings.Contains(schema, `"`+key+`":`) || !strings.Contains(example, key+":") {
			t.Errorf("%s is missing from the schema or from everything.yaml", key)
		}
	}
}

func TestNullIsTextWithAWarning(t *testing.T) {
	got, faults := parseText("a.yaml", "forms: [{name: a, when: {f: [null, ~]}, children: ~}]")
	want := mustParse(t, "a.morph", "(morph-form a * (f (*or* null ~)))")
	if diff := cmp.Diff(want.Decls, got.Decls, ignorePlaces); diff != "" {
		t.Error(diff)
	}
	if len(faults) != 2 || !faults[0].Warning || !faults[1].Warning || !strings.Contains(faults[1].Message, "write '~'") {
		t.Errorf("got %v, want a warning for each value", faults)
	}
}

func parseNode(t *testing.T, text string) *yaml.Node {
	t.Helper()
	var document yaml.Node
	if err := yaml.Unmarshal([]byte("- "+text), &document); err != nil {
		t.Fatal(err)
	}
	return document.Content[0].Content[0]
}

func parseNodes(t *testing.T, texts ...string) (nodes []*yaml.Node) {
	for _, text := range texts {
		nodes = append(nodes, parseNode(t, text))
	}
	return nodes
}

// A comparison gives descriptions to both the reader and the schema, and counts the verdicts.
type comparison struct {
	*testing.T
	schema   *jsonschema.Schema
	verdicts map[bool]int
}

func newComparison(t *testing.T) comparison {
	c := comparison{t, compileSchema(t), map[bool]int{}}
	t.Cleanup(func() {
		t.Logf("%d accepted, %d refused", c.verdicts[true], c.verdicts[false])
		if c.verdicts[true] == 0 || c.verdicts[false] == 0 {
			t.Error("the changes test only one verdict")
		}
	})
	return c
}

// checkText allows one difference, of which the reader warns: it takes ~ and null for text, while a schema cannot
// tell them from a value that is missing.
func (c comparison) checkText(text string) {
	_, faults := parseText("a.yaml", text)
	hasError := slices.ContainsFunc(faults, func(d *diag.Diagnostic) bool { return !d.Warning })
	hasNull := slices.ContainsFunc(faults, func(d *diag.Diagnostic) bool { return strings.Contains(d.Message, "nothing to other YAML readers") })
	err := validate(c.T, c.schema, text)
	if err == nil && hasError && !c.onlyRowsDisagreeWithHeading(text) || err != nil && !hasError && !hasNull {
		c.Errorf("the reader finds %d faults, and the schema says %.300v:\n%s", len(faults), err, text)
	}
	c.verdicts[err == nil]++
}

// onlyRowsDisagreeWithHeading allows for what no schema can check: a table's heading says how many items a row has, and
// which are tests. It empties the rows, and wants the reader to find no other fault than their length, and to take
// each item as a test or as a cell.
func (c comparison) onlyRowsDisagreeWithHeading(text string) bool {
	accepts := func(n *yaml.Node) bool {
		useBlocks(n)
		encoded, err := yaml.Marshal(n)
		_, faults := parseText("a.yaml", string(encoded))
		return err == nil && !slices.ContainsFunc(faults, func(d *diag.Diagnostic) bool {
			return !d.Warning && !strings.Contains(d.Message, "a row of this table has") && !strings.Contains(d.Message, "the table names")
		})
	}
	acceptsAt := func(item *yaml.Node, index int) bool {
		table := parseNode(c.T, "{forms: [{table: f, rows: [[x, x]]}]}")
		table.Content[1].Content[0].Content[3].Content[0].Content[index] = item
		return accepts(table)
	}
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(text), &document); err != nil {
		c.Fatal(err)
	}
	rows := tableRows(&document)
	for _, row := range rows {
		if slices.ContainsFunc(row.Content, func(item *yaml.Node) bool { return !acceptsAt(item, 0) && !acceptsAt(item, 1) }) {
			return false
		}
		row.Content = nil
	}
	return len(rows) > 0 && accepts(&document)
}

// tableRows lists the lists of tests and cells in a tree.
func tableRows(root *yaml.Node) (rows []*yaml.Node) {
	for _, n := range collections(root) {
		for i := 0; n.Kind == yaml.MappingNode && i < len(n.Content); i += 2 {
			switch n.Content[i].Value {
			case "rows":
				rows = append(rows, n.Content[i+1].Content...)
			case "row":
				rows = append(rows, n.Content[i+1])
			}
		}
	}
	return slices.DeleteFunc(rows, func(n *yaml.Node) bool { return n.Kind != yaml.SequenceNode })
}

func (c comparison) check(root *yaml.Node) {
	useBlocks(root)
	text, err := yaml.Marshal(root)
	if err != nil {
		c.Fatal(err)
	}
	c.checkText(string(text))
}

// useBlocks keeps the encoder from quoting an empty value, as it does inside braces.
func useBlocks(n *yaml.Node) {
	n.Style &^= yaml.FlowStyle
	for _, child := range n.Content {
		useBlocks(child)
	}
}

func exampleSections(t *testing.T) (roots []*yaml.Node) {
	var document yaml.Node
	if err := yaml.Unmarshal([]byte(readFile(t, "testdata/everything.yaml")), &document); err != nil {
		t.Fatal(err)
	}
	for section := range slices.Chunk(document.Content[0].Content, 2) {
		roots = append(roots, &yaml.Node{Kind: yaml.MappingNode, Content: section})
	}
	return roots
}

// TestSchemaAgreesWithReader changes every node of a description that has every construct, in several ways.
func TestSchemaAgreesWithReader(t *testing.T) {
	c := newComparison(t)
	c.checkText("forms:\n  - name: a\n    children:\n    rules: [{position: Last, clauses: [{do: [{suffix: s}]}]}]\n---\n")
	replacements := parseNodes(t, "x", "two words", "''", "[]", "[x]", "{}", "{x: y}", "", "~")
	for _, root := range exampleSections(t) {
		mutate(root, replacements, func() { c.check(root) })
	}
}

// TestSchemaAgreesOnGeneratedInput puts odd values, and keys and values from other places, into that description.
func TestSchemaAgreesOnGeneratedInput(t *testing.T) {
	c, random := newComparison(t), rand.New(rand.NewPCG(1, 2))
	odd := parseNodes(t, "", "null", "1", "1.5", "True", "tRUE", "'false'", "yes", "LAST", "Gap", "Inherited", "TEXT", "'*'", "'*1*'", "'*:a*'",
		"':a'", "'#|a'", "“a”", `"a\u00A0b"`, `"a\n"`, "a;b", "[~]", "[[x]]", "[{}]", "{exact: ~}", "{exact: ''}", "{not: []}", "{x: {y: ~}}")
	roots := exampleSections(t)
	var values, entries []*yaml.Node
	for _, root := range exampleSections(t) {
		for _, n := range collections(root) {
			if n.Kind == yaml.MappingNode {
				entries = append(entries, n.Content...)
			}
			values = append(values, n.Content...)
		}
	}
	for range 3000 {
		root := roots[random.IntN(len(roots))]
		places := collections(root)
		n := places[random.IntN(len(places))]
		original := n.Content
		n.Content = slices.Clone(original)
		i, other := random.IntN(len(original)), 2*random.IntN(len(entries)/2)
		if n.Kind == yaml.MappingNode {
			i |= 1
		}
		hasKey := slices.ContainsFunc(original, func(key *yaml.Node) bool { return key.Value == entries[other].Value })
		switch change := random.IntN(4); {
		case change == 0 && n.Kind == yaml.MappingNode && !hasKey:
			n.Content = append(n.Content, entries[other:other+2]...)
		case change == 1:
			n.Content[i] = values[random.IntN(len(values))]
		default:
			n.Content[i] = odd[random.IntN(len(odd))]
		}
		c.check(root)
		n.Content = original
	}
}

// collections lists the lists and mappings in a tree that are not empty.
func collections(n *yaml.Node) (found []*yaml.Node) {
	if len(n.Content) > 0 {
		found = append(found, n)
	}
	for _, child := range n.Content {
		found = append(found, collections(child)...)
	}
	return found
}

// mutate calls check with each value replaced, each key left out, and an unknown key added.
func mutate(n *yaml.Node, replacements []*yaml.Node, check func()) {
	content := n.Content
	try := func(changed []*yaml.Node) {
		n.Content = changed
		check()
		n.Content = content
	}
	if n.Kind == yaml.MappingNode {
		try(append(slices.Clone(content), replacements[0], replacements[0]))
	}
	for i, child := range content {
		if n.Kind == yaml.MappingNode && i%2 == 0 {
			try(slices.Delete(slices.Clone(content), i, i+2))
			continue
		}
		for _, replacement := range replacements {
			try(slices.Replace(slices.Clone(content), i, i+1, replacement))
		}
		mutate(child, replacements, check)
	}
}
