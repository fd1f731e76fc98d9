package text

import (
	"slices"
	"strings"
)

// This file detects the header and the separator of a stream. Each of the first maxTitleLines lines with content is
// tried as a header with each separator, and is taken if no line above it can be a row. So the cost is bounded by the
// size of those lines, whatever the length of the stream.

// A dialect is what the start of a stream has shown about its rows.
type dialect struct {
	layout    Layout
	separator byte    // 0 if each line decides for itself
	header    *header // nil if columns go by their order
	tagsFirst bool    // that order is lemma, features, form

	areFeatures func(cell string) bool // nil if the description is not known
}

// A header gives the place of each column, or -1.
type header struct {
	lemma, form, features, extra int
	names                        []string // up to the last that is not empty
	width                        int      // with the empty cells after those
	line                         int
	upperLine                    int // of the names of groups above it, or 0
}

var (
	lemmaNames = foldNames("lemma", "lemmas", "lemmata", "lexeme", "headword", "citation form", "base form")
	formNames  = foldNames(
		"form", "forms", "expected", "expected form", "inflected", "inflected form", "surface", "surface form",
		"word form", "word", "words", "token",
	)
	featuresNames = foldNames("features", "feature", "feats", "tags", "tag", "msd", "unimorph", "bundle", "feature bundle", "tag bundle")
	columnNames   = slices.Concat(lemmaNames, formNames, featuresNames)
)

func isNameIn(known []string, cell string) bool { return slices.Contains(known, foldName(cell)) }

// parseHeader returns nil for cells that are no header. One name is not enough, since each is also a word.
func parseHeader(cells []string, layout Layout) *header {
	if !slices.ContainsFunc(cells, isColumnName) {
		return nil
	}
	names, folded := make([]string, len(cells)), make([]string, len(cells))
	for i, cell := range cells {
		names[i], folded[i] = strings.ToLower(cell), foldName(cell)
	}
	place := func(known []string) int {
		// The names are in order of preference, for a header with both "form" and "word".
		for _, name := range known {
			if i := slices.Index(folded, name); i >= 0 {
				return i
			}
		}
		return -1
	}
	h := &header{lemma: place(lemmaNames), form: place(formNames), features: place(featuresNames), extra: -1, names: withoutEmptyEnd(names), width: len(names)}
	if others := h.ignored(); others != nil {
		h.extra = slices.Index(names, others[0])
	}
	if layout == Words {
		if h.form < 0 || countFilled(names) < 2 {
			return nil
		}
		h.lemma, h.features, h.extra = -1, -1, -1
		return h
	}
	if h.features < 0 && h.form >= 0 && countFilled(names) == 3 && !looksLikeFeatures(cells[max(h.extra, 0)]) {
		h.features, h.extra = h.extra, -1
	}
	if h.lemma < 0 && h.form >= 0 && layout == Requests && countFilled(names) == 2 {
		h.lemma, h.form = h.form, -1
	}
	if h.lemma < 0 || h.features < 0 {
		return nil
	}
	return h
}

// ignored lists the columns that hold no part of a request.
func (h *header) ignored() []string {
	var names []string
	for i, name := range h.names {
		if name != "" && i != h.lemma && i != h.form && i != h.features {
			names = append(names, name)
		}
	}
	return names
}

// settle looks for a header or a first row in the buffered lines, and drops the header and its title from them.
// It reports whether the dialect is now known. It cannot wait for more lines, so a title that arrives apart
// from its header is taken for a row.
func (d *dialect) settle(lines *lineBlock) (bool, error) {
	var above []string // the lines that are a title if a header follows
	var gap bool       // an empty row follows them
	var afterGap lineBlock
	for rest := *lines; rest.text != "" && len(above) < maxTitleLines; {
		number := rest.line
		line := rest.cutLine()
		if separator, ok := declaredSeparator(line); ok && above == nil {
			d.separator, *lines = separator, rest
			continue
		}
		if len(line) > MaxLineSize || isComment(line) && !startsWithNumberColumn(line) {
			continue
		}
		if isEmptyRow(line) {
			gap = above != nil
			if gap && afterGap.line == 0 && d.isProse(above) {
				afterGap = rest
			}
			continue
		}
		if h, separator, below := d.headerAt(line, number, rest); h != nil && d.isTitle(above, separator, gap) {
			d.header, d.separator, *lines = h, separator, below
			if d.layout == Forms && h.form < 0 {
				return true, &Error{Line: h.line, Message: "the header has no column named form"}
			}
			return true, nil
		}
		above, gap = append(above, line), false
	}
	if d.layout == Words {
		return above != nil, nil
	}
	first := slices.IndexFunc(above, func(line string) bool { return !d.isProse([]string{line}) && d.cellsIn(line) > 1 })
	if first < 0 {
		return len(above) == maxTitleLines, nil
	}
	if afterGap.line > 0 {
		*lines = afterGap
	}
	if d.separator == 0 && guessSeparator(above[first]) == '\t' {
		d.separator = '\t'
	}
	d.tagsFirst = d.hasTagsBeforeForm(*lines)
	return true, nil
}

// headerAt returns the header that starts on a line, if one does, with its separator and the lines below it.
func (d *dialect) headerAt(line string, number int, rest lineBlock) (*header, byte, lineBlock) {
	below := rest
	lower := below.cutLine()
	if h, separator := d.findTwoRowHeader(line, lower); h != nil {
		h.upperLine, h.line = number, number+1
		return h, separator, below
	}
	for _, separator := range d.separatorsIn(line) {
		cells, _ := splitLine(nil, line, separator)
		if h := parseHeader(cells, d.layout); h != nil {
			h.line = number
			return h, separator, rest
		}
	}
	return nil, 0, rest
}

// separatorsIn lists the separators that a header on this line may have.
func (d *dialect) separatorsIn(line string) []byte {
	return slices.DeleteFunc([]byte(separators), func(separator byte) bool {
		return d.separator != 0 && separator != d.separator || strings.IndexByte(line, separator) < 0
	})
}

// isTitle reports whether none of the lines above a header can be a row, which must not be lost.
func (d *dialect) isTitle(above []string, separator byte, gap bool) bool {
	if d.layout == Words {
		return above == nil || gap || d.isProse(above)
	}
	for _, line := range above {
		cells, _ := splitLine(nil, line, separator)
		short := countFilled(cells) < 2 || d.layout == Forms && len(withoutEmptyEnd(cells)) < 3
		if isStructure(line) || !short && (!gap || slices.ContainsFunc(cells[1:], looksLikeFeatures)) {
			return false
		}
	}
	return true
}

// isProse reports whether each line is a phrase in a single cell, as a title without a header has to be.
func (d *dialect) isProse(lines []string) bool {
	for _, line := range lines {
		line = strings.TrimRight(line, separators+" ")
		if d.cellsIn(line) > 1 || !strings.Contains(line, " ") || strings.ContainsAny(line, ";=(") {
			return false
		}
	}
	return true
}

func (d *dialect) cellsIn(line string) int {
	if isStructure(line) {
		return 1
	}
	cells, _ := splitLine(nil, line, d.separatorOf(line))
	return len(cells)
}

func looksLikeFeatures(cell string) bool {
	return strings.ContainsAny(cell, ";=") || cell == strings.ToUpper(cell) && cell != strings.ToLower(cell)
}

func (d *dialect) separatorOf(line string) byte {
	switch {
	case d.separator != 0:
		return d.separator
	case d.layout == Words:
		return '\t'
	}
	return guessSeparator(line)
}

// guessSeparator gives a tab if the line has one outside quotes. Otherwise it is whatever ends the first cell,
// since features, which hold semicolons and commas, come later.
func guessSeparator(line string) byte {
	var first byte
	quoted := false
	for i := range len(line) {
		switch b := line[i]; {
		case b == '"' && (quoted || i == 0 || strings.IndexByte(separators+`" `, line[i-1]) >= 0):
			quoted = !quoted
		case quoted:
		case b == '\t':
			return b
		case first == 0 && (b == ',' || b == ';'):
			first = b
		}
	}
	if i := strings.IndexAny(line, ",;"); quoted && first == 0 && i >= 0 {
		first = line[i]
	}
	if first == 0 || quoted && strings.Contains(line, "\t") {
		return '\t'
	}
	return first
}
