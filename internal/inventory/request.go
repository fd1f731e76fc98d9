package inventory

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/failure"
)

// A Request holds what is asked for besides the lemma. Both slices have an element for each feature.
type Request struct {
	Codes []Code   // for closed features
	Texts []string // for the others, as typed
}

// NewRequest returns a request that says nothing.
func (v *Inventory) NewRequest() *Request {
	return &Request{make([]Code, len(v.Features)), make([]string, len(v.Features))}
}

// Clone returns a request that can be changed apart from r.
func (r *Request) Clone() *Request { return &Request{slices.Clone(r.Codes), slices.Clone(r.Texts)} }

// Fill gives r each value of defaults, which may be nil, for a feature that r lacks.
func (r *Request) Fill(defaults *Request) {
	for i := 0; defaults != nil && i < len(r.Codes); i++ {
		if r.Codes[i] == 0 && r.Texts[i] == "" {
			r.Codes[i], r.Texts[i] = defaults.Codes[i], defaults.Texts[i]
		}
	}
}

// ValueIn returns the value that a request gives a feature, or "".
func (v *Inventory) ValueIn(r *Request, feature int) string {
	if code := int(r.Codes[feature]); code > 0 && code <= len(v.Features[feature].Values) {
		return v.Features[feature].Values[code-1].Text
	}
	return r.Texts[feature]
}

// Assign gives a feature a value in r, in place of any that it had.
func (v *Inventory) Assign(r *Request, s Setting) {
	if v.Features[s.Feature].Kind == Closed {
		r.Codes[s.Feature] = s.Code
	} else {
		r.Texts[s.Feature] = s.Text
	}
}

// Set gives the named feature a value in r. Unless the description is strict, an unknown feature is ignored.
func (v *Inventory) Set(r *Request, name, value string) error {
	feature, known := v.featureByName[strings.ToLower(name)]
	switch {
	case known && feature == 0:
		return failure.Rejection(v.Features[0].Name + " is the base form: give it as the lemma")
	case known:
		return v.setFeature(r, feature, value)
	case v.Strict || name == "":
		names := v.FeatureNames()
		return failure.Errorf(failure.ErrRejected, "unknown feature %s (the features are %s)%s",
			failure.Quote(name), failure.List(names), failure.Suggest(strings.ToLower(name), slices.Values(names)))
	}
	return nil
}

func (v *Inventory) setFeature(r *Request, feature int, value string) error {
	if value == "" {
		return nil
	}
	f, setting := &v.Features[feature], v.Setting(feature, value)
	if setting.Code == 0 {
		return v.UnknownValue(feature, value)
	}
	if earlier := v.ValueIn(r, feature); earlier != "" && !f.same(earlier, value) {
		return twoValues(f.Name, earlier, value)
	}
	v.Assign(r, setting)
	return nil
}

// UnknownValue returns the error for a value that a closed feature does not take.
func (v *Inventory) UnknownValue(feature int, value string) error {
	f := &v.Features[feature]
	names := f.ValueNames()
	return failure.Errorf(failure.ErrRejected, "%s is not a value of %s (its values are %s)%s",
		failure.Quote(value), f.Name, failure.List(names), suggestMeaning(strings.ToLower(value), names))
}

func twoValues(feature, a, b string) error {
	return failure.Errorf(failure.ErrRejected, "two values for %s: %s and %s", feature, failure.Quote(a), failure.Quote(b))
}
