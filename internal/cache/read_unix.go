//go:build unix

package cache

import (
	"os"
	"syscall"
	"unsafe"
)

// readOrMap maps a file into memory, which for a large one is many times quicker than reading it. The content stays
// until it is released. A cached file is never changed in place, only replaced, so it is as good as a string.
func readOrMap(path string) (content string, release func(), err error) {
	file, err := os.Open(path)
	if err != nil {
		return "", nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", nil, err
	}
	data, err := syscall.Mmap(int(file.Fd()), 0, int(info.Size()), syscall.PROT_READ, syscall.MAP_PRIVATE)
	if err != nil {
		return "", nil, err
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), func() { _ = syscall.Munmap(data) }, nil
}
