package memory

import (
	"runtime"
	"syscall"
)

// preferHugePages marks so many bytes of heap for huge pages, and frees them for use. Otherwise page faults take half the
// time that a short run does, above all in a virtual machine. Pages that are never used cost nothing.
func preferHugePages(size int) {
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // it is only advice
	runtime.GC()
}
