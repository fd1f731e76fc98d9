package cli

import (
	"runtime"
	"syscall"
)

// preferHugePages marks the start of the heap for huge pages, and frees it for use. Otherwise page faults take
// half the time that a short run does, above all in a virtual machine. Pages that are never used cost nothing.
func preferHugePages() {
	const size = 256 << 20
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
