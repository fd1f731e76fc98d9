package mfh

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
)

// A Feature is something that a request can say besides the lemma.
type Feature struct {
	Name string
	// Values are the declared ones or, if Open is set, those that the description tests for.
	Values []string
	// Open is set if the feature takes any value, and Text if that is a piece of a word.
	Open, Text bool
	// Lexical is set for a fact about a word, and Guessed if it is guessed from the lemma.
	Lexical, Guessed bool
	// Optional is set if some rule runs only when a request has the feature, as for a clitic.
	Optional bool
	// MakesCells is set if a paradigm has a cell for each value.
	MakesCells bool
}

// Features returns each feature but the base, in declared order.
func (d *Description) Features() []Feature {
	var features []Feature
	for _, f := range d.engine.Program.Features[1:] {
		if f.Hidden {
			continue
		}
		features = append(features, Feature{
			Name: f.Name, Values: f.ValueNames(), Open: f.Kind != inventory.Closed, Text: f.Kind == inventory.Text,
			Lexical: f.Lexical, Guessed: f.Guessed, Optional: f.Optional, MakesCells: f.MakesCells(),
		})
	}
	return features
}

// Tags returns the description's tags, in declared order.
func (d *Description) Tags() []string {
	var names []string
	for _, tag := range d.engine.Program.Tags {
		names = append(names, tag.Name)
	}
	return names
}

// A Tagset is a scheme of tags that a description maps to its features, such as ud.
type Tagset struct {
	Name string
	// Tags are those that it reads. A layered tag is listed by its parts: NOM(3), NOM(SG).
	Tags []string
}

// Tagsets returns the description's tag sets, in declared order.
func (d *Description) Tagsets() []Tagset {
	var sets []Tagset
	for _, set := range d.engine.Program.Tagsets {
		sets = append(sets, Tagset{Name: set.Name, Tags: set.Tags()})
	}
	return sets
}

// Lemmas returns each lemma of the lexicon once, in order.
func (d *Description) Lemmas() []string { return d.engine.Lemmas() }

// CompleteLemma returns the listed lemmas that start with some text, however leniently that is spelt, shortest first.
func (d *Description) CompleteLemma(start string) []string {
	var found []string
	prefix, lengths := d.engine.Skeleton(start), map[string]int{}
	for _, lemma := range d.Lemmas() {
		if key := d.engine.Skeleton(lemma); strings.HasPrefix(key, prefix) {
			found, lengths[lemma] = append(found, lemma), len(key)
		}
	}
	slices.SortStableFunc(found, func(a, b string) int { return cmp.Compare(lengths[a], lengths[b]) })
	return found
}

// A File is one of those that a description was compiled from.
type File struct {
	Name      string
	IsLexicon bool
	// Text is what it held then. It is empty for a lexicon that came from the cache of [WithCacheDir].
	Text string
}

// Files returns the description's files, the main one first, and then its lexicons.
func (d *Description) Files() []File {
	var files []File
	sources := d.engine.Program.Sources
	for i, file := range slices.Concat(sources, d.lexicons) {
		files = append(files, File{Name: file.Name, IsLexicon: i >= len(sources), Text: file.Text})
	}
	return files
}
