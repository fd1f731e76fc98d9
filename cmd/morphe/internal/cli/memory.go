package cli

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneMemory trades memory for time while there is plenty, since most of what loading allocates stays in use.
// It leaves the runtime alone if the user has set it up.
func tuneMemory() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetMemoryLimit(1800 << 20)
	preferHugePages()
	// The first collection waits for 32 MB, which a short run never reaches.
	debug.SetGCPercent(800)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, 100)
}
