package convert

// This file attaches each comment to a construct that both printers print, so that it moves with the construct.
// The constructs are sorted by position, and a binary search finds each comment's neighbours: O(n log n) in all.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

// emptyLine stands for a blank line among the lines of comments. No line of a comment can equal it.
const emptyLine = "\n"

// A commentGroup is the comments of one construct, without their marks.
type commentGroup struct {
	leading  []string
	trailing []string // on its line: at most one
}

func (group commentGroup) lines() []string { return slices.Concat(group.leading, group.trailing) }

// A commentMap holds the comments of each construct, by its position.
// The comments at the end of a file are at the position that has the file and no line.
type commentMap map[diag.Pos]commentGroup

// take removes a construct's comments and returns them, so that they are printed once even if a YAML alias repeats it.
func (m commentMap) take(pos diag.Pos) commentGroup {
	group := m[pos]
	delete(m, pos)
	return group
}

func (m commentMap) closing(file *syntax.File) []string {
	return m.take(diag.Pos{File: file.Source}).leading
}

func (m commentMap) prepend(pos diag.Pos, lines []string) {
	if len(lines) > 0 {
		m[pos] = commentGroup{slices.Concat(lines, m[pos].leading), m[pos].trailing}
	}
}

func (m commentMap) add(pos diag.Pos, lines []string, trailing bool) {
	group := m[pos]
	if trailing && len(lines) == 1 && group.trailing == nil {
		group.trailing = lines
	} else {
		group.leading = append(append(group.leading, group.trailing...), lines...)
		group.trailing = nil
	}
	m[pos] = group
}

func (m commentMap) collect(file *syntax.File) {
	var positions []diag.Pos
	starts := map[diag.Pos]bool{}
	for _, decl := range file.Decls {
		positions = appendPositions(positions, decl)
		starts[decl.Start()] = true
	}
	slices.SortFunc(positions, diag.Compare)
	positions = append(slices.Compact(positions), diag.Pos{File: file.Source})
	constructs := positions[:len(positions)-1]
	source := strings.Split(file.Source.Text, "\n")
	followsBlankLine := func(line int) bool {
		return line > 1 && line-2 < len(source) && strings.TrimSpace(source[line-2]) == ""
	}

	var last syntax.Comment
	var lastOwner diag.Pos
	for _, comment := range file.Comments() {
		next, _ := slices.BinarySearchFunc(constructs, comment.Pos, diag.Compare)
		firstOnLine, _ := slices.BinarySearchFunc(constructs, diag.Pos{File: file.Source, Line: comment.Pos.Line}, diag.Compare)
		owner, lines := positions[next], commentLines(comment.Text)
		switch {
		case comment.Trailing && next > 0:
			owner = positions[min(firstOnLine, next-1)]
			m.add(owner, lines, true)
		case last.Trailing && last.Pos.Line == comment.Pos.Line-1 && last.Pos.Column == comment.Pos.Column:
			owner, comment.Trailing = lastOwner, true // it carries on the comment above
			m.add(owner, lines, false)
		case next > 0 && starts[owner] && comment.Pos.Column > owner.Column:
			owner = positions[next-1] // it is still inside the declaration before
			m.add(owner, lines, false)
		case followsBlankLine(comment.Pos.Line):
			m.add(owner, append([]string{emptyLine}, lines...), false)
		default:
			m.add(owner, lines, false)
		}
		last, lastOwner = comment, owner
	}
	for i, pos := range constructs {
		if starts[pos] && followsBlankLine(pos.Line) && (i == 0 || constructs[i-1].Line < pos.Line) {
			m[pos] = commentGroup{append(m[pos].leading, emptyLine), m[pos].trailing}
		}
	}
}

// commentLines takes off a comment's marks, and replaces the characters that YAML would not allow in it.
func commentLines(text string) []string {
	var lines []string
	if inner, isBlock := strings.CutPrefix(text, "#|"); isBlock && strings.HasSuffix(inner, "|#") {
		for line := range strings.SplitSeq(strings.TrimSpace(strings.TrimSuffix(inner, "|#")), "\n") {
			lines = append(lines, " "+strings.TrimSpace(line))
		}
	} else {
		lines = []string{strings.TrimLeft(text, text[:1])}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRightFunc(strings.Map(func(r rune) rune {
			if r != '\t' && (unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) || r == '\uFEFF' || r == '\uFFFE' || r == '\uFFFF') {
				return ' '
			}
			return r
		}, line), unicode.IsSpace)
	}
	return lines
}

// appendPositions adds the positions of the constructs in a declaration that can have comments.
func appendPositions(positions []diag.Pos, decl syntax.Decl) []diag.Pos {
	positions = append(positions, decl.Start())
	var texts []syntax.String
	var pairs []syntax.Pair
	switch d := decl.(type) {
	case *syntax.FormDecl:
		if d.Allomorph != nil {
			positions = append(positions, d.Allomorph.Pos)
		}
		for _, rule := range d.Rules.Own {
			positions = appendClausePositions(append(positions, rule.Pos), rule.Clauses)
		}
	case *syntax.TableDecl:
		for _, row := range d.Rows {
			positions = append(positions, row.Pos)
		}
	case *syntax.ValuesDecl:
		for _, value := range d.Values {
			positions = append(positions, value.Pos)
		}
	case *syntax.RuleDecl:
		positions = appendClausePositions(positions, d.Rule.Clauses)
	case *syntax.GlobalRuleDecl:
		positions = appendClausePositions(positions, d.Rule.Clauses)
	case *syntax.LookupDecl:
		positions = appendClausePositions(positions, d.Clauses)
	case *syntax.FeatureDecl:
		for _, value := range d.Values {
			positions = append(positions, value.Pos)
		}
		for _, guess := range d.Guesses {
			texts = append(texts, guess.Pattern)
		}
	case *syntax.IncludeDecl:
		texts = d.Files
	case *syntax.LexiconDecl:
		texts = d.Files
	case *syntax.WordsDecl:
		texts = d.Files
	case *syntax.CaseDecl:
		pairs = d.Pairs
	case *syntax.WeightsDecl:
		for _, entry := range d.Entries {
			positions = append(positions, entry.Weight.Pos)
		}
	case *syntax.ClassDecl:
		texts = d.Strings
	case *syntax.ScriptDecl:
		pairs = d.Pairs
	case *syntax.LenientDecl:
		pairs = d.Pairs
	}
	for _, pair := range pairs {
		texts = append(texts, pair.From)
	}
	for _, text := range texts {
		positions = append(positions, text.Pos)
	}
	return positions
}

func appendClausePositions(positions []diag.Pos, clauses []*syntax.Clause) []diag.Pos {
	for _, clause := range clauses {
		positions = append(positions, clause.Pos)
		for _, op := range clause.Ops {
			positions = append(positions, op.Pos)
			for _, a := range op.Alternatives {
				positions = append(positions, a.Pos)
			}
		}
	}
	return positions
}
