package prepare

// This file is the last resort, for clitics that can neither be taken off by their rules nor all be indexed. It gives
// forms chosen by chance some clitics, and records what that does to the edges of their keys, as one outer rule.
// A change that no sample shows is missed, which is why the plan then has a warning.

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
)

const (
	sampledLemmas = 1000
	samplesALemma = 600
)

type sampler struct {
	*analysis.Language
	random    *rand.Rand
	alphabet  *analysis.Alphabet
	inflector analysis.Inflector
	changes   []analysis.Change
	seen      map[string]bool
}

// addSampledChanges gives tables that have no outer rule the one that samples show.
func addSampledChanges(l *analysis.Language) {
	s := sampler{l, rand.New(rand.NewPCG(1, 2)), analysis.NewAlphabet(l.Tables.Letters), l.NewInflector(), nil, map[string]bool{}}
	s.add(nil, nil, l.Tables.UsualValues())
	table := new(analysis.CellTable)
	lister := l.NewHostLister(l.NewInflector(), table)
	type host struct {
		cell int
		form string
	}
	for i := 0; i < len(l.Lemmas); i += 1 + len(l.Lemmas)/sampledLemmas {
		var hosts []host
		// A lemma without forms shows nothing.
		_ = lister.Hosts(l.Lemmas[i], l.Inventory.NewRequest(), func(cell int, d *analysis.Derivation) {
			hosts = append(hosts, host{cell, string(d.Host)})
		})
		for k := 0; k < samplesALemma && len(hosts) > 0; k++ {
			h := hosts[s.random.IntN(len(hosts))]
			s.try(l.Lemmas[i], table.Cell(h.cell), h.form)
		}
	}
	l.Tables.Outer = [][]analysis.OuterRule{{{Clitic: -1, Changes: [][]analysis.Change{s.changes}}}}
}

func (s *sampler) try(lemma string, cell *analysis.Cell, host string) {
	values, r := s.Tables.UsualValues(), s.Inventory.NewRequest()
	for range 1 + s.random.IntN(3) {
		i := s.random.IntN(len(values))
		if c := s.Tables.Clitics[i]; len(c.Values) > 0 {
			values[i] = c.Values[s.random.IntN(len(c.Values))].Code
		}
	}
	s.WithClitics(r, cell, values)
	before, _ := s.alphabet.AppendUnits(nil, host)
	s.inflector.Derive(lemma, r, func(d *analysis.Derivation) {
		if d.Form != nil {
			s.add(before, s.alphabet.Key(string(d.Form)), values)
		}
	})
}

// add records what stands around the longest run of letters that a host and its word share.
func (s *sampler) add(host []analysis.Unit, word []rune, values []inventory.Code) {
	inHost, inWord, size := 0, 0, 0
	for i := range host {
		for k := range word {
			same := 0
			for i+same < len(host) && k+same < len(word) && host[i+same].Key == word[k+same] {
				same++
			}
			if same > size {
				inHost, inWord, size = i, k, same
			}
		}
	}
	change := analysis.Change{Edits: slices.DeleteFunc([]analysis.Edit{
		analysis.NewEdit(true, host[:inHost], word[:inWord]), analysis.NewEdit(false, host[inHost+size:], word[inWord+size:]),
	}, func(e analysis.Edit) bool { return len(e.Removed)+len(e.Added) == 0 })}
	for i, c := range s.Tables.Clitics {
		change.Tests = append(change.Tests, inventory.Test{Feature: c.Feature, Codes: []inventory.Code{values[i]}})
	}
	if key := fmt.Sprint(change); !s.seen[key] {
		s.seen[key], s.changes = true, append(s.changes, change)
	}
}
