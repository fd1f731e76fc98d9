package syntax_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/imorphe/morphe/mfh"
)

// TestLaterFaultsHaveYAMLLines checks that the tree carries YAML's own places to the passes that read it.
func TestLaterFaultsHaveYAMLLines(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/later-faults.txt")
	if err != nil {
		t.Fatal(err)
	}
	type mark struct{ severity, words string }
	pattern := regexp.MustCompile(`# (ERROR|WARNING) (.*)`)
	for _, file := range archive.Files {
		t.Run(file.Name, func(t *testing.T) {
			marks, errorLines := map[mark][]int{}, map[int]bool{}
			for i, line := range strings.Split(string(file.Data), "\n") {
				if found := pattern.FindStringSubmatch(line); found != nil {
					m := mark{strings.ToLower(found[1]), found[2]}
					marks[m], errorLines[i+1] = append(marks[m], i+1), m.severity == "error"
				}
			}
			got := diagnose(t, file)
			for m, lines := range marks {
				if !slices.ContainsFunc(got, func(d mfh.Diagnostic) bool {
					return string(d.Severity) == m.severity && slices.Contains(lines, d.Line) && strings.Contains(d.Message, m.words)
				}) {
					t.Errorf("no %s about %q on line %v; got %v", m.severity, m.words, lines, got)
				}
			}
			for _, d := range got {
				if d.Severity == mfh.SeverityError && !errorLines[d.Line] {
					t.Errorf("unexpected %v", d)
				}
			}
		})
	}
}

func diagnose(t *testing.T, file txtar.File) []mfh.Diagnostic {
	t.Helper()
	d, err := mfh.LoadFS(fstest.MapFS{file.Name: {Data: file.Data}}, file.Name)
	if failure, ok := errors.AsType[*mfh.CompileError](err); ok {
		return failure.Diagnostics
	}
	if err != nil {
		t.Fatal(err)
	}
	return d.Warnings()
}
