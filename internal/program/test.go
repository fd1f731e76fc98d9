package program

import (
	"slices"
	"strconv"
	"strings"

	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/syntax/sexpr"
)

// A Test is a compiled piece.
type Test struct {
	inventory.Test
	Piece *syntax.Piece
}

// NewTest compiles a piece that names these codes. For *matches*, the feature is the hidden one that stands for it.
func NewTest(piece *syntax.Piece, feature int, codes []inventory.Code) Test {
	t := Test{Test: inventory.Test{Feature: feature, Codes: codes}, Piece: piece}
	if piece.Kind == syntax.Defined || piece.Kind == syntax.Undefined || piece.Kind == syntax.Matches {
		t.Codes = []inventory.Code{0}
	}
	t.Not = piece.Kind == syntax.NoneOf || piece.Kind == syntax.Defined || piece.Kind == syntax.Matches
	return t
}

// Holds reports whether the test holds in a completed request.
func (t *Test) Holds(codes []inventory.Code) bool { return t.Allows(codes[t.Feature]) }

// AllHold reports whether every test holds in a completed request.
func AllHold(tests []Test, codes []inventory.Code) bool {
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
		return !slices.ContainsFunc(t.Codes, func(code inventory.Code) bool { return !other.Allows(code) })
	}
	for code := range codes {
		if t.Allows(inventory.Code(code)) && !other.Allows(inventory.Code(code)) {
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
		values[i] = v.Text
		if v.Exact {
			values[i] = strconv.Quote(v.Text)
		}
	}
	switch t.Piece.Kind {
	case syntax.Defined:
		return name + " given"
	case syntax.Undefined:
		return name + " absent"
	case syntax.Matches:
		return name + " matches " + sexpr.Quote(t.Piece.Values[0].Text)
	case syntax.NoneOf:
		return name + "≠" + strings.Join(values, "|")
	}
	return name + "=" + strings.Join(values, "|")
}
