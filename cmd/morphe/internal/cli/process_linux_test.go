package cli

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const nouns = `(morph-lexicon "lexicon.tsv") (morph-feature num (sg pl)) (morph-tag "PL" (num pl))
(morph-form sg * (num sg)) (morph-form pl * (num pl)) (morph-rule pl ("" (+s "s")))
`

// inNouns returns a shell command that runs in a new folder with a small description.
func inNouns(t *testing.T, line string) (*exec.Cmd, *strings.Builder) {
	t.Helper()
	cmd, stderr := exec.Command("sh", "-c", line), new(strings.Builder)
	cmd.Dir, cmd.Stderr = t.TempDir(), stderr
	cmd.Env = append(os.Environ(), "XDG_CACHE_HOME="+t.TempDir())
	for name, content := range map[string]string{"main.morph": nouns, "lexicon.tsv": "lemma\ncat\n", "forms.tsv": "cat\tcats\tPL\n", "old": "old"} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return cmd, stderr
}

var printingCommands = []string{
	"generate . cat PL", "generate . < forms.tsv", "paradigm .", "paradigm . cat --grid", "explain . cat PL", "analyze . cats",
	"test . forms.tsv", "learn . forms.tsv", "compile . -o -", "convert . --to yaml", "export . --to att", "graph .", "list",
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, line := range printingCommands {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		_ = reader.Close()
		cmd, stderr := inNouns(t, "exec morphe "+line)
		cmd.Stdout = writer
		err = cmd.Run()
		_ = writer.Close()
		if err != nil && !strings.Contains(err.Error(), "broken pipe") || strings.Contains(stderr.String(), "morphe:") {
			t.Errorf("%s: %v: %s", line, err, stderr)
		}
	}
}

func TestFullDiskIsAnError(t *testing.T) {
	for _, line := range printingCommands {
		cmd, stderr := inNouns(t, "morphe "+line+" > /dev/full")
		if _ = cmd.Run(); cmd.ProcessState.ExitCode() != statusFault || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%s: %v: %s", line, cmd.ProcessState, stderr)
		}
	}
}

func TestFullDiskLeavesTheOldFile(t *testing.T) {
	for _, line := range []string{"compile . -o old", "export . --to lexc -o old", "test . forms.tsv --junit old", "fmt -w main.morph"} {
		cmd, stderr := inNouns(t, "ulimit -f 0; morphe "+line)
		if _ = cmd.Run(); cmd.ProcessState.ExitCode() != statusFault || !strings.Contains(stderr.String(), "too large") {
			t.Errorf("%s: %v: %s", line, cmd.ProcessState, stderr)
		}
		files, _ := os.ReadDir(cmd.Dir)
		old, _ := os.ReadFile(filepath.Join(cmd.Dir, "old"))
		source, _ := os.ReadFile(filepath.Join(cmd.Dir, "main.morph"))
		if len(files) != 4 || string(old) != "old" || string(source) != nouns {
			t.Errorf("%s left %v, with %q and %q", line, files, old, source)
		}
	}
}

func TestDialogueUntilInterrupted(t *testing.T) {
	for line, exchange := range map[string][2]string{"generate .": {"cat\tPL", "cat\tcats\tPL"}, "analyze .": {"cats", "cat\tcats\tPL\tcats"}} {
		cmd, stderr := inNouns(t, "exec morphe "+line)
		in, _ := cmd.StdinPipe()
		out, _ := cmd.StdoutPipe()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		answers := bufio.NewScanner(out)
		for range 3 {
			if _, err := fmt.Fprintln(in, exchange[0]); err != nil || !answers.Scan() || answers.Text() != exchange[1] {
				t.Errorf("%s: got %q, %v; want %q", line, answers.Text(), err, exchange[1])
			}
		}
		_ = cmd.Process.Signal(os.Interrupt)
		if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != statusInterrupted || stderr.Len() > 0 {
			t.Errorf("%s: %v: %s", line, cmd.ProcessState, stderr)
		}
	}
}

func TestEndlessInputIsGivenUp(t *testing.T) {
	for _, line := range []string{"generate .", "analyze .", "check /dev/stdin", "check . --lexicon /dev/stdin", "test . /dev/stdin"} {
		if testing.Short() && line != "generate ." {
			continue
		}
		cmd, stderr := inNouns(t, `tr '\0' a < /dev/zero | morphe `+line)
		stdout, _ := cmd.Output()
		if said := stderr.String() + string(stdout); cmd.ProcessState.ExitCode() != statusFault || !strings.Contains(said, "limit") || len(said) > 1000 {
			t.Errorf("%s: %v: %.1000s", line, cmd.ProcessState, said)
		}
	}
}
