package mfh

import (
	"cmp"
	"slices"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh/internal/segment"
)

// A Word is a syntactic word of Universal Dependencies, with its columns in CoNLL-U. Feats is empty if it has none.
type Word struct {
	Form, Lemma, UPOS, Feats string
	// Clitic is set for each word of a token but the host.
	Clitic bool
}

// Words splits a reading into its host and its clitics, in order. It returns one such list for each way in which the
// lexicon's rows tag the form, as where a verb is listed both as an auxiliary and not; most readings have one. UPOS is X
// where the tag set ud has none for the word, and a description without that set is an error.
func (a *Annotator) Words(r Reading) ([][]Word, error) {
	p := a.description.engine.Program
	set, err := p.TagsetNamed(inventory.TagsetUD)
	if err != nil {
		return nil, err
	}
	found, err := a.derive(a.plain, r)
	if slices.ContainsFunc(found, func(d annotated) bool { return segment.Clitics(p, d.Completed) != nil }) {
		found, err = a.derive(a.traced, r)
	}
	var lists [][]Word
	for i := range found {
		words := a.split(r.Lemma, &found[i], set)
		if !slices.ContainsFunc(lists, func(other []Word) bool { return slices.Equal(other, words) }) {
			lists = append(lists, words)
		}
	}
	return lists, err
}

func (a *Annotator) split(lemma string, d *annotated, set *inventory.Tagset) []Word {
	p := a.description.engine.Program
	upos, feats := inventory.UDColumns(inventory.TagsOfRows(p.PrintedRows(set, d.Completed)))
	host := Word{Form: d.form, Lemma: lemma, UPOS: cmp.Or(upos, "X"), Feats: feats}
	clitics := segment.Clitics(p, d.Completed)
	if clitics == nil {
		return []Word{host}
	}
	// The clitics go by the place of their letters; those without any keep their declared order.
	texts, places := map[*program.Clitic]string{}, map[*program.Clitic]int{}
	for i, s := range a.cut(d) {
		texts[s.Clitic], places[s.Clitic] = texts[s.Clitic]+s.Text, i
	}
	slices.SortStableFunc(clitics, func(a, b *program.Clitic) int { return places[a] - places[b] })
	host.Form = a.hostForm(lemma, d.Request, clitics, strings.TrimSpace(texts[nil]))
	var before, after []Word
	for _, c := range clitics {
		form := cmp.Or(c.Form, strings.TrimSpace(texts[c]), c.Lemma)
		word := Word{Form: form, Lemma: c.Lemma, UPOS: c.UPOS, Feats: c.Feats, Clitic: true}
		if c.Before {
			before = append(before, word)
		} else {
			after = append(after, word)
		}
	}
	return slices.Concat(before, []Word{host}, after)
}

// hostForm returns the host as it is written alone: da, where dámelo has the letters dá. If the request cannot do
// without its clitics, the letters have to serve.
func (a *Annotator) hostForm(lemma string, request *inventory.Request, clitics []*program.Clitic, letters string) string {
	p := a.description.engine.Program
	alone := request.Clone()
	for _, c := range clitics {
		if p.IsOfWord(c.Feature) {
			return letters
		}
		p.Assign(alone, inventory.Setting{Feature: c.Feature})
	}
	forms, err := a.description.Variants(lemma, Features{program: p, request: alone})
	if err != nil {
		return letters
	}
	return segment.Nearest(forms, letters)
}
