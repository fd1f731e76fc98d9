package program

import (
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/kernel"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Test is a compiled piece.
type Test struct {
	kernel.Test
	Piece *syntax.Piece

	low uint64 // which of the first 64 codes it allows
}

// NewTest compiles a piece that names these codes.
func NewTest(piece *syntax.Piece, feature int, codes []kernel.Code) Test {
	t := Test{Test: kernel.Test{Feature: feature, Codes: codes}, Piece: piece}
	if piece.Kind == syntax.Defined || piece.Kind == syntax.Undefined {
		t.Codes = []kernel.Code{0}
	}
	for _, code := range t.Codes {
		t.low |= 1 << code
	}
	if t.Not = piece.Kind == syntax.NoneOf || piece.Kind == syntax.Defined; t.Not {
		t.low = ^t.low
	}
	return t
}

// Holds reports whether the test holds in a completed request.
func (t *Test) Holds(codes []kernel.Code) bool {
	code := codes[t.Feature]
	if code < 64 {
		return t.low>>code&1 != 0
	}
	return t.Allows(code)
}

// AllHold reports whether every test holds in a completed request.
func AllHold(tests []Test, codes []kernel.Code) bool {
	for i := range tests {
		if !tests[i].Holds(codes) {
			return false
		}
	}
	return true
}

// Implies reports whether other holds wherever t does, for a feature with so many codes.
func (t *Test) Implies(other *Test, codes int) bool {
	if t.Feature != other.Feature {
		return false
	}
	if !t.Not {
		return !slices.ContainsFunc(t.Codes, func(code kernel.Code) bool { return !other.Allows(code) })
	}
	for code := range codes {
		if t.Allows(kernel.Code(code)) && !other.Allows(kernel.Code(code)) {
			return false
		}
	}
	return true
}

// String writes the test for a reader: tense=past, person=1|2, number≠du, stem given, stem absent.
func (t Test) String() string {
	name := t.Piece.Feature.Text
	values := make([]string, len(t.Piece.Values))
	for i, v := range t.Piece.Values {
		if values[i] = v.Text; v.Exact {
			values[i] = strconv.Quote(v.Text)
		}
	}
	switch t.Piece.Kind {
	case syntax.Defined:
		return name + " given"
	case syntax.Undefined:
		return name + " absent"
	case syntax.NoneOf:
		return name + "≠" + strings.Join(values, "|")
	}
	return name + "=" + strings.Join(values, "|")
}
