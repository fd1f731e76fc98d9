// Command morphe compiles morphology descriptions, and generates, tests, explains and analyses word forms with them.
package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/imorphe/morphe/cmd/morphe/internal/cli"
)

func main() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		collectLate()
	}
	os.Exit(cli.Main())
}

// collectLate puts the first garbage collection off until the heap has 32 MB. Most of what loading allocates stays in
// use, and a short run never gets that far. The limit makes collections frequent before a large run takes 2 GB.
func collectLate() {
	debug.SetMemoryLimit(1800 << 20)
	debug.SetGCPercent(800)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 100)
}
