// Package fst turns a lexicon's forms into a transducer, and writes it for finite-state tools.
package fst

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/mfh"
)

// ErrSkipped marks the error for a lemma that is left out of a relation.
var ErrSkipped = errors.New("left out")

// A pair labels an arc. Either side may be empty.
type pair struct{ upper, lower string }

// A path is a string of pairs, each of which is the character that has its number. That keeps paths small, and
// lets them be compared, sorted and used as keys.
type path string

// firstPair puts the pairs' numbers past the surrogates, which are not characters.
const firstPair = 0xE000

// A stem is the start that some of a lemma's paths share, with the class of the ways in which they go on.
type stem struct {
	path  path
	class int
}

// A Relation is a set of paths, factored into stems and classes of endings.
type Relation struct {
	stems   []stem
	classes [][]path
	pairs   []pair

	pairNumbers  map[pair]rune
	classNumbers map[string]int
	tags         map[string]path // by a cell's label
	aligner      aligner
}

// Collect aligns every form of the lexicon with its lemma. An error that matches ErrSkipped comes with a relation.
func Collect(d *mfh.Description) (*Relation, error) {
	lemmas := d.Lemmas()
	if len(lemmas) == 0 {
		return nil, errors.New("the description has no lexicon, so there are no forms to export")
	}
	r := &Relation{pairNumbers: map[pair]rune{}, classNumbers: map[string]int{}, tags: map[string]path{}}
	generator := d.NewGenerator()
	var skipped []error
	for _, lemma := range lemmas {
		if err := r.addLemma(generator, lemma); err != nil {
			skipped = append(skipped, fmt.Errorf("%s is %w: %w", lemma, ErrSkipped, err))
		}
	}
	switch {
	case len(r.stems) == 0:
		return nil, fmt.Errorf("no lemma has forms to export; %s", skipped[0].Error())
	case firstPair+len(r.pairs) > unicode.MaxRune:
		return nil, errors.New("the transducer has more than a million different pairs of symbols")
	}
	return r, errors.Join(skipped...)
}

func (r *Relation) addLemma(generator *mfh.Generator, lemma string) error {
	var stems []path
	var fault error
	endings, upper := map[path][]path{}, split(nil, lemma)
	var lower []symbol
	err := generator.Paradigm(lemma, mfh.Features{}, true, func(cell mfh.Features, _ int, form []byte) {
		written := string(form)
		if strings.ContainsFunc(lemma+written+cell.String(), unicode.IsControl) {
			fault = fmt.Errorf("finite-state tools cannot read the control character in %q", lemma+"+"+cell.String()+":"+written)
		}
		lower = split(lower[:0], written)
		pairs, stemSize := r.aligner.align(upper, lower)
		start := r.path(pairs[:stemSize])
		if endings[start] == nil {
			stems = append(stems, start)
		}
		endings[start] = append(endings[start], r.path(pairs[stemSize:])+r.tagPath(cell.String()))
	})
	err = errors.Join(err, fault)
	if err != nil {
		return err
	}
	for _, start := range stems {
		r.stems = append(r.stems, stem{start, r.class(endings[start])})
	}
	return nil
}

func (r *Relation) path(pairs []pair) path {
	var b strings.Builder
	b.Grow(3 * len(pairs))
	for _, p := range pairs {
		number, known := r.pairNumbers[p]
		if !known {
			number = firstPair + rune(len(r.pairs))
			r.pairNumbers[p], r.pairs = number, append(r.pairs, p)
		}
		b.WriteRune(number)
	}
	return path(b.String())
}

func (r *Relation) pair(number rune) pair { return r.pairs[number-firstPair] }

// tagPath writes a cell's tags last, so that a lookup has read the whole word before it meets their empty arcs.
func (r *Relation) tagPath(label string) path {
	tags, known := r.tags[label]
	if !known && label != "" {
		for tag := range strings.SplitSeq(label, ";") {
			tags += r.path([]pair{{upper: "+" + tag}})
		}
		r.tags[label] = tags
	}
	return tags
}

func (r *Relation) class(endings []path) int {
	var key []byte
	for _, ending := range endings {
		key = append(append(key, ending...), ' ')
	}
	number, known := r.classNumbers[string(key)]
	if !known {
		number = len(r.classes)
		r.classNumbers[string(key)], r.classes = number, append(r.classes, slices.Clip(endings))
	}
	return number
}
