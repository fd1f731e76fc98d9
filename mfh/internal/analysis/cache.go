package analysis

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/internal/text"
)

// A cache is the file for one description's index, which is named for its key:
//
//	file = key:32 (size:4 content)... checksum:4
//
// The contents are the tables, then each shard.
type cache struct {
	dir string // empty if nothing is cached
	key [sha256.Size]byte
	err error // why there is no key
}

// The bounds of a cache folder. The indexes used longest ago make way.
const (
	maxCachedFiles = 16
	maxCachedBytes = 512 << 20
	extension      = ".morphe-index"
)

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func openCache(dir string, p *program.Program) *cache {
	c := &cache{dir: dir}
	if dir == "" {
		return c
	}
	key := sha256.New()
	c.err = identifyProgram(key)
	for _, file := range slices.Concat(p.Sources, p.Lexicons) {
		// The extension chooses a file's syntax, or a table's separator.
		fmt.Fprintf(key, "%d %q %d\n%s", len(p.Sources), filepath.Ext(file.Name), len(file.Text), file.Text)
	}
	key.Sum(c.key[:0])
	return c
}

// identifyProgram writes what tells the running binary from any other. Hashing all of it would take longer than
// loading an index, so this is its size, its time, and its start, where the linker puts a hash of its content.
func identifyProgram(w io.Writer) error {
	name, err := os.Executable()
	if err != nil {
		return err
	}
	if runtime.GOOS == "linux" {
		name = "/proc/self/exe" // still this binary if another has taken its name
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	fmt.Fprintln(w, info.Size(), info.ModTime().UnixNano())
	_, err = io.Copy(w, io.LimitReader(file, 64<<10))
	return err
}

func (c *cache) path() string { return filepath.Join(c.dir, hex.EncodeToString(c.key[:16])+extension) }

// load reports whether the cache has a sound index. If not, it leaves its arguments alone.
func (c *cache) load(t *tables, x *index) bool {
	if c.dir == "" || c.err != nil {
		return false
	}
	parts := c.read()
	var decoded tables
	if len(parts) != 1+shards || gob.NewDecoder(strings.NewReader(parts[0])).Decode(&decoded) != nil {
		return false
	}
	*t, *x = decoded, index(parts[1:])
	_ = os.Chtimes(c.path(), time.Time{}, time.Now()) // if this fails, the index only makes way sooner
	return true
}

// read returns the contents of the file, or nothing if it is damaged.
func (c *cache) read() (parts []string) {
	info, err := os.Stat(c.path())
	if err != nil || !info.Mode().IsRegular() || info.Size() < sha256.Size+4 {
		return nil
	}
	file, err := os.Open(c.path())
	if err != nil {
		return nil
	}
	defer file.Close()
	var content strings.Builder
	content.Grow(int(info.Size()))
	sum := crc32.New(castagnoli)
	if _, err := io.CopyN(io.MultiWriter(&content, sum), file, info.Size()-4); err != nil {
		return nil
	}
	rest, hasKey := strings.CutPrefix(content.String(), string(c.key[:]))
	if stored, _ := io.ReadAll(file); !hasKey || !bytes.Equal(stored, sum.Sum(nil)) {
		return nil
	}
	for in := cursor(rest); len(in) >= 4; {
		size := in.fixed32()
		if uint64(size) > uint64(len(in)) {
			return nil
		}
		parts = append(parts, string(in.take(size)))
	}
	return parts
}

func (c *cache) save(t *tables, x *index) error {
	if c.dir == "" || c.err != nil {
		return c.err
	}
	var encoded strings.Builder
	if err := errors.Join(gob.NewEncoder(&encoded).Encode(t), os.MkdirAll(c.dir, 0o700)); err != nil {
		return err
	}
	// Whatever has the name is damaged, and may be something that cannot be written over.
	if info, err := os.Lstat(c.path()); err == nil && (!info.Mode().IsRegular() || info.Mode()&0o600 != 0o600) {
		_ = os.Remove(c.path())
	}
	defer c.trim()
	return text.WriteFile(c.path(), func(w io.Writer) error {
		sum := crc32.New(castagnoli)
		buffer := c.key[:]
		for _, part := range slices.Concat([]string{encoded.String()}, x[:]) {
			buffer = append(binary.LittleEndian.AppendUint32(buffer, uint32(len(part))), part...)
			if _, err := io.MultiWriter(w, sum).Write(buffer); err != nil {
				return err
			}
			buffer = buffer[:0]
		}
		_, err := w.Write(sum.Sum(nil))
		return err
	})
}

// trim keeps the folder within its bounds, and clears what killed writers left. It touches no other files.
func (c *cache) trim() {
	entries, _ := os.ReadDir(c.dir)
	var indexes []fs.FileInfo
	for _, entry := range entries {
		info, err := entry.Info()
		switch {
		case err != nil:
		case strings.HasSuffix(entry.Name(), extension):
			indexes = append(indexes, info)
		case strings.HasPrefix(entry.Name(), ".morphe-") && strings.HasSuffix(entry.Name(), ".tmp") && time.Since(info.ModTime()) > time.Hour:
			_ = os.Remove(filepath.Join(c.dir, entry.Name()))
		}
	}
	slices.SortFunc(indexes, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	var size int64
	for i, info := range indexes {
		path := filepath.Join(c.dir, info.Name())
		if size += info.Size(); (i >= maxCachedFiles || size > maxCachedBytes) && path != c.path() {
			_ = os.Remove(path)
		}
	}
}
