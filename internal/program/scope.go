package program

import (
	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/inventory"
	"github.com/imorphe/morphe/internal/pattern"
	"github.com/imorphe/morphe/internal/syntax"
)

// A Scope gives a clause the meaning of the names in it, and reports those that have none.
type Scope interface {
	// Pattern compiles a pattern, or returns nil after an error.
	Pattern(source syntax.String) *pattern.Pattern
	// Feature returns the index of a feature that the description mentions.
	Feature(name string) int
	// Tests compiles pieces.
	Tests(pieces []syntax.Piece) []Test
	// Setting compiles a value that an operation gives a feature.
	Setting(written syntax.Setting) inventory.Setting
	// Errorf reports an error.
	Errorf(pos diag.Pos, format string, args ...any) *diag.Diagnostic
	// Full reports whether further errors would be dropped.
	Full() bool
}
