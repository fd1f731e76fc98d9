// Package kernel is what a request needs at run time besides the rules themselves: features and tags, the script,
// the lexicon, the buffers that operations edit, variants and paradigms.
//
// The engine calls this package, and the emitter copies its source into each generated file, so the two cannot
// disagree. It therefore imports only the standard library, and writes its own messages.
package kernel

import "embed"

// Source holds the files that generated code carries.
//
//go:embed language.go features.go tags.go word.go generate.go variants.go paradigm.go cells.go hierarchy.go
//go:embed lexicon.go rows.go lenient.go mapping.go edit.go match.go sieve.go failure.go suggest.go
var Source embed.FS
