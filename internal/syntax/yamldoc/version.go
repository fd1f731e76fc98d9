package yamldoc

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"gopkg.in/yaml.v3"
)

// This file lets yaml.v3 read what YAML 1.2 added: its own %YAML directive, and JSON's escapes \/ and \uD83D\uDE00.
// The text is changed before it is parsed, one character for another, so that every place stays the same.
//
// Only the parser knows whether a backslash stands in double quotes. So the backslash of each such escape is replaced
// by a character that the file lacks, and afterwards each scalar gets what its style calls for. Both steps are linear.

var (
	directive  = regexp.MustCompile(`(?m)^(%YAML[ \t]+1\.)[2-9]((?:[ \t].*)?\n(?:(?:%.*|[ \t]*(?:#.*)?)\n)*---)`)
	jsonEscape = regexp.MustCompile(`\\(?:\\|/|u[dD][89abAB][[:xdigit:]]{2}\\u[dD][c-fC-F][[:xdigit:]]{2})`)
)

// A downgraded text is one that yaml.v3 can parse.
type downgraded struct {
	text        string
	placeholder string // stands for the backslash of JSON's escapes; empty if there are none
}

func downgrade(text string) downgraded {
	if strings.Contains(text, "%YAML") {
		text = directive.ReplaceAllString(text, "${1}1${2}")
	}
	if !strings.Contains(text, `\/`) && !strings.Contains(text, `\ud`) && !strings.Contains(text, `\uD`) {
		return downgraded{text: text}
	}
	placeholder := unusedCharacter(text)
	if placeholder == "" {
		return downgraded{text: text}
	}
	return downgraded{jsonEscape.ReplaceAllStringFunc(text, func(escape string) string {
		if escape == `\\` {
			return escape
		}
		return strings.ReplaceAll(escape, `\`, placeholder)
	}), placeholder}
}

// unusedCharacter returns one of Unicode's noncharacters that the text has neither as it is nor as an escape.
func unusedCharacter(text string) string {
	upper := strings.ToUpper(text)
	for r := rune(0xFDD0); r <= 0xFDEF; r++ {
		if !strings.ContainsRune(text, r) && !strings.Contains(upper, fmt.Sprintf("%X", r)) {
			return string(r)
		}
	}
	return ""
}

// restore takes the placeholders out of a tree.
func (d downgraded) restore(n *yaml.Node) {
	switch {
	case d.placeholder == "":
		return
	case n.Style&yaml.DoubleQuotedStyle != 0:
		n.Value = d.unescape(n.Value)
	default:
		n.Value = strings.ReplaceAll(n.Value, d.placeholder, `\`)
	}
	for _, child := range n.Content {
		d.restore(child)
	}
}

func (d downgraded) unescape(value string) string {
	parts := strings.Split(value, d.placeholder)
	var high rune
	for i, part := range parts {
		if i == 0 || part[0] == '/' {
			continue
		}
		unit, _ := strconv.ParseUint(part[1:len("uD83D")], 16, 16)
		if high == 0 {
			high, parts[i] = rune(unit), ""
		} else {
			high, parts[i] = 0, string(utf16.DecodeRune(high, rune(unit)))+part[len("uDE00"):]
		}
	}
	return strings.Join(parts, "")
}
