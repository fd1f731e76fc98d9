package rules

import "embed"

// Source holds the files that generated code carries.
//
//go:embed language.go limits.go machine.go lookup.go lexicon.go lenient.go complete.go hierarchy.go
//go:embed variants.go paradigm.go cells.go word.go mapping.go
//go:embed nested.go derived_cells.go choose.go cheapest.go
//go:embed letters.go case.go capitals.go markers.go compound.go head.go listed_forms.go undecided.go
//go:embed search.go backtrack.go fixed.go charset.go trie.go sieve.go
var Source embed.FS

// AnalysisSource holds what generated code also carries if it is to analyse.
//
//go:embed inflector.go
var AnalysisSource embed.FS
