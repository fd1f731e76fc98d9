package tagger

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/analysis"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh/internal/segment"
)

// maxCandidates bounds the readings of a word that a model chooses among.
const maxCandidates = 64

// A Candidate is one thing that a token can be: a reading or, without a Request, a name, a number or a sign.
type Candidate struct {
	analysis.Reading
	// Split is, for a name with clitics, the reading that shows where they are.
	Split *Candidate

	tag      *Tag // nil until it is needed
	features *candidateFeatures
}

// A Tag says what a candidate is in Universal Dependencies.
type Tag struct {
	UPOS, Feats string
	Clitics     []*program.Clitic

	features *tagFeatures
}

// A word is a token's text, with what it can be.
type word struct {
	text       string       // cleaned
	candidates []*Candidate // the best first; a name comes last
	name       *Candidate   // nil if it cannot be one

	isListed, needsClitic bool // of its best reading
	hasOwnCapital         bool // it is listed as it is typed
	hasCapital            bool
	stops, closes         bool // it ends a sentence; it may follow the sign that does

	features *wordFeatures
}

var (
	nameTag   = &Tag{UPOS: "PROPN"}
	numberTag = &Tag{UPOS: "NUM"}
	signTag   = &Tag{UPOS: "PUNCT"}
	symbolTag = &Tag{UPOS: "SYM"}
	otherTag  = &Tag{UPOS: "X"}
)

func plainCandidate(text string, tag *Tag) *Candidate {
	own := *tag // so that taggers share nothing
	return &Candidate{Reading: analysis.Reading{Lemma: text, Form: text}, tag: &own}
}

func (t *Tagger) addressWord(written string) *word {
	w := &word{text: strings.Clone(text.Clean(written))}
	w.candidates = []*Candidate{plainCandidate(w.text, symbolTag)}
	return w
}

func (t *Tagger) wordOf(written string) *word {
	if pieces, known := t.words.Find(written); known {
		return pieces[0].word
	}
	// Invisible characters alone are a token too, so that nothing of the text is lost.
	w := t.newWord(strings.Clone(cmp.Or(text.Clean(written), written)))
	t.words.add(written, []piece{{word: w}})
	return w
}

func (t *Tagger) newWord(cleaned string) *word {
	first, _ := utf8.DecodeRuneInString(cleaned)
	w := &word{text: cleaned, hasCapital: strings.ContainsFunc(cleaned, unicode.IsUpper)}
	w.stops = unicode.Is(unicode.Sentence_Terminal, first) || first == '…'
	w.closes = unicode.In(first, unicode.Pe, unicode.Pf, unicode.Quotation_Mark) && utf8.RuneCountInString(cleaned) == 1
	hasLetter, hasDigit := strings.ContainsFunc(cleaned, unicode.IsLetter), strings.ContainsFunc(cleaned, unicode.IsDigit)
	mode := analysis.Mode{Guess: unicode.IsLetter(first) && !hasDigit, BestOnly: !t.allWanted, Completed: true}
	t.analyzer.Analyze(cleaned, mode, func(r *analysis.Reading) {
		isFirstWithCapital := !w.hasOwnCapital && w.hasCapital && !r.IsGuess && r.Form == cleaned
		w.hasOwnCapital = w.hasOwnCapital || isFirstWithCapital
		if len(w.candidates) == 0 || isFirstWithCapital || t.allWanted && len(w.candidates) < maxCandidates {
			t.addCandidate(w, &Candidate{Reading: *r})
		}
	})
	if len(w.candidates) > 0 {
		w.isListed, w.needsClitic = !w.candidates[0].IsGuess, w.candidates[0].Clitics > 0
	}
	// In a script without capitals, only a model can tell a name from another word that is not listed.
	if w.hasCapital || hasLetter && !w.isListed && !strings.ContainsFunc(cleaned, unicode.IsLower) && (t.allWanted || w.candidates == nil) {
		w.name = t.asName(w)
		w.candidates = append(w.candidates, w.name)
	}
	switch {
	case unicode.IsNumber(first) && !w.isListed:
		w.candidates, w.name = []*Candidate{plainCandidate(cleaned, numberTag)}, nil
	case hasLetter && w.candidates == nil:
		w.candidates = []*Candidate{plainCandidate(cleaned, otherTag)}
	case hasLetter || w.isListed && !strings.ContainsAny(cleaned, `'’-`):
	case unicode.IsPunct(first) && !strings.ContainsRune("%‰§#&@", first) || first == '`':
		// An apostrophe may be listed as a clitic, but alone it is mostly a quotation mark.
		w.candidates = slices.Insert(w.candidates, 0, plainCandidate(cleaned, signTag))
		w.candidates[0].Score = w.candidates[len(w.candidates)-1].Score + 1
	default:
		w.candidates = append(w.candidates, plainCandidate(cleaned, symbolTag))
	}
	return w
}

// asName returns a word as a name. It keeps the clitics of the best reading, if that has its lemma unchanged.
func (t *Tagger) asName(w *word) *Candidate {
	if !w.needsClitic {
		return plainCandidate(w.text, nameTag)
	}
	best := w.candidates[0]
	at := strings.Index(strings.ToLower(w.text), strings.ToLower(best.Lemma))
	if at < 0 || len(strings.ToLower(w.text)) != len(w.text) || !strings.EqualFold(w.text[at:][:len(strings.ToLower(best.Lemma))], best.Lemma) {
		return plainCandidate(w.text, nameTag)
	}
	name := plainCandidate(w.text[at:][:len(strings.ToLower(best.Lemma))], nameTag)
	name.tag.Clitics, name.Split = t.TagOf(best).Clitics, best
	return name
}

// addCandidate leaves out one that nothing tells from an earlier, such as the same cell of another class.
func (t *Tagger) addCandidate(w *word, c *Candidate) {
	isSame := func(o *Candidate) bool {
		return o.Lemma == c.Lemma && o.Form == c.Form && t.TagOf(o) == t.TagOf(c) && (t.ud != nil || o.Label == c.Label)
	}
	if !slices.ContainsFunc(w.candidates, isSame) {
		w.candidates = append(w.candidates, c)
	}
}

// nameScore is the score of a word as a name, beside those of its readings.
func (t *Tagger) nameScore(w *word, isFirst bool) float32 {
	// A guess whose letters are less likely than this looks foreign.
	const usualLikeness = -1.1
	best := w.candidates[0]
	switch {
	case best == w.name:
		return 0
	case w.hasOwnCapital:
		return best.Score - 2
	case !w.hasCapital:
		return best.Score - 1
	case best.IsGuess && best.Likeness < usualLikeness:
		return 1
	// Here a capital says little: the word starts a sentence, is all capitals, or has one anyway, as some nouns do.
	case isFirst, !strings.ContainsFunc(w.text, unicode.IsLower), best.IsGuess && best.Form == w.text && t.analyzer.Tables.Cased:
		return best.Score - 1
	}
	return max(1, best.Score-2)
}

type tagKey struct {
	request *inventory.Request
	codes   string
}

// TagOf returns a candidate's tag. Candidates that are tagged alike share theirs.
func (t *Tagger) TagOf(c *Candidate) *Tag {
	const mostKept = 50_000
	if c.tag != nil {
		return c.tag
	}
	codes := make([]byte, 0, 128)
	for _, code := range c.Codes {
		codes = binary.LittleEndian.AppendUint16(codes, code)
	}
	c.tag = t.tags[tagKey{c.Request, string(codes)}]
	if c.tag != nil {
		return c.tag
	}
	if len(t.tags) > mostKept {
		clear(t.tags)
	}
	made := t.newTag(c)
	byText := tagKey{codes: made.name()}
	c.tag = cmp.Or(t.tags[byText], made)
	t.tags[byText], t.tags[tagKey{c.Request, string(codes)}] = c.tag, c.tag
	return c.tag
}

func (t *Tagger) newTag(c *Candidate) *Tag {
	p := t.program
	completed := p.Completed(p.NewRequest(), func(feature int) string {
		if values, code := p.Features[feature].Values, int(c.Codes[feature]); code > 0 && code <= len(values) {
			return values[code-1].Text
		}
		return ""
	})
	completed.Fill(c.Request)
	tag := &Tag{Clitics: segment.Clitics(p, completed)}
	if t.ud != nil {
		tag.UPOS, tag.Feats = inventory.UDColumns(inventory.TagsOfRows(p.PrintedRows(t.ud, completed)))
	}
	if tag.UPOS == "" {
		names := strings.Split(c.Label, ";")
		if feature := p.PartOfSpeech(); feature > 0 {
			names = append(names, p.ValueIn(completed, feature))
		}
		tag.UPOS = program.UniversalPartOfSpeech(names)
	}
	return tag
}

// cliticNames says what the clitics are, by their parts of speech.
func (t *Tag) cliticNames() string {
	var names strings.Builder
	for _, c := range t.Clitics {
		names.WriteString("+" + c.UPOS)
		if c.Before {
			names.WriteString(" " + c.Lemma)
		}
	}
	return names.String()
}

func (t *Tag) name() string {
	name := t.UPOS + "|" + t.Feats
	for _, c := range t.Clitics {
		name += "+" + c.UPOS + " " + c.Lemma + " " + c.Feats
	}
	return name
}
