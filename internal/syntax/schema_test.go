package syntax

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"gopkg.in/yaml.v3"
)

func compileSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	schema, err := jsonschema.NewCompiler().Compile("../../docs/morphe.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	return schema
}

func validate(t *testing.T, schema *jsonschema.Schema, text string) error {
	t.Helper()
	var value any
	if err := yaml.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return schema.Validate(value)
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
	for _, key := range slices.Concat(sections, formKeys, ruleKeys, opKeys) {
		if !strings.Contains(schema, `"`+key+`":`) || !strings.Contains(example, key+":") {
			t.Errorf("%s is missing from the schema or from everything.yaml", key)
		}
	}
}

// TestSchemaAgreesWithReader changes every node of a description that has every construct, in several ways.
func TestSchemaAgreesWithReader(t *testing.T) {
	schema := compileSchema(t)
	parse := func(text string) *yaml.Node {
		var document yaml.Node
		if err := yaml.Unmarshal([]byte(text), &document); err != nil {
			t.Fatal(err)
		}
		return document.Content[0]
	}
	var replacements []*yaml.Node
	for _, text := range []string{"x", "two words", "''", "[]", "[x]", "{}", "{x: y}"} {
		replacements = append(replacements, parse(text))
	}
	verdicts := map[bool]int{}
	for section := range slices.Chunk(parse(readFile(t, "testdata/everything.yaml")).Content, 2) {
		root := &yaml.Node{Kind: yaml.MappingNode, Content: section}
		mutate(root, replacements, func() {
			text, err := yaml.Marshal(root)
			if err != nil {
				t.Fatal(err)
			}
			_, faults := parseText("a.yaml", string(text))
			if err := validate(t, schema, string(text)); (err == nil) != (len(faults) == 0) {
				t.Errorf("the reader finds %d faults, and the schema says %v:\n%s", len(faults), err, text)
			}
			verdicts[len(faults) == 0]++
		})
	}
	t.Logf("%d accepted, %d refused", verdicts[true], verdicts[false])
	if verdicts[true] == 0 || verdicts[false] == 0 {
		t.Error("the changes test only one verdict")
	}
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
