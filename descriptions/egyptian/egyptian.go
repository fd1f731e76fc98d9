// Package egyptian is the bundled description of Egyptian, and links no other language.
package egyptian

import (
	"embed"

	"github.com/imorphe/morphe/internal/bundled"
	"github.com/imorphe/morphe/mfh"
)

//go:embed *.morph
var files embed.FS

var load = bundled.Once(files)

// Description returns the description, which the first call loads.
func Description() *mfh.Description { return load() }
