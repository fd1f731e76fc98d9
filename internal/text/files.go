// Package text is the one layer through which morphe reads and writes users' files.
package text

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
)

// Files reads from a file system, or from the operating system's if FS is nil.
type Files struct {
	FS       fs.FS
	Encoding string // the code page of files that are neither UTF-8 nor UTF-16
}

// Join returns the name of an entry, written with slashes, in a folder.
func (f Files) Join(folder, entry string) string {
	switch {
	case f.FS != nil && path.IsAbs(folder) && path.IsAbs(entry):
		return path.Clean(entry) // the file system takes the operating system's names, as the language server's does
	case f.FS != nil:
		return path.Join(folder, entry)
	case filepath.IsAbs(entry):
		return filepath.Clean(entry)
	}
	return filepath.Join(folder, filepath.FromSlash(entry))
}

// Beside returns the name of an entry that is given relative to a file.
func (f Files) Beside(file, entry string) string {
	if f.FS != nil {
		return f.Join(path.Dir(file), entry)
	}
	return f.Join(filepath.Dir(file), entry)
}

// Stat describes a file or folder.
func (f Files) Stat(name string) (fs.FileInfo, error) {
	if f.FS != nil {
		return fs.Stat(f.FS, name)
	}
	return os.Stat(name)
}
