package kernel

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A Tag is a short name for some features' values.
type Tag struct {
	Name     string
	Settings []Setting
	Silent   bool
}

// Parse adds to r the features in a string such as "V;PST" or "tense=past".
func (l *Language) Parse(r *Request, features string) error {
	if !utf8.ValidString(features) {
		return failf(ErrRejected, "the features %s are not valid UTF-8", quote(features))
	}
	var ignored map[string]string
	for more := true; more; {
		var word string
		word, features, more = strings.Cut(features, ";")
		if word = strings.TrimSpace(word); word == "" {
			continue
		}
		name, value, isPair := strings.Cut(word, "=")
		if tag := l.tagNamed(word); tag != nil || !isPair {
			if err := l.setWord(r, tag, word); err != nil {
				return err
			}
			continue
		}
		name, value = strings.ToLower(strings.TrimSpace(name)), strings.TrimSpace(value)
		if err := l.Set(r, name, value); err != nil {
			return err
		}
		if _, known := l.featureByName[name]; !known {
			if earlier, twice := ignored[name]; twice && !strings.EqualFold(earlier, value) {
				return twoValues(quote(name), earlier, value)
			}
			if ignored == nil {
				ignored = map[string]string{}
			}
			ignored[name] = value
		}
	}
	return nil
}

func (l *Language) tagNamed(name string) *Tag {
	index, ok := l.tagByName[name]
	if !ok {
		if index, ok = l.tagByName[strings.ToLower(name)]; !ok {
			return nil
		}
	}
	return &l.Tags[index]
}

// setWord applies a tag or, failing that, a word that is a value of exactly one feature.
func (l *Language) setWord(r *Request, tag *Tag, word string) error {
	if tag != nil {
		for _, s := range tag.Settings {
			if err := l.setFeature(r, s.Feature, s.Text); err != nil {
				return err
			}
		}
		return nil
	}
	var owners []string
	owner := 0
	for i := range l.Features {
		f := &l.Features[i]
		if code := int(f.Code([]byte(word))); i > 0 && code > 0 && code <= len(f.Values) {
			owner, owners = i, append(owners, f.Name+"="+word)
		}
	}
	switch len(owners) {
	case 0:
		return failf(ErrRejected, "%s is neither a tag nor a value%s", quote(word), l.suggestWord(word))
	case 1:
		return l.setFeature(r, owner, word)
	}
	return failf(ErrRejected, "%s is a value of several features; write one of %s", quote(word), listed(owners))
}

func (l *Language) suggestWord(word string) string {
	var tags, values []string
	for _, tag := range l.Tags {
		tags = append(tags, tag.Name)
	}
	for i := range l.Features {
		values = append(values, l.Features[i].ValueNames()...)
	}
	if hint := Suggest(word, slices.Values(slices.Concat(tags, values))); hint != "" {
		return hint
	}
	if len(tags) > 0 {
		return "; the tags are " + listed(tags)
	}
	return "; write a feature as name=value"
}

// Format prints a request as the tags that hold in it, then name=value for what they leave unsaid.
func (l *Language) Format(r *Request) string {
	var holding []*Tag
	for i := range l.Tags {
		if tag := &l.Tags[i]; !tag.Silent && len(tag.Settings) > 0 && l.holds(tag, r) {
			holding = append(holding, tag)
		}
	}
	var words []string
	said := make([]bool, len(l.Features))
	for _, tag := range holding {
		if !slices.ContainsFunc(holding, tag.isPartOf) {
			words = append(words, tag.Name)
			for _, s := range tag.Settings {
				said[s.Feature] = true
			}
		}
	}
	for i := range l.Features {
		if value := l.ValueIn(r, i); value != "" && !said[i] {
			words = append(words, l.Features[i].Name+"="+value)
		}
	}
	return strings.Join(words, ";")
}

func (l *Language) holds(tag *Tag, r *Request) bool {
	for _, s := range tag.Settings {
		f := &l.Features[s.Feature]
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
