package prose

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
)

var (
	escapeMisc = strings.NewReplacer(`\`, `\\`, "|", `\p`, ",", `\c`, "\t", `\t`, "\n", `\n`).Replace
	oneCell    = strings.NewReplacer("\t", " ", "\n", " ").Replace
)

// AppendCoNLLU appends a sentence as CoNLL-U. A token's columns hold its first reading, and the last lists the others.
func AppendCoNLLU(dst []byte, id string, tokens []Token, names FeatureNames) []byte {
	start := len(dst)
	dst = fmt.Appendf(dst, "# sent_id = %s\n# text = ", id)
	for i, token := range tokens {
		dst = append(dst, oneCell(token.Text)...)
		if !token.Joined && i < len(tokens)-1 {
			dst = append(dst, ' ')
		}
	}
	dst = append(dst, '\n')
	for i, token := range tokens {
		var first mfh.Reading
		if len(token.Readings) > 0 {
			first = token.Readings[0]
		}
		feats, leftOut := names.format(first.Features)
		dst = fmt.Append(dst, i+1)
		for _, cell := range []string{token.Text, first.Lemma, partOfSpeech(token, first.Features),
			strings.Join(strings.Fields(first.Features.String()), "_"), feats, "", "", "", misc(token, leftOut)} {
			dst = append(append(dst, '\t'), cmp.Or(oneCell(cell), "_")...)
		}
		dst = append(dst, '\n')
	}
	return append(append(dst[:start], norm.NFC.Bytes(dst[start:])...), '\n')
}

func partOfSpeech(token Token, f mfh.Features) string {
	if first, _ := utf8.DecodeRuneInString(token.Text); !token.IsWord() {
		switch {
		case unicode.IsNumber(first):
			return "NUM"
		case unicode.IsPunct(first):
			return "PUNCT"
		}
		return "SYM"
	}
	return program.UniversalPartOfSpeech(append(strings.Split(f.String(), ";"), f.Get("pos"), f.Get("cat")))
}

func misc(token Token, features string) string {
	var attributes, others []string
	if features != "" {
		attributes = append(attributes, "Features="+features)
	}
	for i, r := range token.Readings {
		if i > 0 {
			others = append(others, escapeMisc(r.Lemma+"/"+r.Form+"/"+r.Features.String()))
		}
	}
	if len(others) > 0 {
		attributes = append(attributes, "Others="+strings.Join(others, ","))
	}
	if token.Joined {
		attributes = append(attributes, "SpaceAfter=No")
	}
	if len(token.Readings) > 0 && token.Readings[0].Form != token.Text {
		attributes = append(attributes, "Spelling="+escapeMisc(token.Readings[0].Form))
	}
	return strings.Join(attributes, "|")
}
