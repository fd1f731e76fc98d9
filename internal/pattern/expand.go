package pattern

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxBytes   = 1 << 16
	maxNesting = 200
)

var errTooLong = fmt.Errorf("with its classes written out, it is longer than the limit of %d bytes", maxBytes)

// Classes looks up a class by its name in lower case.
type Classes func(name string) (Class, error)

// A Class is what %{name} stands for, as pattern text.
type Class struct {
	outside, inside string // inside is for brackets, and empty unless it is a class of characters
}

// CharacterClass matches one of the characters.
func CharacterClass(characters string) Class {
	inside := escape(characters)
	return Class{"[" + inside + "]", inside}
}

// StringClass matches one of the strings, longest first.
func StringClass(members []string) Class {
	members = slices.Clone(members)
	slices.SortStableFunc(members, func(a, b string) int { return len(b) - len(a) })
	single := !slices.ContainsFunc(members, func(s string) bool { return utf8.RuneCountInString(s) != 1 })
	if single {
		return CharacterClass(strings.Join(members, ""))
	}
	for i, member := range members {
		members[i] = escape(member)
	}
	return Class{outside: "(?:" + strings.Join(members, "|") + ")"}
}

// NestedClass matches a pattern, which has no capturing groups.
func NestedClass(source string, classes Classes) (Class, error) {
	expanded, err := Expand(source, classes)
	if err != nil {
		return Class{}, err
	}
	p, err := compileExpanded(source, expanded)
	if err != nil {
		return Class{}, err
	}
	if len(p.Groups) > 1 {
		return Class{}, errors.New("a class's pattern has no capturing groups; write (?:…)")
	}
	return Class{outside: "(?:" + expanded + ")"}, nil
}

func escape(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r < utf8.RuneSelf && !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			fmt.Fprintf(&b, `\x%02X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Expand writes out a pattern's classes, and refuses the groups that the parser takes but the language does not.
func Expand(source string, classes Classes) (string, error) {
	var out strings.Builder
	brackets, depth := 0, 0
	for rest := source; rest != ""; {
		size := 1
		switch c := rest[0]; {
		case c == '\\':
			size = min(2, len(rest))
		case c == '%' && strings.HasPrefix(rest, "%{"):
			text, after, err := expandClass(rest, brackets > 0, classes)
			if err != nil {
				return "", err
			}
			out.WriteString(text)
			rest, size = after, 0
		case c == '[' && brackets == 0, c == '-' && brackets > 0 && strings.HasPrefix(rest, "-["):
			brackets, size = brackets+1, bracketOpening(rest)
		case c == ']' && brackets > 0:
			brackets--
		case c == '(' && brackets == 0:
			if err := checkGroup(rest); err != nil {
				return "", err
			}
			depth++
		case c == ')' && brackets == 0:
			depth--
		}
		out.WriteString(rest[:size])
		rest = rest[size:]
		if out.Len() > maxBytes {
			return "", errTooLong
		}
		if depth+brackets > maxNesting {
			return "", fmt.Errorf("it is nested deeper than the limit of %d", maxNesting)
		}
	}
	return out.String(), nil
}

// bracketOpening measures the start of brackets, where a closing one stands for itself.
func bracketOpening(text string) int {
	_, rest, _ := strings.Cut(text, "[")
	return len(text) - len(strings.TrimPrefix(strings.TrimPrefix(rest, "^"), "]"))
}

func expandClass(text string, inBrackets bool, classes Classes) (expansion, rest string, err error) {
	name, rest, closed := strings.Cut(text[len("%{"):], "}")
	if !closed {
		return "", "", errors.New("%{ has no closing }")
	}
	class, err := classes(strings.ToLower(name))
	switch {
	case err != nil:
		return "", "", err
	case !inBrackets:
		return class.outside, rest, nil
	case class.inside == "":
		return "", "", fmt.Errorf("class %s is not a class of characters, so it cannot stand inside brackets", name)
	}
	return class.inside, rest, nil
}

func checkGroup(text string) error {
	kind, special := strings.CutPrefix(text, "(?")
	switch {
	case !special || kind == "" || strings.ContainsRune(":=!>", rune(kind[0])):
		return nil
	case strings.HasPrefix(kind, "<=") || strings.HasPrefix(kind, "<!"):
		return nil
	case kind[0] == '(':
		return errors.New("conditionals are not supported; use alternation or another clause")
	case kind[0] == '#':
		return errors.New("inline comments are not supported")
	case kind[0] == 'P':
		return errors.New("a named group is written (?<name>…)")
	case kind[0] != '<' && kind[0] != '\'':
		return errors.New("inline options are not supported")
	}
	if end := strings.IndexAny(kind[1:], ">'-"); end >= 0 && kind[1+end] == '-' {
		return errors.New("balancing groups are not supported, and a group's name has no hyphen")
	}
	return nil
}
