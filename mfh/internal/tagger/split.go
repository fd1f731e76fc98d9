package tagger

// This file splits text. White space parts it into chunks, and each chunk is cut into runs of letters and digits, and
// signs. Neighbours are then joined again where the description reads them as one word, as didn't and dá-lo, or where
// they make a number, an address or an initial. A run is tried with at most mostJoined others, so the time is linear.

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

const (
	// MaxSentence is the number of tokens after which a sentence is ended, at the next space.
	MaxSentence = 500
	// maxChunk is the length in bytes after which text without a space is cut.
	maxChunk   = 4096
	mostJoined = 7
)

// A piece is a token of a chunk.
type piece struct {
	from, to int
	word     *word
}

func isSpace(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\u200B' || r == '\uFEFF'
}

func endsLine(r rune) bool { return r == '\n' || r == '\r' || r == '\u2028' || r == '\u2029' }

// readSentence puts the tokens of the sentence from an offset into t.tokens, and returns where the next starts.
func (t *Tagger) readSentence(text string, at int) int {
	t.tokens = t.tokens[:0]
	for at < len(text) {
		r, size := utf8.DecodeRuneInString(text[at:])
		switch {
		case endsLine(r):
			return at + size
		case r == ' ' || (r < ' ' || r >= 0x7F) && isSpace(r):
			at += size
			continue
		case len(t.tokens) >= MaxSentence || !unicode.IsLower(r) && isAfterStop(t.tokens):
			return at
		}
		end := chunkEnd(text, at)
		for _, p := range t.piecesOf(text[at:end]) {
			t.tokens = append(t.tokens, Token{Text: text[at+p.from : at+p.to], Offset: at + p.from, word: p.word})
		}
		at = end
	}
	return at
}

func chunkEnd(text string, start int) int {
	end := start
	for end < len(text) && end-start < maxChunk {
		r, size := rune(text[end]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[end:])
		}
		if r <= ' ' || r >= 0x7F && (r < 0xA1 || r >= 0x1680) && isSpace(r) {
			break
		}
		end += size
	}
	return end
}

// isAfterStop reports whether tokens end in a sign that ends a sentence, and perhaps some that close a quotation.
func isAfterStop(tokens []Token) bool {
	last := len(tokens) - 1
	for last > 0 && tokens[last].word.closes && tokens[last].Offset == tokens[last-1].Offset+len(tokens[last-1].Text) {
		last--
	}
	if last <= 0 || !tokens[last].word.stops {
		return false
	}
	// A short word with a capital that no lexicon lists is more often a title, such as Mr, than a name.
	const longestTitle = 3
	w := tokens[last-1].word
	return tokens[last].Text != "." || !w.hasCapital || w.isListed || utf8.RuneCountInString(w.text) > longestTitle
}

func (t *Tagger) piecesOf(chunk string) []piece {
	pieces, known := t.chunks.Find(chunk)
	if !known {
		pieces = t.cut(chunk)
		t.chunks.add(chunk, pieces)
	}
	return pieces
}

// joiningSigns can stand inside a token, as hyphens and apostrophes can.
const joiningSigns = `."״/&·`

// address is compiled when it is first needed, since that takes longer than most commands do to start.
var address = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(addressPattern) })

const addressPattern = `(?i)(?:\b[a-z][a-z0-9+.-]*://|\bwww\.|\bmailto:)[^<>"]*[^<>".,;:!?'’”»)\]}]` +
	`|[\pL\pN_][\pL\pN._%+-]*@[\pL\pN-]+(?:\.[\pL\pN-]+)*|\b(?:[a-z0-9-]+\.)+(?:com|org|net|edu|gov)\b(?:/[^<>"]*[^<>".,;:!?'’”»)\]}])?`

func (t *Tagger) cut(chunk string) (pieces []piece) {
	at := 0
	if i := strings.IndexAny(chunk, ".:@"); i >= 0 && i < len(chunk)-1 {
		for _, span := range address().FindAllStringIndex(chunk, -1) {
			pieces = append(t.appendPieces(pieces, chunk[:span[0]], at), piece{span[0], span[1], t.addressWord(chunk[span[0]:span[1]])})
			at = span[1]
		}
	}
	return t.appendPieces(pieces, chunk, at)
}

// A run is letters and digits, or a sign, or one sign repeated.
type run struct {
	from, to int
	isWord   bool
}

func isOfWord(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.Cf) }

func runsOf(text string, at int) (runs []run) {
	previous := rune(0)
	for i, r := range text[at:] {
		from := at + i
		_, size := utf8.DecodeRuneInString(text[from:])
		next, _ := utf8.DecodeRuneInString(text[from+size:])
		isInside := len(runs) > 0 && runs[len(runs)-1].isWord &&
			(r == '_' && isOfWord(next) || strings.ContainsRune(".,:/٫٬", r) && unicode.IsDigit(previous) && unicode.IsDigit(next))
		isWord := isOfWord(r) || isInside
		// A mark or a joiner belongs to the sign before it, as in an emoji.
		isModifier := unicode.In(r, unicode.M, unicode.Cf, unicode.Sk) && r >= utf8.RuneSelf || previous == '\u200D'
		if n := len(runs); n > 0 && (isWord && runs[n-1].isWord || !runs[n-1].isWord && (isModifier || r == previous && isRepeatable(r))) {
			runs[n-1].to = from + size
		} else {
			runs = append(runs, run{from, from + size, isWord})
		}
		previous = r
	}
	return runs
}

func isRepeatable(r rune) bool { return strings.ContainsRune(".-!?*=_~`", r) }

func isApostrophe(sign string) bool { return sign == "'" || sign == "’" || sign == "׳" }

func isHyphen(sign string) bool { return sign == "-" || sign == "‐" || sign == "‑" }

func (t *Tagger) appendPieces(pieces []piece, text string, at int) []piece {
	for runs := runsOf(text, at); len(runs) > 0; {
		count := t.joined(text, runs)
		from, to := runs[0].from, runs[count-1].to
		pieces = append(pieces, piece{from, to, t.wordOf(text[from:to])})
		runs = runs[count:]
	}
	return pieces
}

// joined returns how many runs make the next token.
func (t *Tagger) joined(text string, runs []run) int {
	sign := func(i int) string { return text[runs[i].from:runs[i].to] }
	first := func(count int) *word { return t.wordOf(text[runs[0].from:runs[count-1].to]) }
	// Words and single signs take turns in anything that may be one token.
	most := 1
	for most < min(len(runs), mostJoined) && runs[most].isWord != runs[most-1].isWord {
		if s := sign(most); !runs[most].isWord && !isApostrophe(s) && !isHyphen(s) && !strings.Contains(joiningSigns, s) {
			break
		}
		most++
	}
	if !runs[0].isWord && !isApostrophe(sign(0)) && !isHyphen(sign(0)) {
		return 1
	}
	for count := most; count > 1; count-- {
		w, endsInSign := first(count), !runs[count-1].isWord
		switch {
		case !w.isListed:
		case w.needsClitic && endsInSign && runs[0].from > 0 && isApostrophe(sign(count-1)) && opensQuotation(text[:runs[0].from]):
		case w.needsClitic && t.hasOwnToken(text, runs[:count]):
		default:
			return count
		}
	}
	if !runs[0].isWord {
		return 1
	}
	count := 1
	for count+1 < most && t.holdsTogether(sign(count), func() *word { return first(count + 2) }) {
		count += 2
	}
	return max(count, initials(text, runs[:most]))
}

func opensQuotation(before string) bool {
	return strings.HasSuffix(before, "'") || strings.HasSuffix(before, "‘")
}

// hasOwnToken reports whether the description also lists a clitic alone, with the sign that parts it from its host:
// l' of l'homme, or -il of dit-il.
func (t *Tagger) hasOwnToken(text string, runs []run) bool {
	isListed := func(a, b run) bool { return t.wordOf(text[a.from:b.to]).isListed }
	last := len(runs) - 1
	return last >= 2 && runs[0].isWord && runs[last].isWord &&
		(isApostrophe(text[runs[1].from:runs[1].to]) && !t.wordOf(text[:runs[1].to][runs[0].from:]).needsClitic && isListed(runs[0], runs[1]) ||
			isHyphen(text[runs[last-1].from:runs[last-1].to]) && isListed(runs[last-1], runs[last]))
}

// holdsTogether reports whether a sign between two runs leaves them one word, though no lexicon lists it.
func (t *Tagger) holdsTogether(sign string, whole func() *word) bool {
	switch {
	case isApostrophe(sign), sign == "״", sign == "·":
		return true
	case sign == `"`:
		first, _ := utf8.DecodeRuneInString(whole().text)
		return unicode.Is(unicode.Lo, first) // as an abbreviation is written in a script without capitals
	case isHyphen(sign):
		return t.model != nil && t.model.joinsHyphens || whole().needsClitic && t.isCliticAfterHyphen(whole())
	}
	return false
}

// isCliticAfterHyphen reports whether a guessed word's hyphen belongs to its clitic, and not to its lemma.
func (t *Tagger) isCliticAfterHyphen(w *word) bool {
	return !strings.ContainsFunc(w.candidates[0].Lemma, func(r rune) bool { return isHyphen(string(r)) })
}

// initials returns how many runs are single letters with a full stop after each, as in J. and U.S.
func initials(text string, runs []run) (count int) {
	for ; count+1 < len(runs) && text[runs[count+1].from:runs[count+1].to] == "."; count += 2 {
		letter, size := utf8.DecodeRuneInString(text[runs[count].from:])
		if !unicode.IsLetter(letter) || size < runs[count].to-runs[count].from {
			break
		}
	}
	// One small letter before a full stop is more often a word at the end of a sentence.
	if first, _ := utf8.DecodeRuneInString(text[runs[0].from:]); count == 2 && !unicode.IsUpper(first) {
		return 0
	}
	return count
}
