package convert

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
)

// emptyLine, among the lines of a note, is one without even a comment mark. No comment can hold a line end.
const emptyLine = "\n"

// A note is the comments of one construct, without their marks.
type note struct {
	before []string
	behind []string // on its line: at most one
}

func (n note) lines() []string { return slices.Concat(n.before, n.behind) }

// notes ties each comment to the place of a construct that both printers print, so that it moves with the construct.
// The comments at the end of a file are at the file's place without a line.
type notes map[diag.Pos]note

// take hands out a note once, though a construct that a YAML alias repeats is printed again.
func (ns notes) take(pos diag.Pos) note {
	n := ns[pos]
	delete(ns, pos)
	return n
}

func (ns notes) closing(file *syntax.File) []string {
	return ns.take(diag.Pos{File: file.Source}).before
}

func (ns notes) prepend(pos diag.Pos, lines []string) {
	if len(lines) > 0 {
		ns[pos] = note{slices.Concat(lines, ns[pos].before), ns[pos].behind}
	}
}

func (ns notes) add(pos diag.Pos, lines []string, behind bool) {
	n := ns[pos]
	if behind && len(lines) == 1 && n.behind == nil {
		n.behind = lines
	} else {
		n.before, n.behind = append(append(n.before, n.behind...), lines...), nil
	}
	ns[pos] = n
}

func comparePlaces(a, b diag.Pos) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

func (ns notes) collect(file *syntax.File) {
	var places []diag.Pos
	starts := map[diag.Pos]bool{}
	for _, decl := range file.Decls {
		places, starts[decl.Start()] = appendPlaces(places, decl), true
	}
	slices.SortFunc(places, comparePlaces)
	places = append(slices.Compact(places), diag.Pos{File: file.Source})
	constructs := places[:len(places)-1]
	source := strings.Split(file.Source.Text, "\n")
	spaced := func(line int) bool {
		return line > 1 && line-2 < len(source) && strings.TrimSpace(source[line-2]) == ""
	}

	var last syntax.Comment
	var lastOwner diag.Pos
	for _, comment := range file.Comments() {
		next, _ := slices.BinarySearchFunc(constructs, comment.Pos, comparePlaces)
		firstOnLine, _ := slices.BinarySearchFunc(constructs, diag.Pos{Line: comment.Pos.Line}, comparePlaces)
		owner, lines := places[next], commentLines(comment.Text)
		switch {
		case comment.Trailing && next > 0:
			owner = places[min(firstOnLine, next-1)]
			ns.add(owner, lines, true)
		case last.Trailing && last.Pos.Line == comment.Pos.Line-1 && last.Pos.Column == comment.Pos.Column:
			owner, comment.Trailing = lastOwner, true // it carries on the comment above
			ns.add(owner, lines, false)
		case next > 0 && starts[owner] && comment.Pos.Column > owner.Column:
			owner = places[next-1] // it is still inside the declaration before
			ns.add(owner, lines, false)
		case spaced(comment.Pos.Line):
			ns.add(owner, append([]string{emptyLine}, lines...), false)
		default:
			ns.add(owner, lines, false)
		}
		last, lastOwner = comment, owner
	}
	for i, pos := range constructs {
		if starts[pos] && spaced(pos.Line) && (i == 0 || constructs[i-1].Line < pos.Line) {
			ns[pos] = note{append(ns[pos].before, emptyLine), ns[pos].behind}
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

// appendPlaces adds the places of a declaration that can have a note.
func appendPlaces(places []diag.Pos, decl syntax.Decl) []diag.Pos {
	places = append(places, decl.Start())
	var texts []syntax.String
	var pairs []syntax.Pair
	switch d := decl.(type) {
	case *syntax.FormDecl:
		if d.Allomorph != nil {
			places = append(places, d.Allomorph.Pos)
		}
		for _, rule := range d.Rules.Own {
			places = appendClausePlaces(append(places, rule.Pos), rule.Clauses)
		}
	case *syntax.RuleDecl:
		places = appendClausePlaces(places, d.Rule.Clauses)
	case *syntax.GlobalRuleDecl:
		places = appendClausePlaces(places, d.Rule.Clauses)
	case *syntax.LookupDecl:
		places = appendClausePlaces(places, d.Clauses)
	case *syntax.FeatureDecl:
		for _, value := range d.Values {
			places = append(places, value.Pos)
		}
		for _, guess := range d.Guesses {
			texts = append(texts, guess.Pattern)
		}
	case *syntax.IncludeDecl:
		texts = d.Files
	case *syntax.LexiconDecl:
		texts = d.Files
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
		places = append(places, text.Pos)
	}
	return places
}

func appendClausePlaces(places []diag.Pos, clauses []*syntax.Clause) []diag.Pos {
	for _, clause := range clauses {
		places = append(places, clause.Pos)
		for _, op := range clause.Ops {
			places = append(places, op.Pos)
		}
	}
	return places
}
