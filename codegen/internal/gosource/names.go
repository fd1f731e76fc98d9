package gosource

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Prefix starts every unexported name of a generated file, so that the file can share a package with users' code.
const Prefix = "morphe"

// Names hands out the top-level names of a file, each once.
type Names struct{ uses map[string]int }

// NewNames returns names of which some are taken already.
func NewNames(taken ...[]string) *Names {
	n := &Names{map[string]int{}}
	for _, names := range taken {
		for _, name := range names {
			n.uses[name] = 1
		}
	}
	return n
}

// Take returns the name or, if that is taken, the name with _2, _3 and so on.
func (n *Names) Take(name string) string {
	n.uses[name]++
	if n.uses[name] == 1 {
		return name
	}
	return n.Take(name + "_" + strconv.Itoa(n.uses[name]))
}

// Private takes an unexported name made of these words.
func (n *Names) Private(words ...string) string { return n.Take(Prefix + Camel(words...)) }

// Camel joins the runs of letters and digits in the words, each with a capital.
func Camel(words ...string) string {
	const longest = 80
	var b strings.Builder
	for _, word := range words {
		starts := true
		for _, r := range word {
			switch {
			case unicode.IsMark(r) || b.Len() > longest:
			case !unicode.IsLetter(r) && !unicode.IsDigit(r):
				starts = true
			case starts:
				b.WriteRune(unicode.ToUpper(r))
				starts = false
			default:
				b.WriteRune(r)
			}
		}
	}
	return b.String()
}

// Exported is Camel, with an X in front where that would not start with a capital letter.
func Exported(word string) string {
	name := Camel(word)
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsUpper(first) {
		return "X" + name
	}
	return name
}
