package codegen

import (
	"fmt"
	"go/token"
	"io"

	"github.com/imorphe/morphe/codegen/internal/gosource"
	"github.com/imorphe/morphe/internal/program"
	"github.com/imorphe/morphe/mfh"
)

// An emitter writes one file of Go. Each section is filled as the one before it calls for its functions.
type emitter struct {
	program *program.Program
	names   *gosource.Names

	features []featureNames
	states   map[*program.State]*stateCode
	runs     map[*program.Rule]*run // by their first rule
	tails    map[tailKey]*tail
	rules    map[*program.Rule]string
	shared   map[any]string // the name given to a pattern, class, mapping or rejection
	classes  map[string]string

	hierarchy, steps, ruleCode, patterns, tables gosource.Writer
}

// WriteGo writes a description, with its lexicon, as one file of Go in the named package.
// The file imports only the standard library, and is the same on every run.
func WriteGo(w io.Writer, d *mfh.Description, pkg string) error {
	if !token.IsIdentifier(pkg) || pkg == "_" {
		return fmt.Errorf("%q is not a Go package name", pkg)
	}
	if err := checkSize(program.Of(d)); err != nil {
		return err
	}
	runtime, err := gosource.Kernel()
	if err != nil {
		return err
	}
	e := &emitter{
		program: program.Of(d), names: gosource.NewNames(runtime.Names, reservedNames),
		states: map[*program.State]*stateCode{}, tails: map[tailKey]*tail{},
		rules: map[*program.Rule]string{}, shared: map[any]string{},
	}
	e.nameFeatures()
	public, err := e.publicPart(pkg, runtime.Imports)
	if err != nil {
		return err
	}
	e.writeHierarchy()
	language := e.languagePart()
	for _, section := range []struct {
		title string
		code  []byte
	}{
		{"", public},
		{"The hierarchy: a request takes the first case that fits", e.hierarchy.Bytes()},
		{"The steps of each node, in order", e.steps.Bytes()},
		{"The rules: the first clause that matches runs", e.ruleCode.Bytes()},
		{"The patterns", e.patterns.Bytes()},
		{"What the rules and patterns look things up in", e.tables.Bytes()},
		{"Features, tags, spelling and the lexicon", language},
		{"Support code, which is the same for every description", runtime.Code},
	} {
		if section.title != "" && len(section.code) > 0 {
			if _, err := fmt.Fprintf(w, "\n// ---- %s ----\n", section.title); err != nil {
				return err
			}
		}
		if _, err := w.Write(section.code); err != nil {
			return err
		}
	}
	return nil
}
