// Package release has the tests that hold morphe to what it has released: its Go interface, and that of generated code.
package release
