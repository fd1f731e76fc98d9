package main

import (
	_ "embed"
	"fmt"
	"strings"
)

//go:embed driver.go.txt
var driver string

// measureGenerated times Append in a program of its own, and returns how long the generated file took to build.
func (c *comparison) measureGenerated() (build float64) {
	c.write("program/go.mod", "module program\n\ngo 1.24\n")
	c.write("program/main.go", driver)
	var table strings.Builder
	for _, f := range c.forms {
		table.WriteString(f.lemma + "\t" + f.word + "\t" + f.features + "\n")
	}
	c.write("table", table.String())
	c.shell("mkdir -p program/words && " + c.morphe("compile") + " --package words -o program/words/words.go")
	// The standard library is built first, so that only the generated file is timed.
	c.shell("cd program && go build $(go list -f '{{join .Imports \" \"}}' ./words)")
	build = c.shell("cd program && go build ./words")
	c.shell("cd program && go build -o ../driver .")
	c.shell(oneCore + "./driver requests table >answers 2>figures")
	c.agree("generated code", c.answers(0), word)
	var appending, mapping, allocations float64
	_, err := fmt.Sscan(c.read("figures"), &appending, &mapping, &allocations)
	c.fail(err)
	c.reportRate(fmt.Sprintf("generated `Append` (%.0f allocations in all)", allocations), appending, c.generating)
	c.reportRate("a Go map of all the forms", mapping, c.generating)
	return build
}
