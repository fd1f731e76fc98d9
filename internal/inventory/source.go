package inventory

import "embed"

// Source holds the files that generated code carries.
//
//go:embed features.go request.go tags.go
var Source embed.FS
