package inventory

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/failure"
)

// unimorphTags are tags of the UniMorph schema that a letter or two part from others, of another meaning.
const unimorphTags = " ABL ABS ACC ACT ADJ ADP ADV ALL ANIM ANTE ANTIP APPL APPRX APUD ART AUX BEN CAUS CMPR COM COMP COND CONJ DAT" +
	" DECL DEF DET DIR DU EQT EQTV ERG ESS EXCL FEM FH FIN FOC FORM FRML FUT GEN HAB HUM IMMED IMP INAN INCL IND INDF INFM INS INT" +
	" INTJ INTR INV IPFV IRR ITER JUS LOC MASC MED MID NDEF NEG NEUT NFH NFIN NHUM NOM NSPEC NUM OBV OPT PART PASS PAUC PERM PFV PL" +
	" POL POS POST POT PRF PRIV PRO PROG PROL PROPN PROPR PROSP PROX PRP PRS PRT PRX PSSD PST PURP RCT REAL RECP REFL REL REM REMT" +
	" RL RMT SBJV SG SPEC SPRL SUB TERM TOP TR TRANS TRI V.CVB V.MSDR V.PTCP VERS VOC "

// suggestWord returns the end of the message for a word that is neither a tag nor a value.
func (v *Inventory) suggestWord(word string) string {
	var tags, others []string
	for _, tag := range v.Tags {
		tags = append(tags, tag.Name)
	}
	for i := range v.Features {
		others = append(others, v.Features[i].ValueNames()...)
	}
	for i := range v.Tagsets {
		others = append(others, v.Tagsets[i].Tags()...)
	}
	// A real tag that the description lacks is no misspelling of one that it has.
	isRealTag := strings.Contains(unimorphTags, " "+strings.ToUpper(word)+" ")
	if hint := suggestMeaning(word, slices.Concat(tags, others)); hint != "" && !isRealTag {
		return hint
	}
	if len(tags) > 0 {
		return "; the tags are " + failure.List(tags)
	}
	return "; write a feature as name=value"
}

// suggestMeaning suggests the nearest known name that could mean the same. One that differs by a prefix (perfective,
// imperfective) or by a number (LGSPEC1, LGSPEC2) is more likely its opposite.
func suggestMeaning(word string, known []string) string {
	letters := func(name string) string {
		return strings.Join(strings.FieldsFunc(strings.ToLower(name), unicode.IsDigit), "")
	}
	isOpposite := func(name string) bool {
		a, b := letters(word), letters(name)
		return !strings.EqualFold(word, name) && (strings.HasSuffix(a, b) || strings.HasSuffix(b, a))
	}
	return failure.Suggest(word, slices.Values(slices.DeleteFunc(slices.Clone(known), isOpposite)))
}
