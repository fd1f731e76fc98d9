package yamldoc

import (
	"reflect"
	"regexp"
	"strings"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/imorphe/morphe/internal/diag"
)

var (
	messagePrefix = regexp.MustCompile(`^yaml: (line \d+: )?`)
	// barePattern finds an unquoted value that starts like a list or mapping but goes on like a pattern.
	barePattern = regexp.MustCompile(`: +(\[[^\[\]'"]*\][^\s,\]}]|\[[^\s\]'"]*[%\\]|\{[^{}'":]*\}[^\s,\]}])`)
)

// reportFault turns an error of yaml.v3 into a diagnostic that says what to do. Its offsets are those of the parsed text.
func reportFault(file *diag.File, parsed string, diags *diag.List, decoder *yaml.Decoder, err error) {
	message := messagePrefix.ReplaceAllString(err.Error(), "")
	problem, context := mark(file, decoder, "parser", "problem_mark"), mark(file, decoder, "parser", "context_mark")
	switch {
	case strings.HasPrefix(message, "unknown anchor"):
		pos := mark(file, decoder, "event", "start_mark")
		diags.Errorf(pos, "YAML reads this as an alias, and there is no such anchor; quote text that starts with *")
	case strings.Contains(message, "incompatible YAML"), strings.Contains(message, "directive"), strings.Contains(message, "version number"):
		problem.Column = 1
		diags.Errorf(problem, "this directive is not understood; write %%YAML 1.2 once, above a line ---, or quote text that starts with %%")
	case strings.HasPrefix(message, "exceeded max depth"):
		diags.Errorf(problem, tooDeep, MaxDepth)
	case strings.Contains(message, "control characters"), strings.Contains(message, "UTF-8"), strings.Contains(message, "invalid Unicode character") && !strings.Contains(message, "escape"):
		diags.Errorf(atOffset(file, parsed, number(decoder, "parser", "problem_offset")),
			`YAML does not allow this character; write it as an escape in double quotes, as in "\u007F"`)
	case strings.Contains(message, "escape"), strings.Contains(message, "hexdecimal"):
		diags.Errorf(problem, `YAML knows no such escape in double quotes; put a pattern in single quotes, and write a character as \u064E`)
	case strings.Contains(message, "end of stream"), strings.Contains(message, "document indicator"):
		diags.Errorf(context, "unclosed string: this quote has no partner")
	case strings.Contains(message, "tab character"), character(problem) == '\t':
		diags.Errorf(problem, "YAML is indented with spaces, not tabs")
	case strings.Contains(message, "alphabetic or numeric"), strings.Contains(message, "tag"), strings.Contains(message, "comment or line break"):
		reportIndicator(diags, context)
	case strings.Contains(message, "cannot start any token"):
		reportIndicator(diags, problem)
	case strings.Contains(message, "expected ':'"):
		diags.Errorf(context, "expected KEY: VALUE, with a space after the colon")
	default:
		reportStructure(diags, message, problem, context)
	}
}

func reportIndicator(diags *diag.List, pos diag.Pos) {
	diags.Errorf(pos, "%c has a meaning in YAML; quote the text that holds it, in single quotes", character(pos))
}

func reportStructure(diags *diag.List, message string, problem, context diag.Pos) {
	const advice = "quote text that holds any of [ ] { } , ? : #"
	line := problem.SourceLine()
	if found := barePattern.FindStringSubmatchIndex(line); found != nil {
		problem.Column = utf8.RuneCountInString(line[:found[2]]) + 1
		reportIndicator(diags, problem)
		return
	}
	switch {
	case strings.Contains(message, "expected ','") && context.Line != problem.Line:
		diags.Errorf(context, "unclosed %c, or a comma is missing after one of its items; %s", character(context), advice).
			Note(problem, "reading stopped here")
	case strings.Contains(message, "expected ','"), strings.Contains(message, "node content"):
		diags.Errorf(problem, "bad YAML: %s; %s", message, advice)
	default:
		diags.Errorf(problem, "bad YAML: %s; check the indentation, and %s", message, advice)
	}
}

// mark reads a place out of the decoder. Its errors have no column and often the line of the enclosing block, while
// its private state has both. yaml.v3 is frozen, and tests hold each place; without the field, this gives 1:1.
func mark(file *diag.File, decoder *yaml.Decoder, part, name string) diag.Pos {
	pos := diag.Pos{File: file, Line: number(decoder, part, name, "line") + 1, Column: number(decoder, part, name, "column") + 1}
	if end := atOffset(file, file.Text, len(strings.TrimRight(file.Text, "\n"))); pos.Line > end.Line {
		return end
	}
	return pos
}

func number(decoder *yaml.Decoder, path ...string) int {
	field := reflect.ValueOf(decoder)
	for _, name := range append([]string{"parser"}, path...) {
		field = reflect.Indirect(field)
		if field.Kind() != reflect.Struct {
			return 0
		}
		field = field.FieldByName(name)
	}
	if !field.CanInt() {
		return 0
	}
	return int(field.Int())
}

func atOffset(file *diag.File, text string, offset int) diag.Pos {
	before := text[:min(offset, len(text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return diag.Pos{File: file, Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1}
}

func character(pos diag.Pos) rune {
	column := 0
	for _, r := range pos.SourceLine() {
		column++
		if column == pos.Column {
			return r
		}
	}
	return ' '
}
