// Package cache keeps what is slow to compute, such as a lexicon's image, in a folder for later runs of the same binary.
//
// A file is named for its key, a hash of the binary and of all that its content was computed from. It is written
// atomically, and one that is damaged counts as missing:
//
//	file = key:16 (size:4 part)... checksum:8
package cache

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/zeebo/xxh3"

	"github.com/imorphe/morphe/internal/text"
)

// The bounds of a cache folder. The files used longest ago make way.
const (
	MaxFiles = 64
	maxBytes = 512 << 20
)

const (
	extension    = ".morphe-index"
	checksumSize = 8
)

// An Entry is the place of one result in a cache folder. Write to it all that the result depends on.
type Entry struct {
	*xxh3.Hasher
	dir string
	err error // why the binary cannot be told from others
}

// NewEntry starts the key of a result of some kind.
func NewEntry(dir, kind string) *Entry {
	identity, err := identifyBinary()
	e := &Entry{xxh3.New(), dir, err}
	fmt.Fprintf(e, "%s %s\n", kind, identity)
	return e
}

// identifyBinary tells the running binary from any other. Hashing all of it would take longer than loading from the
// cache, so this is its size, its time, and its start, where the linker puts a hash of its content.
var identifyBinary = sync.OnceValues(func() (string, error) {
	name, err := os.Executable()
	if err != nil {
		return "", err
	}
	if runtime.GOOS == "linux" {
		name = "/proc/self/exe" // still this binary if another has taken its name
	}
	file, err := os.Open(name)
	if err != nil {
		return "", err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	start, err := io.ReadAll(io.LimitReader(file, 64<<10))
	return fmt.Sprint(info.Size(), info.ModTime().UnixNano(), xxh3.Hash128(start)), err
})

// Key returns the hash of what has been written so far.
func (e *Entry) Key() string {
	key := e.Sum128().Bytes()
	return string(key[:])
}

func (e *Entry) path() string {
	return filepath.Join(e.dir, hex.EncodeToString([]byte(e.Key()))+extension)
}

// Load returns the parts that were saved under the key, or nil.
func (e *Entry) Load() []string {
	info, err := os.Stat(e.path())
	if e.err != nil || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	content, release, err := readOrMap(e.path())
	if err != nil {
		return nil
	}
	parts := e.split(content)
	if parts == nil {
		release()
	} else if time.Since(info.ModTime()) > time.Minute {
		_ = os.Chtimes(e.path(), time.Time{}, time.Now()) // if this fails, the file only makes way sooner
	}
	return parts
}

// split returns the parts of a file, or nil if it is damaged.
func (e *Entry) split(content string) (parts []string) {
	end := len(content) - checksumSize
	if end < 0 || binary.LittleEndian.Uint64([]byte(content[end:])) != xxh3.HashString(content[:end]) {
		return nil
	}
	rest, hasKey := strings.CutPrefix(content[:end], e.Key())
	for hasKey && len(rest) >= 4 {
		size := uint64(binary.LittleEndian.Uint32([]byte(rest[:4])))
		if size > uint64(len(rest)-4) {
			return nil
		}
		parts, rest = append(parts, rest[4:4+size]), rest[4+size:]
	}
	return parts
}

// Save stores some parts under the key.
func (e *Entry) Save(parts ...string) error {
	if e.err != nil {
		return e.err
	}
	if err := os.MkdirAll(e.dir, 0o700); err != nil {
		return err
	}
	// Whatever has the name is damaged, and may be something that cannot be written over.
	if info, err := os.Lstat(e.path()); err == nil && (!info.Mode().IsRegular() || info.Mode()&0o600 != 0o600) {
		_ = os.Remove(e.path())
	}
	defer e.trim()
	pieces := []string{e.Key()}
	for _, part := range parts {
		pieces = append(pieces, string(binary.LittleEndian.AppendUint32(nil, uint32(len(part)))), part)
	}
	return text.WriteFile(e.path(), func(w io.Writer) error {
		checksum := xxh3.New()
		for _, piece := range pieces {
			if _, err := io.WriteString(io.MultiWriter(w, checksum), piece); err != nil {
				return err
			}
		}
		return binary.Write(w, binary.LittleEndian, checksum.Sum64())
	})
}

// trim keeps the folder within its bounds, and clears what killed writers left. It touches no other files.
func (e *Entry) trim() {
	entries, _ := os.ReadDir(e.dir)
	var cached []fs.FileInfo
	for _, entry := range entries {
		info, err := entry.Info()
		switch {
		case err != nil:
		case strings.HasSuffix(entry.Name(), extension):
			cached = append(cached, info)
		case strings.HasPrefix(entry.Name(), ".morphe-") && strings.HasSuffix(entry.Name(), ".tmp") && time.Since(info.ModTime()) > time.Hour:
			_ = os.Remove(filepath.Join(e.dir, entry.Name()))
		}
	}
	slices.SortFunc(cached, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var size int64
	for i, info := range cached {
		path := filepath.Join(e.dir, info.Name())
		size += info.Size()
		if (i >= MaxFiles || size > maxBytes) && path != e.path() {
			_ = os.Remove(path)
		}
	}
}
