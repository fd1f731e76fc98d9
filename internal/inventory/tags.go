package inventory

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/failure"
)

// A Tag is a short name for some features' values.
type Tag struct {
	Name     string
	Settings []Setting
	Silent   bool
}

// Parse adds to r the features in a string such as "V;PST" or "tense=past".
func (v *Inventory) Parse(r *Request, features string) error {
	if !utf8.ValidString(features) {
		return failure.Errorf(failure.ErrRejected, "the features %s are not valid UTF-8", failure.Quote(features))
	}
	var ignored map[string]string
	for word := range strings.SplitSeq(features, ";") {
		word = strings.TrimSpace(word)
		if word == "" {
			continue
		}
		name, value, isPair := strings.Cut(word, "=")
		if tag := v.tagNamed(word); tag != nil || !isPair {
			if err := v.setWord(r, tag, word); err != nil {
				return err
			}
			continue
		}
		name, value = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(value)
		if err := v.Set(r, name, value); err != nil {
			return err
		}
		if _, known := v.featureByName[name]; !known {
			if earlier, twice := ignored[name]; twice && !strings.EqualFold(earlier, value) {
				return twoValues(failure.Quote(name), earlier, value)
			}
			if ignored == nil {
				ignored = map[string]string{}
			}
			ignored[name] = value
		}
	}
	return nil
}

func (v *Inventory) tagNamed(name string) *Tag {
	index, ok := v.tagByName[name]
	if !ok {
		index, ok = v.tagByName[strings.ToLower(name)]
	}
	if !ok {
		return nil
	}
	return &v.Tags[index]
}

// setWord applies a tag or, failing that, a word that is a value of exactly one feature.
func (v *Inventory) setWord(r *Request, tag *Tag, word string) error {
	if tag != nil {
		for _, s := range tag.Settings {
			if err := v.setFeature(r, s.Feature, s.Text); err != nil {
				return err
			}
		}
		return nil
	}
	var owners []string
	owner := 0
	for i := range v.Features {
		f := &v.Features[i]
		if code := int(f.Code([]byte(word))); i > 0 && code > 0 && code <= len(f.Values) {
			owner, owners = i, append(owners, f.Name+"="+word)
		}
	}
	switch len(owners) {
	case 0:
		return failure.Errorf(failure.ErrRejected, "%s is neither a tag nor a value%s", failure.Quote(word), v.suggestWord(word))
	case 1:
		return v.setFeature(r, owner, word)
	}
	return failure.Errorf(failure.ErrRejected, "%s is a value of several features; write one of %s", failure.Quote(word), failure.List(owners))
}

func (v *Inventory) suggestWord(word string) string {
	var tags, values []string
	for _, tag := range v.Tags {
		tags = append(tags, tag.Name)
	}
	for i := range v.Features {
		values = append(values, v.Features[i].ValueNames()...)
	}
	if hint := failure.Suggest(word, slices.Values(slices.Concat(tags, values))); hint != "" {
		return hint
	}
	if len(tags) > 0 {
		return "; the tags are " + failure.List(tags)
	}
	return "; write a feature as name=value"
}

// Format prints a request as the tags that hold in it, then name=value for what they leave unsaid.
func (v *Inventory) Format(r *Request) string {
	var holding []*Tag
	for i := range v.Tags {
		if tag := &v.Tags[i]; !tag.Silent && len(tag.Settings) > 0 && v.holds(tag, r) {
			holding = append(holding, tag)
		}
	}
	var words []string
	said := make([]bool, len(v.Features))
	for _, tag := range holding {
		if !slices.ContainsFunc(holding, tag.isPartOf) {
			words = append(words, tag.Name)
			for _, s := range tag.Settings {
				said[s.Feature] = true
			}
		}
	}
	for i := range v.Features {
		if value := v.ValueIn(r, i); value != "" && !said[i] {
			words = append(words, v.Features[i].Name+"="+value)
		}
	}
	return strings.Join(words, ";")
}

func (v *Inventory) holds(tag *Tag, r *Request) bool {
	for _, s := range tag.Settings {
		f := &v.Features[s.Feature]
		if f.Kind == Closed && r.Codes[s.Feature] != s.Code || f.Kind != Closed && !f.same(r.Texts[s.Feature], s.Text) {
			return false
		}
	}
	return true
}

// isPartOf compares two tags that hold in one request, so their features decide.
func (t *Tag) isPartOf(whole *Tag) bool {
	for _, s := range t.Settings {
		if !slices.ContainsFunc(whole.Settings, func(o Setting) bool { return o.Feature == s.Feature }) {
			return false
		}
	}
	return len(t.Settings) < len(whole.Settings)
}
