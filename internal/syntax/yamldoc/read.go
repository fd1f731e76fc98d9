// Package yamldoc reads and writes YAML documents, without knowing what they declare. It adds to yaml.v3 what a
// compiler needs: exact places for faults and comments, and limits on what hostile input can cost.
package yamldoc

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
)

// Limits on one file.
const (
	MaxDepth     = 200
	MaxItems     = 4_000_000 // yaml.v3 needs some hundred bytes for each
	MaxExpansion = 64 << 20  // the bytes that aliases may stand for
	nodeWeight   = 64        // what a node counts for, beside its text
)

const tooDeep = "nesting is deeper than the limit of %d"

// A Stream is the documents of one file. Its aliases are safe to follow.
type Stream struct {
	Documents []*yaml.Node
	Expansion int // the bytes that its aliases stand for
}

// Pos returns the place of a node.
func Pos(file *diag.File, n *yaml.Node) diag.Pos {
	return diag.Pos{File: file, Line: n.Line, Column: n.Column}
}

// CheckItems counts the items of a file by their punctuation, and returns a message if they are past MaxItems.
func CheckItems(text string) (refusal string) {
	items := 0
	for _, indicator := range []string{",", ":", "- ", "-\n", "-\t", "[", "{", "?"} {
		items += strings.Count(text, indicator)
	}
	if items > MaxItems {
		return fmt.Sprintf("this file has more than the limit of %d items; split it up with include", MaxItems)
	}
	return ""
}

// Read parses a file. If it is not well-formed or passes a limit, that is reported and the stream is empty.
func Read(file *diag.File, diags *diag.List) Stream {
	if refusal := CheckItems(file.Text); refusal != "" {
		diags.Errorf(diag.Pos{File: file, Line: 1, Column: 1}, "%s", refusal)
		return Stream{}
	}
	m := measurer{file: file, diags: diags, anchored: map[*yaml.Node]extent{}}
	source := downgrade(file.Text)
	decoder := yaml.NewDecoder(strings.NewReader(source.text))
	var documents []*yaml.Node
	for {
		var document yaml.Node
		err := decoder.Decode(&document)
		if errors.Is(err, io.EOF) {
			return Stream{documents, m.expansion}
		}
		if err != nil {
			reportFault(file, source.text, diags, decoder, err)
			return Stream{}
		}
		for _, root := range document.Content {
			source.restore(root)
			if _, ok := m.measure(root, 0); !ok {
				return Stream{}
			}
			documents = append(documents, root)
		}
	}
}

// An extent is how large a node would be with its aliases written out.
type extent struct{ size, depth int }

// A measurer sizes each anchor once, so that aliases are measured in linear time, without being expanded.
type measurer struct {
	file      *diag.File
	diags     *diag.List
	anchored  map[*yaml.Node]extent
	expansion int
}

func (m *measurer) measure(n *yaml.Node, above int) (extent, bool) {
	fail := func(format string, args ...any) (extent, bool) {
		m.diags.Errorf(Pos(m.file, n), format, args...)
		return extent{}, false
	}
	e := extent{size: nodeWeight + len(n.Value)}
	switch n.Kind {
	case yaml.AliasNode:
		var complete bool
		e, complete = m.anchored[n.Alias]
		if !complete {
			return fail("the alias *%s is inside its own anchor", diag.Clip(n.Value))
		}
		m.expansion += e.size
		if m.expansion > MaxExpansion {
			return fail("with *%s, aliases expand past the limit of %d MiB", diag.Clip(n.Value), MaxExpansion>>20)
		}
	case yaml.MappingNode, yaml.SequenceNode:
		e.depth = 1
	}
	if above+e.depth > MaxDepth {
		return fail(tooDeep, MaxDepth)
	}
	if n.Style&yaml.TaggedStyle != 0 && !strings.HasPrefix(n.Tag, "!!") {
		return fail("YAML reads %s as a tag; quote text that starts with !", diag.Clip(n.Tag))
	}
	for _, child := range n.Content {
		inner, ok := m.measure(child, above+1)
		if !ok {
			return extent{}, false
		}
		e.size, e.depth = e.size+inner.size, max(e.depth, inner.depth+1)
	}
	if n.Anchor != "" {
		m.anchored[n] = e
	}
	return e, true
}
