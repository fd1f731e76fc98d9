package inventory

// This file prints a request in a tag set. It goes through the rows once, and takes each that holds and adds to what
// is printed. What the tags cannot say follows in the description's own terms, so that the whole reads back.

import (
	"cmp"
	"slices"
	"strings"
)

// Completed returns r with what the lexicon and the guesses add to it, given the value of each feature as the rules see
// it. A default that is no fact about the word is left out, since it holds even where it means nothing: the tense of
// a noun.
func (v *Inventory) Completed(r *Request, value func(feature int) string) *Request {
	completed := r.Clone()
	for i := range v.Features {
		if text := value(i); text != "" && !v.Features[i].isImplied(text) {
			v.Assign(completed, v.Setting(i, text))
		}
	}
	return completed
}

// PrintedRows returns the rows of a set that are printed for a completed request. In UD, a row is left out if an earlier
// one gives some UD feature another value; in other sets, if earlier ones say all of its features.
func (v *Inventory) PrintedRows(set *Tagset, completed *Request) []*TagRow {
	var rows []*TagRow
	var tags []string
	said := make([]bool, len(v.Features))
	isAbsent := func(t ValueTest) bool { return t.Values[0] != "" && v.ValueIn(completed, t.Feature) == "" }
	isNew := func(t ValueTest) bool { return !said[t.Feature] }
	clashes := func(tag string) bool {
		return slices.ContainsFunc(tags, func(other string) bool { return other != tag && udName(other) == udName(tag) })
	}
	for i := range set.Rows {
		r := &set.Rows[i]
		switch {
		case r.Unprinted, slices.ContainsFunc(r.Gives, isAbsent), !v.Passes(r.Gives, completed), !v.Passes(r.When, completed):
		case set.Name == TagsetUD && slices.ContainsFunc(r.Tags, clashes):
		case set.Name != TagsetUD && len(r.Gives) > 0 && !slices.ContainsFunc(r.Gives, isNew):
		default:
			rows, tags = append(rows, r), append(tags, r.Tags...)
			for _, t := range r.Gives {
				said[t.Feature] = true
			}
		}
	}
	return rows
}

// TagsOfRows returns the tags of some rows, each once.
func TagsOfRows(rows []*TagRow) []string {
	var tags []string
	for _, r := range rows {
		for _, tag := range r.Tags {
			if !slices.Contains(tags, tag) {
				tags = append(tags, tag)
			}
		}
	}
	return tags
}

// FormatIn prints a request in a tag set, with the lexical facts of its completed form.
func (v *Inventory) FormatIn(set *Tagset, r, completed *Request) string {
	rows := v.PrintedRows(set, completed)
	tags := TagsOfRows(rows)
	if set.Name == TagsetUD {
		return v.formatUD(set, tags, r)
	}
	rest := r.Clone()
	for _, printed := range rows {
		for _, t := range printed.Gives {
			if v.passes(ValueTest{Feature: t.Feature, Values: t.Values[:1]}, r) {
				v.Assign(rest, Setting{Feature: t.Feature})
			}
		}
	}
	v.dropUntaggedDefaults(rest)
	if set.Name == TagsetUniMorph {
		return v.formatAround(rest, joinLayers(tags))
	}
	return strings.Trim(strings.Join(append(joinLayers(tags), v.Format(rest)), ";"), ";")
}

// dropUntaggedDefaults takes from a request the defaults that would be printed as name=value.
func (v *Inventory) dropUntaggedDefaults(r *Request) {
	isTagged := make([]bool, len(v.Features))
	for _, tag := range v.PrintedTags(r) {
		for _, s := range tag.Settings {
			isTagged[s.Feature] = true
		}
	}
	for i := range v.Features {
		if f := &v.Features[i]; !isTagged[i] && f.isImplied(v.ValueIn(r, i)) {
			v.Assign(r, Setting{Feature: i})
		}
	}
}

// isImplied reports whether a value is the one that the feature has anyway, for any lemma.
func (f *Feature) isImplied(value string) bool {
	return !f.Lexical && !f.Guessed && f.same(f.Default, value)
}

// formatUD reads the tags back to see what they leave unsaid, since usual values need no tag.
func (v *Inventory) formatUD(set *Tagset, tags []string, r *Request) string {
	upos, feats := UDColumns(tags)
	printed := strings.TrimPrefix(upos+"|"+cmp.Or(feats, "_"), "|")
	back := v.NewRequest()
	if readings, err := v.readBundle(set, back, printed, ReadOptions{}); err == nil {
		back = readings[0]
	}
	for i := range v.Features {
		f, value, read := &v.Features[i], v.ValueIn(r, i), v.ValueIn(back, i)
		if value != "" && !f.same(value, read) && (read != "" || !f.isImplied(value)) {
			printed += "|" + f.Name + "=" + value
		}
	}
	return printed
}
