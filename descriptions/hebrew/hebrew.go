// Package hebrew is the bundled description of Hebrew, and links no other language.
package hebrew

import (
	"embed"

	"github.com/imorphe/morphe/internal/bundled"
	"github.com/imorphe/morphe/mfh"
)

//go:embed *.morph *.tsv binyanim lexicon nominals tenses
var files embed.FS

var load = bundled.Once(files)

// Description returns the description, which the first call loads.
func Description() *mfh.Description { return load() }
