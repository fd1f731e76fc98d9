package inventory

// This file reads features in any tag set. What the description's own terms can read is read by them alone. Otherwise
// the tags that no row of the set claims are taken as the description's own; then the rows apply in order, each giving
// the features that are still open; then come the caller's defaults, and last the usual values. A tag that means
// either of several things forks the reading. The time is that of the rows, times the tags, times the readings, of
// which there are at most maxTagReadings.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/failure"
)

const maxTagReadings = 32

// ReadOptions say what is added to the features that a text states.
type ReadOptions struct {
	Defaults *Request // for the features that it lacks
	Partial  bool     // no usual values
}

// Parse adds to r the features in a string such as "V;PST", "tense=past" or "VERB|Tense=Past". Of several readings it
// takes the first.
func (v *Inventory) Parse(r *Request, features string) error {
	readings, err := v.readAfter(r, features, ReadOptions{})
	if err == nil {
		copy(r.Codes, readings[0].Codes)
		copy(r.Texts, readings[0].Texts)
	}
	return err
}

// Read returns each request that some features can mean: one, unless a tag means either of several things.
func (v *Inventory) Read(features string, o ReadOptions) ([]*Request, error) {
	return v.readAfter(v.NewRequest(), features, o)
}

func (v *Inventory) readAfter(start *Request, features string, o ReadOptions) ([]*Request, error) {
	if !utf8.ValidString(features) {
		return nil, failure.Errorf(failure.ErrRejected, "the features %s are not valid UTF-8", failure.Quote(features))
	}
	if set := v.udSetFor(features); set != nil {
		return v.readBundle(set, start, features, o)
	}
	own := start.Clone()
	err := v.parseOwn(own, features)
	if err == nil {
		own.Fill(o.Defaults)
		return []*Request{own}, nil
	}
	sets := v.setsFor(features)
	if len(sets) == 0 && strings.ContainsAny(features, "(|+/") {
		sets = []*Tagset{{}}
	}
	for i, set := range sets {
		readings, fault := v.readBundle(set, start, features, o)
		if fault == nil {
			return readings, nil
		}
		// A slash or a plus sign alone more likely belongs to an unknown tag than parts two.
		if i == 0 && (set.Name != "" || strings.ContainsAny(features, "(|")) {
			err = fault
		}
	}
	return nil, err
}

// setsFor returns the tag sets, UD aside, that have some tag of a bundle which the description's own terms lack.
func (v *Inventory) setsFor(features string) []*Tagset {
	tags, _ := v.splitBundle(features) // whoever reads the bundle reports the fault
	b := tagBundle{isVerb: isVerbBundle(tags)}
	for _, tag := range tags {
		head, inside := cutLayer(tag)
		b.tags = append(b.tags, slices.DeleteFunc([]string{tag, head, inside}, v.isOwnWord)...)
	}
	var sets []*Tagset
	for i := range v.Tagsets {
		set := &v.Tagsets[i]
		hasTag := func(r TagRow) bool { return !r.Unread && slices.ContainsFunc(r.Tags, b.has) }
		if set.Name != TagsetUD && slices.ContainsFunc(set.Rows, hasTag) {
			sets = append(sets, set)
		}
	}
	return sets
}

// isOwnWord reports whether a word is a tag of the description, a known value, or name=value with such a value or text.
func (v *Inventory) isOwnWord(word string) bool {
	name, value, isPair := strings.Cut(word, "=")
	if v.tagNamed(word) != nil || !isPair && len(v.Owners(word)) > 0 {
		return true
	}
	feature, known := v.featureByName[strings.ToLower(strings.TrimSpace(name))]
	return isPair && known && (v.Features[feature].Kind == Text || v.Features[feature].knows(strings.TrimSpace(value)))
}

// splitBundle is SplitTags, but leaves each name=value of the description whole, since a value may hold anything.
func (v *Inventory) splitBundle(features string) ([]string, error) {
	var pairs []string
	var rest strings.Builder
	for features != "" {
		end := strings.IndexAny(features+";", ";|")
		if word := strings.TrimSpace(features[:end]); strings.Contains(word, "=") && !IsUDFeature(word) && v.isOwnWord(word) {
			pairs = append(pairs, word)
		} else {
			rest.WriteString(features[:min(end+1, len(features))])
		}
		features = features[min(end+1, len(features)):]
	}
	tags, err := SplitTags(rest.String())
	return append(tags, pairs...), err
}

// readBundle fails only if every choice among the tags that mean either of several does.
func (v *Inventory) readBundle(set *Tagset, start *Request, features string, o ReadOptions) ([]*Request, error) {
	tags, err := v.splitBundle(features)
	if err != nil {
		return nil, err
	}
	var requests []*Request
	for _, chosen := range v.chooseTags(set, tags) {
		b := tagBundle{Inventory: v, set: set, tags: chosen, isVerb: isVerbBundle(chosen)}
		b.tags = b.withoutCaseLayers()
		readings, fault := b.read(start, o)
		if err == nil {
			err = fault
		}
		for _, r := range readings {
			if len(requests) < maxTagReadings && !slices.ContainsFunc(requests, r.request.equals) {
				requests = append(requests, r.request)
			}
		}
	}
	if len(requests) == 0 {
		return nil, err
	}
	return requests, nil
}

func (r *Request) equals(other *Request) bool {
	return slices.Equal(r.Codes, other.Codes) && slices.Equal(r.Texts, other.Texts)
}

// chooseTags returns the bundles that come of choosing one meaning for each tag.
func (v *Inventory) chooseTags(set *Tagset, tags []string) [][]string {
	bundles := [][]string{nil}
	for _, tag := range tags {
		either := eitherTags(tag)
		if len(either) > 1 && (set.mentions(tag) || v.tagNamed(tag) != nil) {
			either = []string{tag}
		}
		var longer [][]string
		for _, bundle := range bundles {
			for _, one := range either[:min(len(either), maxTagReadings-len(longer))] {
				longer = append(longer, append(slices.Clip(bundle), one))
			}
		}
		bundles = longer
	}
	return bundles
}

// A tagBundle is some tags, each of one meaning, that are read in a tag set.
type tagBundle struct {
	*Inventory
	set    *Tagset
	tags   []string
	isVerb bool
}

// A tagReading is one way of reading a bundle, so far.
type tagReading struct {
	request *Request
	absent  []int    // the features that a row has left without a value on purpose
	unread  []string // the tags that no row has taken
}

// isVerbBundle reports whether NOM(…) in a bundle marks a verb's subject, not a case.
func isVerbBundle(tags []string) bool {
	return containsTag(tags, "V") && !containsTag(tags, "V.PTCP") && !containsTag(tags, "V.MSDR")
}

// flat takes the layer off a tag of a verb's subject, since tables write it both ways.
func (b *tagBundle) flat(tag string) string {
	if head, inside := cutLayer(tag); b.isVerb && inside != "" && strings.EqualFold(head, "NOM") {
		return inside
	}
	return tag
}

// withoutCaseLayers returns the tags with GEN(PL) as GEN and PL, unless the description declares it whole. On a verb
// such a tag would be an object's, so it stays.
func (b *tagBundle) withoutCaseLayers() []string {
	var tags []string
	for _, tag := range b.tags {
		head, inside := cutLayer(tag)
		isCase := !b.isVerb && inside != "" && !strings.Contains(head, "=") && (b.isOwnWord(head) || b.set.mentions(head))
		if isCase && !b.set.mentions(tag) && b.layeredTag(head) == nil {
			tags = append(tags, head, inside)
		} else {
			tags = append(tags, tag)
		}
	}
	return tags
}

func (b *tagBundle) among(tags []string, tag string) bool {
	return slices.ContainsFunc(tags, func(other string) bool { return strings.EqualFold(b.flat(other), b.flat(tag)) })
}

func (b *tagBundle) has(tag string) bool { return b.among(b.tags, tag) }

func (b *tagBundle) read(start *Request, o ReadOptions) ([]tagReading, error) {
	var tagged, usual []*TagRow
	for i := range b.set.Rows {
		switch r := &b.set.Rows[i]; {
		case r.Unread:
		case len(r.Tags) == 0:
			usual = append(usual, r)
		case !slices.ContainsFunc(r.Tags, func(tag string) bool { return !b.has(tag) }):
			tagged = append(tagged, r)
		}
	}
	first := tagReading{request: start.Clone()}
	var own []string
	for _, tag := range b.tags {
		if b.set.Name == TagsetUD && isUDTag(tag) || slices.ContainsFunc(tagged, func(r *TagRow) bool { return b.among(r.Tags, tag) }) {
			first.unread = append(first.unread, tag)
		} else {
			own = append(own, tag)
		}
	}
	if err := b.readOwn(first.request, own); err != nil {
		return nil, err
	}
	readings, err := b.applyRows([]tagReading{first}, tagged)
	if err != nil {
		return nil, err
	}
	for _, r := range readings {
		if err := b.readRest(r); err != nil {
			return nil, err
		}
		r.request.Fill(o.Defaults)
	}
	if o.Partial {
		return readings, nil
	}
	return b.applyRows(readings, usual)
}

// readRest deals with the tags that no row took.
func (b *tagBundle) readRest(r tagReading) error {
	if b.set.Name == TagsetUD {
		return b.checkIgnored(r)
	}
	return b.readOwn(r.request, r.unread)
}

// readOwn reads tags as the description's own. Where it does not declare NOM(…), that is what is inside.
func (b *tagBundle) readOwn(r *Request, tags []string) error {
	for _, tag := range tags {
		var err error
		head, inside := cutLayer(tag)
		switch declared := b.layeredTag(head); {
		case inside == "" || strings.Contains(head, "="):
			err = b.parseOwn(r, tag)
		case declared != nil:
			err = b.setWord(r, declared, tag)
		case strings.EqualFold(head, "NOM"):
			err = b.readOwn(r, []string{inside})
		default:
			whole := failure.Quote(strings.Join(joinLayers(b.under(head)), ";"))
			err = failure.Errorf(failure.ErrRejected, "the description has no features for the layered tag %s", whole)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// under returns the layered tags of the bundle that have a head.
func (b *tagBundle) under(head string) []string {
	return slices.DeleteFunc(slices.Clone(b.tags), func(tag string) bool {
		other, inside := cutLayer(tag)
		return inside == "" || !strings.EqualFold(head, other)
	})
}

// layeredTag returns the description's own tag for all that the bundle has under a head, in whatever order, or nil.
func (b *tagBundle) layeredTag(head string) *Tag {
	given := b.under(head)
	for i := 0; i < len(b.Tags) && len(given) > 0; i++ {
		declared, _ := SplitTags(b.Tags[i].Name) // a tag that does not split is no layered one
		isMissing := func(tag string) bool { return !containsTag(given, tag) }
		if len(declared) == len(given) && !slices.ContainsFunc(declared, isMissing) {
			return &b.Tags[i]
		}
	}
	return nil
}

func (b *tagBundle) applyRows(readings []tagReading, rows []*TagRow) ([]tagReading, error) {
	for _, r := range rows {
		var next []tagReading
		for _, reading := range readings {
			forks, err := b.applyRow(reading, r)
			if err != nil {
				return nil, err
			}
			next = append(next, forks...)
		}
		readings = next[:min(len(next), maxTagReadings)]
	}
	return readings, nil
}

// applyRow gives the features of a row that are still open. UD's rows and usual values yield to what is there. In
// other sets a row needs a tag that no row has taken, and a clash is an error.
func (b *tagBundle) applyRow(reading tagReading, r *TagRow) ([]tagReading, error) {
	yields := b.set.Name == TagsetUD || len(r.Tags) == 0
	isTaken := func(tag string) bool { return b.among(r.Tags, tag) }
	if !b.mayHold(r.When, reading.request) || !yields && !slices.ContainsFunc(reading.unread, isTaken) {
		return []tagReading{reading}, nil
	}
	reading.unread = slices.DeleteFunc(slices.Clone(reading.unread), isTaken)
	forks := []tagReading{reading}
	for _, t := range r.Gives {
		earlier := b.ValueIn(reading.request, t.Feature)
		if earlier != "" && !yields && !b.passes(t, reading.request) {
			return nil, twoValues(b.Features[t.Feature].Name, earlier, t.Values[0])
		}
		if earlier == "" && !slices.Contains(reading.absent, t.Feature) {
			forks = b.forkReadings(forks, t)
		}
	}
	return forks, nil
}

// mayHold is Passes, but for the tests that only the lexicon can answer.
func (b *tagBundle) mayHold(tests []ValueTest, r *Request) bool {
	return !slices.ContainsFunc(tests, func(t ValueTest) bool { return !b.IsOfWord(t.Feature) && !b.passes(t, r) })
}

// forkReadings returns a copy of each reading for each value of a test.
func (b *tagBundle) forkReadings(readings []tagReading, t ValueTest) []tagReading {
	var forks []tagReading
	for _, reading := range readings {
		for _, value := range t.Values[:min(len(t.Values), maxTagReadings-len(forks))] {
			one := tagReading{reading.request.Clone(), reading.absent, reading.unread}
			if value == "" {
				one.absent = append(slices.Clip(one.absent), t.Feature)
			}
			b.Assign(one.request, b.Setting(t.Feature, value))
			forks = append(forks, one)
		}
	}
	return forks
}
