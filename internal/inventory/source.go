package inventory

import "embed"

// Source holds the files that generated code carries.
//
//go:embed features.go request.go tags.go hints.go
//go:embed tagset.go tagset_split.go tagset_read.go tagset_ud.go tagset_print.go
var Source embed.FS
