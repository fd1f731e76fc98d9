package codegen_test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/imorphe/morphe/codegen"
)

// TestExportSurvivesLttoolbox compiles with the manual's own command.
func TestExportSurvivesLttoolbox(t *testing.T) {
	if _, err := exec.LookPath("lt-comp"); err != nil {
		t.Skip("lttoolbox is not installed")
	}
	manual, err := os.ReadFile("../docs/export.md")
	if err != nil {
		t.Fatal(err)
	}
	d := loadForExport(t, awkwardForms, "νερό", "ε", "έλεος", "ox", "ice cream", "a/b", "<a>", "a@b", "a+b", "0", "q\u0323\u0307at", "كَتَبَ", "猫")
	var att bytes.Buffer
	dir := t.TempDir()
	if err := errors.Join(codegen.WriteATT(&att, d, codegen.HFST), os.WriteFile(filepath.Join(dir, "english.att"), att.Bytes(), 0o600)); err != nil {
		t.Fatal(err)
	}
	runExportTool(t, dir, string(regexp.MustCompile(`(?m)^lt-comp .*`).Find(manual)), nil)

	escape := strings.NewReplacer("/", `\/`, "<", `\<`, ">", `\>`, "@", `\@`).Replace
	pairs, _ := generatedPairs(t, d)
	for _, pair := range pairs {
		analysis, form, _ := strings.Cut(escape(pair), "\t")
		cmd := exec.Command("lt-proc", filepath.Join(dir, "english.bin"))
		cmd.Stdin = strings.NewReader(form + "\n")
		out, err := cmd.Output()
		// The answer is ^form/analysis/analysis$.
		answer := strings.TrimSuffix(string(out), "$\n") + "/"
		if err != nil || !strings.HasPrefix(answer, "^"+form+"/") || !strings.Contains(answer, "/"+analysis+"/") {
			t.Errorf("%s: got %q, %v; want %s", form, out, err, analysis)
		}
	}
	if !slices.Contains(pairs, "νερό+SG\tνερό") {
		t.Errorf("no form with ε was tried: %q", pairs)
	}
}
