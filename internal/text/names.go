package text

import (
	"slices"
	"strings"
	"unicode"
)

// foldName drops letter case and whatever joins the words of a name, so that "past form", "Past_Form", "PastForm"
// and "past-form" are equal.
func foldName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || unicode.IsSpace(r) || unicode.Is(unicode.Dash, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

func foldNames(names ...string) []string {
	folded := make([]string, len(names))
	for i, name := range names {
		folded[i] = foldName(name)
	}
	return folded
}

// MatchColumns returns the names of a header's columns, with each that differs from a known name only in how its
// words are joined replaced by that name. A column stays as it is if it could be either of two known names, or if
// another column has that name exactly.
func MatchColumns(header, known []string) []string {
	byFolded := map[string][]string{}
	for _, name := range known {
		byFolded[foldName(name)] = append(byFolded[foldName(name)], name)
	}
	matched := slices.Clone(header)
	for i, column := range header {
		names := byFolded[foldName(column)]
		if column != "" && len(names) == 1 && !slices.Contains(header, names[0]) {
			matched[i] = names[0]
		}
	}
	return matched
}
