package text

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// A limit on the size of files makes the system refuse a write halfway, as a full disk does.
func TestWriteRefusedHalfway(t *testing.T) {
	const room = 4 << 20
	name := filepath.Join(t.TempDir(), "out")
	must(t, WriteFile(name, writing("old")))
	var old syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: room, Max: old.Max}))
	err := WriteFile(name, func(w io.Writer) error {
		_ = writing(strings.Repeat("x", room+1))(w) // a caller may leave the checking to WriteFile
		return nil
	})
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old))
	if !errors.Is(err, syscall.EFBIG) {
		t.Errorf("got %v", err)
	}
	wantOnlyFile(t, name, "old")
}

func TestWriteToNamedPipe(t *testing.T) {
	name := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(name, 0o600))
	pipe, err := os.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	defer pipe.Close()
	must(t, WriteFile(name, writing("text")))
	if got, err := io.ReadAll(pipe); string(got) != "text" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
