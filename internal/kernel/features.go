package kernel

import (
	"bytes"
	"slices"
	"strings"
)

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
	Name    string
	Kind    Kind
	Values  []Value // the declared ones, else those that the description tests for
	Lexical bool
	InRules bool // some step reads it
	Guesses []Guess
	Default string

	tested    bool      // by the hierarchy
	fallbacks []Setting // a value for each guess, then the default
}

// A Value is a symbol, which compares without regard to case, or an exact string.
type Value struct {
	Text  string
	Exact bool
}

// A Guess gives a feature a value where the base form matches a pattern.
type Guess struct {
	Find  Finder
	Value string
}

// A Setting gives a feature a value.
type Setting struct {
	Feature int
	Code    Code
	Text    string
}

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
func (f *Feature) MakesCells() bool { return f.tested && !f.Lexical && f.Kind != Text }

func (f *Feature) same(a, b string) bool {
	if f.Kind == Text {
		return a == b
	}
	return f.Code([]byte(a)) == f.Code([]byte(b)) && strings.EqualFold(a, b)
}

// Setting classifies a value of a feature.
func (l *Language) Setting(feature int, value string) Setting {
	return Setting{feature, l.Features[feature].Code([]byte(value)), value}
}

// FeatureNamed finds a feature by its name in lower case.
func (l *Language) FeatureNamed(name string) (int, bool) {
	feature, ok := l.featureByName[name]
	return feature, ok
}

// FeatureNames returns the name of each feature but the base.
func (l *Language) FeatureNames() []string {
	var names []string
	for _, f := range l.Features[1:] {
		names = append(names, f.Name)
	}
	return names
}

// A Request holds what is asked for besides the lemma. Both slices have an element for each feature.
type Request struct {
	Codes []Code   // for closed features
	Texts []string // for the others, as typed
}

// NewRequest returns a request that says nothing.
func (l *Language) NewRequest() *Request {
	return &Request{make([]Code, len(l.Features)), make([]string, len(l.Features))}
}

// Clone returns a request that can be changed apart from r.
func (r *Request) Clone() *Request { return &Request{slices.Clone(r.Codes), slices.Clone(r.Texts)} }

// ValueIn returns the value that a request gives a feature, or "".
func (l *Language) ValueIn(r *Request, feature int) string {
	if code := int(r.Codes[feature]); code > 0 && code <= len(l.Features[feature].Values) {
		return l.Features[feature].Values[code-1].Text
	}
	return r.Texts[feature]
}

// Set gives the named feature a value in r. Unless the description is strict, an unknown feature is ignored.
func (l *Language) Set(r *Request, name, value string) error {
	feature, known := l.featureByName[strings.ToLower(name)]
	switch {
	case known && feature == 0:
		return failf(ErrRejected, "%s is the base form: give it as the lemma", l.Features[0].Name)
	case known:
		return l.setFeature(r, feature, value)
	case l.Strict || name == "":
		names := l.FeatureNames()
		return failf(ErrRejected, "unknown feature %s (the features are %s)%s",
			quote(name), listed(names), Suggest(strings.ToLower(name), slices.Values(names)))
	}
	return nil
}

func (l *Language) setFeature(r *Request, feature int, value string) error {
	if value == "" {
		return nil
	}
	f := &l.Features[feature]
	code := f.Code([]byte(value))
	if code == 0 {
		return l.UnknownValue(feature, value)
	}
	if earlier := l.ValueIn(r, feature); earlier != "" && !f.same(earlier, value) {
		return twoValues(f.Name, earlier, value)
	}
	if f.Kind == Closed {
		r.Codes[feature] = code
	} else {
		r.Texts[feature] = value
	}
	return nil
}

// UnknownValue returns the error for a value that a closed feature does not take.
func (l *Language) UnknownValue(feature int, value string) error {
	f := &l.Features[feature]
	names := f.ValueNames()
	return failf(ErrRejected, "%s is not a value of %s (its values are %s)%s",
		quote(value), f.Name, listed(names), Suggest(strings.ToLower(value), slices.Values(names)))
}

func twoValues(feature, a, b string) error {
	return failf(ErrRejected, "two values for %s: %s and %s", feature, quote(a), quote(b))
}
