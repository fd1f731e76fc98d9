package tagger

// This file trains a model, as an averaged structured perceptron. An example need not say which reading is meant: a
// spelling, or a lemma with a tag, allows some candidates. Where the search chooses another, the weights move from its
// sequence towards the best that is allowed. Each of the few rounds searches every sentence once or twice.

import (
	"math/rand/v2"
	"slices"
)

const rounds = 6

// A Trainer collects examples.
type Trainer struct {
	tagger    *Tagger
	sentences [][]place
	hyphens   int // the hyphenated tokens, less the hyphens that are tokens between words

	// Examples counts the words that say something, and Missed each of those that the description cannot produce.
	Examples int
	Missed   map[string]int
}

// NewTrainer returns a trainer that takes its candidates from a tagger without a model.
func NewTrainer(t *Tagger) *Trainer {
	t.allWanted = true
	return &Trainer{tagger: t, Missed: map[string]int{}}
}

// add takes a sentence, with a function that gives the allowed candidates of each token, or 0 if it cannot tell.
func (r *Trainer) add(tokens []Token, right func(token int) uint64) {
	places := r.tagger.placesOf(tokens, nil)
	for i := range places {
		places[i].right = right(i)
		if places[i].right == 0 {
			places[i].right = ^uint64(0)
		}
	}
	// In a long sentence, one mistake would move the weights of many words that were right.
	const longest = 40
	r.sentences = slices.AppendSeq(r.sentences, slices.Chunk(places, longest))
}

// Train returns the model for the examples so far. It is the same on every run.
func (r *Trainer) Train(progress func(done, total int)) *Model {
	m := &Model{Description: r.tagger.program.Name, weights: new([1 << indexBits]float32), joinsHyphens: r.hyphens > 0}
	// A change that is made at a time counts in the average from then on.
	late, time := make([]float64, 1<<indexBits), 0.0
	var d decoder
	var features []hash
	move := func(places []place, chosen []int, from int, by float32) {
		at := func(i int) *candidateFeatures {
			if i < 0 {
				return outside.likeliest
			}
			return places[i].word.candidates[chosen[i]].features
		}
		features = appendPairFeatures(places[from].appendOwnFeatures(features[:0], chosen[from]), at(from-2), at(from-1), at(from))
		for _, feature := range features {
			m.weights[indexOf(feature)] += by
			late[indexOf(feature)] += float64(by) * time
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range rounds {
		for done, number := range random.Perm(len(r.sentences)) {
			places := r.sentences[number]
			time++
			if done%64 == 0 {
				progress(round*len(r.sentences)+done, rounds*len(r.sentences))
			}
			chosen := slices.Clone(d.search(m, places, false))
			if isAllowed(places, chosen) {
				continue
			}
			right := d.search(m, places, true)
			for i := range places {
				if from := max(0, i-2); !slices.Equal(chosen[from:i+1], right[from:i+1]) {
					move(places, right, i, 1)
					move(places, chosen, i, -1)
				}
			}
		}
	}
	for i := range m.weights {
		m.weights[i] -= float32(late[i] / (time + 1))
	}
	progress(1, 1)
	return m
}

func isAllowed(places []place, chosen []int) bool {
	for i := range places {
		if !places[i].allows(chosen[i]) {
			return false
		}
	}
	return true
}
