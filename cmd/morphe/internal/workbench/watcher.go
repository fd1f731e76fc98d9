package workbench

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/imorphe/morphe/internal/diag"
	"github.com/imorphe/morphe/internal/syntax"
	"github.com/imorphe/morphe/internal/text"
	"github.com/imorphe/morphe/mfh"
)

// A Project is a description, and how to read it.
type Project struct {
	Files    text.Files
	Path     string
	Lexicons []string   // the operating system's files that Compile adds
	Model    *mfh.Model // chooses among readings; may be nil
	Compile  func() (*mfh.Description, error)
}

// A build is the outcome of one compilation. It never changes.
type build struct {
	version  string
	failure  error
	good     *mfh.Description // the last that compiled, if any has
	previous *mfh.Description // the last before it whose text was different
	tests    func() *testReport
}

// A watcher compiles a project again when its files have changed. It looks when it is asked, which an open page does
// all the time, so it works on any file system and with any editor's way of saving.
type watcher struct {
	project Project

	mutex   sync.Mutex
	latest  *build
	files   []string
	folder  string // of tests
	stamp   string
	lastRun atomic.Pointer[testReport]
}

// current returns the build of the files as they are now.
func (w *watcher) current() *build {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.latest != nil && w.takeStamp() == w.stamp {
		return w.latest
	}
	if w.latest != nil {
		w.settle()
	}
	// The stamp comes first, so that a save during the compilation causes another.
	w.findFiles()
	w.stamp = w.takeStamp()
	w.latest = w.compile()
	return w.latest
}

// settle gives an editor a moment to finish writing.
func (w *watcher) settle() {
	const pause, mostPauses = 40 * time.Millisecond, 25
	for range mostPauses {
		before := w.takeStamp()
		time.Sleep(pause)
		if w.takeStamp() == before {
			return
		}
	}
}

func (w *watcher) compile() *build {
	next := new(build)
	if w.latest != nil {
		*next = *w.latest
	}
	next.version = strconv.FormatInt(time.Now().UnixNano(), 36)
	d, err := w.project.Compile()
	next.failure = err
	if err != nil {
		return next
	}
	if next.good != nil && slices.Equal(next.good.Files(), d.Files()) {
		d = next.good // which keeps its analyser
	} else {
		next.previous = next.good
	}
	before := w.lastRun.Load()
	next.good, next.tests = d, sync.OnceValue(func() *testReport {
		report := runTests(d, w.project.Files, before)
		w.lastRun.Store(report)
		return report
	})
	return next
}

// findFiles lists what the description names, even if it has errors or a file is missing.
func (w *watcher) findFiles() {
	files := w.project.Files
	if files.FS != nil {
		w.files = w.project.Lexicons
		return
	}
	tree, err := syntax.Load(files, w.project.Path, new(diag.List))
	if err != nil {
		// The main file is gone for now; its folder shows when one is back.
		w.files = append(w.files, w.project.Path)
		if main, err := syntax.MainFile(files, w.project.Path); err == nil {
			w.files = append(w.files, main)
		}
		slices.Sort(w.files)
		w.files = slices.Compact(w.files)
		return
	}
	main := tree.Files[0].Source.Name
	w.files, w.folder = append(slices.Clone(w.project.Lexicons), main), files.Beside(main, "tests")
	for _, file := range tree.Files {
		var named []syntax.String
		for _, decl := range syntax.All[*syntax.IncludeDecl](file.Decls) {
			named = append(named, decl.Files...)
		}
		for _, decl := range syntax.All[*syntax.LexiconDecl](file.Decls) {
			named = append(named, decl.Files...)
		}
		for _, decl := range syntax.All[*syntax.WordsDecl](file.Decls) {
			named = append(named, decl.Files...)
		}
		for _, entry := range named {
			w.files = append(w.files, files.Beside(file.Source.Name, entry.Text))
		}
	}
}

// takeStamp returns text that changes when a watched file does.
func (w *watcher) takeStamp() string {
	var stamp strings.Builder
	add := func(name string) {
		if info, err := os.Stat(name); err == nil {
			fmt.Fprintln(&stamp, name, info.Size(), info.Mode(), info.ModTime().UnixNano())
		}
	}
	for _, name := range w.files {
		add(name)
	}
	if w.folder != "" {
		_ = filepath.WalkDir(w.folder+string(filepath.Separator), func(name string, entry os.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				add(name)
			}
			return nil // a folder that cannot be read is the test run's to report
		})
	}
	return stamp.String()
}

// diagnostics returns what the compiler said of the build.
func (b *build) diagnostics() []mfh.Diagnostic {
	if failure, ok := errors.AsType[*mfh.CompileError](b.failure); ok {
		return failure.Diagnostics
	}
	if b.failure != nil {
		return []mfh.Diagnostic{{Severity: mfh.SeverityError, Message: b.failure.Error()}}
	}
	return b.good.Warnings()
}
