package lsp

// This file gives the compiler the files as the editor has them. A path is absolute, and written with slashes.

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/imorphe/morphe/internal/text"
)

// A document is a file that is open in the editor.
type document struct {
	uri  string // as the editor spells it
	text string
}

// pathOf also gives a path to a document that is in no file yet.
func pathOf(uri string) string {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Scheme != "file" {
		return "/" + url.PathEscape(uri) + "/untitled.morph"
	}
	name := path.Clean("/" + parsed.Path)
	if filepath.VolumeName(name[1:]) != "" {
		return name[1:]
	}
	return name
}

func fileURI(name string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(name, "/")}).String()
}

// An overlay is the disk with the open documents over it. It reads a file only once, so that all its readers agree,
// and fails once it is cancelled, which stops a compilation at its next file.
type overlay struct {
	ctx       context.Context
	documents map[string]document

	mutex sync.Mutex
	disk  map[string][]byte
}

func newOverlay(ctx context.Context, documents map[string]document) *overlay {
	return &overlay{ctx: ctx, documents: documents, disk: map[string][]byte{}}
}

// Open implements fs.FS.
func (o *overlay) Open(name string) (fs.File, error) {
	if err := o.ctx.Err(); err != nil {
		return nil, err
	}
	if d, isOpen := o.documents[name]; isOpen {
		return newMemoryFile(name, d.text), nil
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	data, isRead := o.disk[name]
	if !isRead {
		info, err := os.Stat(name)
		switch {
		case err != nil:
			return nil, err
		case info.IsDir() || info.Size() > text.MaxFileSize:
			return os.Open(name)
		case !info.Mode().IsRegular(): // a pipe would block, and standard input is the editor's
			return nil, &fs.PathError{Op: "open", Path: name, Err: errors.New("not a regular file")}
		}
		if data, err = os.ReadFile(name); err != nil {
			return nil, err
		}
		o.disk[name] = data
	}
	return &memoryFile{bytes.NewReader(data), name, int64(len(data))}, nil
}

// editorText returns a file as an editor would show it: decoded, but not normalised.
func editorText(o *overlay, name, encoding string) string {
	if d, isOpen := o.documents[name]; isOpen {
		return d.text
	}
	file, err := o.Open(name)
	if err != nil {
		return ""
	}
	defer file.Close()
	data, _ := io.ReadAll(io.LimitReader(file, text.MaxFileSize))
	content, _ := text.DecodeVerbatim(data, encoding) // the compiler reports a file that it cannot decode
	return content
}

// A substitution is a file system with other text for some files.
type substitution struct {
	fs.FS
	texts map[string]string
}

// Open implements fs.FS.
func (s substitution) Open(name string) (fs.File, error) {
	file, err := s.FS.Open(name)
	if content, found := s.texts[name]; found && err == nil {
		return newMemoryFile(name, content), file.Close()
	}
	return file, err
}

// A memoryFile is an fs.File, and its own fs.FileInfo.
type memoryFile struct {
	io.Reader
	name string
	size int64
}

func newMemoryFile(name, content string) *memoryFile {
	return &memoryFile{strings.NewReader(content), name, int64(len(content))}
}

func (f *memoryFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f *memoryFile) Close() error               { return nil }
func (f *memoryFile) Name() string               { return path.Base(f.name) }
func (f *memoryFile) Size() int64                { return f.size }
func (f *memoryFile) Mode() fs.FileMode          { return 0o444 }
func (f *memoryFile) ModTime() time.Time         { return time.Time{} }
func (f *memoryFile) IsDir() bool                { return false }
func (f *memoryFile) Sys() any                   { return nil }
