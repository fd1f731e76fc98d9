package yamldoc

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// This file lays out YAML from the top down: a value goes on one line if it fits, and otherwise each of its items is laid
// out in turn. A value is rendered once for each level above it, so the cost is the size times the depth.

// A Value is a scalar, a list or a mapping to be written. yaml.v3's encoder is not used because it neither fits
// lists to a width nor keeps comments in their place.
type Value struct {
	kind   kind
	scalar string // as it will be written
	Items  []*Value

	Key     string   // as it will be written, if this is in a mapping
	Block   bool     // never on one line with its items
	Before  []string // lines of comment; "" is an empty line
	Comment string   // behind its first line
}

type kind int

const (
	scalarKind kind = iota
	listKind
	mappingKind
)

// Text returns a scalar, which every YAML reader takes for the text given, or for a number spelt the same.
func Text(text string) *Value { return &Value{scalar: quote(text)} }

// Flag returns true or false.
func Flag(on bool) *Value { return &Value{scalar: fmt.Sprint(on)} }

// Number returns a number, in the fewest digits that read back the same.
func Number(n float64) *Value { return &Value{scalar: fmt.Sprint(n)} }

// List returns a sequence.
func List(items ...*Value) *Value { return &Value{kind: listKind, Items: items} }

// Mapping returns an empty mapping.
func Mapping() *Value { return &Value{kind: mappingKind} }

// Set adds an entry to a mapping, unless the value is nil, and returns the mapping.
func (v *Value) Set(key string, value *Value) *Value {
	if value != nil {
		value.Key = quote(key)
		v.Items = append(v.Items, value)
	}
	return v
}

var (
	plainText  = regexp.MustCompile(`^(\pL[\pL\pM\pN_./$-]*|0|[1-9][0-9]{0,8}|[0-9]\pL{2,}|[0-9][a-df-z])$`)
	typedWords = []string{"true", "false", "null", "yes", "no", "on", "off"}
)

func quote(text string) string {
	unstable := !norm.NFC.IsNormalString(text)
	var escaped strings.Builder
	needed, afterLetter := false, false
	for _, r := range text {
		escape := sexpr.NeedsEscape(r, afterLetter, unstable)
		switch {
		case escape && r > 0xFFFF:
			fmt.Fprintf(&escaped, `\U%08X`, r)
		case escape:
			fmt.Fprintf(&escaped, `\u%04X`, r)
		case r == '"' || r == '\\':
			escaped.WriteString(`\` + string(r))
		default:
			escaped.WriteRune(r)
		}
		needed, afterLetter = needed || escape, !escape && (unicode.IsLetter(r) || unicode.IsMark(r))
	}
	switch {
	case needed:
		return `"` + escaped.String() + `"`
	case plainText.MatchString(text) && !slices.Contains(typedWords, strings.ToLower(text)):
		return text
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}

// longestKey is below the 1024 characters past which YAML needs a key marked with "?".
const longestKey = 1000

// Write prints mappings as the documents of one file, and then the lines of a closing comment.
func Write(documents []*Value, closing []string) string {
	var w writer
	for i, document := range documents {
		if i > 0 {
			w.WriteString("\n---\n")
		}
		w.block(document, 0, "")
	}
	w.comments(closing, 0)
	return strings.TrimLeft(w.String(), "\n")
}

type writer struct{ strings.Builder }

func (w *writer) comments(lines []string, indent int) {
	for _, line := range lines {
		switch {
		case line != "":
			w.WriteString(strings.Repeat(" ", indent) + line + "\n")
		case !strings.HasSuffix(w.String(), "\n\n") && !strings.HasSuffix(w.String(), ":\n"):
			w.WriteString("\n")
		}
	}
}

func (w *writer) line(text, comment string) {
	if comment != "" {
		text += "  " + comment
	}
	w.WriteString(text + "\n")
}

// block writes each item of v on lines of its own. The first starts with opening, if that is given.
func (w *writer) block(v *Value, indent int, opening string) {
	margin := strings.Repeat(" ", indent)
	for i, item := range v.Items {
		start, comment := margin, item.Comment
		if i == 0 && opening != "" {
			start = opening
			w.comments(item.Before, indent-len("- "))
			comment = strings.TrimSpace(v.Comment + " " + comment)
		} else {
			w.comments(item.Before, indent)
		}
		switch {
		case v.kind == listKind:
			start += "-"
		case len(item.Key) > longestKey:
			start += "? " + item.Key + "\n" + margin + ":"
		default:
			start += item.Key + ":"
		}
		w.item(item, indent, start, comment, v.kind == listKind)
	}
}

func (w *writer) item(v *Value, indent int, start, comment string, inList bool) {
	flow, ok := v.flow()
	switch {
	case ok && (len(v.Items) == 0 || sexpr.Columns(start+" "+flow) <= sexpr.Width):
		w.line(start+" "+flow, comment)
	case ok && v.isTable():
		w.line(start+" "+flow[:1], comment)
		w.fill(v, indent+2, flow[len(flow)-1:])
	case inList && v.kind == mappingKind:
		w.block(v, indent+2, start+" ")
	default:
		w.line(start, comment)
		w.block(v, indent+2, "")
	}
}

// isTable reports whether v is so many scalars that a line for each would be too long to read.
func (v *Value) isTable() bool {
	const mostLines = 8
	return len(v.Items) > mostLines && !slices.ContainsFunc(v.Items, func(item *Value) bool { return item.kind != scalarKind })
}

// fill wraps the items of a table.
func (w *writer) fill(v *Value, indent int, closing string) {
	row := ""
	for _, item := range v.Items {
		text := v.label(item) + item.scalar + ","
		if row != "" && indent+sexpr.Columns(row+text) > sexpr.Width {
			w.line(strings.Repeat(" ", indent)+strings.TrimSuffix(row, " "), "")
			row = ""
		}
		row += text + " "
	}
	w.line(strings.Repeat(" ", indent)+strings.TrimSuffix(row, ", ")+closing, "")
}

func (v *Value) label(item *Value) string {
	if v.kind == listKind {
		return ""
	}
	return item.Key + ": "
}

// flow returns v on one line, if it may be written so.
func (v *Value) flow() (string, bool) {
	if v.kind == scalarKind {
		return v.scalar, true
	}
	texts := make([]string, len(v.Items))
	for i, item := range v.Items {
		if v.Block || item.Comment != "" || len(item.Before) > 0 || len(item.Key) > longestKey {
			return "", false
		}
		text, ok := item.flow()
		if !ok {
			return "", false
		}
		texts[i] = v.label(item) + text
	}
	if v.kind == listKind {
		return "[" + strings.Join(texts, ", ") + "]", true
	}
	return "{" + strings.Join(texts, ", ") + "}", true
}
