package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// tutorialBlock finds a block of the tutorial, with the file that the line before it says to create or add to.
var tutorialBlock = regexp.MustCompile("(?s)(?:(Create|Add to) `([^`]+)`:\n\n)?```(\\w+)\n(.*?)```")

// TestTutorial follows docs/tutorial.md: it writes each file, runs each command and compares its output.
func TestTutorial(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the tutorial needs a POSIX shell")
	}
	checkout, err := filepath.Abs("../../../..")
	if err != nil {
		t.Fatal(err)
	}
	tutorial, err := os.ReadFile(filepath.Join(checkout, "docs", "tutorial.md"))
	if err != nil {
		t.Fatal(err)
	}
	// The modules that morphe needs are in the cache, since this test was built from them.
	s := shell{t, t.TempDir(), append(os.Environ(), "MORPHE="+checkout, "GOPROXY=off", "GOSUMDB=off", "GOWORK=off")}
	blocks := tutorialBlock.FindAllStringSubmatch(string(tutorial), -1)
	if len(blocks) == 0 {
		t.Fatal("the tutorial has no blocks")
	}
	for _, block := range blocks {
		switch action, name, language, content := block[1], block[2], block[3], block[4]; {
		case action != "":
			s.add(name, content)
		case language == "console":
			s.converse(content)
		default:
			t.Errorf("the reader is not told what to do with this block:\n%s", content)
		}
	}
}

type shell struct {
	*testing.T
	folder string
	env    []string
}

func (s *shell) add(name, content string) {
	name = filepath.Join(s.folder, name)
	before, _ := os.ReadFile(name)
	if err := os.WriteFile(name, append(before, content...), 0o666); err != nil {
		s.Fatal(err)
	}
}

// converse runs each command of a console block, and compares its output.
func (s *shell) converse(block string) {
	for _, exchange := range strings.Split("\n"+block, "\n$ ")[1:] {
		command, output, _ := strings.Cut(exchange, "\n")
		s.run(command, output)
	}
}

func (s *shell) run(command, want string) {
	if folder, isMove := strings.CutPrefix(command, "cd "); isMove {
		s.folder = filepath.Join(s.folder, folder)
		return
	}
	isGo := strings.HasPrefix(command, "go ")
	if isGo && testing.Short() {
		s.Skip("the rest builds morphe again")
	}
	if command == "go mod tidy" {
		command += " -e" // offline, it may lack modules that only the tests of morphe's dependencies need
	}
	var stderr strings.Builder
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir, cmd.Env, cmd.Stderr = s.folder, s.env, &stderr
	got, err := cmd.Output()
	if err != nil || strings.TrimSpace(string(got)) != strings.TrimSpace(want) || !isGo && stderr.Len() > 0 {
		s.Fatalf("%s: %v\n%s\ngot:\n%s\nwant:\n%s", command, err, &stderr, got, want)
	}
}
