package mfh

import (
	"strings"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/program"
)

// Features is what a request says besides the lemma. It belongs to the description that parsed it, and never
// changes, so it can be parsed once and used often. The zero Features says nothing, and suits any description.
type Features struct {
	language *kernel.Language
	request  *kernel.Request
	label    string // what String gives, if that is known already
}

// ParseFeatures reads tags and name=value pairs, separated by semicolons: "V;PST" or "pos=verb;tense=past".
// Its errors match [ErrRejected].
func (d *Description) ParseFeatures(features string) (Features, error) {
	r := d.language.NewRequest()
	if err := d.language.Parse(r, features); err != nil {
		return Features{}, err
	}
	return Features{language: d.language, request: r}, nil
}

// ParseStructure reads a feature structure, such as ((root "walk") (agr ((person 3)))), into its base form and its
// other features. Its errors match [ErrRejected].
func (d *Description) ParseStructure(structure string) (lemma string, f Features, err error) {
	r := d.language.NewRequest()
	if lemma, err = program.Of(d).ParseStructure(r, structure); err != nil {
		return "", Features{}, err
	}
	return lemma, Features{language: d.language, request: r}, nil
}

// String prints the features as the description's tags, then name=value for what those leave unsaid.
func (f Features) String() string {
	if f.language == nil || f.label != "" {
		return f.label
	}
	return f.language.Format(f.request)
}

// MarshalText gives [Features.String], so that features are a string in JSON.
func (f Features) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// Get returns the value of the named feature, or "" if it is absent.
func (f Features) Get(name string) string {
	if f.language == nil {
		return ""
	}
	if feature, ok := f.language.FeatureNamed(strings.ToLower(name)); ok {
		return f.language.ValueIn(f.request, feature)
	}
	return ""
}

var errOtherDescription = kernel.Rejection("the features were parsed by another description")

// request returns the kernel's form of f.
func (d *Description) request(f Features) (*kernel.Request, error) {
	switch f.language {
	case nil:
		return d.language.NewRequest(), nil
	case d.language:
		return f.request, nil
	}
	return nil, errOtherDescription
}
