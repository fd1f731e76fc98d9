package cli

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// TestNeovim drives morphe lsp from a real editor, set up by the lines in the documentation. testdata/neovim.lua has the steps.
func TestNeovim(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("Neovim is not installed")
	}
	page, err := os.ReadFile("../../../../docs/editors/README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, setup, _ := strings.Cut(string(page), "```lua\n")
	setup, _, _ = strings.Cut(setup, "```")
	steps, err := os.ReadFile("testdata/neovim.lua")
	if err != nil {
		t.Fatal(err)
	}
	folder, home := t.TempDir(), t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../lsp/testdata/nouns")); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{"init.lua": setup, "steps.lua": string(steps)} {
		if err := os.WriteFile(filepath.Join(home, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	nvim := exec.CommandContext(ctx, "nvim", "--headless", "-n", "-i", "NONE", "-u", filepath.Join(home, "init.lua"), "-S", filepath.Join(home, "steps.lua"))
	nvim.Dir, nvim.Env = folder, os.Environ()
	for _, name := range []string{"CONFIG", "CACHE", "DATA", "STATE"} {
		nvim.Env = append(nvim.Env, "XDG_"+name+"_HOME="+home)
	}
	if out, err := nvim.CombinedOutput(); err != nil || !strings.Contains(string(out), "all steps passed") {
		t.Fatalf("%v\n%s", err, out)
	}
	// What the editor has saved is a description that passes its tests, under the new name.
	lexicon, err := os.ReadFile(filepath.Join(folder, "lexicon.tsv"))
	if err != nil || !strings.Contains(string(lexicon), "oxe\tn-stem") {
		t.Errorf("the lexicon is %q, %v", lexicon, err)
	}
	if out, err := exec.Command("morphe", "test", folder).CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
