package failure

import "embed"

// Source holds the files that generated code carries.
//
//go:embed failure.go suggest.go
var Source embed.FS
