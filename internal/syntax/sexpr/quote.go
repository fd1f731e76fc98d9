package sexpr

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/imorphe/morphe/internal/diag"
)

// Unquote undoes the quotes and escapes of a closed string token.
func Unquote(written string) (string, error) {
	_, open := utf8.DecodeRuneInString(written)
	_, closing := utf8.DecodeLastRuneInString(written[open:])
	rest := written[open : len(written)-closing]
	if !strings.Contains(rest, `\`) {
		return rest, nil
	}
	var text strings.Builder
	for {
		before, after, found := strings.Cut(rest, `\`)
		text.WriteString(before)
		switch {
		case !found:
			return text.String(), nil
		case strings.HasPrefix(after, `"`), strings.HasPrefix(after, `\`):
			text.WriteByte(after[0])
			rest = after[1:]
		case strings.HasPrefix(after, "u{"):
			digits, tail, closed := strings.Cut(after[len("u{"):], "}")
			code, err := strconv.ParseUint(digits, 16, 31)
			if !closed || err != nil || !utf8.ValidRune(rune(code)) {
				escape := `\` + after[:len(after)-len(tail)]
				return "", fmt.Errorf(`%s is no character; write its number in hexadecimal, as in \u{64E}`, diag.Clip(escape))
			}
			text.WriteRune(rune(code))
			rest = tail
		default:
			text.WriteByte('\\')
			rest = after
		}
	}
}

// Quote writes text as a string that reads back the same, even after the file is normalised.
func Quote(text string) string {
	var out strings.Builder
	out.WriteByte('"')
	unstable := !norm.NFC.IsNormalString(text)
	afterLetter := false
	for i, r := range text {
		literal := !NeedsEscape(r, afterLetter, unstable)
		switch {
		case !literal:
			fmt.Fprintf(&out, `\u{%X}`, r)
		case r == '"', r == '\\' && startsEscape(text[i+1:]):
			out.WriteByte('\\')
			out.WriteRune(r)
		default:
			out.WriteRune(r)
		}
		afterLetter = literal && (unicode.IsLetter(r) || unicode.IsMark(r))
	}
	out.WriteByte('"')
	return out.String()
}

// NeedsEscape reports whether a character would be invisible, sit on a quotation mark or, in text that is
// unstable under NFC, be changed on reading.
func NeedsEscape(r rune, afterLetter, unstable bool) bool {
	return !unicode.IsPrint(r) || unicode.IsMark(r) && !afterLetter || unstable && r >= utf8.RuneSelf
}

// startsEscape reports whether a backslash before rest might be taken for an escape.
func startsEscape(rest string) bool {
	return rest == "" || rest[0] == '"' || rest[0] == '\\' || rest[0] < ' ' || rest[0] > '~' || strings.HasPrefix(rest, "u{")
}
