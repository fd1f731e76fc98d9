package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// A bench runs commands in a scratch folder. After the first error it does nothing more.
type bench struct {
	dir     string
	goCache string // which would otherwise move with morphe's
	err     error
}

func (b *bench) fail(err error) { b.err = cmp.Or(b.err, err) }

func (b *bench) read(name string) string {
	content, err := os.ReadFile(filepath.Join(b.dir, name))
	b.fail(err)
	return string(content)
}

func (b *bench) lines(name string) []string {
	return strings.Split(strings.TrimSuffix(b.read(name), "\n"), "\n")
}

func (b *bench) write(name, content string) {
	name = filepath.Join(b.dir, name)
	b.fail(os.MkdirAll(filepath.Dir(name), 0o755))
	b.fail(os.WriteFile(name, []byte(content), 0o644))
}

// shell runs a script, and returns how many seconds it took.
func (b *bench) shell(script string, args ...string) float64 {
	if b.err != nil {
		return 0
	}
	cmd := exec.Command("sh", append([]string{"-c", script, "sh"}, args...)...)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "LC_ALL=C.UTF-8", "XDG_CACHE_HOME="+filepath.Join(b.dir, "cache"), "GOCACHE="+b.goCache)
	start := time.Now()
	if out, err := cmd.CombinedOutput(); err != nil {
		b.fail(fmt.Errorf("%s: %w\n%.2000s", script, err, out))
	}
	return time.Since(start).Seconds()
}

// oneCore keeps a command, and the Go runtime's helpers in it, to one core.
const oneCore = "exec taskset -c 0 "

// peak runs a command and returns its largest resident size in MB. GNU time measures it, since a child of this
// process would be charged with this one's memory.
func (b *bench) peak(command string) (megabytes float64) {
	b.shell("env time -f %M -o peak " + command)
	lines := b.lines("peak")
	_, err := fmt.Sscan(lines[len(lines)-1], &megabytes)
	b.fail(err)
	return megabytes / 1024
}

func (b *bench) report(format string, args ...any) {
	if b.err == nil {
		fmt.Printf(format+"\n", args...)
	}
}
