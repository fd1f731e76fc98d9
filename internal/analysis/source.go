package analysis

import "embed"

// Source holds the files that generated code carries, if it is to analyse.
//
//go:embed tables.go decode.go inflector.go key.go cells.go hosts.go index.go build.go
//go:embed analyzer.go search.go undo.go typing.go score.go lemma.go memo.go
//go:embed guess.go propose.go template.go compound.go lemma_model.go
var Source embed.FS
