// Package codegen is pass 4: it writes a description as Go source, or its lexicon's forms for finite-state tools.
package codegen
