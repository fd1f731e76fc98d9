// Package inventory holds a description's features, values and tags, and reads and prints requests in terms of them.
// The compiler fills an inventory in, and the runtime reads it. Generated code carries a copy of this package, so it
// imports only the standard library and package failure.
package inventory

import (
	"bytes"
	"slices"
	"strings"
)

// An Inventory is all that a request can say.
type Inventory struct {
	Strict   bool
	Features []Feature // the base feature first
	Tags     []Tag
	Tagsets  []Tagset

	featureByName map[string]int
	tagByName     map[string]int
}

// Index makes features and tags findable by name. Call it once the exported fields are filled in.
func (v *Inventory) Index() {
	v.featureByName, v.tagByName = map[string]int{}, map[string]int{}
	for i, f := range v.Features {
		if !f.Hidden {
			v.featureByName[f.Name] = i
		}
	}
	for i, tag := range v.Tags {
		v.tagByName[strings.ToLower(tag.Name)] = i
		v.tagByName[tag.Name] = i
	}
}

// A Kind says what values a feature takes.
type Kind uint8

// The kinds of feature.
const (
	Closed Kind = iota // only its declared values
	Open               // any value; the description tests for some
	Text               // a piece of a word, which the script applies to
)

// A Code stands for a value: 0 for none, 1 for the first of Feature.Values, and one past them for any other.
type Code = uint16

// A Feature is something that a request can say.
type Feature struct {
	Name        string
	Kind        Kind
	Values      []Value // the declared ones, else those that the description tests for
	Default     string
	Silent      bool // the default is not printed
	Lexical     bool
	Guessed     bool // it has guesses
	Optional    bool // some rule runs only if a request has it
	InRules     bool // some step reads it
	InHierarchy bool // some node tests it
	Varies      bool // analysis tries each value
	Hidden      bool // it stands for a *matches* piece, and no request names it; these come after all others
}

// A Value is a symbol, which compares without regard to case, or an exact string.
type Value struct {
	Text  string
	Exact bool
}

// A Setting gives a feature a value.
type Setting struct {
	Feature int
	Code    Code
	Text    string
}

// A Test holds where a feature has one of these codes or, if Not is set, none of them.
type Test struct {
	Feature int
	Codes   []Code
	Not     bool
}

// Allows reports whether the test holds for a code.
func (t Test) Allows(code Code) bool { return slices.Contains(t.Codes, code) != t.Not }

// Code classifies a value. It is 0 for an empty one, and for one that a closed feature does not take.
func (f *Feature) Code(value []byte) Code {
	if len(value) == 0 {
		return 0
	}
	for i, v := range f.Values {
		if v.Exact && v.Text == string(value) {
			return Code(i + 1)
		}
	}
	for i, v := range f.Values {
		if !v.Exact && bytes.EqualFold([]byte(v.Text), value) {
			return Code(i + 1)
		}
	}
	if f.Kind == Closed {
		return 0
	}
	return Code(len(f.Values) + 1)
}

// Codes returns how many codes the feature has, absence included.
func (f *Feature) Codes() int {
	if f.Kind == Closed {
		return len(f.Values) + 1
	}
	return len(f.Values) + 2
}

// ValueNames returns the text of each known value.
func (f *Feature) ValueNames() []string {
	names := make([]string, len(f.Values))
	for i, v := range f.Values {
		names[i] = v.Text
	}
	return names
}

// MakesCells reports whether a paradigm has a cell for each value of the feature.
func (f *Feature) MakesCells() bool { return f.InHierarchy && !f.Lexical && f.Kind != Text }

// same reports whether two spellings are one value of the feature.
func (f *Feature) same(a, b string) bool {
	if f.Kind == Text {
		return a == b
	}
	return f.Code([]byte(a)) == f.Code([]byte(b)) && strings.EqualFold(a, b)
}

// Setting classifies a value of a feature.
func (v *Inventory) Setting(feature int, value string) Setting {
	return Setting{feature, v.Features[feature].Code([]byte(value)), value}
}

// FeatureNamed finds a feature by its name in lower case.
func (v *Inventory) FeatureNamed(name string) (int, bool) {
	feature, ok := v.featureByName[name]
	return feature, ok
}

// FeatureNames returns the name of each feature but the base.
func (v *Inventory) FeatureNames() []string {
	var names []string
	for _, f := range v.Features[1:] {
		if !f.Hidden {
			names = append(names, f.Name)
		}
	}
	return names
}
