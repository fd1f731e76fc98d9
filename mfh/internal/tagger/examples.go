package tagger

// This file finds the candidates that an example allows: those that come nearest to a treebank's words, or those that
// a full spelling agrees with.

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/conllu"
)

// AddTreebank takes a sentence of a treebank.
func (r *Trainer) AddTreebank(sentence []conllu.Token) {
	t := r.tagger
	var tokens []Token
	var words [][]*conllu.Word
	texts := []string{}
	for i, token := range sentence {
		// Some treebanks write a clitic as a token of its own, with no space after it.
		if i > 0 && sentence[i-1].Joined && endsInLetter(sentence[i-1].Form) && startsWithLetter(token.Form) {
			texts[len(texts)-1], words[len(words)-1] = texts[len(texts)-1]+token.Form, slices.Concat(words[len(words)-1], token.Words)
			continue
		}
		texts, words = append(texts, token.Form), append(words, token.Words)
		switch parts := strings.Split(token.Form, "-"); {
		case token.Form == "-" && i > 0 && sentence[i-1].Joined && token.Joined && endsInLetter(sentence[i-1].Form):
			r.hyphens--
		case len(parts) > 1 && endsInLetter(parts[0]) && startsWithLetter(parts[1]) && len(token.Words) == 1:
			r.hyphens++
		}
	}
	for _, text := range texts {
		tokens = append(tokens, Token{Text: text, word: t.wordOf(text)})
	}
	r.add(tokens, func(i int) uint64 { return r.nearest(tokens[i].word, words[i]) })
}

func startsWithLetter(text string) bool { return strings.IndexFunc(text, unicode.IsLetter) == 0 }

func endsInLetter(text string) bool {
	return strings.TrimRightFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }) != text
}

// best returns a bit for each candidate with the highest merit, if that is enough.
func best(w *word, enough int, merit func(*Candidate) int) (bits uint64, highest int) {
	for i, c := range w.candidates {
		switch m := merit(c); {
		case m < max(enough, highest):
		case m > highest:
			bits, highest = 1<<min(i, 63), m
		default:
			bits |= 1 << min(i, 63)
		}
	}
	return bits, highest
}

// What a candidate gains by agreeing with a treebank. Each outweighs all those after it.
const (
	meritOfNearLemma = 4000
	meritOfTag       = 1000
	meritOfLemma     = 500
	meritOfSplit     = 200
	meritOfClitic    = 20
	meritOfFeature   = 1
)

// isOpen reports whether a part of speech makes a word the host of its token.
func isOpen(w *conllu.Word) bool {
	return slices.Contains([]string{"NOUN", "VERB", "ADJ", "PROPN"}, w.UPOS)
}

func (r *Trainer) nearest(w *word, gold []*conllu.Word) uint64 {
	hosts := slices.DeleteFunc(slices.Clone(gold), func(g *conllu.Word) bool { return !isOpen(g) })
	if len(hosts) == 0 {
		hosts = gold
	}
	bits, merit := best(w, meritOfTag, func(c *Candidate) (most int) {
		for _, host := range hosts {
			most = max(most, r.meritOf(c, host, gold))
		}
		return most
	})
	isWord := func(g *conllu.Word) bool {
		return g.Lemma != "" && !slices.Contains([]string{"PROPN", "NUM", "PUNCT", "SYM", "X"}, g.UPOS) && !g.Has("Typo=Yes") && !g.Has("Foreign=Yes")
	}
	if len(hosts) > 0 && isWord(hosts[0]) {
		r.Examples++
		if merit < meritOfNearLemma+meritOfTag {
			r.Missed[w.text+" ("+hosts[0].Lemma+" "+hosts[0].UPOS+")"]++
		}
	} else if merit%meritOfNearLemma < meritOfTag {
		return 0 // a name that no candidate is says nothing of the others
	}
	return bits
}

func (r *Trainer) meritOf(c *Candidate, host *conllu.Word, gold []*conllu.Word) (merit int) {
	tag, alphabet := r.tagger.TagOf(c), r.tagger.analyzer.Alphabet()
	count := func(holds bool, worth int) {
		if holds {
			merit += worth
		}
	}
	lemma, wanted := alphabet.Key(c.Lemma), alphabet.Key(host.Lemma)
	// Where marks are left out, letters may be written in their place.
	isNear := slices.Equal(lemma, wanted) || alphabet.HasMarks() && hasMoreLetters(wanted, lemma) && !slices.Equal(lemma, []rune(c.Lemma))
	isName := host.UPOS == nameTag.UPOS
	count(isNear && !isName || isName && tag.UPOS == host.UPOS, meritOfNearLemma)
	count(tag.UPOS == host.UPOS, meritOfTag)
	count(slices.Equal(lemma, wanted), meritOfLemma/2)
	count(c.Lemma == host.Lemma, meritOfLemma/2)
	count(len(tag.Clitics)+1 == len(gold), meritOfSplit)
	for _, clitic := range tag.Clitics {
		count(slices.ContainsFunc(gold, func(g *conllu.Word) bool { return g != host && g.UPOS == clitic.UPOS }), meritOfClitic)
	}
	for feature := range strings.SplitSeq(tag.Feats, "|") {
		count(feature != "" && host.Has(feature), meritOfFeature)
	}
	return merit
}

// hasMoreLetters reports whether a key is another with one or two letters put in.
func hasMoreLetters(longer, key []rune) bool {
	if len(longer) > len(key)+2 || len(key) == 0 || len(longer) == 0 || longer[0] != key[0] || longer[len(longer)-1] != key[len(key)-1] {
		return false
	}
	for _, letter := range longer {
		if len(key) > 0 && key[0] == letter {
			key = key[1:]
		}
	}
	return len(key) == 0
}

// AddSpelt takes text in full spelling. The examples are its words, as they would be typed without marks or accents.
func (r *Trainer) AddSpelt(text string) {
	t := r.tagger
	for at := 0; at < len(text); {
		at = t.readSentence(text, at)
		tokens := slices.Clone(t.tokens)
		for i := range tokens {
			tokens[i].Text = tokens[i].word.text
			tokens[i].word = t.wordOf(r.plain(tokens[i].Text))
		}
		r.add(tokens, func(i int) uint64 { return r.agreeing(tokens[i]) })
	}
}

// plain drops a word's marks and the accents that lenient spelling does without.
func (r *Trainer) plain(spelt string) string {
	alphabet := r.tagger.analyzer.Alphabet()
	plain := strings.Map(func(letter rune) rune {
		base := []rune(norm.NFD.String(string(letter)))[0]
		if base != letter && !unicode.Is(unicode.Lo, letter) && slices.Equal(alphabet.Key(string(letter)), alphabet.Key(string(base))) {
			return base
		}
		return letter
	}, r.tagger.WithoutMarks(spelt))
	if plain == "" {
		return spelt
	}
	return plain
}

func (r *Trainer) agreeing(token Token) uint64 {
	if !strings.ContainsFunc(token.Text, unicode.IsLetter) {
		return 0
	}
	t := r.tagger
	spelt := t.inflector.Lower(nil, []byte(token.Text))
	bits, _ := best(token.word, 1, func(c *Candidate) int {
		form := t.inflector.Lower(nil, []byte(c.Form))
		weight, agrees := t.inflector.Agrees(form, spelt)
		switch {
		case c.Request == nil:
			return 0
		case string(form) == string(spelt):
			return 3
		case agrees && weight == 0:
			return 2
		case agrees:
			return 1
		}
		return 0
	})
	r.Examples++
	if bits == 0 {
		r.Missed[token.Text]++
	}
	return bits
}
