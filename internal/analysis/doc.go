// Package analysis finds the readings of a word, for any description. It proposes lemmas with features, and keeps
// those that generate the word, so no reading is ever false to the description.
//
//	key.go          reduces the word to its key, which all ways of typing it share
//	undo.go         takes clitics off the key, by running the outer rules backwards; what is left is a host
//	index.go        finds the listed lemmas and cells that have that host
//	template.go     proposes unlisted lemmas for it, and compound.go compounds of listed ones
//	search.go       confirms each proposal by generating it
//	score.go        says how usual a reading is, and lemma_model.go how much a guess looks like a listed lemma
//
// The tables come from two other packages: inversion reads the rules, and exemplar learns the templates.
// Generated code carries a copy of the files in source.go, so they may use only the standard library as of Go 1.24,
// and the packages inventory and failure.
package analysis
