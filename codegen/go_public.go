package codegen

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"go/format"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
)

// reservedNames are those in the templates and the constants, and the method of Features.
var reservedNames = []string{
	"Features", "ParseFeatures", "Generate", "Append", "Variants", "Paradigm", "Cell", "String",
	"morpheLoad", "morphePool", "morpheAcquire", "morpheWorker", "morpheFill", "morpheFeaturesOf", "morpheValueName",
	"morpheErrConstant", "morpheListed", "morpheAnalyzerOnce", "morpheEncodedTables", "morpheEncodedTemplates",
}

var publicImports = []string{`"strconv"`, `"sync"`}

// featureNames are the names that stand for one feature in Go.
type featureNames struct {
	Name      string   // for a comment
	Field     string   // of Features, and the type of a closed feature
	Constants []string // for a closed feature's values
	Index     string
	Getter    string
}

// Last returns the constant with the highest number.
func (f featureNames) Last() string { return f.Constants[len(f.Constants)-1] }

// nameFeatures names every type before any constant, so that adding a value never renames a field.
func (e *emitter) nameFeatures() {
	features := e.program.Features
	e.features = make([]featureNames, len(features))
	for i, f := range features {
		names := &e.features[i]
		names.Name, names.Index = gosource.Comment(f.Name), e.names.Private("feature", f.Name)
		if i > 0 && !f.Hidden {
			names.Field = e.names.Take(gosource.Exported(f.Name))
		}
	}
	for i, f := range features {
		if names := &e.features[i]; f.Kind == inventory.Closed {
			names.Getter = e.names.Private(f.Name, "of")
			for _, value := range f.Values {
				names.Constants = append(names.Constants, e.names.Take(names.Field+cmp.Or(gosource.Camel(value.Text), "X")))
			}
		}
	}
}

//go:embed public.go.tmpl
var publicTemplate string

//go:embed analysis.go.tmpl
var analysisTemplate string

// publicPart takes the names of the root's function, the lookup's if there is one, and the language's variable.
func (e *emitter) publicPart(root, lookup, language string, analyses bool) ([]byte, error) {
	text := publicTemplate
	if analyses {
		text += analysisTemplate
	}
	t, err := template.New("public").Parse(text)
	if err != nil {
		return nil, err
	}
	var tagsets []string
	for _, set := range e.program.Tagsets {
		tagsets = append(tagsets, gosource.Comment(set.Name))
	}
	var source bytes.Buffer
	err = t.Execute(&source, map[string]any{
		"Description": gosource.Comment(e.program.Name), "Root": root, "Lookup": cmp.Or(lookup, "nil"), "Language": language,
		"All": e.features, "Features": e.features[1:][:len(e.program.FeatureNames())],
		// Features are named first, so that declaring a tag set takes no name from them.
		"Tagsets": strings.Join(tagsets, ", "), "Format": e.names.Take("Format"),
		"Reading": e.names.Take("Reading"), "Analyze": e.names.Take("Analyze"), "Lemma": e.names.Take("Lemma"), "Reinflect": e.names.Take("Reinflect"),
	})
	if err != nil {
		return nil, err
	}
	formatted, err := format.Source(source.Bytes())
	return bytes.TrimPrefix(formatted, []byte("package generated\n")), err
}

// where names a source line for a comment, by a path that does not depend on where the compiler was run.
func (e *emitter) where(pos diag.Pos) string {
	name, err := filepath.Rel(filepath.Dir(e.program.Sources[0].Name), pos.File.Name)
	if err != nil {
		name = filepath.Base(pos.File.Name)
	}
	return fmt.Sprintf("%s:%d", gosource.Comment(filepath.ToSlash(name)), pos.Line)
}
