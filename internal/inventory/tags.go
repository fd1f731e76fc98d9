package inventory

import (
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/failure"
)

// A Tag is a short name for some features' values.
type Tag struct {
	Name     string
	Settings []Setting
	Silent   bool
}

// parseOwn adds to r features in the description's own terms, such as "V;PST" or "tense=past".
func (v *Inventory) parseOwn(r *Request, features string) error {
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
	owners := v.Owners(word)
	switch len(owners) {
	case 0:
		return failure.Errorf(failure.ErrRejected, "%s is neither a tag nor a value%s", failure.Quote(word), v.suggestWord(word))
	case 1:
		return v.setFeature(r, owners[0], word)
	}
	var pairs []string
	for _, owner := range owners {
		pairs = append(pairs, v.Features[owner].Name+"="+word)
	}
	return failure.Errorf(failure.ErrRejected, "%s is a value of several features; write one of %s", failure.Quote(word), failure.List(pairs))
}

// Owners returns the features, the base aside, that have a word among their known values.
func (v *Inventory) Owners(word string) []int {
	var owners []int
	for i := 1; i < len(v.Features); i++ {
		if v.Features[i].knows(word) {
			owners = append(owners, i)
		}
	}
	return owners
}

func (f *Feature) knows(value string) bool {
	code := int(f.Code([]byte(value)))
	return code > 0 && code <= len(f.Values)
}

// Format prints a request as the tags that hold in it, then name=value for what they leave unsaid.
func (v *Inventory) Format(r *Request) string { return v.formatAround(r, nil) }

// formatAround is Format with more words between the tags and the pairs.
func (v *Inventory) formatAround(r *Request, between []string) string {
	var words []string
	said := make([]bool, len(v.Features))
	for _, tag := range v.PrintedTags(r) {
		words = append(words, tag.Name)
		for _, s := range tag.Settings {
			said[s.Feature] = true
		}
	}
	words = append(words, between...)
	for i := range v.Features {
		if value := v.ValueIn(r, i); value != "" && !said[i] && !v.Features[i].IsSilent(value) {
			words = append(words, v.Features[i].Name+"="+value)
		}
	}
	return strings.Join(words, ";")
}

// PrintedTags returns the description's own tags for a request, in declared order.
func (v *Inventory) PrintedTags(r *Request) []*Tag {
	isPrinted := func(s Setting) bool { return !v.Features[s.Feature].IsSilent(s.Text) }
	var holding, printed []*Tag
	for i := range v.Tags {
		if tag := &v.Tags[i]; !tag.Silent && v.holds(tag, r) && slices.ContainsFunc(tag.Settings, isPrinted) {
			holding = append(holding, tag)
		}
	}
	for _, tag := range holding {
		if !slices.ContainsFunc(holding, tag.isPartOf) {
			printed = append(printed, tag)
		}
	}
	return printed
}

// IsSilent reports whether a value is a default that is not printed.
func (f *Feature) IsSilent(value string) bool { return f.Silent && f.same(f.Default, value) }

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
