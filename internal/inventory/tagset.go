package inventory

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/failure"
)

// The tag sets that have a notation or a use of their own.
const (
	TagsetUD       = "ud"       // a part of speech and Name=Value pairs, read forgivingly
	TagsetUniMorph = "unimorph" // printed after the description's own tags
	TagsetGloss    = "gloss"    // never read
)

// A Tagset maps the tags of some annotation scheme to features, and back.
type Tagset struct {
	Name string
	Rows []TagRow
}

// A TagRow says that some tags together stand for some values.
type TagRow struct {
	Tags  []string    // as SplitTags gives them; none in a row of usual values
	Gives []ValueTest // reading gives the first value of each, and the others as alternatives
	When  []ValueTest

	Unread, Unprinted bool
}

// A ValueTest holds where a feature has one of these values or, if Not is set, none of them. "" is no value.
type ValueTest struct {
	Feature int
	Values  []string
	Not     bool
}

// Passes reports whether all the tests hold in a request.
func (v *Inventory) Passes(tests []ValueTest, r *Request) bool {
	return !slices.ContainsFunc(tests, func(t ValueTest) bool { return !v.passes(t, r) })
}

func (v *Inventory) passes(t ValueTest, r *Request) bool {
	f, value := &v.Features[t.Feature], v.ValueIn(r, t.Feature)
	return slices.ContainsFunc(t.Values, func(allowed string) bool { return f.same(allowed, value) }) != t.Not
}

// IsOfWord reports whether a feature is the lemma or a fact about it, which is unknown while tags are read.
func (v *Inventory) IsOfWord(feature int) bool { return feature == 0 || v.Features[feature].Lexical }

// TagsetNamed finds a tag set by its name, in any letter case.
func (v *Inventory) TagsetNamed(name string) (*Tagset, error) {
	var names []string
	for i := range v.Tagsets {
		if strings.EqualFold(v.Tagsets[i].Name, name) {
			return &v.Tagsets[i], nil
		}
		names = append(names, v.Tagsets[i].Name)
	}
	advice := "declare it with morph-tags"
	if len(names) > 0 {
		advice = "it has " + failure.List(names)
	}
	return nil, failure.Errorf(failure.ErrRejected, "the description has no tag set %s; %s", failure.Quote(name), advice)
}

// Tags returns each tag that the set reads, once.
func (s *Tagset) Tags() []string {
	var tags []string
	seen := map[string]bool{}
	for i := range s.Rows {
		for _, tag := range s.Rows[i].Tags {
			if !seen[tag] && !s.Rows[i].Unread {
				seen[tag], tags = true, append(tags, tag)
			}
		}
	}
	return tags
}

// mentions reports whether some row has the tag, whether it is read or printed.
func (s *Tagset) mentions(tag string) bool {
	return slices.ContainsFunc(s.Rows, func(r TagRow) bool { return containsTag(r.Tags, tag) })
}

func containsTag(tags []string, tag string) bool {
	return slices.ContainsFunc(tags, func(other string) bool { return strings.EqualFold(other, tag) })
}
