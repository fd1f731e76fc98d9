package prose

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/mfh"
)

// FeatureNames are a description's features with their names in FEATS. That column takes only ASCII letters and
// digits, a name must start with a capital, and none may come twice.
type FeatureNames []featureName

type featureName struct {
	own     string
	inFeats string // empty if it has no valid name of its own there
}

// NewFeatureNames gives each name in FEATS to the first feature that is written so.
func NewFeatureNames(features []string) FeatureNames {
	names := make(FeatureNames, len(features))
	taken := map[string]bool{}
	for i, feature := range features {
		names[i].own = feature
		if name := camelCase(feature); name != "" && unicode.IsLetter(rune(name[0])) && !taken[name] {
			names[i].inFeats = name
			taken[name] = true
		}
	}
	return names
}

// format returns the FEATS column, and the features that it cannot hold, as name:value with commas between.
func (names FeatureNames) format(f mfh.Features) (feats, leftOut string) {
	var pairs, others []string
	for _, name := range names {
		value := f.Get(name.own)
		if value == "" {
			continue
		}
		if inFeats := camelCase(value); name.inFeats != "" && inFeats != "" {
			pairs = append(pairs, name.inFeats+"="+inFeats)
		} else {
			others = append(others, escapeMisc(name.own+":"+value))
		}
	}
	slices.SortFunc(pairs, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return strings.Join(pairs, "|"), strings.Join(others, ",")
}

// camelCase joins the words of a name, without their accents. It gives "" unless that leaves ASCII letters and digits.
func camelCase(name string) string {
	var joined strings.Builder
	startsWord := true
	for _, r := range norm.NFD.String(name) {
		switch {
		case unicode.IsMark(r):
		case !unicode.In(r, unicode.L, unicode.N):
			startsWord = true
		case r > unicode.MaxASCII:
			return ""
		case startsWord:
			joined.WriteRune(unicode.ToUpper(r))
			startsWord = false
		default:
			joined.WriteRune(r)
		}
	}
	return joined.String()
}
