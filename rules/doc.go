// Package rules is all that runs: the matcher, the operations, the walk down the hierarchy, the lexicon, variants and
// paradigms. It is public only by its place. Everything in it starts from the compiler's internal types, so nothing
// in it is promised; programs use package mfh, or generated code.
//
// A request takes these steps, each of which has a file:
//
//	machine.go    takes the lemma and the features into lower case (case.go) and the inner script
//	lookup.go     finds the rows of the lexicon that fit, with heads (compound.go) and listed forms (listed_forms.go)
//	complete.go   fills in features from a row, guesses and defaults
//	interpret.go  walks the hierarchy, and runs the steps at its end on a word (word.go)
//	machine.go    maps the form back, and gives it the lemma's capitals (capitals.go)
//
// A rule can put a request of its own to the description, which takes the same steps on another machine (nested.go).
// It can also search weighted alternatives (choose.go) for the cheapest forms (cheapest.go).
//
// Generated code carries a copy of the files in source.go, and has its own functions in place of interpret.go. So it
// cannot disagree with the engine, and those files may use only the standard library as of Go 1.24, and the packages
// inventory and failure. The other files compile a program into the tables that they read.
package rules
