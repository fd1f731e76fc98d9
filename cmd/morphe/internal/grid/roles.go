package grid

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/mfh"
)

// A role is what the name of a feature says about its place. Those that go down come first, the outermost first.
type role int

const (
	number role = iota
	person
	politeness
	gender
	state
	unknown
	partOfSpeech
	verbForm
	voice
	mood
	tense
	grammaticalCase
)

var roleByName = map[string]role{
	"number": number, "num": number, "nb": number,
	"person": person, "pers": person, "per": person,
	"clusivity": politeness, "formality": politeness, "politeness": politeness,
	"gender": gender, "gend": gender, "gen": gender, "animacy": gender,
	"state": state, "definiteness": state, "definite": state, "def": state,
	"pos": partOfSpeech, "cat": partOfSpeech, "category": partOfSpeech, "upos": partOfSpeech,
	"verbform": verbForm, "vform": verbForm, "nonfinite": verbForm, "finiteness": verbForm,
	"voice": voice, "mood": mood, "mode": mood, "polarity": mood, "degree": mood,
	"tense": tense, "aspect": tense, "case": grammaticalCase,
}

func (r role) goesDown() bool { return r < unknown }

type arranger struct {
	features []mfh.Feature
	roles    []role
}

// newArranger reads a name such as agr.num by its last word. Where a word agrees with several things (subject.person,
// object.person), the features without a prefix go down, or else those with the first.
func newArranger(features []mfh.Feature) *arranger {
	a := &arranger{features, make([]role, len(features))}
	prefixes := make([]string, len(features))
	var agreeing []string
	for i, f := range features {
		cut := strings.LastIndexAny(f.Name, ".-_") + 1
		r, known := roleByName[f.Name[cut:]]
		if !known || !f.MakesCells {
			r = unknown
		}
		a.roles[i], prefixes[i] = r, f.Name[:cut]
		if r == person || r == number {
			agreeing = append(agreeing, prefixes[i])
		}
	}
	if slices.Contains(agreeing, "") {
		agreeing[0] = ""
	}
	for i, prefix := range prefixes {
		if a.roles[i].goesDown() && len(agreeing) > 0 && prefix != "" && prefix != agreeing[0] {
			a.roles[i] = unknown
		}
	}
	return a
}

// all returns every feature.
func (a *arranger) all() []int {
	var features []int
	for i := range a.features {
		features = append(features, i)
	}
	return features
}

func (a *arranger) withRole(features []int, r role) []int {
	return slices.DeleteFunc(slices.Clone(features), func(f int) bool { return a.roles[f] != r })
}

// label names a cell's value, with its feature where the value alone would say little: "stem g", "ventive".
func (a *arranger) label(c *Cell, feature int) string {
	f, value := &a.features[feature], c.values[feature]
	first, _ := utf8.DecodeRuneInString(value)
	isPlaced := a.roles[feature] != unknown
	switch lower := strings.ToLower(value); {
	case value == "":
		return ""
	case slices.Contains([]string{"yes", "true", "+"}, lower), lower == "t" && len(f.Values) == 1:
		return f.Name
	case slices.Contains([]string{"no", "false", "-"}, lower):
		return "not " + f.Name
	case a.roles[feature] == person:
		return value
	case unicode.IsDigit(first), !isPlaced && (!f.MakesCells || utf8.RuneCountInString(value) <= 3 || a.isShared(feature, value)):
		return f.Name + " " + value
	}
	return value
}

// isShared reports whether another feature that makes cells has the value too.
func (a *arranger) isShared(feature int, value string) bool {
	for i := range a.features {
		if other := &a.features[i]; i != feature && other.MakesCells && slices.Contains(other.Values, value) {
			return true
		}
	}
	return false
}

// labels names those of the features that the cell has.
func (a *arranger) labels(c *Cell, features []int) []string {
	labels := []string{}
	for _, feature := range features {
		if label := a.label(c, feature); label != "" {
			labels = append(labels, label)
		}
	}
	return labels
}
