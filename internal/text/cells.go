package text

import (
	"encoding/binary"
	"slices"
	"strings"
)

// This file splits a line into cells and writes cells back. The quoting is that of RFC 4180, except that a quote which
// does not enclose a whole cell is text. A cell is scanned up to its closing quote or, without one, to its separator.

// Inside quotes these symbols stand for line breaks, so that a row that morphe writes is always one line.
const (
	lineFeedSymbol = "␊"
	returnSymbol   = "␍"
)

var (
	quoter   = strings.NewReplacer(`"`, `""`, "\n", lineFeedSymbol, "\r", returnSymbol)
	unquoter = strings.NewReplacer(`""`, `"`, lineFeedSymbol, "\n", returnSymbol, "\r")
)

// AppendCell appends a cell of a tab-separated row, so that this package's readers read it back. It is quoted if it
// holds a tab or a line break, if it starts with a quote, or if it starts a line like a comment or a feature structure.
func AppendCell[T string | []byte](dst []byte, cell T) []byte {
	start := len(dst)
	dst = append(dst, cell...)
	if isPlain(dst[start:]) || !needsQuotes(string(cell), start == 0 || dst[start-1] == '\n') {
		return dst
	}
	dst = append(append(dst[:start], '"'), quoter.Replace(string(cell))...)
	return append(dst, '"')
}

// SplitRow returns the cells of a line that was written with [AppendCell], exactly as they were given.
func SplitRow(line string) []string {
	cells := make([]string, 0, 4)
	for {
		cell := scanCell(line, len(line), '\t')
		cells = append(cells, cell.value)
		if cell.end == len(line) {
			return cells
		}
		line = line[cell.end+1:]
	}
}

// isPlain is the fast path: it looks at eight bytes at a time for a control character.
func isPlain(cell []byte) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	if len(cell) > 0 && (cell[0] <= '(' || cell[0] == '`') {
		return false
	}
	if len(cell) < 8 {
		return !slices.ContainsFunc(cell, func(b byte) bool { return b < ' ' })
	}
	last := binary.LittleEndian.Uint64(cell[len(cell)-8:])
	controls := (last - ones*' ') &^ last
	for ; len(cell) > 8; cell = cell[8:] {
		word := binary.LittleEndian.Uint64(cell)
		controls |= (word - ones*' ') &^ word
	}
	return controls&highs == 0
}

func needsQuotes(cell string, startsLine bool) bool {
	start := skipSpaces(cell)
	return strings.ContainsAny(cell, "\t\n\r") || strings.HasPrefix(start, `"`) ||
		startsLine && (strings.HasPrefix(start, "(") || isComment(start))
}

func skipSpaces(s string) string {
	for s != "" && s[0] == ' ' {
		s = s[1:]
	}
	return s
}

// isComment also holds for the fence that comes with a table copied out of Markdown.
func isComment(line string) bool {
	line = skipSpaces(line)
	return line != "" && (line[0] == '#' || strings.HasPrefix(line, "```"))
}

// declaredSeparator reads the line "sep=;" with which a file tells Excel its separator.
func declaredSeparator(line string) (separator byte, ok bool) {
	line = strings.TrimPrefix(line, `"`)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") || strings.IndexByte(separators, line[4]) < 0 {
		return 0, false
	}
	return line[4], strings.Trim(line[5:], separators+`" `) == ""
}

// separators are tried on a header in this order.
const separators = "\t,;|"

// A scannedCell is the first cell of some text.
type scannedCell struct {
	value    string // unquoted, not yet cleaned
	end      int    // the offset of the separator or line end that follows, or the length of the text
	quoted   bool
	unclosed bool // it starts with a quote that no other answers, and was taken literally
}

// scanCell reads the cell that s starts with; lineEnd is where the first line of s ends. Quotes count only
// around a whole cell, so that a gloss such as `"to go" (old)` needs no escaping.
func scanCell(s string, lineEnd int, separator byte) scannedCell {
	cell := scannedCell{end: lineEnd}
	if body := skipSpaces(s); body != "" && body[0] == '"' {
		body = body[1:]
		closing := closingQuote(body)
		if closing >= 0 {
			if rest := skipSpaces(body[closing+1:]); rest == "" || rest[0] == separator || rest[0] == '\n' {
				return scannedCell{value: unquote(body[:closing]), end: len(s) - len(rest), quoted: true}
			}
		}
		cell.unclosed = closing < 0 || len(s)-len(body)+closing > lineEnd
	}
	if i := strings.IndexByte(s[:lineEnd], separator); i >= 0 {
		cell.end = i
	}
	cell.value = s[:cell.end]
	return cell
}

func closingQuote(body string) int {
	for from := 0; ; {
		i := strings.IndexByte(body[from:], '"')
		if i < 0 {
			return -1
		}
		from += i + 1
		if from == len(body) || body[from] != '"' {
			return from - 1
		}
		from++
	}
}

func unquote(body string) string {
	if strings.Contains(body, `"`) || strings.Contains(body, lineFeedSymbol) || strings.Contains(body, returnSymbol) {
		return unquoter.Replace(body)
	}
	return body
}

// splitLine appends the cleaned cells of one line.
func splitLine(cells []string, line string, separator byte) (_ []string, unclosed bool) {
	for {
		var value string
		var end int
		if line != "" && (line[0] == '"' || line[0] == ' ') {
			cell := scanCell(line, len(line), separator)
			value, end, unclosed = cell.value, cell.end, unclosed || cell.unclosed
		} else {
			end = strings.IndexByte(line, separator)
			if end < 0 {
				end = len(line)
			}
			value = line[:end]
		}
		cells = append(cells, Clean(value))
		if end == len(line) {
			return cells, unclosed
		}
		line = line[end+1:]
	}
}

// headerCells splits a line that may be a header, in lower case.
func headerCells(line string, separator byte) []string {
	cells, _ := splitLine(nil, line, separator)
	for i, cell := range cells {
		cells[i] = strings.ToLower(cell)
	}
	return cells
}

func countFilled(cells []string) int {
	count := 0
	for _, cell := range cells {
		if cell != "" {
			count++
		}
	}
	return count
}

func withoutEmptyEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isQuotedComment recognises a comment that a spreadsheet has put in quotes.
func isQuotedComment(cells []string) bool {
	return strings.HasPrefix(cells[0], "# ") && countFilled(cells) == 1
}

// isEmptyRow holds for a line of nothing but spaces, separators and empty quotes.
func isEmptyRow(line string) bool { return Clean(strings.Trim(line, separators+`" `)) == "" }

const unclosedQuote = `a quote opens a cell and is not closed; close it, or write a cell that starts with a quote as """…"`

func separatorName(separator byte) string {
	switch separator {
	case '\t':
		return "tab"
	case ',':
		return "comma"
	case ';':
		return "semicolon"
	}
	return "bar"
}
