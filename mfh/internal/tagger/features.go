package tagger

// This file lists what a model looks at. A feature is the hash of a number that names its kind, and of some facts about
// a candidate and its neighbours. The facts come from the description: lemmas, tags, and the marks that keys drop.
// Stored models depend on these hashes, so a kind may be added but never changed.

import (
	"math/bits"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/analysis"
)

type hash uint64

func (h hash) with(other hash) hash {
	high, low := bits.Mul64(uint64(h)^0xA0761D6478BD642F, uint64(other)^0xE7037ED1A0B428DB)
	return hash(high^low) + h*0x9E3779B97F4A7C15
}

func hashOf[T string | []rune](text T) hash {
	h := hash(len([]rune(string(text))))
	for _, r := range string(text) {
		h = h.with(hash(r))
	}
	return h
}

func flag(is bool) hash {
	if is {
		return 1
	}
	return 2
}

type wordFeatures struct {
	key, shape hash
	starts     [2]hash // its first letters
	ends       [3]hash
	choices    hash // the parts of speech that it can have
	likeliest  *candidateFeatures
}

type tagFeatures struct {
	pos, class, whole hash // the part of speech; that with the clitics; all of the tag
	names, values     []hash
}

type candidateFeatures struct {
	*tagFeatures
	lemma      hash // with the part of speech
	form, stem hash // the full spelling; that without the marks at its end
	ending     hash // those marks
	pattern    hash // all its marks, without their letters
	kind       hash // listed, guessed or neither
	edit       hash // how the lemma's end differs from the word's
}

// outside stands for the words beyond the ends of a sentence.
var outside = &wordFeatures{likeliest: &candidateFeatures{tagFeatures: &tagFeatures{}}}

func (t *Tagger) featuresOfWord(w *word) *wordFeatures {
	if w.features != nil {
		return w.features
	}
	key := t.analyzer.Alphabet().Key(w.text)
	if w.candidates[0].Request == nil && w.candidates[0].tag.UPOS == numberTag.UPOS {
		key = []rune{'0'}
	}
	f := &wordFeatures{key: hashOf(key), shape: flag(w.hasCapital).with(flag(strings.ContainsFunc(w.text, unicode.IsLower)))}
	for i := range f.starts {
		f.starts[i] = hashOf(key[:min(i+1, len(key))])
	}
	for i := range f.ends {
		f.ends[i] = hashOf(key[max(0, len(key)-i-1):])
	}
	seen := map[hash]bool{}
	for _, c := range w.candidates {
		c.features = t.featuresOfCandidate(c, key)
		// A sum does not depend on their order.
		if pos := c.features.pos; !seen[pos] && c.Score > w.candidates[0].Score-2 && c != w.name {
			seen[pos], f.choices = true, f.choices+pos
		}
	}
	f.likeliest, w.features = w.candidates[0].features, f
	return f
}

func (t *Tagger) featuresOfCandidate(c *Candidate, wordKey []rune) *candidateFeatures {
	tag, alphabet := t.TagOf(c), t.analyzer.Alphabet()
	f := &candidateFeatures{tagFeatures: t.featuresOfTag(tag, c), kind: flag(c.Request == nil).with(flag(c.IsGuess))}
	lemma, shared := alphabet.Key(c.Lemma), 0
	for shared < min(len(lemma), len(wordKey)) && lemma[shared] == wordKey[shared] {
		shared++
	}
	f.lemma, f.edit = hashOf(c.Lemma).with(f.pos), hash(len(wordKey)-shared).with(hashOf(lemma[max(shared, len(lemma)-3):]))
	if c.Request == nil && tag.UPOS != signTag.UPOS {
		f.lemma = f.pos
	}
	units, _ := alphabet.AppendUnits(nil, c.Form)
	last := lastMarked(units, len(tag.Clitics) > 0 && !tag.Clitics[len(tag.Clitics)-1].Before)
	for i, unit := range units {
		letter, marks := hashOf(strings.ToLower(unit.Letter)), hashOf(unit.Marks)
		f.form, f.stem = f.form.with(letter).with(marks), f.stem.with(letter)
		if i == last {
			f.ending = marks
		} else {
			f.stem, f.pattern = f.stem.with(marks), f.pattern.with(marks)
		}
	}
	return f
}

// lastMarked returns the letter near the end of a word whose marks are its ending, or -1 if a clitic hides it.
func lastMarked(units []analysis.Unit, endsInClitic bool) int {
	for i := len(units) - 1; i >= max(0, len(units)-2) && !endsInClitic; i-- {
		if units[i].Marks != "" {
			return i
		}
	}
	return -1
}

func (t *Tagger) featuresOfTag(tag *Tag, c *Candidate) *tagFeatures {
	if tag.features != nil && t.ud != nil {
		return tag.features
	}
	feats := strings.FieldsFunc(tag.Feats, func(r rune) bool { return r == '|' })
	if t.ud == nil && c.Request != nil {
		feats = strings.Split(c.Label, ";")
	}
	f := &tagFeatures{pos: hashOf(tag.UPOS), class: hashOf(tag.UPOS + tag.cliticNames()), whole: hashOf(tag.name())}
	for _, feat := range feats {
		name, _, _ := strings.Cut(feat, "=")
		f.names, f.values, f.whole = append(f.names, hashOf(name)), append(f.values, hashOf(feat)), f.whole.with(hashOf(feat))
	}
	tag.features = f
	return f
}

// A window is a token with its neighbours.
type window struct {
	before2, before, here, after, after2 *wordFeatures
	isFirst                              bool
}

// appendOwnFeatures appends those of a candidate that do not depend on what is chosen for other tokens.
// Its score is relative to the token's best.
func appendOwnFeatures(all []hash, w *window, c *candidateFeatures, score float32, likeness float32) []hash {
	here, next := w.here, w.after.likeliest
	all = append(all,
		hash(1).with(hash(min(-2*score, 10))).with(c.kind),
		hash(2).with(c.kind).with(c.pos).with(here.shape).with(flag(w.isFirst)).with(here.likeliest.kind),
		hash(3).with(c.class), hash(4).with(c.whole), hash(5).with(c.lemma),
		hash(6).with(here.key).with(c.lemma).with(c.class), hash(7).with(here.key).with(c.form), hash(8).with(c.stem),
		hash(9).with(here.choices).with(c.class), hash(10).with(c.edit).with(c.pos).with(c.kind),
		hash(11).with(hash(-5*likeness)).with(c.pos), hash(12).with(c.pattern).with(c.kind),
		hash(13).with(here.starts[0]).with(c.class), hash(14).with(here.starts[1]).with(c.class),
		hash(15).with(here.ends[0]).with(c.class), hash(16).with(here.ends[1]).with(c.class), hash(17).with(here.ends[2]).with(c.pos),

		hash(20).with(w.before.key).with(c.class), hash(21).with(w.after.key).with(c.class),
		hash(22).with(w.before2.key).with(c.pos), hash(23).with(w.after2.key).with(c.pos),
		hash(24).with(next.class).with(c.class), hash(25).with(w.after.choices).with(c.pos),
		hash(26).with(next.pos).with(w.after2.likeliest.pos).with(c.pos),
		hash(27).with(w.before.ends[1]).with(c.pos), hash(28).with(w.after.ends[1]).with(c.pos),
		hash(29).with(w.after.shape).with(here.shape).with(c.pos), hash(30).with(w.before.shape).with(here.shape).with(c.pos),
		hash(31).with(next.class).with(c.lemma), hash(32).with(next.whole).with(c.lemma), hash(33).with(w.after.choices).with(c.lemma),
		hash(34).with(w.before.key).with(c.form), hash(35).with(w.after.key).with(c.form),
		hash(36).with(w.before.key).with(c.stem), hash(37).with(w.after.key).with(c.stem),
		hash(38).with(next.class).with(c.form), hash(39).with(w.after.starts[1]).with(c.ending).with(c.pos),
		hash(40).with(w.before.key).with(w.before2.key).with(c.ending).with(c.pos), hash(41).with(w.after2.likeliest.class).with(c.lemma),
	)
	for _, value := range c.values {
		all = append(all,
			hash(50).with(value).with(c.class), hash(51).with(value).with(c.lemma),
			hash(52).with(value).with(w.before.key), hash(53).with(value).with(w.after.key),
			hash(54).with(value).with(next.class).with(c.pos), hash(55).with(value).with(w.after.starts[1]).with(c.pos),
			hash(56).with(value).with(w.before2.key),
		)
	}
	return all
}

// appendPairFeatures appends the features of a candidate after the two that were chosen before it.
func appendPairFeatures(all []hash, before2, before, c *candidateFeatures) []hash {
	all = append(all,
		hash(60).with(before.class).with(c.class), hash(61).with(before2.pos).with(before.pos).with(c.pos),
		hash(62).with(before.lemma).with(c.class), hash(63).with(before.class).with(c.lemma),
		hash(64).with(before.whole).with(c.class), hash(65).with(before.whole).with(c.whole),
		hash(66).with(before.lemma).with(c.lemma), hash(67).with(before.form).with(c.form),
		hash(68).with(before.ending).with(before.pos).with(c.ending).with(c.class),
		hash(69).with(before.lemma).with(c.whole),
	)
	for i, value := range c.values {
		all = append(all, hash(70).with(value).with(before.class).with(c.pos), hash(71).with(value).with(before.whole))
		// A feature that both have says whether they agree.
		for distance, other := range [...]*candidateFeatures{before, before2} {
			for k, name := range other.names {
				if name == c.names[i] {
					all = append(all, hash(72+distance).with(value).with(other.values[k]).with(other.pos).with(c.class))
				}
			}
		}
	}
	return all
}
