// Package memory tunes the Go runtime for the command. It does so as it is initialised, so that the packages that
// come after it gain too.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"slices"
)

// init trades memory for time while there is plenty, since most of what loading allocates stays in use.
// It leaves the runtime alone if the user has set it up.
func init() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(1800 << 20)
	// Marking takes time by its size, and works only before the heap has been used.
	if slices.Contains(os.Args, "analyze") {
		preferHugePages(256 << 20)
	} else {
		preferHugePages(40 << 20)
	}
	// The first collection waits for 32 MB, which a short run never reaches.
	debug.SetGCPercent(800)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 100)
}
