// Package gosource has the emitter's tools: a writer of formatted Go, names, quoting, tables, and the runtime's source.
package gosource

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/bidi"
)

// A Writer collects lines of Go, indented as gofmt would, which is far quicker than running gofmt on them.
type Writer struct {
	bytes.Buffer
	depth int
}

// Line writes one line. Its first and last characters open and close blocks.
func (w *Writer) Line(format string, args ...any) {
	if strings.HasPrefix(format, "}") {
		w.depth--
	}
	indent := w.depth
	if strings.HasPrefix(format, "case ") || format == "default:" {
		indent--
	}
	for range indent {
		w.WriteByte('\t')
	}
	fmt.Fprintf(w, format, args...)
	w.WriteByte('\n')
	if strings.HasSuffix(format, "{") {
		w.depth++
	}
}

// Declare starts a top-level declaration with its comment.
func (w *Writer) Declare(comment string, args ...any) {
	w.WriteByte('\n')
	w.Line("// "+comment, args...)
}

// If writes a block of statements under a condition.
func (w *Writer) If(condition string, statements ...string) {
	w.Line("if %s {", condition)
	w.Lines(statements...)
	w.Line("}")
}

// Lines writes simple statements.
func (w *Writer) Lines(statements ...string) {
	for _, statement := range statements {
		w.Line("%s", statement)
	}
}

// Quote writes a string literal. Right-to-left letters and combining marks are escaped, so that lines display in order.
func Quote(s string) string {
	quoted := strconv.Quote(s)
	if !strings.ContainsFunc(quoted, garbles) {
		return quoted
	}
	var b strings.Builder
	for _, r := range quoted {
		if garbles(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func garbles(r rune) bool {
	if r < utf8.RuneSelf {
		return false
	}
	properties, _ := bidi.LookupRune(r)
	class := properties.Class()
	return class == bidi.R || class == bidi.AL || class == bidi.AN || unicode.IsMark(r)
}

// gofmt turns pairs of these into curly quotes in a doc comment.
var commentQuotes = strings.NewReplacer("``", `\x60\x60`, "''", `\x27\x27`)

// Comment makes users' text safe to stand in a line comment.
func Comment(s string) string {
	quoted := Quote(s)
	if inner := quoted[1 : len(quoted)-1]; inner == s && s != "" && !strings.Contains(s, " ") {
		quoted = s
	}
	return commentQuotes.Replace(quoted)
}
