package main

import (
	_ "embed"
	"fmt"
	"strings"
)

//go:embed driver.go.txt
var driver string

// buildGenerated makes a program that calls Append, checks its answers, and returns how long the generated file took to build.
func (c *comparison) buildGenerated() (build float64) {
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
	c.shell("./driver answer >answers")
	c.agree("generated code", len(c.asked), c.answers(0))
	return build
}

func (c *comparison) generatedCode() []measurement {
	rateOf := func(name, mode string) measurement {
		return measurement{name, func() (rate float64) {
			c.shell(oneCore + "./driver " + mode + " >rate")
			_, err := fmt.Sscan(c.read("rate"), &rate)
			c.fail(err)
			return rate
		}}
	}
	return []measurement{rateOf("generated `Append`", "append"), rateOf("a Go map of all the forms", "map")}
}
