package codegen

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/imorphe/morphe/internal/pattern"
)

// A classKey is the Go for a set of characters.
type classKey string

// class returns the variable that holds a set of characters. It is named after the description's class if it is
// one, or the opposite of one, and otherwise after its members.
func (e *emitter) class(set *pattern.Set) string {
	if name, ok := e.shared[set]; ok {
		return name
	}
	var has, lacks []rune
	for c := range rune(utf8.RuneSelf) {
		if set.ASCII[c] {
			has = append(has, c)
		} else {
			lacks = append(lacks, c)
		}
	}
	ranges := set.Ranges()
	arguments, members, title := []string{strconv.Quote(string(has))}, has, "class "
	if len(lacks) < len(has) {
		arguments[0], members, title = "morpheAllBut+"+strconv.Quote(string(lacks)), lacks, "class not "
	}
	for _, r := range ranges {
		arguments = append(arguments, fmt.Sprintf("%#x", r))
	}
	for i := 0; i < len(ranges) && title == "class "; i += 2 {
		for r := ranges[i]; r <= ranges[i+1] && len(members) < 256; r++ {
			members = append(members, r)
		}
	}
	code := "morpheNewClass(" + strings.Join(arguments, ", ") + ")"
	if len(arguments) == 1 {
		code = strings.Replace(code, "morpheAllBut+", "morpheAllBut + ", 1)
	}
	e.shared[set] = e.table(classKey(code), title+e.classTitle(members), func() string { return code })
	return e.shared[set]
}

func (e *emitter) classTitle(members []rune) string {
	if e.classes == nil {
		e.classes = map[string]string{"\n": "newline", "": "empty"}
		for _, name := range slices.Backward(slices.Sorted(maps.Keys(e.program.Classes))) {
			e.classes[string(slices.Compact(slices.Sorted(slices.Values([]rune(e.program.Classes[name])))))] = name
		}
	}
	if name, ok := e.classes[string(members)]; ok {
		return name
	}
	const longest = 12
	letters := slices.DeleteFunc(slices.Clone(members), func(r rune) bool { return r > unicode.MaxLatin1 || !unicode.IsLetter(r) })
	return "of " + string(letters[:min(len(letters), longest)])
}
