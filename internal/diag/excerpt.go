package diag

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Excerpt returns the source line at p with a caret at p and tildes to the end of its item, or "" if there is none.
// A long line is cut short.
func (p Pos) Excerpt() string {
	const (
		indent = "    "
		before = 100
		after  = 60
	)
	source := p.SourceLine()
	if strings.TrimSpace(source) == "" {
		return ""
	}
	var line, caret strings.Builder
	if p.Column > before+1 {
		line.WriteString("…")
		caret.WriteString(" ")
	}
	column, end := 0, p.End().Column
	var marked strings.Builder
	for _, r := range source {
		column++
		if column < p.Column-before {
			continue
		}
		if column > max(p.Column, after)+after {
			line.WriteString("…")
			break
		}
		if r != '\t' && unicode.IsControl(r) {
			r = unicode.ReplacementChar
		}
		line.WriteRune(r)
		if column < p.Column {
			caret.WriteString(blankAsWideAs(r))
		} else if column < end {
			marked.WriteString(blankAsWideAs(r))
		}
	}
	return indent + line.String() + "\n" + indent + caret.String() + "^" + strings.Repeat("~", max(marked.Len()-1, 0))
}

func blankAsWideAs(r rune) string {
	switch kind := width.LookupRune(r).Kind(); {
	case r == '\t':
		return "\t"
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return ""
	case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
		return "  "
	}
	return " "
}
