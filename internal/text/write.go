package text

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
)

// unfinished holds the temporary files of the calls to WriteFile that are under way.
var unfinished = struct {
	sync.Mutex
	files map[*os.File]bool
}{files: map[*os.File]bool{}}

// WriteFile gives name the content that write produces, or leaves it as it was: the content goes to a temporary
// file, which then takes its place. The file keeps its mode, and a symbolic link keeps pointing at it. A device
// or a pipe is written directly. The writer is buffered, and an error from write is returned as it is.
func WriteFile(name string, write func(io.Writer) error) error {
	target, old, err := followLinks(name)
	if err != nil {
		return writeError(name, err)
	}
	if isDescriptor(target) || old != nil && !old.Mode().IsRegular() {
		return writeDirectly(name, write)
	}
	temporary, err := createBeside(target, old)
	if err != nil {
		return writeError(name, err)
	}
	defer discard(temporary)
	if err := fill(temporary, name, write); err != nil {
		return err
	}
	// Some file systems report a full disk only at Sync or Close.
	if err := temporary.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) {
		return writeError(name, err)
	}
	if err := temporary.Close(); err != nil {
		return writeError(name, err)
	}
	return writeError(name, os.Rename(temporary.Name(), target))
}

// RemoveUnfinished deletes the temporary files of the writes under way, which then fail. It is for a program
// that is about to exit on a signal.
func RemoveUnfinished() {
	unfinished.Lock()
	defer unfinished.Unlock()
	for file := range unfinished.files {
		_ = file.Close()
		_ = os.Remove(file.Name())
	}
}

// followLinks returns the file that name stands for, with its description if it exists.
func followLinks(name string) (string, fs.FileInfo, error) {
	const mostLinks = 40
	for range mostLinks {
		if isDescriptor(name) {
			return name, nil, nil
		}
		info, err := os.Lstat(name)
		if errors.Is(err, fs.ErrNotExist) {
			return name, nil, nil
		}
		if err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return name, info, err
		}
		link, err := os.Readlink(name)
		if err != nil {
			return "", nil, err
		}
		if !filepath.IsAbs(link) {
			// Not filepath.Join, which would cancel ".." against a folder that may be a link itself.
			folder, _ := filepath.Split(name)
			link = folder + link
		}
		name = link
	}
	return "", nil, errors.New("too many levels of symbolic links")
}

// isDescriptor recognises the names of files that are open already. The shell may have redirected one to a
// regular file, which must not be replaced.
func isDescriptor(name string) bool {
	return name == "/dev/stdout" || name == "/dev/stderr" ||
		strings.HasPrefix(name, "/dev/fd/") || strings.HasPrefix(name, "/proc/self/fd/")
}

func writeDirectly(name string, write func(io.Writer) error) error {
	switch name {
	case "/dev/stdout":
		return fill(os.Stdout, name, write)
	case "/dev/stderr":
		return fill(os.Stderr, name, write)
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return writeError(name, err)
	}
	if err := fill(file, name, write); err != nil {
		_ = file.Close()
		return err
	}
	return writeError(name, file.Close())
}

func createBeside(target string, old fs.FileInfo) (*os.File, error) {
	mode := fs.FileMode(0o666)
	if old != nil {
		// Renaming would get round the protection of a read-only file.
		probe, err := os.OpenFile(target, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		_ = probe.Close()
		mode = old.Mode().Perm()
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	folder, _ := filepath.Split(target)
	file, err := os.OpenFile(folder+".morphe-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	if old != nil {
		_ = file.Chmod(mode) // undoes the umask; fails only where there are no modes to keep
	}
	unfinished.files[file] = true
	return file, nil
}

// discard removes a temporary file, unless it has been renamed.
func discard(file *os.File) {
	unfinished.Lock()
	defer unfinished.Unlock()
	_ = file.Close()
	_ = os.Remove(file.Name())
	delete(unfinished.files, file)
}

func fill(file *os.File, name string, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(namedWriter{file, name}, 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// A namedWriter reports errors under the name that the user gave, not the temporary file's.
type namedWriter struct {
	file *os.File
	name string
}

func (w namedWriter) Write(p []byte) (int, error) {
	n, err := w.file.Write(p)
	return n, writeError(w.name, err)
}

func writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}
