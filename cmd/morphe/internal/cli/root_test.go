package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/imorphe/morphe/internal/testkit"
)

func TestReleasedCommandsAndFlags(t *testing.T) {
	var today []string
	for _, command := range newRoot().Commands() {
		today = append(today, command.Name())
		command.Flags().VisitAll(func(f *pflag.Flag) {
			today = append(today, fmt.Sprintf("%s --%s -%s %s %q", command.Name(), f.Name, f.Shorthand, f.Value.Type(), f.DefValue))
		})
	}
	faults, err := testkit.CompareRecord("testdata/flags.record", today)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range faults {
		t.Error(fault)
	}
}

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, command := range newRoot().Commands() {
		if !strings.Contains(command.Example, "morphe "+command.Name()) || command.Short == "" {
			t.Errorf("the help of %s lacks a summary or an example", command.Name())
		}
	}
}
