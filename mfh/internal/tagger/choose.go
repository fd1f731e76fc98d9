package tagger

// Without a model, each token takes its best candidate. With one, a beam search goes through the sentence, and keeps
// the beamWidth best sequences so far. A token costs the features of its best few candidates after each of those.

import (
	"cmp"
	"slices"
)

const (
	beamWidth = 6
	// Only so many of a token's candidates, the best by their own features, are tried after each sequence.
	mostTried = 16
	// priorWeight is what the description's score counts for beside a model's weights.
	priorWeight = 6
)

func (t *Tagger) choose(tokens []Token) {
	if t.model != nil {
		for i, chosen := range t.decoder.search(t.model, t.placesOf(tokens, t.decoder.places[:0]), false) {
			tokens[i].Chosen = tokens[i].word.candidates[chosen]
		}
		return
	}
	isFirst := true
	for i := range tokens {
		w, best := tokens[i].word, 0
		if len(w.candidates) > 1 {
			best = t.placeOf(w, isFirst).likeliest
		}
		tokens[i].Chosen = w.candidates[best]
		isFirst = startsNext(w, isFirst)
	}
}

// startsNext reports whether the token after a word may have a capital only for its place.
func startsNext(w *word, isFirst bool) bool {
	c := w.candidates[0]
	return c.Request == nil && c.tag.UPOS == signTag.UPOS && (isFirst || w.stops || w.text == ":" || w.text == `"` || w.text == "“" || w.text == "«")
}

// A place is a token as the search sees it.
type place struct {
	window
	word      *word
	nameScore float32
	likeliest int    // by the description
	right     uint64 // in training, a bit for each candidate that the example allows; that of the name is the last
}

func (p *place) allows(candidate int) bool { return p.right>>min(candidate, 63)&1 != 0 }

// placeOf leaves the window to be filled in.
func (t *Tagger) placeOf(w *word, isFirst bool) place {
	p := place{word: w, window: window{isFirst: isFirst}}
	if w.name != nil {
		p.nameScore = t.nameScore(w, isFirst)
	}
	for i := range w.candidates {
		if p.ownScore(i) > p.ownScore(p.likeliest) {
			p.likeliest = i
		}
	}
	return p
}

// ownScore returns a candidate's score by the description, and by what its capital says in this place.
func (p *place) ownScore(candidate int) float32 {
	const capitalInside = 1.5
	switch c := p.word.candidates[candidate]; {
	case c == p.word.name:
		return p.nameScore
	case p.word.hasCapital && !p.isFirst && c.Form == p.word.text:
		return c.Score + capitalInside
	default:
		return c.Score
	}
}

// score is ownScore relative to the best.
func (p *place) score(candidate int) float32 {
	return max(p.ownScore(candidate)-p.ownScore(p.likeliest), -6)
}

func (p *place) appendOwnFeatures(all []hash, candidate int) []hash {
	c := p.word.candidates[candidate]
	return appendOwnFeatures(all, &p.window, c.features, p.score(candidate), c.Likeness)
}

func (t *Tagger) placesOf(tokens []Token, places []place) []place {
	at := func(i int) *wordFeatures {
		if i < 0 || i >= len(tokens) {
			return outside
		}
		return t.featuresOfWord(tokens[i].word)
	}
	isFirst := true
	for i, token := range tokens {
		p := t.placeOf(token.word, isFirst)
		p.window = window{at(i - 2), at(i - 1), at(i), at(i + 1), at(i + 2), isFirst}
		places, isFirst = append(places, p), startsNext(token.word, isFirst)
	}
	return places
}

// A decoder holds the buffers of the search.
type decoder struct {
	places   []place
	steps    []step // every sequence that has been in the beam, by its last step
	options  []step
	next     []step
	features []hash
	chosen   []int
}

// A step is a candidate, after the sequence that ends in another step.
type step struct {
	candidate, previous int
	features            *candidateFeatures
	score               float32
}

func (m *Model) sum(features []hash) (sum float32) {
	for _, feature := range features {
		sum += m.weights[indexOf(feature)]
	}
	return sum
}

func bestFirst(a, b step) int { return cmp.Compare(b.score, a.score) }

// search returns the best candidate for each place, among the right ones if onlyRight is set. The result is valid
// until the next search.
func (d *decoder) search(m *Model, places []place, onlyRight bool) []int {
	d.steps = append(d.steps[:0], step{features: outside.likeliest})
	beam := 0 // where it starts in steps
	for i := range places {
		d.listOptions(m, &places[i], onlyRight)
		d.next = d.next[:0]
		for previous, before := range d.steps[beam:] {
			for _, option := range d.options {
				d.features = appendPairFeatures(d.features[:0], d.steps[before.previous].features, before.features, option.features)
				d.next = append(d.next, step{option.candidate, beam + previous, option.features, before.score + option.score + m.sum(d.features)})
			}
		}
		slices.SortStableFunc(d.next, bestFirst)
		beam = len(d.steps)
		for _, s := range d.next {
			// Of two sequences that end in the same two candidates, the worse can never win.
			isLike := func(o step) bool {
				return o.candidate == s.candidate && d.steps[o.previous].candidate == d.steps[s.previous].candidate
			}
			if len(d.steps)-beam < beamWidth && !slices.ContainsFunc(d.steps[beam:], isLike) {
				d.steps = append(d.steps, s)
			}
		}
	}
	d.chosen = slices.Grow(d.chosen[:0], len(places))[:len(places)]
	for i, at := len(places)-1, beam; i >= 0; i, at = i-1, d.steps[at].previous {
		d.chosen[i] = d.steps[at].candidate
	}
	return d.chosen
}

func (d *decoder) listOptions(m *Model, p *place, onlyRight bool) {
	d.options = d.options[:0]
	for i, c := range p.word.candidates {
		if onlyRight && !p.allows(i) {
			continue
		}
		option := step{candidate: i, features: c.features}
		if len(p.word.candidates) > 1 {
			d.features = p.appendOwnFeatures(d.features[:0], i)
			option.score = priorWeight*p.score(i) + m.sum(d.features)
		}
		d.options = append(d.options, option)
	}
	if len(d.options) > mostTried {
		slices.SortStableFunc(d.options, bestFirst)
		d.options = d.options[:mostTried]
	}
}
