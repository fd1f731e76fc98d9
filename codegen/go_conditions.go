package codegen

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/syntax"
)

func (e *emitter) constants(test program.Test) []string {
	names := make([]string, len(test.Codes))
	for i, code := range test.Codes {
		names[i] = e.features[test.Feature].Constants[code-1]
	}
	return names
}

// conditions writes tests as expressions that can be joined by &&, or one that stands alone.
func (e *emitter) conditions(tests []program.Test, alone bool) []string {
	var all []string
	for _, test := range tests {
		switch terms := e.terms(test); {
		case test.Not:
			all = append(all, terms...)
		case len(terms) > 1 && !alone:
			all = append(all, "("+strings.Join(terms, " || ")+")")
		default:
			all = append(all, cmp.Or(strings.Join(terms, " || "), "false"))
		}
	}
	if len(tests) > 0 && len(all) == 0 {
		return []string{"true"}
	}
	return all
}

// terms compares a feature with each value of a test: for equality or, if the test is negative, against it.
func (e *emitter) terms(test program.Test) []string {
	names, not, equals := e.features[test.Feature], "", "=="
	if test.Not {
		not, equals = "!", "!="
	}
	var terms []string
	switch {
	case test.Piece.Kind == syntax.Defined, test.Piece.Kind == syntax.Matches:
		return []string{"w.has(" + names.Index + ")"}
	case test.Piece.Kind == syntax.Undefined:
		return []string{"!w.has(" + names.Index + ")"}
	case names.Getter != "":
		for _, constant := range e.constants(test) {
			terms = append(terms, fmt.Sprintf("%s(w) %s %s", names.Getter, equals, constant))
		}
		return terms
	}
	for _, value := range test.Piece.Values {
		method := "is"
		if value.Exact {
			method = "isExactly"
		}
		terms = append(terms, fmt.Sprintf("%sw.%s(%s, %s)", not, method, names.Index, gosource.Quote(value.Text)))
	}
	return terms
}
