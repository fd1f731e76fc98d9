package program

import "strings"

// universalTags has the Universal Dependencies part of speech for UniMorph's tags and for the usual names.
var universalTags = map[string]string{
	"v": "VERB", "verb": "VERB", "v.ptcp": "VERB", "v.cvb": "VERB", "v.msdr": "VERB", "n": "NOUN", "noun": "NOUN",
	"adj": "ADJ", "adjective": "ADJ", "adv": "ADV", "adverb": "ADV", "propn": "PROPN", "pro": "PRON", "pronoun": "PRON",
	"det": "DET", "determiner": "DET", "adp": "ADP", "aux": "AUX", "numeral": "NUM", "intj": "INTJ",
}

// UniversalPartOfSpeech returns UD's tag for the first of some tags or values that names a part of speech, or else X.
// It serves a description that does not map its own to UD.
func UniversalPartOfSpeech(names []string) string {
	for _, name := range names {
		if tag := universalTags[strings.ToLower(name)]; tag != "" {
			return tag
		}
	}
	return "X"
}
