// Command morphe compiles morphology descriptions, and generates, tests, explains and analyses word forms with them.
package main

import (
	"os"

	"github.com/imorphe/morphe/cmd/morphe/internal/cli"
	_ "github.com/imorphe/morphe/cmd/morphe/internal/memory"
)

func main() { os.Exit(cli.Main()) }
