package prose

import (
	"cmp"
	"strconv"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/mfh"
)

// AppendTagged appends a sentence of a text as CoNLL-U, all but its sent_id. The tree is left empty.
// Tokens are as they were written, in NFC, so that they can be found again in the text.
func AppendTagged(dst []byte, tagger *mfh.Tagger, tokens []mfh.Token, whole string) []byte {
	// Where a control character parts two tokens, the sentence's text has a space.
	isJoined := func(i int) bool {
		if i+1 == len(tokens) {
			return false
		}
		between := whole[tokens[i].Offset+len(tokens[i].Text) : tokens[i+1].Offset]
		first, _ := utf8.DecodeRuneInString(tokens[i+1].Text)
		return between == "" && !unicode.IsMark(first)
	}
	start := len(dst)
	dst = append(dst, "# text ="...)
	for i, token := range tokens {
		if i == 0 || !isJoined(i-1) {
			dst = append(dst, ' ')
		}
		dst = append(dst, token.Text...)
	}
	dst = append(dst, '\n')
	var words []mfh.Word
	id := 1
	for i, token := range tokens {
		misc := "_"
		if isJoined(i) {
			misc = "SpaceAfter=No"
		}
		words = tagger.AppendWords(words[:0], token)
		if len(words) > 1 {
			dst = appendLine(dst, strconv.Itoa(id)+"-"+strconv.Itoa(id+len(words)-1), mfh.Word{Form: token.Text}, misc)
			misc = "_"
		} else {
			words[0].Form = token.Text
		}
		for _, w := range words {
			dst = appendLine(dst, strconv.Itoa(id), w, misc)
			id++
		}
	}
	if !norm.NFC.IsNormal(dst[start:]) {
		dst = append(dst[:start], norm.NFC.Bytes(dst[start:])...)
	}
	return append(dst, '\n')
}

func appendLine(dst []byte, id string, w mfh.Word, misc string) []byte {
	dst = append(dst, id...)
	for _, cell := range [...]string{w.Form, w.Lemma, w.UPOS, "", w.Feats, "", "", "", misc} {
		dst = append(append(dst, '\t'), cmp.Or(cell, "_")...)
	}
	return append(dst, '\n')
}
