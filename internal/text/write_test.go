package text

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func writing(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantOnlyFile(t *testing.T, name, content string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(name))
	must(t, err)
	if got, _ := os.ReadFile(name); string(got) != content || len(entries) != 1 {
		t.Errorf("got %q among %v, want %q alone", got, entries, content)
	}
}

func TestFailedWriteLeavesTheOldFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "out")
	must(t, WriteFile(name, writing("old")))
	failure := errors.New("no space left")
	err := WriteFile(name, func(w io.Writer) error { return errors.Join(writing(strings.Repeat("x", 1<<17))(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
	wantOnlyFile(t, name, "old")
}

func TestRemoveUnfinished(t *testing.T) {
	name := filepath.Join(t.TempDir(), "out")
	must(t, WriteFile(name, writing("old")))
	err := WriteFile(name, func(w io.Writer) error {
		RemoveUnfinished()
		wantOnlyFile(t, name, "old")
		return writing("new")(w)
	})
	wantError(t, err, "cannot write "+name)
	wantOnlyFile(t, name, "old")
}

func TestWriteKeepsModeAndLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs modes and symbolic links")
	}
	target, link := filepath.Join(t.TempDir(), "target"), filepath.Join(t.TempDir(), "link")
	relative, err := filepath.Rel(filepath.Dir(link), target)
	must(t, errors.Join(err, os.Symlink(relative, link)))
	must(t, WriteFile(link, writing("old")))
	must(t, os.Chmod(target, 0o764))
	must(t, WriteFile(link, writing("new")))
	wantOnlyFile(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o764 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestWriteToRedirectedStandardOutput(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "out"))
	must(t, err)
	defer file.Close()
	defer func(old *os.File) { os.Stdout = old }(os.Stdout)
	os.Stdout = file
	must(t, errors.Join(writing("a")(file), WriteFile("/dev/stdout", writing("b")), writing("c")(file)))
	wantOnlyFile(t, file.Name(), "abc")
}

func TestWriteErrorsNameTheFile(t *testing.T) {
	name := filepath.Join(t.TempDir(), "missing", "out")
	if err := WriteFile(name, writing("a")); !errors.Is(err, os.ErrNotExist) || !strings.HasPrefix(err.Error(), "cannot write "+name+": ") {
		t.Errorf("got %v", err)
	}
	wantError(t, WriteFile(t.TempDir(), writing("a")), "cannot write")
}
