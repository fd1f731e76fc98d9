package inventory

// This file knows the notation of Universal Dependencies: a part of speech (UPOS), and features (FEATS).

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/failure"
)

// UDPartsOfSpeech are the universal tags.
var UDPartsOfSpeech = []string{
	"ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
}

// IsUDPartOfSpeech reports whether a tag is one of the universal ones.
func IsUDPartOfSpeech(tag string) bool { return slices.Contains(UDPartsOfSpeech, tag) }

// IsUDFeature reports whether a tag has the shape of Case=Acc,Dat or Number[psor]=Sing.
func IsUDFeature(tag string) bool {
	isName := func(name, marks string) bool {
		isOther := func(r rune) bool {
			return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(marks, r)
		}
		return name != "" && (unicode.IsUpper(rune(name[0])) || unicode.IsDigit(rune(name[0]))) && !strings.ContainsFunc(name, isOther)
	}
	name, values, _ := strings.Cut(tag, "=")
	return isName(name, "[]") && isName(values, ",")
}

// isUDTag also takes the underscore of an empty column.
func isUDTag(tag string) bool { return tag == "_" || IsUDPartOfSpeech(tag) || IsUDFeature(tag) }

// udName returns the name of a tag's feature, or "" for a part of speech.
func udName(tag string) string { return tag[:max(strings.IndexByte(tag, '='), 0)] }

// udSetFor returns the UD set if some features are in it: one is a UD tag, and the description's own terms do not
// cover them all.
func (v *Inventory) udSetFor(features string) *Tagset {
	index := slices.IndexFunc(v.Tagsets, func(s Tagset) bool { return s.Name == TagsetUD })
	if index < 0 {
		return nil
	}
	isForeign := func(word string) bool { return strings.TrimSpace(word) != "" && !v.isOwnWord(strings.TrimSpace(word)) }
	if !slices.ContainsFunc(strings.Split(features, ";"), isForeign) {
		return nil
	}
	tags, _ := v.splitBundle(features) // whoever reads the bundle reports the fault
	isOnlyUD := func(tag string) bool {
		// ADJ or DET may be UniMorph's.
		isInOther := func(s Tagset) bool { return s.Name != TagsetUD && s.Name != TagsetGloss && s.mentions(tag) }
		return isUDTag(tag) && v.tagNamed(tag) == nil && !slices.ContainsFunc(v.Tagsets, isInOther)
	}
	if !slices.ContainsFunc(tags, isOnlyUD) {
		return nil
	}
	return &v.Tagsets[index]
}

// checkIgnored lets the UD tags that no row took be ignored, unless that would hide a request for some other form.
func (b *tagBundle) checkIgnored(r tagReading) error {
	hasPartOfSpeech := slices.ContainsFunc(b.tags, func(tag string) bool { return IsUDPartOfSpeech(tag) || b.tagNamed(tag) != nil })
	for _, tag := range r.unread {
		var known []string // the values of this UD feature that bear on the form
		for i := range b.set.Rows {
			if other := &b.set.Rows[i]; len(other.Gives) > 0 && !other.Unread && b.mayHold(other.When, r.request) {
				known = append(known, slices.DeleteFunc(slices.Clone(other.Tags), func(t string) bool { return udName(t) != udName(tag) })...)
			}
		}
		slices.Sort(known)
		switch {
		case tag == "_":
		case IsUDPartOfSpeech(tag):
			return failure.Errorf(failure.ErrRejected, "the description has no words that are %s", tag)
		case len(known) > 0 && !b.set.mentions(tag):
			return failure.Errorf(failure.ErrRejected, "the description has no form for %s (it has %s)",
				failure.Clip(tag), failure.List(slices.Compact(known)))
		case !hasPartOfSpeech && b.set.mentions(tag):
			return failure.Errorf(failure.ErrRejected, "%s needs a part of speech, such as VERB or NOUN", failure.Clip(tag))
		}
	}
	return nil
}

// UDColumns returns UPOS and FEATS for some UD tags. Of several values for one feature, the first counts.
func UDColumns(tags []string) (upos, feats string) {
	byName := map[string]string{}
	var names []string
	for _, tag := range tags {
		name := udName(tag)
		if _, isTaken := byName[name]; isTaken {
			continue
		}
		byName[name] = tag
		if name != "" {
			names = append(names, name)
		}
	}
	slices.SortFunc(names, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	pairs := make([]string, len(names))
	for i, name := range names {
		pairs[i] = byName[name]
	}
	return byName[""], strings.Join(pairs, "|")
}
