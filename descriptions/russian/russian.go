// Package russian is the bundled description of Russian, and links no other language.
package russian

import (
	"embed"

	"github.com/imorphe/morphe/internal/bundled"
	"github.com/imorphe/morphe/mfh"
)

//go:embed *.morph *.tsv
var files embed.FS

var load = bundled.Once(files)

// Description returns the description, which the first call loads.
func Description() *mfh.Description { return load() }
