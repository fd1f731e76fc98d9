// Package english is generated from the bundled description.
package english

//go:generate go tool morphe compile english --analysis -o english.go
