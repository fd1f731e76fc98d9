package codegen

import (
	"errors"
	"io"

	"github.com/imorphe/morphe/codegen/internal/fst"
	"github.com/imorphe/morphe/mfh"
)

// A Dialect is a tool's way of writing AT&T text. The dialects differ only in how they write a space.
type Dialect int

// The dialects.
const (
	Foma Dialect = iota // a space is itself
	HFST                // a space is @_SPACE_@, which lttoolbox also reads
)

// ErrSkipped means that an export is whole but for some lemmas, which the error names, whose forms could not be
// made or written. Test for it with [errors.Is].
var ErrSkipped = fst.ErrSkipped

// WriteLexc writes every form of the lexicon, variants included, as lexc source for foma and HFST.
// The transducer maps lemma+TAG+TAG to the form, and each +TAG is one symbol.
func WriteLexc(w io.Writer, d *mfh.Description) error {
	return export(d, func(r *fst.Relation) error { return r.WriteLexc(w, d.Name()) })
}

// WriteATT writes the transducer of [WriteLexc], minimised, as AT&T text.
func WriteATT(w io.Writer, d *mfh.Description, dialect Dialect) error {
	space := " "
	if dialect == HFST {
		space = "@_SPACE_@"
	}
	return export(d, func(r *fst.Relation) error { return r.WriteATT(w, space) })
}

func export(d *mfh.Description, write func(*fst.Relation) error) error {
	relation, skipped := fst.Collect(d)
	if skipped != nil && !errors.Is(skipped, ErrSkipped) {
		return skipped
	}
	if err := write(relation); err != nil {
		return err
	}
	return skipped
}
