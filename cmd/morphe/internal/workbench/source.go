package workbench

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/mfh"
)

// An excerpt is some lines of a source file.
type excerpt struct {
	File   string   `json:"file"`
	First  int      `json:"first"` // the number of the first line
	Lines  []string `json:"lines"`
	Header string   `json:"header,omitempty"` // the file's first line, for a lexicon's columns
}

// linesOf returns a source file as it was compiled. No name ever reaches the file system.
func linesOf(d *mfh.Description, name string) ([]string, bool) {
	for _, file := range d.Files() {
		if file.Name == name {
			return strings.Split(strings.TrimSuffix(file.Text, "\n"), "\n"), true
		}
	}
	return nil, false
}

// cut returns the lines from first to last, counted from 1, as far as there are any.
func cut(name string, lines []string, first, last int) excerpt {
	first = min(max(first, 1), len(lines)+1)
	return excerpt{File: name, First: first, Lines: append([]string{}, lines[first-1:max(min(last, len(lines)), first-1)]...)}
}

func source(b *build, query url.Values) (any, error) {
	const around = 200
	name := query.Get("file")
	lines, ok := linesOf(b.good, name)
	if !ok {
		return nil, notFound(fmt.Errorf("%s is not a source of the description", diag.Quote(name)))
	}
	line, err := strconv.Atoi(query.Get("line"))
	if err != nil || line < 1 {
		return nil, fmt.Errorf("line takes a number from 1, not %s", diag.Quote(query.Get("line")))
	}
	line = min(line, len(lines))
	e := cut(name, lines, line-around, line+around)
	if slices.ContainsFunc(b.good.Files(), func(f mfh.File) bool { return f.IsLexicon && f.Name == name }) {
		e.Header = lines[0]
	}
	return e, nil
}

// ruleExcerpt returns the text of a short rule, or else only the clause that ran, which may be borrowed from
// elsewhere. It goes by indentation, which serves both syntaxes.
func ruleExcerpt(d *mfh.Description, rule, clause mfh.Position) excerpt {
	const shortRule, longest = 3, 12
	lines, _ := linesOf(d, clause.File)
	first, last := clause.Line, endOfBlock(lines, clause.Line)
	if rule.File == clause.File && rule.Line <= clause.Line {
		if end := endOfBlock(lines, rule.Line); clause.Line <= end && end-rule.Line < shortRule {
			first, last = rule.Line, end
		}
	}
	return cut(clause.File, lines, first, min(last, first+longest-1))
}

// endOfBlock returns the last of the lines that follow one and are indented further.
func endOfBlock(lines []string, line int) int {
	indentation := func(line int) int { return len(lines[line-1]) - len(strings.TrimLeft(lines[line-1], " \t")) }
	end := line
	for line >= 1 && end < len(lines) && indentation(end+1) > indentation(line) {
		end++
	}
	return end
}
