package mfh

import (
	"strings"

	"github.com/imorphe/morphe/internal/failure"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
)

// Features is what a request says besides the lemma. It belongs to the description that parsed it, and never
// changes, so it can be parsed once and used often. The zero Features says nothing, and suits any description.
type Features struct {
	program *program.Program
	request *inventory.Request
	label   string // what String gives, if that is known already
}

// ParseFeatures reads tags and name=value pairs, separated by semicolons: "V;PST" or "pos=verb;tense=past".
// It also reads the description's other tag sets: "VERB|Tense=Past" or "V;PRS;NOM(3,SG)". Where a tag means either of
// several things, it takes the first.
// Its errors match [ErrRejected].
func (d *Description) ParseFeatures(features string) (Features, error) {
	r := d.engine.Program.NewRequest()
	if err := d.engine.Program.Parse(r, features); err != nil {
		return Features{}, err
	}
	return Features{program: d.engine.Program, request: r}, nil
}

// ParseOptions say what [Description.ParseAlternatives] adds to the features that a text states.
type ParseOptions struct {
	// Defaults are for the features that the text lacks. They come before a tag set's usual values.
	Defaults Features
	// Partial leaves out the usual values, as suits features that narrow a paradigm.
	Partial bool
}

// ParseAlternatives is [Description.ParseFeatures] with every meaning of tags such as Case=Acc,Dat: one or more.
func (d *Description) ParseAlternatives(features string, o ParseOptions) ([]Features, error) {
	defaults, err := d.request(o.Defaults)
	if err != nil {
		return nil, err
	}
	requests, err := d.engine.Program.Read(features, inventory.ReadOptions{Defaults: defaults, Partial: o.Partial})
	var alternatives []Features
	for _, r := range requests {
		alternatives = append(alternatives, Features{program: d.engine.Program, request: r})
	}
	return alternatives, err
}

// Or returns f with the values of defaults for the features that it lacks. Those of another description add nothing.
func (f Features) Or(defaults Features) Features {
	if f.program == nil {
		return defaults
	}
	if f.program != defaults.program {
		return f
	}
	r := f.request.Clone()
	r.Fill(defaults.request)
	return Features{program: f.program, request: r}
}

// String prints the features as the description's tags, then name=value for what those leave unsaid.
func (f Features) String() string {
	if f.program == nil || f.label != "" {
		return f.label
	}
	return f.program.Format(f.request)
}

// MarshalText gives [Features.String], so that features are a string in JSON.
func (f Features) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// Get returns the value of the named feature, or "" if it is absent.
func (f Features) Get(name string) string {
	if f.program == nil {
		return ""
	}
	if feature, ok := f.program.FeatureNamed(strings.ToLower(name)); ok {
		return f.program.ValueIn(f.request, feature)
	}
	return ""
}

var errOtherDescription = failure.Rejection("the features were parsed by another description")

// request returns the runtime's form of f.
func (d *Description) request(f Features) (*inventory.Request, error) {
	switch f.program {
	case nil:
		return d.nothing, nil
	case d.engine.Program:
		return f.request, nil
	}
	return nil, errOtherDescription
}
