package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"morphe": func() { os.Exit(Main()) }})
}

// TestScripts runs the command as a user would, once for each archive in testdata.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("XDG_CACHE_HOME", filepath.Join(env.WorkDir, ".cache"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "workbook": writeWorkbook},
	})
}

// writeWorkbook is the script command "workbook FILE", which writes a lexicon with a boolean and a number in it.
func writeWorkbook(ts *testscript.TestScript, _ bool, args []string) {
	book := excelize.NewFile()
	ts.Check(book.SetSheetRow("Sheet1", "A1", &[]any{"lemma", "PluralForm", "class"}))
	ts.Check(book.SetSheetRow("Sheet1", "A2", &[]any{"truth", true, 1}))
	ts.Check(book.SaveAs(ts.MkAbs(args[0])))
}

// expectStatus is the script command "status N PROGRAM ARG...", which runs a program that must exit with N.
func expectStatus(ts *testscript.TestScript, _ bool, args []string) {
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}
