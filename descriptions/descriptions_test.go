package descriptions_test

import (
	"testing"

	"github.com/imorphe/morphe/descriptions"
	"github.com/imorphe/morphe/mfh"
	"github.com/imorphe/morphe/testsuite"
)

// TestBundled holds every description to the strictest run: no warning, no extra form, no untested cell or clause.
func TestBundled(t *testing.T) {
	folders, err := descriptions.FS.ReadDir(".")
	if err != nil || len(folders) == 0 {
		t.Fatalf("no bundled descriptions: %v", err)
	}
	for _, folder := range folders {
		t.Run(folder.Name(), func(t *testing.T) {
			t.Parallel()
			d, err := mfh.LoadFS(descriptions.FS, folder.Name())
			if err != nil {
				t.Fatal(err)
			}
			report, err := testsuite.Run(d, testsuite.Input{FS: descriptions.FS}, testsuite.Options{})
			if err != nil {
				t.Fatal(err)
			}
			for _, warning := range append(d.Warnings(), report.Warnings...) {
				t.Error(warning)
			}
			testsuite.Check(t, descriptions.FS, folder.Name(), testsuite.Options{Exact: true, Exhaustive: true, Coverage: true})
		})
	}
}
